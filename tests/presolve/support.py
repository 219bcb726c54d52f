"""Run presolve and postsolve alone, and check their result in NumPy."""

from types import SimpleNamespace

import numpy as np
from scipy.sparse import csc_array

from dropin_lp import BasisStatus, Model, Status
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.presolve.presolver import Presolver
from dropin_lp.simplex.solver import Simplex

INF = np.inf
LOWER, BASIC, UPPER, BETWEEN = BasisStatus
# The engine's codes, as in common/codes.pxd.
OPTIMAL, INFEASIBLE, UNBOUNDED, TIME_LIMIT, RUNNING = 0, 1, 2, 3, 9
TOLERANCE = 1e-7


def presolve(model, tighten_bounds=False, time_limit=INF):
    """Return the presolver and the code that its run gave."""
    presolver = Presolver(Problem(model), Settings(DEFAULTS), Monitor(time_limit))
    presolver.tighten_bounds = tighten_bounds
    return presolver, presolver.run()


def reduced_model(presolver):
    reduced = presolver.reduced
    start, index, value = reduced.columns.arrays()
    matrix = csc_array((value, index, start), shape=(reduced.n_rows, reduced.n_cols))
    return Model(A=matrix, **reduced.vectors())


def solve_reduced(presolver):
    """Return the reduced problem's optimal ``Point`` and objective, or None if there is none."""
    problem, model = presolver.reduced, reduced_model(presolver)
    point = Point(problem.n_rows, problem.n_cols)
    if not model.is_lp:
        solution = model.solve(presolve=False, mip_rel_gap=0)
        if solution.status != Status.OPTIMAL:
            return None
        point.set_x(solution.x)
    elif problem.n_cols > 0:
        simplex = Simplex(problem, Settings(DEFAULTS), Monitor(INF))
        if simplex.solve() != OPTIMAL:
            return None
        point = simplex.point()
    return point, model.c @ point.primal_arrays()[0] + model.offset


def postsolve(presolver, reduced_point):
    point = Point()
    presolver.postsolve(reduced_point, point)
    names = "x", "activity", "d", "y", "col_status", "row_status"
    arrays = *point.primal_arrays(), *point.dual_arrays(), *point.status_arrays()
    return SimpleNamespace(**dict(zip(names, arrays, strict=True)))


def solve_through_presolve(model, tighten_bounds=False):
    """Return the postsolved point, with the reduced ``size``, or None if there is no optimum."""
    presolver, code = presolve(model, tighten_bounds)
    optimum = solve_reduced(presolver) if code == RUNNING else None
    if optimum is None:
        return None
    point = postsolve(presolver, optimum[0])
    point.size = presolver.reduced.n_rows, presolver.reduced.n_cols
    point.reduced_objective = optimum[1]
    return point


def checked(model, tighten_bounds=False):
    """Return the postsolved point of a solvable LP, after checking that it is basic and optimal."""
    point = solve_through_presolve(model, tighten_bounds)
    assert point is not None
    assert faults(model, point) == {}
    basis = np.hstack([model.A.toarray(), np.eye(model.n_rows)])[:, statuses(point) == BASIC]
    assert is_nonsingular(basis)
    return point


def statuses(point):
    return np.concatenate([point.col_status, point.row_status])


def is_nonsingular(basis):
    if basis.size == 0:
        return True
    for axis in (0, 1, 0, 1):
        basis = basis / np.maximum(abs(basis).max(axis, keepdims=True), 1e-300)
    return np.linalg.matrix_rank(basis) == len(basis)


def faults(model, point):
    """Return, by name, the conditions for an optimal basic solution that ``point`` breaks."""
    matrix, sense = model.A, -1.0 if model.maximize else 1.0
    cost, status = sense * model.c, statuses(point)
    value = np.concatenate([point.x, matrix @ point.x])
    lower = np.concatenate([model.col_lower, model.row_lower])
    upper = np.concatenate([model.col_upper, model.row_upper])
    dual = np.concatenate([cost - matrix.T @ point.y, point.y])
    # Rounding grows with the terms of a sum, and these can be 1e9 times its value.
    size = 1 + 1e-6 * np.concatenate([abs(point.x), abs(matrix) @ abs(point.x)])
    dual_size = 1 + 1e-6 * np.concatenate([abs(matrix.T) @ abs(point.y), abs(point.y)])
    resting = np.select(
        [status == LOWER, status == UPPER, status == BETWEEN], [lower, upper, 0], value
    )
    wrong_sign = np.select([status == LOWER, status == UPPER], [-dual, dual], abs(dual))
    objective = cost @ point.x + sense * model.offset
    errors = {
        "feasibility": np.maximum(lower - value, value - upper) / size,
        "nonbasic off its bound": abs(value - resting) / size,
        "dual sign": np.where((lower == upper) & (status != BASIC), 0, wrong_sign) / dual_size,
        "activity": abs(point.activity - value[model.n_cols :]) / size[model.n_cols :],
        "reduced cost": (abs(np.concatenate([point.d, point.y]) - dual) / dual_size),
        "bounded but between": (status == BETWEEN) & (np.isfinite(lower) | np.isfinite(upper)),
        "basis size": abs((status == BASIC).sum() - model.n_rows),
        "objective": abs(objective - point.reduced_objective) / (1 + abs(cost) @ abs(point.x)),
    }
    worst = {name: float(np.max(error, initial=0)) for name, error in errors.items()}
    return {name: error for name, error in worst.items() if not error <= TOLERANCE}
