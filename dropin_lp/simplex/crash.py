"""A triangular starting basis, with columns in place of the logicals of equations.

Columns are tried by preference: the fewer bounds and the fewer entries the better. One is taken if
it has a large entry in an equation that no column before it has touched, which keeps the basis
triangular and so regular. Its inverse can still grow exponentially along a chain of columns, so a
bound on that growth is carried along, and a column that would pass the limit is left out.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, fabs, one_if, zero
    from dropin_lp.simplex.state import State

LEAST_SHARE = cython.declare(cython.double, 0.1)  # of the column's largest entry, for a pivot
LARGEST_GROWTH = cython.declare(cython.double, 1e4)
LONGEST = cython.declare(cython.int, 16)  # longer columns are not told apart


def crash(state: State, keep_duals: bool) -> int:
    """Improve the basis of logicals, and return the number of columns taken.

    With ``keep_duals`` only columns without a cost are taken, so that no reduced cost changes.
    """
    start, index = state.form.columns.start, state.form.columns.index
    order, is_taken = state.arena.ints(state.n_cols), state.arena.bytes(state.n_rows)
    growth, n_taken = state.scratch, 0
    zero(growth, state.n_rows)
    for place in range(_order_columns(state, keep_duals, order)):
        col = order[place]
        row = _pivot_row(state, col, is_taken)
        size = _growth(state, col, row, growth) if row >= 0 else INFINITY
        if size <= LARGEST_GROWTH:
            growth[row] = size
            state.make_basic(col, row)
            state.place(state.n_cols + row, AT_LOWER)
            n_taken += 1
            for k in range(start[col], start[col + 1]):
                is_taken[index[k]] = 1
    state.arena.release(order)
    state.arena.release(is_taken)
    return n_taken


def _growth(state: State, col: int, row: int, growth: Doubles) -> float:
    """Bound the dual of ``row``, for costs of size 1, by those of the earlier pivot rows."""
    index, value = state.form.columns.index, state.form.columns.value
    total = pivot = 1.0
    for k in range(state.form.columns.start[col], state.form.columns.start[col + 1]):
        total += fabs(value[k]) * growth[index[k]]
        if index[k] == row:
            pivot = fabs(value[k])
    return total / pivot


def _order_columns(state: State, keep_duals: bool, order: Ints) -> int:
    """Sort the eligible columns by preference, by counting; return how many there are."""
    n_ranks = 3 * (LONGEST + 1)
    cursor = state.arena.ints(n_ranks + 2)
    for j in range(state.n_cols):
        cursor[_preference(state, j, keep_duals) + 1] += 1
    for rank in range(n_ranks):
        cursor[rank + 1] += cursor[rank]
    count = cursor[n_ranks]
    for j in range(state.n_cols):
        rank = _preference(state, j, keep_duals)
        order[cursor[rank]] = j
        cursor[rank] += 1
    return count


def _preference(state: State, col: int, keep_duals: bool) -> int:
    lower, upper = state.lower[col], state.upper[col]
    if lower == upper or (keep_duals and state.cost[col] != 0.0):
        return 3 * (LONGEST + 1)
    length = min(state.form.columns.start[col + 1] - state.form.columns.start[col], LONGEST)
    return (one_if(lower > -INFINITY) + one_if(upper < INFINITY)) * (LONGEST + 1) + length


def _pivot_row(state: State, col: int, is_taken: Bytes) -> int:
    start, index, value = (
        state.form.columns.start,
        state.form.columns.index,
        state.form.columns.value,
    )
    best, best_size, largest = -1, 0.0, 0.0
    for k in range(start[col], start[col + 1]):
        logical, size = state.n_cols + index[k], fabs(value[k])
        largest = max(largest, size)
        if (
            size > best_size
            and not is_taken[index[k]]
            and state.lower[logical] == state.upper[logical]
        ):
            best, best_size = index[k], size
    return best if best_size >= LEAST_SHARE * largest else -1
