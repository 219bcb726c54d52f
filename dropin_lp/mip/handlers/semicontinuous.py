"""Semi-continuous and semi-integer columns: zero, or else between two bounds.

The relaxation spans both parts, and a branching separates them; or else a binary does. See Evelyn
Beale, *Branch and bound methods for mathematical programming systems*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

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
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs
    from dropin_lp.mip.branching.branch import Branch
    from dropin_lp.mip.handlers.handler import ConstraintHandler, readmit
    from dropin_lp.mip.propagation.domain import Domain


class SemiContinuous(ConstraintHandler):
    """Column ``col[k]`` is 0, or between ``lower[k]`` and ``upper[k]``, which exclude 0."""

    name = "semi-continuous"
    col: Ints
    lower: Doubles
    upper: Doubles
    count: int

    def __init__(self, domains: Sequence[tuple[int, float, float]]) -> None:
        self.arena, self.count = Arena(), len(domains)
        self.col = self.arena.ints(self.count)
        self.lower, self.upper = self.arena.doubles(self.count), self.arena.doubles(self.count)
        for k in range(self.count):
            self.col[k], self.lower[k], self.upper[k] = domains[k]

    @staticmethod
    def extract(problem: Problem, sets: Sequence[Any]) -> SemiContinuous | None:
        typed, domains = cython.declare(Problem, problem), []
        for j in range(typed.n_cols):
            if typed.kind[j] & SEMI:
                lower, upper = typed.col_lower[j], typed.col_upper[j]
                if lower > upper:
                    lower = upper = 0.0
                if lower > 0.0 or upper < 0.0:
                    domains.append((j, lower, upper))
                typed.col_lower[j], typed.col_upper[j] = min(lower, 0.0), max(upper, 0.0)
                typed.kind[j] &= INTEGER | KEPT
        return SemiContinuous(domains) if domains else None

    def lock(self, problem: Problem) -> None:
        kind = cython.cast(Problem, problem).kind
        for k in range(self.count):
            kind[self.col[k]] |= KEPT

    def linearised(self, extension: Any) -> SemiContinuous | None:
        """Give a column of moderate range a binary switch, which cuts and heuristics can use."""
        domains = []
        for k in range(self.count):
            col, lower, upper = self.col[k], self.lower[k], self.upper[k]
            least, most = min(fabs(lower), fabs(upper)), max(fabs(lower), fabs(upper))
            if most > min(STEEPEST * least, HUGE_BOUND) or least < LEAST_TRICKLE:
                domains.append((col, lower, upper))
            else:
                switch = extension.add_integer(0.0, 1.0)
                extension.add_row({col: 1.0, switch: -lower}, 0.0, INFINITY)
                extension.add_row({col: 1.0, switch: -upper}, -INFINITY, 0.0)
        return SemiContinuous(domains) if domains else None

    def presolved(self, problem: Problem, new_col: dict[int, int]) -> SemiContinuous:
        domains = []
        for k in range(self.count):
            col = new_col[self.col[k]]
            readmit(problem, col, 0.0)
            readmit(problem, col, self.lower[k] if self.lower[k] > 0.0 else self.upper[k])
            domains.append((col, self.lower[k], self.upper[k]))
        return SemiContinuous(domains)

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

    def round(self, x: Doubles, lower: Doubles, upper: Doubles, leaf: Domain | None) -> None:
        for k in range(self.count):
            col = self.col[k]
            value = min(max(x[col], lower[col]), upper[col])
            if fabs(value) < max(self.lower[k] - value, value - self.upper[k]):
                lower[col], upper[col] = max(lower[col], 0.0), min(upper[col], 0.0)
            else:
                lower[col], upper[col] = (
                    max(lower[col], self.lower[k]),
                    min(upper[col], self.upper[k]),
                )

    def _violation(self, k: int, value: float) -> float:
        return min(fabs(value), max(self.lower[k] - value, value - self.upper[k]))

    def _is_settled(self, k: int, domain: Domain) -> bool:
        col = self.col[k]
        if domain.is_zero(col):
            return True
        return domain.lower[col] >= self.lower[k] and domain.upper[col] <= self.upper[k]
