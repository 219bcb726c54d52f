"""Cutset cuts: the demand of a set of nodes must enter it, on arcs that are open.

Add up flow rows to ``a . x >= demand`` with x >= 0, and drop what flows out. An arc with
``x <= u y`` may then count as ``min(a u, demand) y``, since one open arc can serve all the demand.
The set grows across the arc that counts most. For lot sizing, these are the (l, S) inequalities.
See Francisco Ortega and Laurence Wolsey, *A branch-and-cut algorithm for the single-commodity,
uncapacitated, fixed-charge network flow problem*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND, LARGEST_FACTOR, ROUNDING, SURE_SHARE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Ints, fabs
    from dropin_lp.mip.cuts.row_sum import RowSum
    from dropin_lp.mip.cuts.separator import Separation, Separator

LARGEST_SET = cython.declare(cython.int, 60)  # rows
MOST_ARCS = cython.declare(cython.int, 2000)
LEAST_SHORTFALL = cython.declare(cython.double, 0.02)  # of the demand
MOST_CUTS = cython.declare(cython.int, 2)  # from one start


class Cutsets(Separator):
    name = "cutsets"
    demand: float  # the right-hand side of ``base``
    size: float  # of its terms
    needed: float  # the same, once each column is measured from its lower bound
    heaviest: int  # the place in the matrix by which the arc that counts most can be crossed
    crossing_factor: float  # of that row
    in_set: Ints  # by row: the number of the last set that had it
    n_sets: int
    next_row: int

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.base = Arena(), RowSum()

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
        var, length = (
            self.data.n_cols + row,
            self.data.rows.start[row + 1] - self.data.rows.start[row],
        )
        if self.data.lower[var] == self.data.upper[var]:
            return True
        return length > 2 and self.data.room(var) <= AT_BOUND * self.data.largest[row]

    def _has_switched_arc(self, row: int) -> bool:
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            if self.bounds.driver[2 * self.data.rows.index[k] + 1] >= 0:
                return True
        return False

    def _grow_from(self, row: int, factor: float) -> int:
        self.base.clear()
        self.n_sets += 1
        self.demand = self.size = 0.0
        least, n_cuts = 1.0 - LEAST_SHORTFALL, 0
        for _ in range(LARGEST_SET):
            if not self._add(row, factor) or self.base.count > MOST_ARCS:
                break
            served = self._served_share()
            if served < least:
                least, n_cuts = served - LEAST_SHORTFALL, n_cuts + self._emit()
            if self.heaviest < 0 or n_cuts == MOST_CUTS:
                break
            row, factor = self.data.problem.columns.index[self.heaviest], self.crossing_factor
        return 0

    def _add(self, row: int, factor: float) -> bool:
        """Take a node into the set; return whether some demand is left."""
        rhs = factor * self._row_bound(row, factor)
        self.in_set[row] = self.n_sets
        if not self.demand + rhs > 0.0:
            return False
        self.base.add_row(self.data, row, factor)
        self.demand, self.size = self.demand + rhs, self.size + fabs(rhs)
        return True

    def _row_bound(self, row: int, factor: float) -> float:
        return (self.data.lower if factor > 0.0 else self.data.upper)[self.data.n_cols + row]

    def _served_share(self) -> float:
        """Return the left side of the cut over its right; and set ``heaviest``."""
        entry, listed, lower = self.base.entry, self.base.listed, self.data.lower
        self.needed, self.heaviest, size = self.demand, -1, self.size
        self.base.work += 3 * self.base.count
        for k in range(self.base.count):
            if entry[listed[k]] != 0.0:
                self.needed -= entry[listed[k]] * lower[listed[k]]
                size += fabs(entry[listed[k]] * lower[listed[k]])
        if not self.needed > SURE_SHARE * size:
            return INFINITY
        self.needed -= ROUNDING * size
        served, most = 0.0, AT_BOUND * self.needed
        for k in range(self.base.count):
            if entry[listed[k]] > 0.0:
                term = min(self._by_flow(listed[k]), self._by_switch(listed[k]))
                served += term
                if term > most and self._find_crossing(listed[k]):
                    most = term
        return served / self.needed

    def _flow_entry(self, col: int) -> float:
        entry = self.base.entry[col]
        return min(entry, self.needed) if self.data.is_integral[col] else entry

    def _by_flow(self, col: int) -> float:
        return self._flow_entry(col) * (self.data.value[col] - self.data.lower[col])

    def _switch_entry(self, col: int) -> float:
        return min(self.base.entry[col] * self.bounds.slope[2 * col + 1], self.needed)

    def _by_switch(self, col: int) -> float:
        """Return infinity unless the column is held at its lower bound while its switch is 0."""
        switch, slot = self.bounds.driver[2 * col + 1], 2 * col + 1
        if switch < 0 or self.data.lower[switch] != 0.0 or self.bounds.slope[slot] <= 0.0:
            return INFINITY
        if self.bounds.constant[slot] > self.data.lower[col]:
            return INFINITY
        return self._switch_entry(col) * self.data.value[switch]

    def _find_crossing(self, col: int) -> bool:
        """Find a node at the arc's other end that would leave some demand."""
        start, index, value = (
            self.data.problem.columns.start,
            self.data.problem.columns.index,
            self.data.problem.columns.value,
        )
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
                and self.demand + factor * self._row_bound(index[k], factor)
                > SURE_SHARE * self.size
            ):
                self.heaviest, self.crossing_factor = k, factor
                return True
        return False

    def _emit(self) -> int:
        rhs = -self.needed
        for k in range(self.base.count):
            col = self.base.listed[k]
            if self.base.entry[col] <= 0.0:
                continue
            if self._by_switch(col) <= self._by_flow(col):
                self.builder.cut.add(self.bounds.driver[2 * col + 1], -self._switch_entry(col))
            else:
                self.builder.cut.add(col, -self._flow_entry(col))
                rhs -= self._flow_entry(col) * self.data.lower[col]
        return self.builder.offer(rhs)
