"""The route of an LP: presolve, a method, and other ways if its answer does not check."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.outcomes import RUNNING, status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.presolve.presolver import Presolver
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solve.method import Method
from dropin_lp.solve.verdict import VERDICTS, is_rough, polished, verified_optimum, verify_or_go_on
from dropin_lp.solve.warm_start import WarmStart

_SMALL = 3000  # rows and columns, for a second opinion
_SPARE_PIVOTS = 10_000
_OTHER_SETTINGS: tuple[dict[str, Any], ...] = (
    {"scaling": True, "scaling_mode": "rows", "perturbation": False},
    {"scaling": True, "scaling_mode": "columns"},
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
    if solution.status is Status.OPTIMAL and (exact := polished(problem, method, solution)):
        solution, warm = exact, _remember(exact, None, settings.options)
    if solution.status is Status.OPTIMAL and (exact := _second_opinion(problem, method, solution)):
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
            solution = verified_optimum(problem, point, settings)
            warm = None if solution.basis is None else WarmStart(solution.basis)
            if solution.status is Status.OPTIMAL:
                return solution, warm
        elif suspicion is not None and suspicion not in VERDICTS:
            return Solution(suspicion), None
    is_cold = warm is None and x0 is None and suspicion is None
    for simplex, algorithm in _attempts(problem, settings, monitor, warm, x0, suspicion):
        code = method.solve(simplex) if is_cold else simplex.solve(algorithm == "primal")
        solution = verify_or_go_on(simplex, code, problem, settings)
        if solution.status is not Status.NUMERICAL_ERROR:
            break
        is_cold = False
    return solution, _remember(solution, simplex, options)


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


def _attempts(
    problem: Problem,
    settings: Settings,
    monitor: Monitor,
    warm: WarmStart | None,
    x0: Vector | None,
    suspicion: Status | None,
) -> Iterator[tuple[Simplex, str]]:
    """Yield a solver at the best start and its algorithm; then others, for numerical trouble."""
    options = settings.options
    if warm or x0 is not None or suspicion is Status.INFEASIBLE:
        simplex = (warm.solver if warm else Simplex)(problem, settings, monitor)
        if x0 is not None:
            simplex.start_at(np.nan_to_num(x0))
        elif suspicion is Status.INFEASIBLE:
            simplex.suspect_infeasibility()
        yield simplex, options.algorithm
    yield Simplex(problem, settings, monitor), options.algorithm
    yield from _other_attempts(problem, options, monitor)


def _other_attempts(
    problem: Problem, options: Options, monitor: Monitor
) -> Iterator[tuple[Simplex, str]]:
    other_method = {"algorithm": "dual" if options.algorithm == "primal" else "primal"}
    for changes in (*_OTHER_SETTINGS, other_method):
        other = options._replace(**changes)
        yield Simplex(problem, Settings(other), monitor), other.algorithm


def _second_opinion(problem: Problem, method: Method, solution: Solution) -> Solution | None:
    """Seek a more exact optimum than a rough one by other ways, if the problem is small."""
    settings, monitor = method.settings, method.monitor
    if not is_rough(problem, solution, settings) or monitor.callback is not None:
        return None
    if problem.n_rows + problem.n_cols > _SMALL:
        return None
    limit = min(settings.iteration_limit, monitor.iterations + _SPARE_PIVOTS)
    options = settings.options._replace(iteration_limit=limit)
    for simplex, algorithm in _other_attempts(problem, options, monitor):
        other = verify_or_go_on(simplex, simplex.solve(algorithm == "primal"), problem, settings)
        if other.status not in VERDICTS:
            break
        if other.status is Status.OPTIMAL:
            other = polished(problem, method, other) or other
            if not is_rough(problem, other, settings):
                return other
    return None


def _remember(solution: Solution, simplex: Simplex | None, options: Options) -> WarmStart | None:
    if solution.basis is None or solution.status == Status.NUMERICAL_ERROR:
        return None
    return WarmStart(solution.basis, simplex, options)
