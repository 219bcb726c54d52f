"""An LP's answer must hold in the units of ``core/units`` too, or be sought again in those.

Most answers miss nothing by more than rounding, so the units are chosen only for one that does.
"""

from __future__ import annotations

from dataclasses import replace

import cython

from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.tolerances import SUSPECT_RESIDUAL
from dropin_lp.core.units import Units
from dropin_lp.solve.doubts import VIOLATED

if not cython.compiled:
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.solve.verdict import clip, verified_optimum
    from dropin_lp.solve.warm_start import Findings
    from dropin_lp.verify.clearance import is_clear_in_any_units, is_within_bounds
    from dropin_lp.verify.residuals import primal_residual

_FAILED = cython.declare(object, Status.NUMERICAL_ERROR)


def units_to_try(
    problem: Problem, solution: Solution, settings: Settings, findings: Findings
) -> Units | None:
    """Return them if they are not the user's, and the answer does not hold in them."""
    is_unsure = solution.status is _FAILED or solution.doubt is not None
    if not is_unsure:
        primal, dual = solution.primal_residual or 0.0, solution.dual_residual or 0.0
        primal, dual = primal / settings.primal_tolerance, dual / settings.dual_tolerance
        if solution.basis is None or is_clear_in_any_units(problem, primal, dual):
            return None
    units = findings.units = Units(problem, keeps_costs=True, like=findings.units)
    if not units.is_change or (not is_unsure and _holds_in(units, solution, settings)):
        return None
    return units


def as_users(units: Units, problem: Problem, found: Solution, settings: Settings) -> Solution:
    """Carry back an answer of ``units.problem``. An optimum is checked again."""
    solution = replace(found)
    if found.farkas is not None:
        farkas = found.farkas * units.judged_row_factors()
        solution.farkas = farkas / abs(farkas).max()
    if found.ray is not None:
        ray = units.users_point(found.ray)
        solution.ray = ray / abs(ray).max()
    if found.x is None:
        return solution
    assert found.basis is not None
    point = _point_at(problem, units.users_point(found.x))
    if found.row_duals is None:
        _put_point(solution, point, primal_residual(problem, point, settings.primal_tolerance))
        return solution
    point.set_row_duals(found.row_duals * units.judged_row_factors() / units.cost_factor)
    point.set_statuses(found.basis.col_status, found.basis.row_status)
    solution = verified_optimum(problem, point, settings)
    # A row that is scaled up has its dual scaled down, where a wrong sign can pass for rounding.
    is_wrong = solution.doubt == VIOLATED and (solution.dual_residual or 0.0) > 0.0
    return replace(solution, doubt=found.doubt or (VIOLATED if is_wrong else None))


def put_within_bounds(problem: Problem, solution: Solution, tolerance: float) -> int:
    """Move the point onto the bounds that it misses, unless its rows would then fail."""
    x = solution.x
    if x is not None and not is_within_bounds(problem, x):
        point = _point_at(problem, x)
        clip(problem, point)
        residual = primal_residual(problem, point, tolerance)
        if residual <= tolerance:
            _put_point(solution, point, residual)
    return 0


def _holds_in(units: Units, solution: Solution, settings: Settings) -> bool:
    assert solution.x is not None and solution.basis is not None
    problem, tolerance = units.problem, settings.primal_tolerance
    point = _point_at(problem, units.own_point(solution.x))
    if solution.row_duals is None:
        return primal_residual(problem, point, tolerance) <= tolerance
    point.set_row_duals(solution.row_duals * units.cost_factor / units.judged_row_factors())
    point.set_statuses(solution.basis.col_status, solution.basis.row_status)
    again = verified_optimum(problem, point, settings)
    worst = max(again.primal_residual or 0.0, again.dual_residual or 0.0)
    return again.status is Status.OPTIMAL and again.doubt != VIOLATED and worst <= SUSPECT_RESIDUAL


def _point_at(problem: Problem, x: Vector) -> Point:
    point = Point(problem.n_rows, problem.n_cols)
    point.set_x(x)
    return point


def _put_point(solution: Solution, point: Point, residual: float) -> None:
    solution.primal_residual = residual
    solution.x, solution.row_activity = point.primal_arrays()
