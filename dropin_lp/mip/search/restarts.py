"""When a search gives way to another, on its problem as presolved anew with what has been learnt.

Restarts are from Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, one_if
    from dropin_lp.mip.parameters.search import SearchParameters
    from dropin_lp.mip.tree.shared import Shared


class Restarts:
    parameters: SearchParameters
    is_allowed: bool
    lp_work: float  # of the root's first solve
    root_work: float  # of the entire root
    is_root_deep: bool
    is_quick: bool  # the root has branched without cuts
    long_from: float  # the monitor's work from which a tree that has not got far is given up
    is_long: bool  # that is why the search has ended
    split: Any
    split_from: float

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        role = self.shared.role
        self.parameters, self.long_from = role.parameters.search, role.parameters.start.long_restart
        self.is_allowed, self.split, self.split_from = role.may_restart, role.split, role.split_from

    def tries_quick_tree(self) -> bool:
        """Return whether the root should branch at once. A restart follows unless that ends."""
        low, n_choices = self.shared.knowledge.bounds.low, 1.0
        if not self.is_allowed or self.shared.monitor.work > self.parameters.quick_tree_work:
            return False
        for k in range(self.shared.integers.count):
            slot = 2 * self.shared.integers.col[k]
            n_choices *= 1.0 - low[slot] - low[slot + 1]
        self.is_quick = n_choices <= self.parameters.quick_tree_choices
        return self.is_quick

    def is_due_at_root(self) -> bool:
        if (
            self.is_quick
            or not self._is_possible()
            or self.shared.fixed_share <= self.parameters.root_restart_share
        ):
            return False
        return self.repays_new_lp(self.shared.fixed_share * self.shared.integers.count)

    def is_due_in_tree(self, held_bound: float) -> bool:
        """While most of the gap is open: if much has been fixed, or a quick root was not enough."""
        if not self._is_possible():
            return False
        if self.is_quick:
            return self.shared.monitor.work > self.parameters.quick_tree_work * (
                1.0 + self.shared.closed_share
            )
        cutoff, root = self.shared.cutoff.value(), self.shared.root_costs.objective
        is_late = self._is_late()
        has_shrunk = self.shared.fixed_share >= self.parameters.tree_restart_share
        if not is_late and (not has_shrunk or cutoff == INFINITY):
            return False
        gain = self.shared.tree_bound(held_bound) - root
        is_open = gain < self.parameters.restart_gap_share * (cutoff - root)
        if is_late:
            self.is_long = is_open and self.shared.closed_share < self.parameters.long_restart_share
            self.long_from = INFINITY
            return self.is_long
        return is_open

    def splits(self) -> int:
        """Once the tree is not quickly done, take independent parts out; return 1 if any."""
        if self.shared.monitor.work < self.split_from or not self._is_possible():
            return 0
        if self.shared.n_created < self.parameters.parts_nodes:
            return 0
        with cython.gil:
            has_split = one_if(self.split(cython.cast(object, self.shared.search)))
        self.split_from = self.parameters.parts_growth * self.shared.monitor.work
        return has_split

    def repays_new_lp(self, n_fixed: float) -> bool:
        """A slow LP is solved again only if it loses many of all its columns."""
        least = self.parameters.slow_restart_share * self.shared.problem.n_cols
        return self.lp_work < self.parameters.slow_root or n_fixed > least

    def _is_possible(self) -> bool:
        return self.is_allowed and not self.shared.knowledge.is_exhausted

    def _is_late(self) -> bool:
        if self.is_root_deep and self.shared.n_nodes < self.parameters.long_restart_nodes:
            return False
        least = self.parameters.long_restart_roots * self.root_work
        return self.shared.monitor.work > self.long_from and self.shared.own_work() > least
