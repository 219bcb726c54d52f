"""Solve a model with discrete conditions, and check the answer on the original data."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from math import inf

import numpy as np

from dropin_lp.core.inputs import Sos
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.tolerances import CLEAR_VIOLATION, VERTEX_NOISE
from dropin_lp.mip import plugins
from dropin_lp.mip.integrality import round_integer_bounds
from dropin_lp.mip.outcome import Outcome
from dropin_lp.mip.search.incumbent import Incumbent
from dropin_lp.mip.stages import Stages
from dropin_lp.mip.starts import widened_to_hold, with_integers_at
from dropin_lp.solve import lp
from dropin_lp.solve.method import Method
from dropin_lp.verify.certificates import has_crossed_bounds, proves_unbounded
from dropin_lp.verify.residuals import residuals

START_WORK = 1e9  # to complete a partial start
CONFIRMING_NODES = 20  # without presolve, to prove or refute its "infeasible"


def solve(
    problem: Problem, sets: Sequence[Sos], settings: Settings, monitor: Monitor, x0: Vector | None
) -> Solution:
    round_integer_bounds(problem, settings.options.primal_tolerance)
    if has_crossed_bounds(problem):
        return Solution(Status.INFEASIBLE, nodes=0, bound=inf)
    incumbent, method = (
        _incumbent(problem, sets, settings, monitor),
        Method(settings, monitor, is_root=True),
    )
    may_choose = settings.options.algorithm in ("auto", "ipm")
    stages = Stages(settings, monitor, solve_root=method.solve if may_choose else None)
    if x0 is not None:
        _try_start(incumbent, stages, x0)
    solution = _solution(problem, _search(incumbent, stages))
    solution.ipm_iterations = method.ipm_iterations
    solution.crossover_iterations = method.crossover_iterations
    if stages.statistics:
        for line in stages.statistics.table():
            monitor.log(line)
    if (x := incumbent.best_point()) is not None:
        if solution.status is Status.OPTIMAL and not np.array_equal(x, np.rint(x)):
            x = _at_vertex(incumbent, x, settings, monitor)
        _add_point(solution, problem, x, settings)
    return solution


def _incumbent(
    problem: Problem, sets: Sequence[Sos], settings: Settings, monitor: Monitor
) -> Incumbent:
    """Its problem has only rows, bounds and integrality; the rest is with its handlers."""
    relaxed = problem.clone()
    handlers = [handler for kind in plugins.HANDLERS if (handler := kind.extract(relaxed, sets))]
    for handler in handlers:
        handler.lock(relaxed)
    return Incumbent(relaxed, handlers, settings, monitor)


def _try_start(incumbent: Incumbent, stages: Stages, x0: Vector) -> None:
    """Take the start as it is; or else search the rest with its known integers fixed."""
    incumbent.offer_array(np.nan_to_num(x0))
    if np.isnan(x0).any():
        stages.solve_sub_mip(incumbent, with_integers_at(incumbent.problem, x0), START_WORK)


def _search(incumbent: Incumbent, stages: Stages) -> Outcome:
    node_limit = stages.settings.node_limit
    if stages.settings.options.presolve:
        outcome = _search_presolved(incumbent, stages, node_limit)
    else:
        outcome = stages.solve_as_given(incumbent, node_limit, is_plain=False)
    if outcome.is_refuted and (x := incumbent.best_point()) is not None:
        stages.monitor.note_recovery("widen the bounds to hold the best point")
        outcome = stages.solve(incumbent, node_limit, widened_to_hold(incumbent.problem, x))
    if outcome.is_refuted:
        return replace(outcome, status=Status.NUMERICAL_ERROR, bound=-inf)
    return outcome


def _search_presolved(incumbent: Incumbent, stages: Stages, node_limit: int) -> Outcome:
    """Search the presolved problem; and the given one for a certificate, or if a doubt is left."""
    outcome = stages.solve(incumbent, node_limit)
    if outcome.status is Status.INFEASIBLE:
        check = stages.solve_as_given(incumbent, CONFIRMING_NODES, is_plain=True)
        if check.status not in (Status.NODE_LIMIT, Status.NUMERICAL_ERROR):
            return check if incumbent.objective < inf else replace(check, nodes=outcome.nodes)
        if incumbent.objective == inf and _is_clearly_infeasible(incumbent, stages, outcome):
            return outcome
    elif not (outcome.status in (Status.UNBOUNDED, Status.NUMERICAL_ERROR) or outcome.is_refuted):
        return outcome
    if outcome.status is not Status.UNBOUNDED:
        stages.monitor.note_recovery("search the problem as given")
    return stages.solve_as_given(incumbent, node_limit, is_plain=True)


def _is_clearly_infeasible(incumbent: Incumbent, stages: Stages, outcome: Outcome) -> bool:
    """A search proves it as it proves an optimum; presolve alone must do so by a wide margin."""
    if outcome.nodes > 0:
        return True
    options = stages.settings.options
    lenient = options._replace(primal_tolerance=max(options.primal_tolerance, CLEAR_VIOLATION))
    again = Stages(Settings(lenient), stages.monitor).solve(incumbent, 0)
    return again.status is Status.INFEASIBLE


def _solution(problem: Problem, outcome: Outcome) -> Solution:
    solution = Solution(outcome.status, nodes=outcome.nodes, bound=outcome.bound)
    if outcome.farkas is not None and outcome.status is Status.INFEASIBLE:
        solution.farkas = outcome.farkas / abs(outcome.farkas).max()
    if outcome.status is Status.UNBOUNDED:
        if outcome.ray is not None and proves_unbounded(problem, outcome.ray):
            solution.ray = outcome.ray / abs(outcome.ray).max()
        else:
            solution.status = Status.NUMERICAL_ERROR
    return solution


def _at_vertex(incumbent: Incumbent, x: Vector, settings: Settings, monitor: Monitor) -> Vector:
    """Solve for the continuous values on the model's own rows; keep ``x`` if that fails.

    The margin of a cut leaves 84.9999999928 for 85, which ``int`` would make 84.
    """
    fixed = incumbent.lp_at_best()
    by_simplex = Settings(settings.options._replace(algorithm="dual"))
    monitor.mute()
    exact = lp.solve(fixed, by_simplex, monitor, None, None)[0]
    if exact.status is not Status.OPTIMAL or exact.x is None:
        return x
    loss = fixed.vectors()["c"] @ (exact.x - x)
    is_as_good = loss <= VERTEX_NOISE * (1.0 + abs(incumbent.objective))
    return exact.x if is_as_good and incumbent.is_feasible(exact.x) else x


def _add_point(solution: Solution, problem: Problem, x: Vector, settings: Settings) -> None:
    point = Point(problem.n_rows, problem.n_cols)
    point.set_x(x + 0.0)  # the sum turns -0.0 into 0.0
    tolerance = settings.options.primal_tolerance
    solution.primal_residual = residuals(problem, point, tolerance)[0]
    if solution.primal_residual <= tolerance:
        solution.x, solution.row_activity = point.primal_arrays()
    else:
        solution.status = Status.NUMERICAL_ERROR
