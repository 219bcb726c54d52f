"""Solve a model with discrete conditions, and check the answer on the original data."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from dropin_lp.analysis.verify import proves_unbounded, residuals
from dropin_lp.common.monitor import Monitor
from dropin_lp.common.point import Point
from dropin_lp.common.problem import Problem
from dropin_lp.common.settings import Settings
from dropin_lp.inputs import Sos
from dropin_lp.lp_route import STATUSES
from dropin_lp.mip.search import Search
from dropin_lp.solution import Solution, Status, Vector


def solve(
    problem: Problem, sets: Sequence[Sos], settings: Settings, monitor: Monitor, x0: Vector | None
) -> Solution:
    search = Search(problem, sets, settings, monitor)
    status = STATUSES[search.run(None if x0 is None else np.where(np.isfinite(x0), x0, 0.0))]
    solution = Solution(status, nodes=search.n_nodes, bound=search.bound())
    if (farkas := search.farkas()) is not None:
        solution.farkas = farkas / abs(farkas).max()
    if (x := search.best_point()) is not None:
        _add_point(solution, problem, x, settings)
    if status == Status.UNBOUNDED:
        ray = search.ray()
        if proves_unbounded(problem, ray):
            solution.ray = ray / abs(ray).max()
        else:
            solution.status = Status.NUMERICAL_ERROR
    return solution


def relative_gap(objective: float, bound: float) -> float:
    if objective == bound:
        return 0.0
    return abs(objective - bound) / abs(objective) if objective else math.inf


def _add_point(solution: Solution, problem: Problem, x: Vector, settings: Settings) -> None:
    point = Point(problem.n_rows, problem.n_cols)
    point.set_x(x)
    tolerance = settings.options.primal_tolerance
    solution.primal_residual = residuals(problem, point, tolerance)[0]
    if solution.primal_residual <= tolerance:
        solution.x, solution.row_activity = point.primal_arrays()
    else:
        solution.status = Status.NUMERICAL_ERROR
