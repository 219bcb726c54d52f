"""Translation between the simplex state and the caller's units: points, bases, certificates."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.common.codes import AT_LOWER, AT_UPPER, BASIC
    from dropin_lp.common.point import Point
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, fabs, fill_ints, zero
    from dropin_lp.simplex.dual import DualSimplex
    from dropin_lp.simplex.primal import PrimalSimplex
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.state import State


def write_point(state: State, point: Point) -> None:
    """Fill in all but the row activities, which verification computes on the original data."""
    unscaled_x(state, point.x)
    write_basis(state, point.col_status, point.row_status)
    for var in range(state.n_vars):
        scale = state.form.scale[var] * state.form.cost_scale
        dual = 0.0 if state.position[var] >= 0 else state.reduced_costs[var] / scale + 0.0
        if var < state.n_cols:
            point.reduced_costs[var] = dual
        else:
            point.row_duals[var - state.n_cols] = dual


def write_farkas(state: State, dual: DualSimplex, farkas: Doubles) -> None:
    """Write the row multipliers of the dual ray that the dual simplex has just found."""
    zero(farkas, state.n_rows)
    for k in range(dual.row.rho.count):
        row = dual.row.rho.index[k]
        multiplier = dual.sign * dual.row.rho.value[k]
        var = state.n_cols + row
        # An entry too small for the ratio test may point at a missing bound.
        if fabs(state.lower[var] if multiplier < 0.0 else state.upper[var]) < INFINITY:
            farkas[row] = -multiplier / state.form.scale[var]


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
    for j in range(state.n_cols):
        col_status[j] = state.status(j)
    for i in range(state.n_rows):
        row_status[i] = mirrored(state.status(state.n_cols + i))


def read_basis(state: State, col_status: Bytes, row_status: Bytes) -> None:
    """Take a basis, trusting nothing: a surplus is made nonbasic, and logicals fill a gap."""
    n_basic = state.n_between = 0
    fill_ints(state.position, state.n_vars, -1)
    zero(state.x, state.n_vars)
    for var in range(state.n_vars - 1, -1, -1):
        status = (
            mirrored(row_status[var - state.n_cols]) if var >= state.n_cols else col_status[var]
        )
        if status == BASIC and n_basic < state.n_rows:
            state.make_basic(var, n_basic)
            n_basic += 1
        else:
            state.place(var, status)
    for var in range(state.n_cols, state.n_vars):
        if n_basic < state.n_rows and state.position[var] < 0:
            state.make_basic(var, n_basic)
            n_basic += 1
    state.rows.partition(state.position)
    state.factored = False


def mirrored(status: int) -> int:
    """A row's activity is at its lower bound when its logical is at its upper."""
    return AT_LOWER + AT_UPPER - status if status in (AT_LOWER, AT_UPPER) else status
