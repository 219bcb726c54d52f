"""The cut of a set of nodes: its demand must enter it, on arcs that are open.

Add up flow rows to ``a . x >= demand`` with x >= 0, and drop what flows out. An arc with
``x <= u y`` may then count as ``min(a u, demand) y``, since one open arc can serve all the demand.
That holds for any sum of rows. See Francisco Ortega and Laurence Wolsey, *A branch-and-cut
algorithm for the single-commodity, uncapacitated, fixed-charge network flow problem*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import ROUNDING, SURE_SHARE
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.mip.cuts.separator import Separation
    from dropin_lp.mip.relaxation.row_sum import RowSum


class NodeSet:
    base: RowSum
    demand: float  # the right-hand side of ``base``
    size: float  # of its terms
    needed: float  # the same, once each column is measured from its lower bound

    def __init__(self, separation: Separation) -> None:
        tools = cython.declare(Separation, separation)
        self.data, self.builder, self.bounds = tools.data, tools.builder, tools.bounds
        self.base = RowSum()

    def clear(self) -> None:
        self.base.clear()
        self.demand = self.size = 0.0

    def add(self, row: int, factor: float) -> bool:
        """Take a node into the set, if that leaves some demand."""
        rhs = self.demand_of(row, factor)
        if not self.demand + rhs > 0.0:
            return False
        self.base.add_row(self.data, row, factor)
        self.demand, self.size = self.demand + rhs, self.size + fabs(rhs)
        return True

    def demand_of(self, row: int, factor: float) -> float:
        return (
            factor * (self.data.lower if factor > 0.0 else self.data.upper)[self.data.n_cols + row]
        )

    def served_share(self) -> float:
        """Return the left side of the cut over its right."""
        entry, listed, lower = self.base.entry, self.base.listed, self.data.lower
        self.needed, size = self.demand, self.size
        self.base.work += 3 * self.base.count
        for k in range(self.base.count):
            if entry[listed[k]] != 0.0:
                self.needed -= entry[listed[k]] * lower[listed[k]]
                size += fabs(entry[listed[k]] * lower[listed[k]])
        if not self.needed > SURE_SHARE * size:
            return INFINITY
        self.needed -= ROUNDING * size
        served = 0.0
        for k in range(self.base.count):
            served += self.term(listed[k])
        return served / self.needed

    def term(self, col: int) -> float:
        """Return what a column adds to the left side, after ``served_share``."""
        return min(self._by_flow(col), self._by_switch(col)) if self.base.entry[col] > 0.0 else 0.0

    def switch_of(self, col: int) -> int:
        """Return the integer that holds the column at its lower bound while it is 0; or -1."""
        switch, slot = self.bounds.driver[2 * col + 1], 2 * col + 1
        if switch < 0 or self.data.lower[switch] != 0.0 or self.bounds.slope[slot] <= 0.0:
            return -1
        return switch if self.bounds.constant[slot] <= self.data.lower[col] else -1

    def emit(self) -> int:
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

    def _flow_entry(self, col: int) -> float:
        entry = self.base.entry[col]
        return min(entry, self.needed) if self.data.is_integral[col] else entry

    def _by_flow(self, col: int) -> float:
        return self._flow_entry(col) * (self.data.value[col] - self.data.lower[col])

    def _switch_entry(self, col: int) -> float:
        return min(self.base.entry[col] * self.bounds.slope[2 * col + 1], self.needed)

    def _by_switch(self, col: int) -> float:
        switch = self.switch_of(col)
        return self._switch_entry(col) * self.data.value[switch] if switch >= 0 else INFINITY
