"""Cuts of sets of nodes that grow from one row, across the arc that counts most in the cut.

For lot sizing, these are the (l, S) inequalities.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND, LARGEST_FACTOR, SURE_SHARE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Ints, fabs
    from dropin_lp.mip.cuts.node_set import NodeSet
    from dropin_lp.mip.cuts.separator import Separation, Separator


class Cutsets(Separator):
    name = "cutsets"
    heaviest: int  # the place in the matrix by which the arc that counts most can be crossed
    crossing_factor: float  # of that row
    in_set: Ints  # by row: the number of the last set that had it
    n_sets: int
    next_row: int

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.nodes = Arena(), NodeSet(separation)
        self.base = self.nodes.base

    def separate(self, work_limit: float) -> float:
        if self.in_set == cython.NULL:
            self.in_set = self.arena.ints(self.data.n_own)
        self.base.fit(self.data.n_cols)
        self.base.work = 0.0
        for _ in range(self.data.n_own):
            if self.base.work > work_limit:
                break
            row = self.next_row = (self.next_row + 1) % self.data.n_own
            if self._is_node(row) and self._has_switched_arc(row):
                self._grow_from(row, 1.0)
                self._grow_from(row, -1.0)
        return self.base.work

    def _is_node(self, row: int) -> bool:
        var = self.data.n_cols + row
        length = self.data.rows.start[row + 1] - self.data.rows.start[row]
        if self.data.lower[var] == self.data.upper[var]:
            return True
        return length > 2 and self.data.room(var) <= AT_BOUND * self.data.largest[row]

    def _has_switched_arc(self, row: int) -> bool:
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            if self.bounds.driver[2 * self.data.rows.index[k] + 1] >= 0:
                return True
        return False

    def _grow_from(self, row: int, factor: float) -> int:
        self.nodes.clear()
        self.n_sets += 1
        least, n_cuts = 1.0 - self.parameters.cutset_shortfall, 0
        for _ in range(self.parameters.cutset_rows):
            self.in_set[row] = self.n_sets
            if not self.nodes.add(row, factor) or self.base.count > self.parameters.cutset_arcs:
                break
            served = self.nodes.served_share()
            if served < least:
                least = served - self.parameters.cutset_shortfall
                n_cuts = n_cuts + self.nodes.emit()
            if (
                served == INFINITY
                or n_cuts == self.parameters.cutset_cuts
                or not self._find_heaviest()
            ):
                break
            row, factor = self.data.problem.columns.index[self.heaviest], self.crossing_factor
        return 0

    def _find_heaviest(self) -> bool:
        self.heaviest, most = -1, AT_BOUND * self.nodes.needed
        for k in range(self.base.count):
            term = self.nodes.term(self.base.listed[k])
            if term > most and self._find_crossing(self.base.listed[k]):
                most = term
        return self.heaviest >= 0

    def _find_crossing(self, col: int) -> bool:
        """Find a node at the arc's other end that would leave some demand."""
        start, index = self.data.problem.columns.start, self.data.problem.columns.index
        value = self.data.problem.columns.value
        self.base.work += start[col + 1] - start[col]
        for k in range(start[col], start[col] if self.data.is_integral[col] else start[col + 1]):
            factor = -self.base.entry[col] / value[k]
            if (
                self.in_set[index[k]] == self.n_sets
                or not 1.0 / LARGEST_FACTOR < fabs(factor) < LARGEST_FACTOR
            ):
                continue
            if (
                self._is_node(index[k])
                and self.nodes.demand + self.nodes.demand_of(index[k], factor)
                > SURE_SHARE * self.nodes.size
            ):
                self.heaviest, self.crossing_factor = k, factor
                return True
        return False
