"""By how much a point violates the rows and bounds, beyond what rounding explains.

Activities are added up as if in twice the precision, so only the data and the point are rounded. A
term is exact if its column is an integer and its entry a multiple of 1/8. A row of exact terms and
bounds gets no room; any other gets ROUNDING times its inexact terms, and its bound's last digit.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, SEMI
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import DECIMAL_ERROR, LARGEST_EXACT, ROUNDING, SUM_NOISE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, zero
    from dropin_lp.verify.drift import is_adrift


class PrimalCheck:
    """Its arrays are by row, and describe the point that was last measured."""

    activity: Doubles
    remainder: Doubles  # what the activity lost by being rounded to a double
    size: Doubles  # of the terms
    room: Doubles  # for rounding
    scratch: Doubles
    is_presolved: bool  # so that its data has been rounded again
    unexcused: float  # the largest violation of a row, without that room

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        m = self.problem.n_rows
        self.activity, self.remainder = self.arena.doubles(m), self.arena.doubles(m)
        self.size, self.room = self.arena.doubles(m), self.arena.doubles(m)
        self.scratch = self.arena.doubles(2 * m)

    def residual(self, x: Doubles, tolerance: float) -> float:
        """Return the largest violation; or infinity, if rounding alone keeps it in tolerance."""
        self.multiply(x)
        worst = self.unexcused = 0.0
        for i in range(self.problem.n_rows):
            violation = self.violation(i)
            self.unexcused = max(self.unexcused, violation)
            worst = worse(worst, violation - self.room[i])
        if worst <= tolerance < self.unexcused:
            if is_adrift(self.problem, x, self.activity, self.size, self.scratch):
                return INFINITY
        lower, upper, kind = self.problem.col_lower, self.problem.col_upper, self.problem.kind
        for j in range(self.problem.n_cols):
            if lower[j] - x[j] <= 0.0 and x[j] - upper[j] <= 0.0:
                continue
            if x[j] != 0.0 or not kind[j] & SEMI:
                room = 0.0 if kind[j] & INTEGER else ROUNDING * fabs(x[j])
                worst = worse(worst, max(lower[j] - x[j], x[j] - upper[j]) - room)
        return worst

    def violation(self, row: int) -> float:
        below = self.problem.row_lower[row] - self.activity[row] - self.remainder[row]
        above = self.activity[row] - self.problem.row_upper[row] + self.remainder[row]
        return max(below, above)

    def multiply(self, x: Doubles) -> None:
        start, index = self.problem.columns.start, self.problem.columns.index
        value, size, room = self.problem.columns.value, self.size, self.room
        zero(self.activity, self.problem.n_rows)
        zero(size, self.problem.n_rows)
        zero(room, self.problem.n_rows)
        self.problem.columns.add_vectors_exactly(x, self.activity, self.remainder)
        for j in range(self.problem.n_cols):
            if x[j] == 0.0:
                continue
            is_integer = self.problem.kind[j] & INTEGER
            for k in range(start[j], start[j + 1]):
                size[index[k]] += fabs(value[k] * x[j])
                if not (is_integer and is_exact(value[k]) and fabs(x[j]) <= LARGEST_EXACT):
                    room[index[k]] += ROUNDING * fabs(value[k] * x[j])
        for i in range(self.problem.n_rows):
            if self.is_presolved and (room[i] > 0.0 or not self._has_exact_bounds(i)):
                room[i] = SUM_NOISE * size[i]
            elif room[i] > 0.0 or not self._has_exact_bounds(i):
                room[i] += DECIMAL_ERROR * fabs(self.activity[i])

    def _has_exact_bounds(self, row: int) -> bool:
        lower, upper = self.problem.row_lower[row], self.problem.row_upper[row]
        return (lower == -INFINITY or is_exact(lower)) and (upper == INFINITY or is_exact(upper))


def is_exact(value: float) -> bool:
    """Return whether a number is evidently what was meant, and not the nearest double to that."""
    return fabs(value) <= LARGEST_EXACT and 8.0 * value == cython.cast(cython.longlong, 8.0 * value)


def worse(worst: float, error: float) -> float:
    """Return the larger; NaN, which no comparison would catch later, counts as infinite."""
    return max(worst, error) if error == error else INFINITY
