"""Claim no more for an LP than verification on the original data bears out."""

from __future__ import annotations

from typing import Any

import numpy as np

from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.outcomes import status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Basis, Solution, Status
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solve.method import Method
from dropin_lp.solve.warm_start import WarmStart
from dropin_lp.verify.certificates import proves_infeasible, proves_unbounded
from dropin_lp.verify.residuals import residuals

VERDICTS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.NUMERICAL_ERROR)
_EXACT = 1e-11  # a larger residual is more than rounding; also the tolerances for polishing
_ROUGH = 1e-10
_POLISHING_PIVOTS = 100
_POLISHING_SCALINGS: tuple[dict[str, Any], ...] = (
    {"scaling": True},
    {"scaling": False},
    {"scaling": True, "scaling_mode": "columns"},
)
_TIGHTENINGS = (0.1, 0.01, 0.001)


def verify_or_go_on(simplex: Simplex, code: int, problem: Problem, settings: Settings) -> Solution:
    """Verify how a solve ended; go on with tighter tolerances while that does not check."""
    solution = _verified(simplex, code, problem, settings)
    for factor in _TIGHTENINGS:
        if solution.status != Status.NUMERICAL_ERROR:
            break
        if status_of(code) is Status.INFEASIBLE:
            simplex.widen_rows()
        simplex.take_more_care(factor)
        code = simplex.solve(settings.options.algorithm == "primal")
        solution = _verified(simplex, code, problem, settings)
    return solution


def _verified(simplex: Simplex, code: int, problem: Problem, settings: Settings) -> Solution:
    status = status_of(code)
    point = simplex.point()
    if status == Status.OPTIMAL:
        return verified_optimum(problem, point, settings)
    basis = Basis(*point.status_arrays())
    if status == Status.INFEASIBLE:
        farkas = simplex.farkas()
        if proves_infeasible(problem, farkas):
            return Solution(status, basis=basis, farkas=farkas / abs(farkas).max())
    elif status == Status.UNBOUNDED:
        ray, tolerance = simplex.ray(), settings.options.primal_tolerance
        residual = residuals(problem, point, tolerance)[0]
        if residual <= tolerance and proves_unbounded(problem, ray):
            x, activity = point.primal_arrays()
            ray /= abs(ray).max()
            return Solution(
                status, None, x, activity, basis=basis, ray=ray, primal_residual=residual
            )
    if status in (Status.INFEASIBLE, Status.UNBOUNDED):
        # A proof that fails may be mere noise, met at what is an optimum within the tolerances.
        return verified_optimum(problem, point, settings)
    return Solution(status, basis=basis)


def verified_optimum(problem: Problem, point: Point, settings: Settings) -> Solution:
    options = settings.options
    primal, dual = residuals(problem, point, options.primal_tolerance)
    basis = Basis(*point.status_arrays())
    solution = Solution(
        Status.NUMERICAL_ERROR, basis=basis, primal_residual=primal, dual_residual=dual
    )
    if primal <= options.primal_tolerance and dual <= options.dual_tolerance:
        solution.status = Status.OPTIMAL
        solution.x, solution.row_activity = point.primal_arrays()
        solution.reduced_costs, solution.row_duals = point.dual_arrays()
    return solution


def polished(problem: Problem, method: Method, solution: Solution) -> Solution | None:
    """Return an optimum that owes nothing to the tolerances, if a few pivots reach one.

    Where the exact optimum has a dual of 1e9, a violation of 1e-8 moves the objective by 10; and so
    does a reduced cost of -1e-8 on a column that can go to 1e9.
    """
    if _residual(solution) <= _EXACT or _asks_for_less(method.settings):
        return None
    exact = None
    # Scaling can shrink an error to where it passes for rounding.
    for scaling in _POLISHING_SCALINGS:
        exact = _continued(problem, method, exact or solution, scaling) or exact
        if exact and _residual(exact) <= _EXACT:
            break
    return exact


def is_rough(problem: Problem, solution: Solution, settings: Settings) -> bool:
    """Return whether a polished optimum leans on the dual tolerance, or on the room for rounding.

    A violation within the plain primal tolerance is mostly the data's own, and no method's fault.
    """
    if _residual(solution) <= _ROUGH or _asks_for_less(settings):
        return False
    data, activity = problem.vectors(), solution.row_activity
    violations = np.maximum(data["row_lower"] - activity, activity - data["row_upper"])
    violation = float(violations.max(initial=0.0))
    return (solution.dual_residual or 0.0) > _ROUGH or violation > settings.options.primal_tolerance


def _asks_for_less(settings: Settings) -> bool:
    options = settings.options
    return max(options.primal_tolerance, options.dual_tolerance) > DEFAULTS.primal_tolerance


def _continued(
    problem: Problem, method: Method, solution: Solution, scaling: dict[str, Any]
) -> Solution | None:
    """Go on from an optimum with the finest tolerances; return the new one if it is better."""
    limit = min(method.settings.iteration_limit, method.monitor.iterations + _POLISHING_PIVOTS)
    options = method.settings.options._replace(**scaling, iteration_limit=limit)
    settings = Settings(options._replace(primal_tolerance=_EXACT, dual_tolerance=_EXACT))
    assert solution.basis is not None
    simplex = WarmStart(solution.basis).solver(problem, settings, method.monitor)
    simplex.take_more_care(0.01)  # the pivots that matter here can be tiny
    if status_of(simplex.solve()) is not Status.OPTIMAL:
        return None
    exact = verified_optimum(problem, simplex.point(), method.settings)
    return exact if _residual(exact) < _residual(solution) and exact.x is not None else None


def _residual(solution: Solution) -> float:
    return max(solution.primal_residual or 0.0, solution.dual_residual or 0.0)
