"""Cuts from single rows, and from short sums of rows that cancel columns.

A column that is far from its bounds would weaken a rounding, so a row is added that eliminates it.
See Hugues Marchand and Laurence Wolsey, *Aggregation and mixed integer rounding to solve MIPs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND, CANCELLED, LARGEST_FACTOR, LEAST_NORM
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.mip.cuts.covers import Covers
    from dropin_lp.mip.cuts.mir import separate_rounding
    from dropin_lp.mip.cuts.separator import Separation, Separator
    from dropin_lp.mip.relaxation.row_sum import RowSum


class Aggregation(Separator):
    name = "rounding and covers"
    n_rows: int  # that may be used
    next_row: int  # where the next call starts, if this one ran out of work

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.covers, self.random, self.base = Covers(self.knapsack), self.data.lp.random, RowSum()

    def separate(self, work_limit: float) -> float:
        self.covers.fit()
        self.base.fit(self.data.n_vars)
        self.base.work = 0.0
        is_late = one_if(self.data.lp.monitor.work > self.parameters.cuts_as_rows)
        self.n_rows = self.data.rows.n_vectors if is_late else self.data.n_own
        for _ in range(self.n_rows):
            if self.base.work > work_limit:
                break
            self.next_row = (self.next_row + 1) % self.n_rows
            if self._slack(self.next_row) < self.parameters.loose_row and self._is_promising(
                self.next_row
            ):
                self._follow_path(self.next_row)
        return self.base.work

    def _slack(self, row: int) -> float:
        return self.data.room(self.data.n_cols + row) / (self.data.largest[row] + LEAST_NORM)

    def _is_promising(self, row: int) -> bool:
        """Skip a row of units of binaries, which is a facet, and one with nothing in between."""
        is_facet = one_if(
            self.data.is_integral[self.data.n_cols + row] != 0 and self.data.largest[row] == 1.0
        )
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col = self.data.rows.index[k]
            if self.data.room(col) > AT_BOUND and not (
                is_facet and self.data.bounds.is_binary(col)
            ):
                return True
        return False

    def _follow_path(self, row: int) -> int:
        var = self.data.n_cols + row
        value, lower, upper = self.data.value[var], self.data.lower[var], self.data.upper[var]
        self.base.clear()
        self.knapsack.drives_integers = self.random.uniform() < 0.5
        self.base.add_equation(self.data, row, 1.0 if upper - value <= value - lower else -1.0)
        for length in range(self.parameters.path_rows):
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
        """Cancel the most urgent column that a tight row can."""
        best, best_col, furthest = -1, -1, 0.0
        for k in range(self.base.count):
            col = self.base.listed[k]
            room = self._urgency(col) if col < self.data.n_cols else 0.0
            if room > furthest and fabs(self.base.entry[col]) > CANCELLED * self.base.largest_term:
                place = self._choose_row(col)
                if place >= 0:
                    best, best_col, furthest = place, col, room
        if best < 0:
            return False
        factor = -self.base.entry[best_col] / self.data.lp.problem.columns.value[best]
        self.base.add_equation(self.data, self.data.lp.problem.columns.index[best], factor)
        return True

    def _urgency(self, col: int) -> float:
        """Continuous columns far from their bounds go first; then integers that may be sums."""
        room = min(self.bounds.distance[2 * col], self.bounds.distance[2 * col + 1])
        if self.data.is_integral[col] and not self.knapsack.drives_integers:
            room = self.data.room(col)
        if room <= AT_BOUND:
            return 0.0
        if not self.data.is_integral[col]:
            return room
        is_binary = one_if(self.data.bounds.is_binary(col))
        return 0.0 if is_binary else AT_BOUND * self.random.uniform()

    def _choose_row(self, col: int) -> int:
        """Return the place in the column of a short, tight row that is not yet in the sum.

        An inequality is best added the way it points, since its slack then stays out of the cut.
        """
        start, index = self.data.lp.problem.columns.start, self.data.lp.problem.columns.index
        value, best, least = self.data.lp.problem.columns.value, -1, INFINITY + 0.0
        for k in range(start[col], start[col + 1]):
            row, var = index[k], self.data.n_cols + index[k]
            if row >= self.n_rows:
                break
            length = self.data.rows.start[row + 1] - self.data.rows.start[row]
            factor = fabs(self.base.entry[col] / value[k])
            if (
                self.base.is_listed[var]
                or length > self.parameters.longest_path_row
                or self._slack(row) > AT_BOUND
            ):
                continue
            price = length * (1.0 + self.random.uniform())
            if self.data.lower[var] < self.data.upper[var]:
                is_upper = one_if(
                    self.data.upper[var] - self.data.value[var]
                    < self.data.value[var] - self.data.lower[var]
                )
                price *= 4.0 if is_upper == one_if(self.base.entry[col] / value[k] < 0.0) else 40.0
            if price < least and 1.0 / LARGEST_FACTOR < factor < LARGEST_FACTOR:
                best, least = k, price
        self.base.work += start[col + 1] - start[col]
        return best
