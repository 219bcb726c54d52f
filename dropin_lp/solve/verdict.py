"""Claim no more for an LP than verification on the original data bears out."""

from __future__ import annotations

from dropin_lp.core.outcomes import status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Basis, Solution, Status
from dropin_lp.simplex.solver import Simplex
from dropin_lp.verify.certificates import proves_infeasible, proves_unbounded
from dropin_lp.verify.residuals import residuals

VERDICTS = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED, Status.NUMERICAL_ERROR)


def verified(simplex: Simplex, code: int, problem: Problem, settings: Settings) -> Solution:
    """Return the answer of a solve that ended with ``code``; a numerical error unless it checks."""
    status = status_of(code)
    point = simplex.point()
    if status == Status.OPTIMAL:
        return verified_optimum(problem, point, settings)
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
    if status in (Status.INFEASIBLE, Status.UNBOUNDED):
        # A proof that fails may be mere noise, met at what is an optimum within the tolerances.
        return verified_optimum(problem, point, settings)
    return Solution(status, basis=basis)


def verified_optimum(problem: Problem, point: Point, settings: Settings) -> Solution:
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
