"""The start of the penalty method from any point and basis: Swietanowski's Algorithm III.

Point and basis are separate things, since nonbasic variables may lie between their bounds.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Doubles, fabs, one_if, zero
    from dropin_lp.simplex.primal.penalty import Penalty
    from dropin_lp.simplex.state import State

PASSES = cython.declare(cython.int, 2)  # of the heuristic: the paper's c1
NEW_RESIDUALS_ALLOWED = cython.declare(cython.int, 1)  # for each move: its c2


def place_at(state: State, x: Doubles) -> None:
    """Move the nonbasic variables as near as they can get to the point ``x`` (step 1).

    ``x`` has room for all variables, and the columns' values in the caller's units.
    """
    for j in range(state.n_cols):
        x[j] = min(max(x[j] / state.form.scale[j], state.lower[j]), state.upper[j])
    _set_logicals(state, x)
    for var in range(state.n_vars):
        if state.position[var] < 0:
            state.place_near(var, x[var])


def move_violations_to_rows(state: State, penalty: Penalty) -> int:
    """Project the basic columns on their bounds, and penalise the residuals (steps 3 to 6)."""
    point = penalty.split  # not in use yet
    for j in range(state.n_cols):
        value = state.x_basic[state.position[j]] if state.position[j] >= 0 else state.x[j]
        point[j] = min(max(value, state.lower[j]), state.upper[j])
    _set_logicals(state, point)
    for _ in range(PASSES if state.settings.reduce_residuals else 0):
        if not _reduce_residuals(state, point):
            break
    for var in range(state.n_vars):
        penalty.put_outside(var, point[var])
        if state.position[var] < 0:
            state.place_near(var, point[var])
    return 0


def _set_logicals(state: State, point: Doubles) -> None:
    logicals = point + state.n_cols
    zero(logicals, state.n_rows)
    state.form.columns.add_vectors(point, logicals)
    for i in range(state.n_rows):
        logicals[i] = -logicals[i]


def _reduce_residuals(state: State, point: Doubles) -> bool:
    """Move one column at a time to lessen the squared violations (5.4); return if any moved."""
    start, index, value = (
        state.form.columns.start,
        state.form.columns.index,
        state.form.columns.value,
    )
    n_moved = 0
    for j in range(state.n_cols):
        step = _helpful_step(state, point, j)
        if step != 0.0:
            n_moved += 1
            point[j] += step
            for k in range(start[j], start[j + 1]):
                point[state.n_cols + index[k]] -= step * value[k]
    return n_moved > 0


def _helpful_step(state: State, point: Doubles, col: int) -> float:
    start, index, value = (
        state.form.columns.start,
        state.form.columns.index,
        state.form.columns.value,
    )
    product = norm = 0.0
    for k in range(start[col], start[col + 1]):
        var = state.n_cols + index[k]
        product += value[k] * _violation(state, var, point[var])
        norm += value[k] * value[k]
    if product == 0.0:
        return 0.0
    step = min(max(product / norm, state.lower[col] - point[col]), state.upper[col] - point[col])
    n_new = 0
    for k in range(start[col], start[col + 1]):
        var = state.n_cols + index[k]
        if _violation(state, var, point[var]) == 0.0:
            n_new += one_if(_violation(state, var, point[var] - step * value[k]) != 0.0)
    return step if n_new <= NEW_RESIDUALS_ALLOWED else 0.0


def _violation(state: State, var: int, value: float) -> float:
    excess = value - min(max(value, state.lower[var]), state.upper[var])
    return excess if fabs(excess) > state.form.primal_tolerance[var] else 0.0
