"""The debug mode of a integral MILP solve: no stage may lose the optimum.

Presolve may keep just one of several optima, so a fixed point cannot be followed through it. An
oracle solves each problem on the way instead, and the search watches the last point it gives.
"""

from __future__ import annotations

from collections.abc import Callable
from math import inf

from dropin_lp.core.problem import Problem
from dropin_lp.core.solution import Vector
from dropin_lp.core.tolerances import AUDIT_TOLERANCE


class Audit:
    """``oracle`` returns an optimum that is integral in every column of nonzero kind, or None."""

    def __init__(self, oracle: Callable[[Problem], Vector | None], problem: Problem) -> None:
        self.oracle = oracle
        self.optimum = self._solve(problem)

    def check(self, step: str, problem: Problem | None, accounted: float) -> None:
        """``accounted`` is the least of the incumbent and the bounds of what has been closed."""
        if min(self._solve(problem), accounted) > self.optimum + AUDIT_TOLERANCE * (
            1 + abs(self.optimum)
        ):
            raise AssertionError(f"{step} lost the known optimum")

    def _solve(self, problem: Problem | None) -> float:
        self.x = None if problem is None else self.oracle(problem)
        if problem is None or self.x is None:
            return inf
        return float(problem.vectors()["c"] @ self.x) + problem.offset
