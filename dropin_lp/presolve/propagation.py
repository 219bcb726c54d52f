"""Row bounds that cannot be reached within the column bounds that other rows imply.

The implied bounds are not kept, so row bounds are only dropped, and there is no undo. Each
bound is used only while the row it came from is intact, so no two rows can vouch for each other.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import NEGLIGIBLE, ROUNDING
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, fabs
    from dropin_lp.presolve.records import DOWN, UP, pick, sign, slot_of
    from dropin_lp.presolve.workspace import Workspace


def drop_implied_row_bounds(work: Workspace) -> int:
    if not _has_inequality(work):
        return 0
    # A lower and an upper bound per column, and the row + 1 that implies each.
    size = 2 * cython.cast(cython.Py_ssize_t, work.n_cols)
    bounds, sources = work.arena.doubles(size), work.arena.ints(size)
    is_weakened = work.arena.bytes(work.n_rows + 1)
    for col in range(work.n_cols):
        bounds[slot_of(col, DOWN)] = work.col_lower[col]
        bounds[slot_of(col, UP)] = work.col_upper[col]
    for row in range(work.n_rows):
        if work.rows.length[row] > 0 and work.goes_on(work.rows.length[row]):
            _derive_bounds(work, row, DOWN, bounds, sources)
            _derive_bounds(work, row, UP, bounds, sources)
    for row in range(work.n_rows):
        if work.rows.length[row] > 0 and not work.is_equation(row):
            if not work.goes_on(work.rows.length[row]):
                break
            is_weakened[row + 1] = True
            lower_went = _drop_if_implied(work, row, DOWN, bounds, sources, is_weakened)
            upper_went = _drop_if_implied(work, row, UP, bounds, sources, is_weakened)
            is_weakened[row + 1] = lower_went or upper_went
    work.arena.release(bounds)
    work.arena.release(sources)
    work.arena.release(is_weakened)
    return 0


def _has_inequality(work: Workspace) -> bool:
    row = 0
    while row < work.n_rows and (work.row_gone[row] or work.is_equation(row)):
        row += 1
    return row < work.n_rows


def _derive_bounds(
    work: Workspace, row: int, direction: int, bounds: Doubles, sources: Ints
) -> None:
    rhs = work.row_bound(row, direction)
    if fabs(rhs) == INFINITY or work.activities.n_unbounded(row, -direction) > 1:
        return
    room = direction * (rhs - work.activities.extreme(row, -direction))
    index, value = work.rows.index, work.rows.value
    lower, upper = work.col_lower, work.col_upper
    for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
        col, towards = index[k], direction * sign(value[k])
        slot = slot_of(col, towards)
        # Most columns can cross their whole range within the room that the row has.
        reach = fabs(value[k] * (bounds[slot] - pick(-towards, lower[col], upper[col])))
        if reach > room or reach == INFINITY:
            bound = work.activities.bound_from(row, col, value[k], towards, rhs)
            if towards * bound < towards * bounds[slot]:
                bounds[slot] = bound
                sources[slot] = row + 1


def _drop_if_implied(
    work: Workspace,
    row: int,
    direction: int,
    bounds: Doubles,
    sources: Ints,
    is_weakened: Bytes,
) -> bool:
    rhs = work.row_bound(row, direction)
    if fabs(rhs) == INFINITY:
        return False
    index, value = work.rows.index, work.rows.value
    extreme = size = 0.0
    for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
        towards = direction * sign(value[k])
        slot = slot_of(index[k], towards)
        bound = work.bound(index[k], towards) if is_weakened[sources[slot]] else bounds[slot]
        if fabs(bound) == INFINITY:
            return False
        extreme += value[k] * bound
        size += fabs(value[k] * bound)
    if direction * (extreme - rhs) + ROUNDING * size > NEGLIGIBLE:
        return False
    work.set_row_bound(row, direction, direction * INFINITY)
    return True
