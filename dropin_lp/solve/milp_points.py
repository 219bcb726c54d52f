"""The last steps for a point of a MILP: onto a vertex, and through the check on the model."""

from __future__ import annotations

import numpy as np

from dropin_lp.core.indicators import switched_off
from dropin_lp.core.model_data import stacked_bounds, with_stacked_bounds
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.tolerances import VERTEX_NOISE
from dropin_lp.core.units import MOST_LEVERAGE
from dropin_lp.linalg.inner import inner
from dropin_lp.mip.formulation import Formulation
from dropin_lp.mip.points.model_incumbent import ModelIncumbent
from dropin_lp.solve import lp
from dropin_lp.solve.verdict import clipped
from dropin_lp.verify.residuals import residuals

# Of the room for rounding in the fixed terms. The optimum takes all that it is given.
ROOM_SHARES = (0.0, 1 / 16)


def add_point(solution: Solution, x: Vector, form: Formulation, incumbent: ModelIncumbent) -> None:
    """Give the solution this point of the incumbent's problem, if it checks."""
    if solution.status is Status.OPTIMAL and not np.array_equal(x, np.rint(x)):
        x = _at_vertex(x, form, incumbent)
    x = form.units.users_point(x) + 0.0  # the sum turns -0.0 into 0.0
    problem = _switched_by(x, form) if form.model.indicators else form.given
    point = Point(problem.n_rows, problem.n_cols)
    point.set_x(x)
    tolerance = form.settings.options.primal_tolerance
    solution.primal_residual = residuals(problem, point, tolerance)[0]
    if solution.primal_residual <= tolerance:
        solution.x, solution.row_activity = point.primal_arrays()
    else:
        solution.status = Status.NUMERICAL_ERROR


def _at_vertex(x: Vector, form: Formulation, incumbent: ModelIncumbent) -> Vector:
    """Solve for the continuous values on the model's own rows; keep ``x`` if that fails.

    The margin of a cut leaves 84.9999999928 for 85, which ``int`` would make 84.
    """
    by_simplex = Settings(form.settings.options._replace(algorithm="dual"))
    form.monitor.mute()
    for share in ROOM_SHARES:
        fixed = incumbent.lp_at(x, share)
        vertex = lp.solve(fixed, by_simplex, form.monitor, None, None)[0]
        if vertex.status is not Status.INFEASIBLE:
            break
    if vertex.status is not Status.OPTIMAL or vertex.x is None:
        return x
    vertex.x = clipped(fixed, vertex.x)
    is_as_good = _is_as_good(vertex.x, x, fixed.vectors()["c"], form.settings, incumbent.objective)
    if np.array_equal(vertex.x, x) or not (is_as_good and incumbent.is_feasible(vertex.x)):
        return x
    return vertex.x if form.separator is None or form.separator(vertex.x) is None else x


def _is_as_good(vertex: Vector, x: Vector, c: Vector, settings: Settings, objective: float) -> bool:
    """``x`` may miss rows within the tolerance, and the vertex gives back what that has gained.

    That is about the cost of moving each value by the tolerance, times the leverage that the units
    leave. After a greater loss, the search's proof would say nothing of the vertex.
    """
    slip = MOST_LEVERAGE * settings.options.primal_tolerance * (1.0 + abs(x)) * (vertex != x)
    return inner(c, vertex - x) <= inner(abs(c), slip) + VERTEX_NOISE * (1.0 + abs(objective))


def _switched_by(x: Vector, form: Formulation) -> Problem:
    """Return the model's problem without the bounds of the rows that ``x`` switches off."""
    lower, upper = stacked_bounds(form.model)
    off = x.size + np.flatnonzero(switched_off(form.model.indicators, form.model.n_rows, x))
    lower[off], upper[off] = -np.inf, np.inf
    return Problem(with_stacked_bounds(form.model, lower, upper))
