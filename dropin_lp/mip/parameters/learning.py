"""The parameters of propagation, of conflict analysis, and of the search by clause learning."""

from __future__ import annotations


class LearningParameters:
    def __init__(self) -> None:
        # The share of its range that a deduced bound must cut off, in the tree and in probing:
        self.continuous_gain = 0.1
        self.integer_gain = 0.1  # if the range is above:
        self.narrow_range = 50.0
        self.creep = 0.002  # more of it, each time that the bound moves again without a decision

        # What the tree keeps:
        self.longest_proof = 150  # terms
        self.proofs = 300
        self.proof_batch = 100  # new ones, after which the idle ones are dropped
        self.proof_reward = 10  # proofs from duals that may be formed, for each node closed by one
        self.longest_clause = 32  # literals
        self.analyses_proofs = True  # an LP's proof also gives a clause
        self.longest_cut = 50  # terms of a cut that is propagated

        # Clauses:
        self.clauses = 2000  # before the worse half is dropped
        self.clauses_step = 200  # by which that number then grows
        self.shared_length = 8  # of a clause that goes to the other searches
        self.shared_pairs = 1.0  # implications that become clauses, for each entry of the matrix

        # The search by clause learning. Its share of the tree's work is the largest of these:
        self.proof_share = 1.0  # while it promises a proof
        self.no_point_share = 0.5  # while there is no point
        self.stalled_share = 0.25  # while the tree's bound stands still
        self.success_share = 0.5  # after a better point; it halves with each turn since
        self.least_share = 0.01
        # The first three fall beyond these:
        self.proof_glue = 9.0  # the mean glue of its clauses, for a proof
        self.point_glue = 30.0  # the same for a point
        self.tree_lead = 0.05  # a tree that has closed a larger share will likely end first
        self.slow_conflict = 3e5  # work for each conflict,
        self.free_conflicts = 30.0  # with so many credited at the start
        self.stalled_gain = 0.01  # of the gap; with less, the tree's bound stands still
        self.turn_budget = 0.1  # of the work so far
        self.first_turn_passes = 100.0  # over the matrix, beside that, for a first point;
        self.flat_turn_passes = 1000.0  # the same if there are no costs, so that any point will do
        self.improves_from = 1.2e8  # the work of the solve from which it goes on with a point
        self.restart_conflicts = 50  # the unit of Luby's sequence
        self.guided_restarts = 16  # that aim at the best point, and then as many that do not
