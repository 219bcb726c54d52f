"""The parameters of branching, of the order of nodes, and of restarts."""

from __future__ import annotations


class SearchParameters:
    def __init__(self) -> None:
        # The score of a branching, beside the pseudocosts' weight of 1:
        self.conflict_weight = 1e-2
        self.inference_weight = 1e-4
        self.large_quantity = 100.0  # an integer so far from its bound is branched on last
        self.up_from = 0.3  # the fraction from which the up child comes first; it settles more

        # Strong branching:
        self.reliability = 2  # observations each way, after which a pseudocost is trusted
        self.lookahead = 5  # candidates without a better one, before it stops
        self.strong_candidates = 50  # at most, at one node
        self.strong_share = 0.5  # of the pivots of the nodes
        self.strong_allowance = 8000.0  # pivots beyond that share,
        self.strong_allowance_work = 1e9  # unless they would take more work than this
        self.strong_waste = 3  # times more is charged for a child that gains nothing
        self.child_pivots = 20  # for one child, beside twice a node's mean
        self.node_solves = 20  # at one node, as strong branching narrows it

        # The order of the nodes:
        self.plunge_share = 0.5  # of the gap, by which the bound may grow in a plunge
        self.shortest_plunge = 3
        self.longest_plunge = 50  # and two for each column, since integers may be unbounded
        self.backtracks = 10  # in one plunge, to the sibling of an ancestor
        self.best_bound_period = 5  # every so many plunges start from the least bound;
        self.estimate_weight = 0.5  # the others from the least mean of bound and estimate

        # Restarts:
        self.restarts = 6  # at most
        self.inherits_basis = True  # of the search that asked for the restart
        self.root_restart_share = 0.04  # of the integers that must be fixed, at the root
        self.tree_restart_share = 0.2  # the same in the tree,
        self.restart_gap_share = 0.6  # which must have closed less than this share of the gap
        self.slow_root = 5e8  # work of a first LP that is not solved again
        self.slow_restart_share = 0.15  # unless it loses this share of all its columns
        self.long_restart_nodes = 500  # to learn from, if the root was already thorough
        self.long_restart_share = 0.2  # of the tree, that it has not closed by then
        self.long_restart_roots = 3.0  # the search's own work, in that of its root
        self.long_restart_probing = 0.2  # of the work so far
        self.deep_root_share = 0.5  # of the work so far, for probing and again for cuts

        # Independent parts:
        self.parts_nodes = 20  # that the tree must have
        self.parts_growth = 8.0  # of the work, from one attempt to the next
        self.part_budget = 2.0  # for one part, times the work so far
        self.least_part_budget = 2e8
        self.part_failures = 2  # that end an attempt

        # A small tree is quicker than cuts or a restart, so those wait for this much work,
        self.quick_tree_work = 1.3e6
        self.quick_tree_choices = 2.0**36  # if the integers have at most so many choices in all
        self.large_root = 1000  # rows, from which the user's algorithm may solve the first LP
        self.keeps_reduced_costs = True  # of all rounds at the root, and not only of the last
