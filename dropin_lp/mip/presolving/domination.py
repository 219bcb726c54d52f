"""Fix a column if another does all that it does, at no more cost.

Moving weight from the worse to the better keeps every row. That ends with the worse at its lower
bound, or the better at its upper; so the worse is fixed if it is of no use in the second case. See
Gerald Gamrath and others, *Progress in presolving for mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, INTEGRAL, LOCKED
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, one_if
    from dropin_lp.verify.primal import is_exact

FIRST_PASSES = cython.declare(cython.double, 5.0)  # over the matrix
SUCCESS_TRIES = cython.declare(cython.double, 50.0)  # of columns, that each success pays for
MOST_PASSES = cython.declare(cython.double, 100.0)
MOST_WORK = cython.declare(cython.double, 5e6)


class Domination:
    """Side ``2 * i`` is row i as ``a . x <= upper``, and ``2 * i + 1`` as ``-a . x <= -lower``."""

    slack: Doubles  # by side: the bound less the least activity
    excess: Doubles  # the greatest activity less the bound
    entry: Doubles  # by row: that of the column in hand
    n_needed: int  # rows in which that makes room
    work: float

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem, self.rows = Arena(), problem, SparseMatrix()

    def run(self) -> int:
        """Change the problem's bounds; return the number of columns fixed."""
        m, n_fixed = self.problem.n_rows, 0
        self.rows.transpose_from(self.problem.columns)
        self.slack, self.excess = self.arena.doubles(2 * m), self.arena.doubles(2 * m)
        self.entry = self.arena.doubles(m)
        for side in range(2 * m):
            self._measure(side)
        allowed = FIRST_PASSES * self.rows.n_entries()
        for col in range(self.problem.n_cols):
            if self.work > min(allowed, MOST_PASSES * self.rows.n_entries(), MOST_WORK):
                break
            if (
                self._is_open(col)
                and self.problem.col_lower[col] > -INFINITY
                and self._is_dominated(col)
            ):
                self.problem.col_upper[col] = self.problem.col_lower[col]
                n_fixed += 1
                allowed += SUCCESS_TRIES * self.work / (col + 1)
        return n_fixed

    def _measure(self, side: int) -> None:
        """Both are infinite unless they are free of rounding."""
        row, sign, bound = side >> 1, 1.0 - 2.0 * (side & 1), self._bound(side)
        least, greatest, is_sharp = 0.0, 0.0, one_if(is_exact(bound))
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            col, entry = self.rows.index[k], sign * self.rows.value[k]
            one, other = entry * self.problem.col_lower[col], entry * self.problem.col_upper[col]
            least, greatest = least + min(one, other), greatest + max(one, other)
            is_sharp &= one_if(is_exact(entry) and _is_sharp(one) and _is_sharp(other))
        self.slack[side] = bound - least if is_sharp else INFINITY
        self.excess[side] = greatest - bound if is_sharp else INFINITY

    def _bound(self, side: int) -> float:
        return -self.problem.row_lower[side >> 1] if side & 1 else self.problem.row_upper[side >> 1]

    def _is_open(self, col: int) -> bool:
        is_locked = one_if(self.problem.kind[col] & LOCKED != 0)
        return not is_locked and self.problem.col_lower[col] < self.problem.col_upper[col]

    def _is_dominated(self, col: int) -> bool:
        """A better column is in each row where this one makes room, and else in some row of it."""
        start, index, value = (
            self.problem.columns.start,
            self.problem.columns.index,
            self.problem.columns.value,
        )
        shortest, self.n_needed, is_found = -1, 0, False
        for k in range(start[col], start[col + 1]):
            row, self.entry[index[k]] = index[k], value[k]
            if self._makes_room(row):
                self.n_needed += 1
                shortest = (
                    row if shortest < 0 or self._length(row) < self._length(shortest) else shortest
                )
        for k in range(start[col], start[col + 1]):
            if not is_found and (shortest < 0 or index[k] == shortest):
                is_found = self._has_better_in(index[k], col)
        for k in range(start[col], start[col + 1]):
            self.entry[index[k]] = 0.0
        return is_found

    def _makes_room(self, row: int) -> bool:
        return (
            self.entry[row] != 0.0
            and self._bound(2 * row + one_if(self.entry[row] > 0.0)) < INFINITY
        )

    def _length(self, row: int) -> int:
        return self.rows.start[row + 1] - self.rows.start[row]

    def _has_better_in(self, row: int, col: int) -> bool:
        kind, cost = self.problem.kind, self.problem.cost
        self.work += self._length(row)
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            other = self.rows.index[k]
            if (
                other == col
                or cost[other] > cost[col]
                or (kind[other] & INTEGRAL and not kind[col] & INTEGRAL)
            ):
                continue
            if self._is_open(other) and self._is_as_good(other) and self._leaves_no_use(other, col):
                return True
        return False

    def _is_as_good(self, other: int) -> bool:
        n_met = 0
        for k in range(self.problem.columns.start[other], self.problem.columns.start[other + 1]):
            row = self.problem.columns.index[k]
            change = self.problem.columns.value[k] - self.entry[row]
            self.work += 1
            if change != 0.0 and self._bound(2 * row + one_if(change < 0.0)) < INFINITY:
                return False
            n_met += one_if(self._makes_room(row))
        return n_met == self.n_needed

    def _leaves_no_use(self, other: int, col: int) -> bool:
        """With the other at its upper bound: does a row hold the column down, or none need it?"""
        width, n_idle = self.problem.col_upper[other] - self.problem.col_lower[other], 0
        if width == INFINITY:
            return self.problem.col_upper[other] == INFINITY
        if self.problem.kind[col] & INTEGER and not self.problem.kind[other] & INTEGRAL:
            return False  # whole units of weight need not bring the other to its bound
        step = 0.5 if self.problem.kind[col] & INTEGER else 0.0
        for k in range(self.problem.columns.start[other], self.problem.columns.start[other + 1]):
            row, value = self.problem.columns.index[k], self.problem.columns.value[k]
            if value * self.entry[row] > 0.0:
                side, reach = 2 * row + one_if(value < 0.0), fabs(value) * width
                if reach + step * fabs(self.entry[row]) >= self.slack[side]:
                    return True
                n_idle += one_if(self._makes_room(row) and reach >= self.excess[side ^ 1])
        return n_idle == self.n_needed and self.problem.cost[col] >= 0.0


def _is_sharp(term: float) -> bool:
    return fabs(term) == INFINITY or (is_exact(term) and fabs(term) < HUGE_BOUND)
