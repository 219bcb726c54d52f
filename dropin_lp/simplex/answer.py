"""Translation between the simplex state and the caller's units: points, bases, certificates."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER
    from dropin_lp.core.point import Point
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, copy, fabs, zero
    from dropin_lp.simplex.primal.method import PrimalSimplex
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.state import State


def write_point(state: State, point: Point) -> None:
    """Fill in all but the row activities, which verification computes on the original data."""
    unscaled_x(state, point.x)
    write_basis(state, point.col_status, point.row_status)
    n, scale, cost_scale = state.n_cols, state.form.scale, state.form.cost_scale
    duals, reduced_costs, row_duals = state.reduced_costs, point.reduced_costs, point.row_duals
    for j in range(n):
        reduced_costs[j] = duals[j] / (scale[j] * cost_scale) + 0.0
    for i in range(state.n_rows):
        row_duals[i] = duals[n + i] / (scale[n + i] * cost_scale) + 0.0
    for position in range(state.n_rows):
        var = state.basic[position]
        if var < n:
            reduced_costs[var] = 0.0
        else:
            row_duals[var - n] = 0.0


def write_farkas(state: State, farkas: Doubles) -> None:
    """Write the row multipliers of the proof that a method has left in ``state.duals``."""
    for row in range(state.n_rows):
        multiplier, var = state.duals[row], state.n_cols + row
        # An entry too small for the ratio test may point at a missing bound.
        bound = state.form.lower[var] if multiplier < 0.0 else state.form.upper[var]
        farkas[row] = -multiplier / state.form.scale[var] + 0.0 if fabs(bound) < INFINITY else 0.0


def write_ray(state: State, primal: PrimalSimplex, ray: Doubles) -> None:
    """Write the columns' part of the ray that the primal simplex has just found."""
    zero(ray, state.n_cols)
    if primal.entering < state.n_cols:
        ray[primal.entering] = primal.direction * state.form.scale[primal.entering]
    for k in range(primal.column.count):
        var, rate = state.basic[primal.column.index[k]], -primal.direction * primal.column.value[k]
        if (
            var < state.n_cols
            and fabs(state.upper[var] if rate > 0.0 else state.lower[var]) == INFINITY
        ):
            ray[var] = rate * state.form.scale[var]


def write_basis(state: State, col_status: Bytes, row_status: Bytes) -> None:
    state.write_statuses(0, state.n_cols, col_status)
    state.write_statuses(state.n_cols, state.n_rows, row_status)
    for i in range(state.n_rows):
        row_status[i] = mirrored(row_status[i])


def read_basis(state: State, col_status: Bytes, row_status: Bytes) -> None:
    copy(state.statuses, col_status, state.n_cols)
    for i in range(state.n_rows):
        state.statuses[state.n_cols + i] = mirrored(row_status[i])
    state.take_basis(state.statuses)


def mirrored(status: int) -> int:
    """A row's activity is at its lower bound when its logical is at its upper."""
    return AT_LOWER + AT_UPPER - status if status in (AT_LOWER, AT_UPPER) else status
