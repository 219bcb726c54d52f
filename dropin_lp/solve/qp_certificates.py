"""Decide by two LPs whether a QP is infeasible or unbounded, with a proof that has been checked.

It is infeasible if its constraints are. Else it is unbounded just if they have a ray d along which
the objective is linear and falls: Q d = 0 and c d < 0.
"""

from __future__ import annotations

import copy

import numpy as np

from dropin_lp.core.inputs import Columns
from dropin_lp.core.matrix_edits import with_rows
from dropin_lp.core.model_data import ModelData
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.core.quadratic import QuadraticProblem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.solve import lp
from dropin_lp.solve.verdict import VERDICTS


def without_optimum(
    model: ModelData, problem: QuadraticProblem, settings: Settings, monitor: Monitor
) -> Solution | None:
    """Return the verdict or a limit; or None if the LPs find nothing against an optimum."""
    settings = Settings(settings.options._replace(algorithm="auto", crossover=True))
    feasible = _solved(_with_costs(model, np.zeros(model.n_cols)), settings, monitor)
    if feasible.status is Status.INFEASIBLE or feasible.status not in VERDICTS:
        return Solution(feasible.status, farkas=feasible.farkas, doubt=feasible.doubt)
    if feasible.x is None or not model.c.any():
        return None
    along = _solved(_recession(model, problem), settings, monitor)
    if along.status not in VERDICTS:
        return Solution(along.status)
    if along.status is not Status.UNBOUNDED:
        return None
    solution = Solution(Status.UNBOUNDED, None, feasible.x, feasible.row_activity, ray=along.ray)
    solution.primal_residual, solution.doubt = feasible.primal_residual, along.doubt
    return solution


def _solved(data: ModelData, settings: Settings, monitor: Monitor) -> Solution:
    """Neither the log nor the callback sees these LPs."""
    part = monitor.for_part()
    part.count_iterations(monitor.iterations)
    solution = lp.solve(Problem(data), settings, part, None, None)[0]
    monitor.count_iterations(part.iterations - monitor.iterations)
    return solution


def _with_costs(model: ModelData, c: Vector) -> ModelData:
    data = copy.copy(model)
    data._c, data._offset, data._quadratic = c, 0.0, None
    return data


def _recession(model: ModelData, problem: QuadraticProblem) -> ModelData:
    """Return the LP in d. A column on which Q has only its diagonal entry is simply fixed."""
    data, matrix = _with_costs(model, model.c), problem.matrix
    lengths, root = problem.hessian.lengths(), np.sqrt(abs(problem.diagonal()))
    is_fixed = (lengths == 1) & (root > 0.0)
    root[root == 0.0] = 1.0
    rows = Columns(matrix.n_rows, matrix.start, matrix.index, matrix.value / root[matrix.index])
    data._matrix, data._n_rows = with_rows(model._matrix, rows), model.n_rows + rows.n_rows
    level = np.zeros(rows.n_rows)
    data._row_lower = np.concatenate((_receding(model.row_lower), level))
    data._row_upper = np.concatenate((_receding(model.row_upper), level))
    data._col_lower = np.where(is_fixed, 0.0, _receding(model.col_lower))
    data._col_upper = np.where(is_fixed, 0.0, _receding(model.col_upper))
    return data


def _receding(bounds: Vector) -> Vector:
    return np.where(np.isinf(bounds), bounds, 0.0)
