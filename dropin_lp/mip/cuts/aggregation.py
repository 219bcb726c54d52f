"""Cuts from single rows, and from short sums of rows that cancel continuous columns.

A column that is far from its bounds would weaken a rounding, so a row is added that eliminates it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.random import Random
    from dropin_lp.linalg.native import fabs
    from dropin_lp.mip.cuts.covers import Covers
    from dropin_lp.mip.cuts.knapsack import Knapsack
    from dropin_lp.mip.cuts.rounding import separate_rounding
    from dropin_lp.mip.cuts.row_sum import RowSum
    from dropin_lp.mip.cuts.vertex import Vertex

LONGEST_PATH = cython.declare(cython.int, 6)  # rows in a sum
LONGEST_ROW = cython.declare(cython.int, 500)  # of those added to the first
LARGEST_FACTOR = cython.declare(cython.double, 1e4)
TIGHT = cython.declare(cython.double, 1e-6)  # slack, beside the row's largest entry
LOOSE = cython.declare(cython.double, 0.5)  # the same, for a row that is tried alone


class Aggregation:
    next_row: int  # where the next call starts, if this one ran out of work
    vertex: Vertex

    def __init__(self, knapsack: Knapsack, covers: Covers, random: Random) -> None:
        self.knapsack, self.covers, self.random, self.base = knapsack, covers, random, RowSum()
        self.vertex = self.knapsack.vertex

    def separate(self, work_limit: float) -> int:
        self.base.fit(self.vertex.n_vars)
        self.base.work = 0.0
        for _ in range(self.vertex.n_own):
            if self.base.work > work_limit:
                break
            self.next_row = (self.next_row + 1) % self.vertex.n_own
            if self._slack(self.next_row) < LOOSE and self._is_promising(self.next_row):
                self._follow_path(self.next_row)
        return 0

    def _slack(self, row: int) -> float:
        return self.vertex.room(self.vertex.n_cols + row) / (self.vertex.largest[row] + 1e-12)

    def _is_promising(self, row: int) -> bool:
        """Skip a whole row of units, which is a facet already, and one with nothing in between."""
        if self.vertex.is_whole[self.vertex.n_cols + row] and self.vertex.largest[row] == 1.0:
            return False
        for k in range(self.vertex.rows.start[row], self.vertex.rows.start[row + 1]):
            if self.vertex.room(self.vertex.rows.index[k]) > TIGHT:
                return True
        return False

    def _follow_path(self, row: int) -> int:
        var = self.vertex.n_cols + row
        value, lower, upper = self.vertex.value[var], self.vertex.lower[var], self.vertex.upper[var]
        self.base.clear()
        self.base.add_equation(self.vertex, row, 1.0 if upper - value <= value - lower else -1.0)
        for length in range(LONGEST_PATH):
            n_cuts = self._cut(1.0)
            if length > 0 or lower == upper:
                n_cuts += self._cut(-1.0)
            if n_cuts > 0 or self._slack(row) > TIGHT or not self._eliminate():
                break
        return 0

    def _cut(self, sign: float) -> int:
        self.base.work += 3 * self.base.count
        if not self.knapsack.relax(self.base, sign, True):
            return 0
        self.base.work += 5 * self.base.count
        n_cuts = separate_rounding(self.knapsack, 1.0)
        return n_cuts + self.covers.separate()

    def _eliminate(self) -> bool:
        """Cancel the continuous column that is furthest from its bounds, if a tight row can."""
        distance, best, furthest = self.knapsack.bounds.distance, -1, TIGHT
        best_col = -1
        for k in range(self.base.count):
            col = self.base.listed[k]
            if col >= self.vertex.n_cols or self.vertex.is_whole[col]:
                continue
            gap = min(distance[2 * col], distance[2 * col + 1])
            if gap > furthest and fabs(self.base.entry[col]) > 1e-9 * self.base.largest_term:
                place = self._choose_row(col)
                if place >= 0:
                    best, best_col, furthest = place, col, gap
        if best < 0:
            return False
        factor = -self.base.entry[best_col] / self.vertex.domain.problem.columns.value[best]
        self.base.add_equation(self.vertex, self.vertex.domain.problem.columns.index[best], factor)
        return True

    def _choose_row(self, col: int) -> int:
        """Return the place in the column of a short, tight row that is not yet in the sum."""
        start, index = (
            self.vertex.domain.problem.columns.start,
            self.vertex.domain.problem.columns.index,
        )
        value, best, least = self.vertex.domain.problem.columns.value, -1, 1e30
        for k in range(start[col], start[col + 1]):
            row, var = index[k], self.vertex.n_cols + index[k]
            if row >= self.vertex.n_own:
                break
            length = self.vertex.rows.start[row + 1] - self.vertex.rows.start[row]
            factor = fabs(self.base.entry[col] / value[k])
            if self.base.is_listed[var] or length > LONGEST_ROW or self._slack(row) > TIGHT:
                continue
            price = length * (1.0 + self.random.uniform())
            price *= 1.0 if self.vertex.lower[var] == self.vertex.upper[var] else 4.0
            if price < least and 1.0 / LARGEST_FACTOR < factor < LARGEST_FACTOR:
                best, least = k, price
        self.base.work += start[col + 1] - start[col]
        return best
