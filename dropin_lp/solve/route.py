"""The route of a solve: to the LP or the MILP method, and back to the model's own terms."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from math import inf

import numpy as np

from dropin_lp.core.best_solutions import BestSolutions
from dropin_lp.core.log import Log
from dropin_lp.core.model_data import ModelData, objective_at, size_of
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.objectives import refuse_priorities, values_at
from dropin_lp.core.options import Options
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings, settings_of
from dropin_lp.core.solution import Progress, Solution, Status, Vector, relative_gap
from dropin_lp.core.starvation import reporting_starvation
from dropin_lp.core.wording import counted
from dropin_lp.linalg.inner import inner
from dropin_lp.solve import lp
from dropin_lp.solve.crossed_bounds import report_crossing, uncrossed
from dropin_lp.solve.doubts import WEDGED
from dropin_lp.solve.priorities import Callback, Lazy, Priorities, Write
from dropin_lp.solve.warm_start import WarmStart
from dropin_lp.verify.certificates import has_crossed_bounds


@reporting_starvation
def solve(
    model: ModelData,
    options: Options,
    warm: WarmStart | None = None,
    x0: Vector | None = None,
    callback: Callback | None = None,
    log: Write | None = None,
    heartbeat: Callable[[], object] | None = None,
    lazy: Lazy | None = None,
) -> tuple[Solution, WarmStart | None]:
    """Return the solution, and what the next solve can start from."""
    if options.exact:
        if model.objectives:
            raise ValueError(
                "exact=True proves the optimum of a single objective, but the model has a list of "
                "objectives; set_objectives([]) keeps only the highest priority"
            )
        if model._quadratic is not None:
            raise ValueError(
                "exact=True proves the optimum of a linear objective, but there is a Q"
            )
        if lazy is not None:
            raise ValueError(
                "exact=True cannot prove anything about lazy rows, which are not in the model; "
                "add them with add_rows"
            )
        return _solve_exactly(model, options, warm, x0, callback, log, heartbeat)
    log = _with_printing(log) if options.verbose else log
    if model._objectives:
        return Priorities(solve, model, options, callback, log, heartbeat, lazy).solve(warm, x0)
    monitor = _monitor(model, options, callback, log, heartbeat)
    if model._quadratic is not None:
        solution, warm = _qp_solve()(model, settings_of(options), monitor, warm, x0, lazy)
        _finish(solution, model, monitor)
    elif lazy is not None or not model.is_lp:
        solution = _search(model, Settings(options), monitor, x0, lazy)[0]
    else:
        solution, warm = _solve_lp(model, settings_of(options), monitor, warm, x0)
    if log:
        log(_summary(solution))
    return solution, warm


@reporting_starvation
def rank(
    model: ModelData,
    options: Options,
    k: int,
    within: float | None,
    x0: Vector | None = None,
    callback: Callback | None = None,
    log: Write | None = None,
    heartbeat: Callable[[], object] | None = None,
    lazy: Lazy | None = None,
) -> BestSolutions:
    """Return the k best points that differ in their integers."""
    if options.exact:
        raise ValueError("exact=True cannot prove a ranking; it goes only with solve")
    refuse_priorities(model.objectives, "a ranking")
    # Without integers, all points have the same; with a Q, ``solve`` says why there may be none.
    if model._quadratic is not None or not np.any(model.integrality & 1):
        return _ranked([solve(model, options, None, x0, callback, log, heartbeat, lazy)[0]])
    log = _with_printing(log) if options.verbose else log
    monitor = _monitor(model, options, callback, log, heartbeat)
    solutions = _search(model, Settings(options), monitor, x0, lazy, k, within)
    for solution in solutions:
        solution.objectives = values_at(model.objectives, solution.x)
    ranked = _ranked(solutions)
    if log:
        log(f"{_summary(solutions[0])}; points ranked: {len(ranked)}")
    return ranked


def _ranked(solutions: list[Solution]) -> BestSolutions:
    """The last has the status of all: a point that failed its check leaves a hole in the list."""
    status = solutions[-1].status
    points = [each for each in solutions if each.x is not None and status is not Status.UNBOUNDED]
    for solution in points:
        solution.status = status
    return BestSolutions(points, status)


@cache
def _qp_solve() -> Callable[..., tuple[Solution, WarmStart | None]]:
    from dropin_lp.solve import qp  # on first use

    return qp.solve


def _solve_exactly(
    model: ModelData,
    options: Options,
    warm: WarmStart | None,
    x0: Vector | None,
    callback: Callback | None,
    log: Write | None,
    heartbeat: Callable[[], object] | None,
) -> tuple[Solution, WarmStart | None]:
    from dropin_lp.solve import exact  # on first use, as is the search

    def approximate(rough: Options) -> Solution:
        return solve(model, rough, warm, x0, callback, log, heartbeat)[0]

    log = _with_printing(log) if options.verbose else log
    monitor = Monitor(options.time_limit, log, None, model.maximize, heartbeat)
    solution = exact.solve(model, options, approximate, monitor)
    solution.row_names, solution.col_names = model.row_names, model.col_names
    return solution, WarmStart(solution.basis) if solution.basis else None


def _solve_lp(
    given: ModelData,
    settings: Settings,
    monitor: Monitor,
    warm: WarmStart | None,
    x0: Vector | None,
) -> tuple[Solution, WarmStart | None]:
    model, problem = given, Problem(given)
    if is_crossed := has_crossed_bounds(problem):
        model = uncrossed(given, settings.options.primal_tolerance)
        problem = Problem(model)
    if is_crossed and has_crossed_bounds(problem):
        solution = Solution(Status.INFEASIBLE)
    else:
        earlier = warm.choose_basis(problem) if warm else []
        solution, warm = lp.solve(problem, settings, monitor, warm, x0)
        if warm:
            warm.note_visit(problem, solution, earlier)
    _finish(solution, model, monitor)
    if solution.doubt == WEDGED:
        _look_into_wedge(solution, model, monitor)
    if model is not given:
        report_crossing(solution, given, settings.options.primal_tolerance)
    return solution, warm


def _look_into_wedge(solution: Solution, model: ModelData, monitor: Monitor) -> None:
    """Most wedges hide nothing, but only exact arithmetic can tell."""
    from dropin_lp.solve import exact

    if exact.confirms(model, solution, monitor):
        solution.doubt = None
    solution.seconds = monitor.elapsed()


def _monitor(
    model: ModelData,
    options: Options,
    callback: Callback | None,
    log: Write | None,
    heartbeat: Callable[[], object] | None,
) -> Monitor:
    """Start the clock and the log."""

    def report(
        x: Vector, phase: int, nodes: int | None = None, bound: float | None = None
    ) -> object:
        objective = objective_at(model, x)
        bound = -bound if bound and model.maximize else bound
        values = values_at(model.objectives, x)
        return callback and callback(
            Progress(x, objective, monitor.iterations, phase, nodes, bound, values)
        )

    log = log and Log(log)
    monitor = Monitor(options.time_limit, log, callback and report, model._maximize, heartbeat)
    if log:
        log(f"dropin_lp: {size_of(model)}")
    return monitor


def _search(
    given: ModelData,
    settings: Settings,
    monitor: Monitor,
    x0: Vector | None,
    lazy: Lazy | None,
    k: int | None = None,
    within: float | None = None,
) -> list[Solution]:
    """Return the finished solutions, best first."""
    # On first use: they would add half to the import's time.
    from dropin_lp.mip.formulation import Formulation
    from dropin_lp.solve import milp

    model = uncrossed(given, settings.options.primal_tolerance)
    form = Formulation(model, Problem(model), settings, monitor, lazy, k, within)
    solutions = milp.solve(form, x0)
    for solution in solutions:
        _finish(solution, model, monitor)
        if model is not given:
            report_crossing(solution, given, settings.options.primal_tolerance)
    if len(solutions) > 1:
        sense = -1.0 if model.maximize else 1.0
        solutions.sort(key=lambda each: inf if each.objective is None else sense * each.objective)
    history = form.journal.history(solutions[0])
    for solution in solutions:
        solution.history = history
    return solutions


def _finish(solution: Solution, model: ModelData, monitor: Monitor) -> None:
    """Put the solution into the model's own sense, and add the objective and the counts."""
    if model._maximize:
        _to_maximisation(solution)
    if solution.x is not None and model._quadratic is None:
        solution.objective = inner(model._c, solution.x) + model._offset
        if solution.bound is not None:
            solution.bound = (max if model.maximize else min)(solution.bound, solution.objective)
            solution.gap = relative_gap(solution.objective, solution.bound)
    solution.row_names, solution.col_names = model._row_names, model._col_names
    solution.iterations = monitor.iterations
    solution.seconds = monitor.elapsed()


def _with_printing(log: Write | None) -> Write:
    def write(line: str) -> None:
        print(line, flush=True)
        if log:
            log(line)

    return write


def _to_maximisation(solution: Solution) -> None:
    # Subtracting from zero, unlike negating, makes no -0.0.
    if solution.row_duals is not None and solution.reduced_costs is not None:
        solution.row_duals = 0.0 - solution.row_duals
        solution.reduced_costs = 0.0 - solution.reduced_costs
    if solution.bound is not None:
        solution.bound = 0.0 - solution.bound


def _summary(solution: Solution) -> str:
    parts = [f"Status {solution.status}"]
    if solution.objective is not None:
        parts.append(f"objective {solution.objective:.12g}")
    if solution.nodes is not None:
        parts.append(counted(solution.nodes, "node"))
    if solution.ipm_iterations:
        parts.append(counted(solution.ipm_iterations, "interior-point iteration"))
    pivots = solution.iterations - solution.ipm_iterations
    summary = ", ".join([*parts, counted(pivots, "pivot"), f"{solution.seconds:.3f} s"])
    return f"{summary}; not sure: {solution.doubt}" if solution.doubt else summary
