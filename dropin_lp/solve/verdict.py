"""Claim no more for an LP than verification on the original data bears out."""

from __future__ import annotations

from typing import TYPE_CHECKING

import cython

from dropin_lp.core.outcomes import status_of
from dropin_lp.core.solution import Basis, Solution, Status, Vector
from dropin_lp.solve.doubts import certificate_doubt
from dropin_lp.verify.certificates import proves_infeasible, proves_unbounded
from dropin_lp.verify.conditioning import farkas_condition, ray_condition
from dropin_lp.verify.residuals import interior_residuals, primal_residual, residuals

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, OPTIMAL, UNBOUNDED
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.solve.doubts import optimum_doubt

if TYPE_CHECKING:
    from dropin_lp.network.method import NetworkSimplex
    from dropin_lp.simplex.solver import Simplex

VERDICTS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.NUMERICAL_ERROR)
_WIDEST_GAP = 1e-2  # like the loosest of the other tolerances
_OPTIMAL = cython.declare(object, Status.OPTIMAL)


def verified(
    simplex: Simplex | NetworkSimplex,
    code: int,
    problem: Problem,
    settings: Settings,
    is_widened: bool = False,
    may_be_wedged: bool = True,
) -> Solution:
    """Return the answer of a solve that ended with ``code``; a numerical error unless it checks."""
    point = simplex.point()
    if code == OPTIMAL:
        return verified_optimum(problem, point, settings, may_be_wedged)
    status, basis = status_of(code), Basis(*point.status_arrays())
    if code == INFEASIBLE:
        farkas = simplex.farkas()
        if proves_infeasible(problem, farkas, 0.0, is_widened):
            doubt = certificate_doubt(farkas_condition(problem, point, farkas))
            return Solution(status, basis=basis, farkas=farkas / abs(farkas).max(), doubt=doubt)
    elif code == UNBOUNDED:
        ray, residual = simplex.ray(), primal_residual(problem, point, settings.primal_tolerance)
        if residual <= settings.primal_tolerance and proves_unbounded(problem, ray):
            x, activity = point.primal_arrays()
            ray /= abs(ray).max()
            solution = Solution(status, None, x, activity, basis=basis, ray=ray)
            solution.primal_residual = residual
            solution.doubt = certificate_doubt(ray_condition(problem, point, ray), residual)
            return solution
    else:
        return Solution(status, basis=basis)
    # A proof that fails may be mere noise, met at what is an optimum within the tolerances.
    return verified_optimum(problem, point, settings)


def verified_optimum(
    problem: Problem, point: Point, settings: Settings, may_be_wedged: bool = True
) -> Solution:
    tolerance = settings.primal_tolerance
    primal, dual = residuals(problem, point, tolerance)
    if primal > tolerance:  # a column with tiny entries has large rounding errors
        clip(problem, point)
        primal, dual = residuals(problem, point, tolerance)
    basis = Basis(*point.status_arrays())
    if not (primal <= tolerance and dual <= settings.dual_tolerance):
        return Solution(
            Status.NUMERICAL_ERROR, basis=basis, primal_residual=primal, dual_residual=dual
        )
    x, activity = point.primal_arrays()
    reduced_costs, row_duals = point.dual_arrays()
    solution = Solution(_OPTIMAL, None, x, activity, row_duals, reduced_costs, basis)
    solution.primal_residual, solution.dual_residual = primal, dual
    solution.doubt = optimum_doubt(problem, point, primal, dual, tolerance, may_be_wedged)
    return solution


def verified_interior(
    problem: Problem, x: Vector, y: Vector, settings: Settings
) -> Solution | None:
    """Return an optimum without a basis, if both points are feasible and their objectives meet."""
    options, point = settings.options, Point(problem.n_rows, problem.n_cols)
    point.set_x(x)
    clip(problem, point)
    point.set_row_duals(y)
    primal, dual, gap = interior_residuals(problem, point, options.primal_tolerance)
    is_feasible = primal <= options.primal_tolerance and dual <= options.dual_tolerance
    if not (is_feasible and gap <= min(options.ipm_optimality_tolerance, _WIDEST_GAP)):
        return None
    solution = Solution(Status.OPTIMAL, primal_residual=primal, dual_residual=dual)
    solution.x, solution.row_activity = point.primal_arrays()
    solution.reduced_costs, solution.row_duals = point.dual_arrays()
    return solution


def clip(problem: Problem, point: Point) -> None:
    """Move ``x`` onto the bounds that it misses."""
    x, lower, upper = point.x, problem.col_lower, problem.col_upper
    for j in range(problem.n_cols):
        x[j] = lower[j] if x[j] < lower[j] else x[j]
        x[j] = upper[j] if x[j] > upper[j] else x[j]


def clipped(problem: Problem, x: Vector) -> Vector:
    point = Point(0, problem.n_cols)
    point.set_x(x)
    clip(problem, point)
    return point.primal_arrays()[0]
