"""Solve an LP, and claim no more than verification on the original data bears out."""

from __future__ import annotations

from dropin_lp.analysis.verify import proves_infeasible, proves_unbounded, residuals
from dropin_lp.common.monitor import Monitor
from dropin_lp.common.point import Point
from dropin_lp.common.problem import Problem
from dropin_lp.common.settings import Settings
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solution import Basis, Solution, Status

STATUSES = tuple(Status)  # by the engine's code
_VERDICTS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.NUMERICAL_ERROR)
_TIGHTENINGS = (0.1, 0.01, 0.001)


def solve(problem: Problem, settings: Settings, monitor: Monitor, basis: Basis | None) -> Solution:
    simplex = Simplex(problem, settings, monitor)
    if basis is not None:
        start = Point(problem.n_rows, problem.n_cols)
        start.set_statuses(basis.col_status, basis.row_status)
        simplex.start_from(start)
    return _solve_and_verify(simplex, problem, settings)


def _solve_and_verify(simplex: Simplex, problem: Problem, settings: Settings) -> Solution:
    """Iterate, with tighter tolerances each time that the answer does not check."""
    solution = _attempt(simplex, problem, settings)
    for factor in _TIGHTENINGS:
        if solution.status != Status.NUMERICAL_ERROR:
            break
        simplex.take_more_care(factor)
        solution = _attempt(simplex, problem, settings)
    return solution


def _attempt(simplex: Simplex, problem: Problem, settings: Settings) -> Solution:
    status = STATUSES[simplex.solve(settings.options.algorithm == "primal")]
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
