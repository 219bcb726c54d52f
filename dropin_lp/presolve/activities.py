"""The least and greatest activity of each row, and the column bounds that follow from them.

The sums are updated term by term. They are compensated (Knuth's two-sum), so taking a huge term
out again leaves the small ones intact.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, fabs
    from dropin_lp.presolve.records import DOWN, UP, Sum, SumFields, pick, sign, slot_of
    from dropin_lp.presolve.work_matrix import SparseVectors


class Activities:
    """``lower`` and ``upper`` are the column bounds as counted, which may be looser than true."""

    cols: SparseVectors
    sums: Sum
    lower: Doubles
    upper: Doubles
    row_lower: Doubles
    row_upper: Doubles

    def __init__(self, cols: SparseVectors) -> None:
        self.cols = cols

    def load(self, arena: Arena, problem: Problem, row_lower: Doubles, row_upper: Doubles) -> int:
        """Count every column. The row bounds are borrowed, and read as they change."""
        self.sums = cython.cast(Sum, arena.bytes(2 * cython.sizeof(SumFields) * problem.n_rows))
        self.lower = arena.doubles(problem.n_cols)
        self.upper = arena.doubles(problem.n_cols)
        self.row_lower = row_lower
        self.row_upper = row_upper
        copy(self.lower, problem.col_lower, problem.n_cols)
        copy(self.upper, problem.col_upper, problem.n_cols)
        for col in range(problem.n_cols):
            self.count_column(col, 1)
        return 0

    def count_entry(self, row: int, col: int, value: float, weight: int) -> None:
        """Add an entry's terms (``weight`` 1) or take them out (-1)."""
        _add(self._sum(row, -sign(value)), value * self.lower[col], weight)
        _add(self._sum(row, sign(value)), value * self.upper[col], weight)

    def count_column(self, col: int, weight: int) -> None:
        self._count_bound(col, DOWN, self.lower[col], weight)
        self._count_bound(col, UP, self.upper[col], weight)

    def set_bound(self, col: int, direction: int, bound: float) -> None:
        counted = self.upper if direction == UP else self.lower
        if counted[col] != bound:
            self._count_bound(col, direction, counted[col], -1)
            self._count_bound(col, direction, bound, 1)
            counted[col] = bound

    def extreme(self, row: int, direction: int) -> float:
        total = self._sum(row, direction)
        return direction * INFINITY if total.n_infinite > 0 else total.high + total.low

    def n_unbounded(self, row: int, direction: int) -> int:
        """Return the number of columns that can take the activity to infinity."""
        return self._sum(row, direction).n_infinite

    def bound_from(self, row: int, col: int, value: float, direction: int, rhs: float) -> float:
        """Return how far ``col`` can go in ``direction`` before ``row`` must pass ``rhs``."""
        total = self._sum(row, -direction * sign(value))
        own = pick(-direction, self.lower[col], self.upper[col])
        if fabs(own) == INFINITY:
            if total.n_infinite == 1:
                return (rhs - total.high - total.low) / value
        elif total.n_infinite == 0:
            return (rhs - ((total.high - value * own) + total.low)) / value
        return direction * INFINITY

    def implied_bound(self, col: int, direction: int, enough: float) -> float:
        """Return the tightest bound that one row implies, or the first as tight as ``enough``."""
        start = self.cols.start[col]
        index, value = self.cols.index, self.cols.value
        best = INFINITY
        for k in range(start, start + self.cols.length[col]):
            row = index[k]
            row_bounds = self.row_upper if direction * value[k] > 0.0 else self.row_lower
            if fabs(row_bounds[row]) < INFINITY:
                bound = self.bound_from(row, col, value[k], direction, row_bounds[row])
                best = min(best, direction * bound)
                if best <= direction * enough:
                    break
        return direction * best

    def _sum(self, row: int, direction: int) -> Sum:
        return self.sums + slot_of(row, direction)

    def _count_bound(self, col: int, direction: int, bound: float, weight: int) -> None:
        if bound == 0.0:
            return
        start = self.cols.start[col]
        index, value = self.cols.index, self.cols.value
        for k in range(start, start + self.cols.length[col]):
            _add(
                self._sum(index[k], direction * sign(value[k])),
                value[k] * bound,
                weight,
            )


def _add(total: Sum, term: float, weight: int) -> None:
    if fabs(term) == INFINITY:
        total.n_infinite += weight
        return
    term *= weight
    high = total.high + term
    taken = high - total.high
    total.low += (total.high - (high - taken)) + (term - taken)
    total.high = high
