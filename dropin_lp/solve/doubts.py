"""When an answer that checks may still be far from the exact one, and what the user is told."""

from __future__ import annotations

from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.tolerances import (
    DOUBTFUL_CONDITION,
    DOUBTFUL_PROOF,
    SUSPECT_CONDITION,
    SUSPECT_RESIDUAL,
    SUSPECT_VIOLATION,
)
from dropin_lp.verify.conditioning import optimum_condition
from dropin_lp.verify.residuals import basis_violation

SENSITIVE = "the model is so ill-conditioned that rounding its data can change the answer"
UNSETTLED = "the model is ill-conditioned, and violations within the tolerance may hide the optimum"
BORDERLINE = "the constraints can be met within the tolerance, but not exactly"


def optimum_doubt(problem: Problem, point: Point, primal: float, dual: float) -> str | None:
    """Take the residuals. UNSETTLED is for refinement to remove.

    Where the exact optimum has a dual of 1e9, a violation of 1e-8 moves the objective by 10; and so
    does a reduced cost of -1e-8 on a column that can go to 1e9.
    """
    condition, worst = optimum_condition(problem, point), max(primal, dual)
    if condition > SUSPECT_CONDITION:
        return SENSITIVE if condition > DOUBTFUL_CONDITION else UNSETTLED
    if worst <= SUSPECT_VIOLATION:
        return None
    is_violated = basis_violation(problem, point, primal, dual) > SUSPECT_VIOLATION
    return UNSETTLED if is_violated or worst > SUSPECT_RESIDUAL else None


def certificate_doubt(condition: float) -> str | None:
    return SENSITIVE if condition > DOUBTFUL_PROOF else None
