"""Solve an LP, and claim no more than verification on the original data bears out."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from dropin_lp.analysis.verify import proves_infeasible, proves_unbounded, residuals
from dropin_lp.common.monitor import Monitor
from dropin_lp.common.outcomes import RUNNING, status_of
from dropin_lp.common.point import Point
from dropin_lp.common.problem import Problem
from dropin_lp.common.settings import Settings
from dropin_lp.lp_method import Method
from dropin_lp.options import DEFAULTS, Options
from dropin_lp.presolve.presolver import Presolver
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solution import Basis, Solution, Status, Vector
from dropin_lp.warm_start import WarmStart

_VERDICTS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.NUMERICAL_ERROR)
_EXACT = 1e-11  # a primal residual
_POLISHING_PIVOTS = 100
_TIGHTENINGS = (0.1, 0.01, 0.001)
_OTHER_SETTINGS: tuple[dict[str, Any], ...] = (
    {"scaling": True, "scaling_mode": "rows", "perturbation": False},
    {"scaling": False, "dual_phase1": "gdpo"},
)


def solve(
    problem: Problem,
    settings: Settings,
    monitor: Monitor,
    warm: WarmStart | None,
    x0: Vector | None,
) -> tuple[Solution, WarmStart | None]:
    """Return the solution, and what the next solve can start from."""
    algorithm, method = settings.options.algorithm, Method(settings, monitor)
    x0 = None if algorithm in ("dual", "ipm") else x0
    solution, warm = _solve(problem, method, None if algorithm == "ipm" else warm, x0)
    if solution.status is Status.OPTIMAL and (exact := _polished(problem, method, solution)):
        solution, warm = exact, _remember(exact, None, settings.options)
    if method.ipm_iterations or method.crossover_iterations:
        solution.ipm_iterations = method.ipm_iterations
        solution.crossover_iterations = method.crossover_iterations
    return solution, warm


def _solve(
    problem: Problem, method: Method, warm: WarmStart | None, x0: Vector | None
) -> tuple[Solution, WarmStart | None]:
    settings, monitor = method.settings, method.monitor
    options = settings.options
    suspicion = None
    # A callback is promised each pivot's point in the model's own variables.
    if options.presolve and warm is None and x0 is None and monitor.callback is None:
        suspicion, point = _solve_presolved(problem, method)
        if point is not None:
            solution = _verified_optimum(problem, point, settings)
            warm = None if solution.basis is None else WarmStart(solution.basis)
            if solution.status is Status.OPTIMAL:
                return solution, warm
        elif suspicion is not None and suspicion not in _VERDICTS:
            return Solution(suspicion), None
    is_cold = warm is None and x0 is None and suspicion is None
    for simplex in _solvers(problem, settings, monitor, warm, x0, suspicion):
        code = method.solve(simplex) if is_cold else simplex.solve(options.algorithm == "primal")
        solution = _verify_or_go_on(simplex, code, problem, settings)
        if solution.status is not Status.NUMERICAL_ERROR:
            break
        is_cold = False
    return solution, _remember(solution, simplex, options)


def _polished(problem: Problem, method: Method, solution: Solution) -> Solution | None:
    """Return an optimum that owes nothing to the primal tolerance, if a few pivots reach one.

    Where the exact optimum has a dual of 1e9, a violation of 1e-8 moves the objective by 10.
    """
    options, monitor = method.settings.options, method.monitor
    if (solution.primal_residual or 0.0) <= _EXACT or solution.basis is None:
        return None
    if options.primal_tolerance > DEFAULTS.primal_tolerance:
        return None
    limit = min(method.settings.iteration_limit, monitor.iterations + _POLISHING_PIVOTS)
    settings = Settings(replace(options, primal_tolerance=_EXACT, iteration_limit=limit))
    simplex = WarmStart(solution.basis).solver(problem, settings, monitor)
    if status_of(simplex.solve()) is not Status.OPTIMAL:
        return None
    exact = _verified_optimum(problem, simplex.point(), method.settings)
    return exact if exact.status is Status.OPTIMAL else None


def _solve_presolved(problem: Problem, method: Method) -> tuple[Status | None, Point | None]:
    """Return how the reduced problem ended, if there is one, and its optimum postsolved.

    Infeasible or unbounded is a mere suspicion: the certificate must be the original problem's.
    """
    settings, monitor = method.settings, method.monitor
    use_dual = settings.options.algorithm in ("auto", "dual")
    presolver = Presolver(problem, settings, monitor)
    presolver.tighten_bounds = settings.options.tight_bounds and use_dual
    if (code := presolver.run()) != RUNNING:
        return status_of(code), None
    if not presolver.changed:
        return None, None
    reduced = presolver.reduced
    if monitor.log:
        monitor.log(f"Presolve left {reduced.n_rows} rows and {reduced.n_cols} columns")
    if reduced.n_rows or reduced.n_cols:
        simplex = Simplex(reduced, settings, monitor)
        status = status_of(method.solve(simplex))
        if status is not Status.OPTIMAL:
            return status, None
        reduced_point = simplex.point()
        del simplex  # its memory is better used by what follows
    else:
        reduced_point = Point()
    point = Point()
    presolver.postsolve(reduced_point, point)
    return Status.OPTIMAL, point


def _solvers(
    problem: Problem,
    settings: Settings,
    monitor: Monitor,
    warm: WarmStart | None,
    x0: Vector | None,
    suspicion: Status | None,
) -> Iterator[Simplex]:
    """Yield a solver at the best start, then others, in case it runs into numerical trouble."""
    if warm or x0 is not None or suspicion is Status.INFEASIBLE:
        simplex = (warm.solver if warm else Simplex)(problem, settings, monitor)
        if x0 is not None:
            simplex.start_at(np.nan_to_num(x0))
        elif suspicion is Status.INFEASIBLE:
            simplex.suspect_infeasibility()
        yield simplex
    yield Simplex(problem, settings, monitor)
    for changes in _OTHER_SETTINGS:
        yield Simplex(problem, Settings(replace(settings.options, **changes)), monitor)


def _remember(solution: Solution, simplex: Simplex | None, options: Options) -> WarmStart | None:
    if solution.basis is None or solution.status == Status.NUMERICAL_ERROR:
        return None
    return WarmStart(solution.basis, simplex, options)


def _verify_or_go_on(simplex: Simplex, code: int, problem: Problem, settings: Settings) -> Solution:
    """Verify how a solve ended; go on with tighter tolerances while that does not check."""
    solution = _verified(simplex, code, problem, settings)
    for factor in _TIGHTENINGS:
        if solution.status != Status.NUMERICAL_ERROR:
            break
        simplex.take_more_care(factor)
        code = simplex.solve(settings.options.algorithm == "primal")
        solution = _verified(simplex, code, problem, settings)
    return solution


def _verified(simplex: Simplex, code: int, problem: Problem, settings: Settings) -> Solution:
    status = status_of(code)
    point = simplex.point()
    if status == Status.OPTIMAL:
        return _verified_optimum(problem, point, settings)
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
    return Solution(Status.NUMERICAL_ERROR if status in _VERDICTS else status, basis=basis)


def _verified_optimum(problem: Problem, point: Point, settings: Settings) -> Solution:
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
