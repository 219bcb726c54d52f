"""Cuts from single rows, and from short sums of rows that cancel continuous columns.

A column that is far from its bounds would weaken a rounding, so a row is added that eliminates it.
See Hugues Marchand and Laurence Wolsey, *Aggregation and mixed integer rounding to solve MIPs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND, CANCELLED, LARGEST_FACTOR, LEAST_NORM
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.mip.cuts.covers import Covers
    from dropin_lp.mip.cuts.mir import separate_rounding
    from dropin_lp.mip.cuts.row_sum import RowSum
    from dropin_lp.mip.cuts.separator import Separation, Separator

LONGEST_PATH = cython.declare(cython.int, 6)  # rows in a sum
LONGEST_ROW = cython.declare(cython.int, 500)  # of those added to the first
LOOSE = cython.declare(cython.double, 0.5)  # slack, beside the row's largest entry, if tried alone


class Aggregation(Separator):
    name = "rounding and covers"
    next_row: int  # where the next call starts, if this one ran out of work

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.covers, self.random, self.base = Covers(self.knapsack), self.data.lp.random, RowSum()

    def separate(self, work_limit: float) -> float:
        self.covers.fit()
        self.base.fit(self.data.n_vars)
        self.base.work = 0.0
        for _ in range(self.data.n_own):
            if self.base.work > work_limit:
                break
            self.next_row = (self.next_row + 1) % self.data.n_own
            if self._slack(self.next_row) < LOOSE and self._is_promising(self.next_row):
                self._follow_path(self.next_row)
        return self.base.work

    def _slack(self, row: int) -> float:
        return self.data.room(self.data.n_cols + row) / (self.data.largest[row] + LEAST_NORM)

    def _is_promising(self, row: int) -> bool:
        """Skip an integral row of units, which is a facet, and one with nothing in between."""
        if self.data.is_integral[self.data.n_cols + row] and self.data.largest[row] == 1.0:
            return False
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            if self.data.room(self.data.rows.index[k]) > AT_BOUND:
                return True
        return False

    def _follow_path(self, row: int) -> int:
        var = self.data.n_cols + row
        value, lower, upper = self.data.value[var], self.data.lower[var], self.data.upper[var]
        self.base.clear()
        self.base.add_equation(self.data, row, 1.0 if upper - value <= value - lower else -1.0)
        for length in range(LONGEST_PATH):
            n_cuts = self._cut(1.0)
            if length > 0 or lower == upper:
                n_cuts += self._cut(-1.0)
            if n_cuts > 0 or self._slack(row) > AT_BOUND or not self._eliminate():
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
        distance, best, furthest = self.bounds.distance, -1, AT_BOUND
        best_col = -1
        for k in range(self.base.count):
            col = self.base.listed[k]
            if col >= self.data.n_cols or self.data.is_integral[col]:
                continue
            room = min(distance[2 * col], distance[2 * col + 1])
            if room > furthest and fabs(self.base.entry[col]) > CANCELLED * self.base.largest_term:
                place = self._choose_row(col)
                if place >= 0:
                    best, best_col, furthest = place, col, room
        if best < 0:
            return False
        factor = -self.base.entry[best_col] / self.data.problem.columns.value[best]
        self.base.add_equation(self.data, self.data.problem.columns.index[best], factor)
        return True

    def _choose_row(self, col: int) -> int:
        """Return the place in the column of a short, tight row that is not yet in the sum."""
        start, index = (
            self.data.problem.columns.start,
            self.data.problem.columns.index,
        )
        value, best, least = self.data.problem.columns.value, -1, INFINITY + 0.0
        for k in range(start[col], start[col + 1]):
            row, var = index[k], self.data.n_cols + index[k]
            length = self.data.rows.start[row + 1] - self.data.rows.start[row]
            factor = fabs(self.base.entry[col] / value[k])
            if self.base.is_listed[var] or length > LONGEST_ROW or self._slack(row) > AT_BOUND:
                continue
            price = length * (1.0 + self.random.uniform())
            price *= 1.0 if self.data.lower[var] == self.data.upper[var] else 4.0
            if price < least and 1.0 / LARGEST_FACTOR < factor < LARGEST_FACTOR:
                best, least = k, price
        self.base.work += start[col + 1] - start[col]
        return best
