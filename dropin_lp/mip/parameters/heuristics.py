"""The parameters of the heuristics.

A *share* is one of the tree's own work. One run has a *budget*: a share of the work so far, and the
work of some pivots.
"""

from __future__ import annotations


class HeuristicParameters:
    def __init__(self) -> None:
        # A heuristic's priority multiplies its share. It doubles with a success, and else decays.
        self.highest_priority = 16.0
        self.lowest_priority = 0.3
        self.priority_decay = 0.8
        self.no_point_factor = 5.0  # by which all shares grow while there is no point
        self.real_gain = 0.02  # of the gap, for a better point to count as a success
        self.first_wait = 30.0  # pivots, over its share, before its first run in the tree
        self.long_plunge = 1000.0  # pivots, after which the heuristics get a turn within it
        self.wide = 8.0  # integers for each row, from which a problem counts as wide

        self.rounding_share = 0.01

        self.dive_share = 0.008
        self.dive_pivots = 200.0
        self.dive_root_budget = 0.15
        self.dive_tree_budget = 0.03
        self.dive_slow_root = 1e9  # work, after which a root with a point has no dives
        self.dive_pace = 1.5  # times the roundings a step that would just last the budget
        self.dive_rounding_steps = 8  # between two tries of simple rounding

        self.fixing_slow_root = 1e8  # work, after which a first point does not wait for cuts
        self.fixing_work = 5e7  # for all fixings, and this for each entry of the matrix:
        self.fixing_entry_work = 1000.0

        self.jump_share = 0.008
        self.jump_budget = 0.02
        self.jump_passes = 120.0  # over the matrix, beside that budget
        self.jump_later_passes = 20.0  # the same once there is a point
        self.jump_slow_root = 1e7  # work, after which a first point does not wait for cuts
        self.jump_improves_from = 3e8  # work of the solve
        self.jump_rows = 2  # that one step samples, and so many columns of each:
        self.jump_cols = 10
        self.jump_tabu = 3  # steps, at most, before a column may move again

        # Sub-MIPs:
        self.sub_mip_share = 0.02
        self.sub_mip_pivots = 600.0
        self.sub_mip_root_budget = 0.2
        self.sub_mip_tree_budget = 0.04
        self.sub_mip_nodes = 2000
        self.sub_mip_overrun = 4.0  # of its budget, at which even an LP is stopped
        self.least_fixed = 0.4  # share of the integers
        self.rens_slow_root = 5e8  # work, after which it does not wait for cuts
        self.core_size = 3.0  # free integers for each row, and so many more:
        self.least_core = 50

        self.adaptive_share = 0.12
        self.adaptive_pivots = 1200.0
        self.adaptive_budget = 0.005
        self.adaptive_first_free = 0.2  # share of the integers
        self.adaptive_most_free = 0.7
        self.adaptive_growth = 1.3  # of that share, after a sub-MIP that was solved in vain
        self.adaptive_failures = 2  # in a row, that end a run
