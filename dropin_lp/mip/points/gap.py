"""By how much a point must beat the best one to be worth seeking.

A constant never loosens the relative gap, which is a share of the objective with or without it,
whichever is less. More of the objective may be constant in effect: what the columns add as near
zero as their bounds allow, before or after presolve. In an ordinary model that is a fair part of
the whole, so it is discounted only where it is most of it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import OBJECTIVE_NOISE, STEP_NOISE, SUM_NOISE
    from dropin_lp.linalg.native import INFINITY, fabs

MOST_LOOSENING = cython.declare(cython.double, 10.0)  # by what is constant in effect


class Gap:
    """All is in the units of the search, whose objective lacks the model's ``constant``."""

    relative: float
    absolute: float
    constant: float
    resolution: float  # the least that one column can add to the objective
    from_bounds: float
    from_presolve: float
    is_presolved: bool

    def __init__(
        self,
        problem: Problem,
        relative: float,
        absolute: float,
        constant: float = 0.0,
        resolution: float = 0.0,
    ) -> None:
        self.relative, self.absolute, self.constant = relative, absolute, constant
        self.resolution = resolution if resolution > 0.0 else INFINITY
        self.from_bounds = self.from_presolve = _objective_at_origin(problem)

    def after_presolve(self, reduced: Problem) -> Gap:
        """Only the first presolve counts: a restart's owes its fixings to the search."""
        if self.is_presolved:
            return self
        gap = Gap(reduced, self.relative, self.absolute, self.constant, self.resolution)
        gap.from_bounds, gap.is_presolved = self.from_bounds, True
        return gap

    def asked(self, best: float) -> float:
        varying = min(fabs(best - self.from_bounds), fabs(best - self.from_presolve))
        size = min(fabs(best), fabs(best + self.constant), MOST_LOOSENING * varying)
        return max(self.relative * size, self.absolute)

    def rounding(self, best: float) -> float:
        """Return the least gap that LP bounds can close. It hides no column that sums can see."""
        noise = min(OBJECTIVE_NOISE * fabs(best), STEP_NOISE * self.resolution)
        return max(noise, SUM_NOISE * fabs(best), OBJECTIVE_NOISE)


def _objective_at_origin(problem: Problem) -> float:
    total = problem.offset
    for j in range(problem.n_cols):
        total += problem.cost[j] * min(max(problem.col_lower[j], 0.0), problem.col_upper[j])
    return total
