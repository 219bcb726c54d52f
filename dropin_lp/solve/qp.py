"""The route of a convex QP: the active-set method if it suits, and else or after it the others."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

import cython

from dropin_lp.core.model_data import (
    ModelData,
    objective_at,
    stacked_bounds,
    with_one_objective,
    with_stacked_bounds,
)
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.settings import Settings, settings_of
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.solve.crossed_bounds import report_crossing, uncrossed
from dropin_lp.solve.warm_start import WarmStart

if not cython.compiled:
    from dropin_lp.solve.qp_attempts import Attempts
    from dropin_lp.verify.certificates import has_crossed_bounds

ROUGH = "Q is convex only to about six digits, so a better point may lie far from this one"
_NOT_CONTINUOUS = (
    "a quadratic objective needs continuous variables: integer and semi-continuous ones and "
    "special ordered sets go only with a linear objective"
)


def solve(
    model: ModelData,
    settings: Settings,
    monitor: Monitor,
    warm: WarmStart | None,
    x0: Vector | None,
    lazy: object,
) -> tuple[Solution, WarmStart | None]:
    """Return the solution with the duals of the minimisation form, and the next solve's start."""
    if lazy is not None:
        raise ValueError("lazy rows do not go with a quadratic objective; add them with add_rows")
    attempts = Attempts(model, settings, monitor, warm, x0)
    if not attempts.is_continuous():
        raise ValueError(_NOT_CONTINUOUS)
    if has_crossed_bounds(attempts.problem.linear):
        return _solve_crossed(model, settings, monitor), None
    found = attempts.by_active_set() if attempts.suits_active_set() else None
    if not isinstance(found, Solution) or found.doubt:
        found = _recovery()(attempts, found)
    if found.row_duals is not None:
        if attempts.quadratic.is_rough:
            found.doubt = found.doubt or ROUGH
        return found, attempts.next_start()
    if found.x is not None:
        found.objective = objective_at(model, found.x)
    return found, None


def check_solvable(model: ModelData) -> None:
    """Raise the ``ValueError`` with which a solve would refuse this QP, if it would."""
    from dropin_lp.solve.convexity import check_convexity

    if not model.is_lp:
        raise ValueError(_NOT_CONTINUOUS)
    attempts = Attempts(model, settings_of(DEFAULTS), Monitor(DEFAULTS.time_limit), None, None)
    if attempts.quadratic.convex_sense != attempts.sense:
        check_convexity(model, attempts.problem, attempts.monitor)


@cache
def _recovery() -> Callable[[Attempts, Solution | int | None], Solution]:
    from dropin_lp.solve.qp_recovery import go_on  # on first use: it loads the BLAS

    return go_on


def _solve_crossed(given: ModelData, settings: Settings, monitor: Monitor) -> Solution:
    tolerance = settings.options.primal_tolerance
    lower, upper = stacked_bounds(uncrossed(with_one_objective(given, given.c, 0.0), tolerance))
    if (lower > upper).any():
        return Solution(Status.INFEASIBLE)
    model = with_stacked_bounds(given, lower, upper)
    solution = solve(model, settings, monitor, None, None, None)[0]
    report_crossing(solution, given, tolerance)
    return solution
