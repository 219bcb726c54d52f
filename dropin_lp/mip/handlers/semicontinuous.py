"""Semi-continuous and semi-integer columns: zero, or else between two bounds.

The relaxation spans both parts, and a branching separates them; or else a binary does. See Evelyn
Beale, *Branch and bound methods for mathematical programming systems*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, KEPT, SEMI
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import (
        DEDUCTION_MARGIN,
        HUGE_BOUND,
        LEAST_TRICKLE,
        ROUNDING,
        STEEPEST,
    )
    from dropin_lp.linalg.buffers import doubles_of, ints_of
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, one_if
    from dropin_lp.mip.handlers.handler import ConstraintHandler, readmit
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.propagation.domain import Domain

# A switch costs the LP a pivot, and that a pass over the column's rows. So a row with more of these
# columns would make the first LP quadratic, and they get none.
MOST_SWITCHES_IN_ROW = 2000


class SemiContinuous(ConstraintHandler):
    """Column ``col[k]`` is 0, or between ``lower[k]`` and ``upper[k]``, which exclude 0."""

    name = "semi-continuous"
    col: Ints
    lower: Doubles
    upper: Doubles
    count: int

    def __init__(
        self, cols: NDArray[Any], lower: NDArray[np.float64], upper: NDArray[np.float64]
    ) -> None:
        self.cols, self.lowers, self.uppers = cols.astype(np.int32), lower, upper
        self.count = cols.size
        self.col = ints_of(self.cols, self.count)
        self.lower, self.upper = doubles_of(lower, self.count), doubles_of(upper, self.count)

    @staticmethod
    def extract(problem: Problem, sets: Sequence[Any]) -> SemiContinuous | None:
        typed, count = cython.declare(Problem, problem), cython.declare(cython.int, 0)
        for j in range(typed.n_cols):
            count += one_if(typed.kind[j] & SEMI != 0)
        if count == 0:
            return None
        data = problem.vectors()
        lower, upper = data["col_lower"], data["col_upper"]
        has_gap = (lower <= upper) & ((lower > 0.0) | (upper < 0.0))
        cols = np.flatnonzero(has_gap & (data["integrality"] & SEMI != 0))
        for j in range(typed.n_cols):
            if typed.kind[j] & SEMI:
                if typed.col_lower[j] > typed.col_upper[j]:
                    typed.col_lower[j] = typed.col_upper[j] = 0.0
                typed.col_lower[j] = min(typed.col_lower[j], 0.0)
                typed.col_upper[j] = max(typed.col_upper[j], 0.0)
                typed.kind[j] &= INTEGER | KEPT
        return SemiContinuous(cols, lower[cols], upper[cols]) if cols.size else None

    def lock(self, problem: Problem) -> None:
        kind = cython.cast(Problem, problem).kind
        for k in range(self.count):
            kind[self.col[k]] |= KEPT

    def linearised(self, extension: Any) -> SemiContinuous | None:
        """Give a column of moderate range a binary switch, which cuts and heuristics can use."""
        cols, lower, upper = self.cols, self.lowers, self.uppers
        least, most = np.minimum(abs(lower), abs(upper)), np.maximum(abs(lower), abs(upper))
        chosen = (most <= np.minimum(STEEPEST * least, HUGE_BOUND)) & (least >= LEAST_TRICKLE)
        is_range = lower < upper  # else presolve puts the switch in the column's place
        chosen &= ~(is_range & _in_crowded_rows(extension, cols[chosen & is_range])[cols])
        count, left = np.count_nonzero(chosen), ~chosen
        switches = extension.add_columns(count, 0.0, 1.0, is_integer=True)
        rows = extension.add_rows(np.tile([0.0, -np.inf], count), np.tile([np.inf, 0.0], count))
        extension.add_entries(rows, cols[chosen].repeat(2), 1.0)
        extension.add_entries(rows[::2], switches, -lower[chosen])
        extension.add_entries(rows[1::2], switches, -upper[chosen])
        return SemiContinuous(cols[left], lower[left], upper[left]) if left.any() else None

    def presolved(self, problem: Problem, new_col: dict[int, int]) -> SemiContinuous:
        cols = np.empty(self.count, np.int32)
        col = ints_of(cols, self.count)
        for k in range(self.count):
            col[k] = new_col[self.col[k]]
            readmit(problem, col[k], 0.0)
            readmit(problem, col[k], self.lower[k] if self.lower[k] > 0.0 else self.upper[k])
        return SemiContinuous(cols, self.lowers, self.uppers)

    def check(self, x: Doubles, tolerance: float) -> bool:
        worst = 0.0
        for k in range(self.count):
            value = x[self.col[k]]
            worst = max(worst, self._violation(k, value) - ROUNDING * fabs(value))
        return worst <= tolerance

    def propagate(self, domain: Domain) -> int:
        for k in range(self.count):
            col = self.col[k]
            distance = max(self.lower[k] - domain.upper[col], domain.lower[col] - self.upper[k])
            if distance > DEDUCTION_MARGIN:
                domain.narrow(col, 0.0, 0.0, self.reason, k)
            elif distance <= 0.0 and domain.excludes_zero(col):
                domain.narrow(col, self.lower[k], self.upper[k], self.reason, k)
        self.work += self.count
        return 0

    def enforce(self, x: Doubles, tolerance: float, domain: Domain, branch: Branch) -> bool:
        best, worst = -1, tolerance
        for k in range(self.count):
            violation = INFINITY if x == cython.NULL else self._violation(k, x[self.col[k]])
            if violation > worst and not self._is_settled(k, domain):
                best, worst = k, violation
        if best >= 0:
            value = 0.0 if x == cython.NULL else x[self.col[best]]
            branch.split(
                self.col[best], min(self.upper[best], 0.0), max(self.lower[best], 0.0), value
            )
        return best >= 0

    def lean(self, x: Doubles, tolerance: float, outwards: bool) -> bool:
        n_moved = 0
        for k in range(self.count):
            col = self.col[k]
            if self._violation(k, x[col]) > tolerance:
                x[col] = min(max(x[col], self.lower[k]), self.upper[k]) if outwards else 0.0
                n_moved += 1
        return n_moved > 0

    def round(self, x: Doubles, lower: Doubles, upper: Doubles, leaf: Domain | None) -> None:
        for k in range(self.count):
            col = self.col[k]
            value = min(max(x[col], lower[col]), upper[col])
            if fabs(value) < max(self.lower[k] - value, value - self.upper[k]):
                lower[col], upper[col] = max(lower[col], 0.0), min(upper[col], 0.0)
            else:
                lower[col] = max(lower[col], self.lower[k])
                upper[col] = min(upper[col], self.upper[k])

    def _violation(self, k: int, value: float) -> float:
        return min(fabs(value), max(self.lower[k] - value, value - self.upper[k]))

    def _is_settled(self, k: int, domain: Domain) -> bool:
        col = self.col[k]
        if domain.is_zero(col):
            return True
        return domain.lower[col] >= self.lower[k] and domain.upper[col] <= self.upper[k]


def _in_crowded_rows(extension: Any, cols: NDArray[np.int32]) -> NDArray[np.bool_]:
    """Mark every column that is in a row with too many of these."""
    marks = np.zeros(extension.cost.size, bool)
    marks[cols] = True
    counts = np.bincount(extension.entry_row, marks[extension.entry_col])
    marks[:] = False
    marks[extension.entry_col[counts[extension.entry_row] > MOST_SWITCHES_IN_ROW]] = True
    return marks
