"""Solve a model with discrete conditions, and check the answer on the original data."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dropin_lp.core.inputs import Sos
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.tolerances import CLEAR_VIOLATION, VERTEX_NOISE
from dropin_lp.mip.incumbent import Incumbent
from dropin_lp.mip.search import Search
from dropin_lp.mip.stages import Outcome, Stages
from dropin_lp.solve import lp
from dropin_lp.verify.certificates import has_crossed_bounds, proves_unbounded
from dropin_lp.verify.residuals import residuals

START_ITERATIONS = 20_000  # to complete a partial start
CONFIRMING_NODES = 20  # without presolve, to prove or refute its "infeasible"


def solve(
    problem: Problem, sets: Sequence[Sos], settings: Settings, monitor: Monitor, x0: Vector | None
) -> Solution:
    incumbent, stages = Incumbent(problem, sets, settings, monitor), Stages(settings, monitor)
    if has_crossed_bounds(problem):
        return Solution(Status.INFEASIBLE, nodes=0, bound=math.inf)
    # Presolve, cuts and neighbourhoods know nothing of gaps and sets.
    is_plain = not sets and not problem.has_semis()
    if x0 is not None:
        _try_start(incumbent, stages if is_plain else None, x0)
    node_limit = settings.node_limit
    if is_plain and settings.options.presolve:
        solution = _solve_presolved(incumbent, stages, node_limit)
    else:
        solution = _solve_as_given(incumbent, stages, node_limit, is_plain)
    if (x := incumbent.best_point()) is not None:
        if solution.status is Status.OPTIMAL and not np.array_equal(x, np.rint(x)):
            x = _at_vertex(incumbent, x, settings, monitor)
        _add_point(solution, problem, x, settings)
    return solution


def _try_start(incumbent: Incumbent, stages: Stages | None, x0: Vector) -> None:
    """Take the start as it is; or else search the rest with its known integers fixed."""
    incumbent.offer_array(np.nan_to_num(x0))
    if stages and np.isnan(x0).any():
        stages.solve_part(incumbent, incumbent.with_integers_at(x0), START_ITERATIONS)


def _solve_presolved(incumbent: Incumbent, stages: Stages, node_limit: int) -> Solution:
    """Search the presolved problem; and the given one, if that leaves a doubt."""
    outcome = stages.solve(incumbent, node_limit)
    if outcome.status is Status.INFEASIBLE:
        check = _solve_as_given(incumbent, stages, CONFIRMING_NODES, False)
        is_open = check.status in (Status.NODE_LIMIT, Status.NUMERICAL_ERROR)
        if not is_open:
            return check if incumbent.objective < math.inf else replace(check, nodes=outcome.nodes)
        if incumbent.objective == math.inf and _is_clearly_infeasible(incumbent, stages, outcome):
            return Solution(Status.INFEASIBLE, nodes=outcome.nodes, bound=math.inf)
    elif outcome.status not in (Status.UNBOUNDED, Status.NUMERICAL_ERROR):
        # An optimum for which all of the presolved problem was infeasible refutes presolve.
        if outcome.status is not Status.OPTIMAL or outcome.closed_bound < math.inf:
            return Solution(outcome.status, nodes=outcome.nodes, bound=outcome.bound)
    return _solve_as_given(incumbent, stages, node_limit, False)


def _is_clearly_infeasible(incumbent: Incumbent, stages: Stages, outcome: Outcome) -> bool:
    """A search proves it as it proves an optimum; presolve alone must do so by a wide margin."""
    if outcome.nodes > 0:
        return True
    options = stages.settings.options
    lenient = options._replace(primal_tolerance=max(options.primal_tolerance, CLEAR_VIOLATION))
    return Stages(Settings(lenient), stages.monitor).solve(incumbent, 0).status is Status.INFEASIBLE


def _solve_as_given(
    incumbent: Incumbent, stages: Stages, node_limit: int, with_cuts: bool
) -> Solution:
    problem = incumbent.problem
    search = (
        stages.search(incumbent, True) if with_cuts else Search(incumbent, stages.monitor, None)
    )
    search.is_main, search.node_limit = True, node_limit
    solution = Solution(status_of(search.run()), nodes=search.n_nodes, bound=search.bound())
    if (farkas := search.farkas()) is not None:
        solution.farkas = farkas / abs(farkas).max()
    if solution.status is Status.UNBOUNDED:
        ray = search.ray()
        if proves_unbounded(problem, ray):
            solution.ray = ray / abs(ray).max()
        else:
            solution.status = Status.NUMERICAL_ERROR
    return solution


def _at_vertex(incumbent: Incumbent, x: Vector, settings: Settings, monitor: Monitor) -> Vector:
    """Solve for the continuous values on the model's own rows; keep ``x`` if that fails.

    The margin of a cut leaves 84.9999999928 for 85, which ``int`` would make 84.
    """
    fixed, by_simplex = incumbent.lp_at(x), Settings(settings.options._replace(algorithm="dual"))
    monitor.mute()
    exact = lp.solve(fixed, by_simplex, monitor, None, None)[0]
    if exact.status is not Status.OPTIMAL or exact.x is None:
        return x
    data = fixed.vectors()
    is_fixed, cost = data["col_lower"] == data["col_upper"], data["c"]
    is_as_good = cost @ (exact.x - x) <= VERTEX_NOISE * (1.0 + abs(cost @ x + data["offset"]))
    return exact.x if is_as_good and np.array_equal(exact.x[is_fixed], x[is_fixed]) else x


def _add_point(solution: Solution, problem: Problem, x: Vector, settings: Settings) -> None:
    point = Point(problem.n_rows, problem.n_cols)
    point.set_x(x + 0.0)  # the sum turns -0.0 into 0.0
    tolerance = settings.options.primal_tolerance
    solution.primal_residual = residuals(problem, point, tolerance)[0]
    if solution.primal_residual <= tolerance:
        solution.x, solution.row_activity = point.primal_arrays()
    else:
        solution.status = Status.NUMERICAL_ERROR
