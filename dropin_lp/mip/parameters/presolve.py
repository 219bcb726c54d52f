"""The parameters of a MILP's presolve. With no passes, a rule is switched off."""

from __future__ import annotations


class PresolveParameters:
    def __init__(self) -> None:
        self.rounds = 3  # of the MILP's own rules, each followed up by those of an LP
        self.least_gain = 0.005  # the share of the columns that one must remove, for another
        self.substitutes_integers = True  # dual substitution
        self.marks_implied_integers = True
        self.uses_lattices = True
        # A rule may first take so many passes over the matrix:
        self.probing_passes = 30.0
        self.clique_passes = 200.0
        self.domination_passes = 5.0
        self.cancellation_passes = 20.0
        self.success_tries = 30.0  # that each success then pays for,
        self.most_growth = 60.0  # up to this multiple of the first budget
        self.most_work = 1.8e8  # of one rule in one round
        # Probing:
        self.probing_effort = 1.0  # the role's factor on all that; it halves with each round
        self.most_implications = 200  # of one literal; more come from long cliques
        self.least_tightening = 0.01  # the share of a coefficient that must go
        self.longest_enumerated = 8  # row of binaries
        self.enumeration_share = 0.2  # of the budget of probing
        # Others:
        self.least_cliques = 30  # rows, for merging them
        self.least_cancelled = 4  # terms, unless the row is left as a bound
