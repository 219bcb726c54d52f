"""When an answer that checks may still be far from the exact one, and what the user is told."""

from __future__ import annotations

import math

import cython

from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.solution import Solution, Status
from dropin_lp.core.tolerances import (
    DOUBTFUL_CONDITION,
    DOUBTFUL_PROOF,
    SUSPECT_CONDITION,
    SUSPECT_RESIDUAL,
    SUSPECT_VIOLATION,
    THIN_WEDGE,
    VERTEX_NOISE,
)
from dropin_lp.linalg.inner import inner

if not cython.compiled:
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.verify.conditioning import missed_objective, objective_terms, optimum_condition
    from dropin_lp.verify.residuals import basis_violation
    from dropin_lp.verify.wedges import has_thin_wedge

_USUAL_TOLERANCE = cython.declare(cython.double, DEFAULTS.primal_tolerance)
_FAILED = cython.declare(object, Status.NUMERICAL_ERROR)

SENSITIVE = "the model is so ill-conditioned that rounding its data can change the answer"
UNSETTLED = "the model looks ill-conditioned, and the answer could not be refined"
VIOLATED = "a violation within the tolerance could not be removed, and may hide the true optimum"
BORDERLINE = "the constraints can be met within the tolerance, but not exactly"
WEDGED = "two tight constraints face each other and are nearly parallel, which may hide a violation"
FAR_LAZY_ROW = "a lazy constraint may end the ray beyond the farthest point that was tried"
BEYOND_REFINEMENT = (SENSITIVE, WEDGED)


def optimum_doubt(
    problem: Problem,
    point: Point,
    primal: float,
    dual: float,
    tolerance: float,
    may_be_wedged: bool,
) -> str | None:
    """Take the residuals. Refinement may remove a doubt that is not BEYOND_REFINEMENT.

    Where the exact optimum has a dual of 1e9, a violation of 1e-8 moves the objective by 10; and so
    does a reduced cost of -1e-8 on a column that can go to 1e9.
    """
    allowed = tolerance if tolerance > _USUAL_TOLERANCE else 0.0  # the user asked for it
    missed = missed_objective(problem, point, allowed)
    condition = optimum_condition(problem, point, missed)
    if condition > DOUBTFUL_CONDITION:
        return SENSITIVE
    if may_be_wedged and has_thin_wedge(problem, point, THIN_WEDGE):
        return WEDGED
    if basis_violation(problem, point, dual) > SUSPECT_VIOLATION:
        return VIOLATED
    # A share, so in any units.
    if missed > 0.0 and missed > SUSPECT_RESIDUAL * objective_terms(problem, point):
        return UNSETTLED
    is_suspect = condition > SUSPECT_CONDITION or max(primal, dual) > SUSPECT_RESIDUAL
    return UNSETTLED if is_suspect else None


def certificate_doubt(condition: float, primal: float = 0.0) -> str | None:
    """A ray comes with the residual of its point."""
    if condition > DOUBTFUL_PROOF:
        return SENSITIVE
    return UNSETTLED if primal > SUSPECT_RESIDUAL else None


def needs_recovery(solution: Solution) -> bool:
    """Return whether there is no answer that checks, or only a certificate that is in doubt."""
    is_doubtful = solution.doubt == SENSITIVE and solution.status is not Status.OPTIMAL
    return is_doubtful or solution.status is _FAILED


def has_moved(problem: Problem, before: Solution, after: Solution) -> bool:
    """Return whether a round of refinement has changed the objective; then the next may too."""
    cost = problem.vectors()["c"]
    assert before.x is not None and after.x is not None
    return not math.isclose(inner(cost, before.x), inner(cost, after.x), rel_tol=VERTEX_NOISE)
