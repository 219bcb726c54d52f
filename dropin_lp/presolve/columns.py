"""Columns whose value is known: fixed and empty ones, and those that no row holds back.

A row *locks* a column in a direction if moving the column that way can violate the row. A
constraint handler can lock it too, by the LOCKED flags. Such a column may be fixed, but it is never
removed, and no other rule may count on moving it. A HELD column is locked both ways, but it is
removed once it is fixed.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import (
        BASIC,
        HELD,
        INTEGER,
        KEPT,
        LOCKED,
        LOCKED_DOWN,
        LOCKED_UP,
        UNBOUNDED,
    )
    from dropin_lp.core.point import Point
    from dropin_lp.core.tolerances import NEGLIGIBLE, ROUNDING
    from dropin_lp.linalg.native import INFINITY, ceil, fabs
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.records import (
        ABSORBED_ROW,
        ABSORBING_COLUMN,
        DOWN,
        FIXED_COLUMN,
        UP,
        Record,
        pick,
        sign,
        status_at,
        status_by_dual,
    )
    from dropin_lp.presolve.workspace import Workspace


def reduce_column(work: Workspace, col: int) -> int:
    """Remove the column if it is fixed, or can move freely in a direction that costs nothing."""
    lower, upper, cost = work.col_lower[col], work.col_upper[col], work.cost[col]
    if is_fixed(work, col):
        return 0 if work.kind[col] & KEPT else fix_column(work, col, lower, 0)
    # Without a cost either direction will do, and the smaller bound is the safer.
    direction = -sign(cost) if cost != 0.0 else DOWN if fabs(lower) <= fabs(upper) else UP
    if count_locks(work, col, direction, 1) > 0:
        direction = -direction
        if cost != 0.0 or count_locks(work, col, direction, 1) > 0:
            return 0
    if cost == 0.0 and fabs(pick(direction, lower, upper)) == INFINITY:
        return 0 if work.kind[col] & LOCKED else _absorb_rows(work, col, direction)
    return fix_at_bound(work, col, direction)


def is_fixed(work: Workspace, col: int) -> bool:
    lower, upper = work.col_lower[col], work.col_upper[col]
    return upper - lower <= min(ROUNDING * max(1.0, fabs(lower)), NEGLIGIBLE)


def count_locks(work: Workspace, col: int, direction: int, enough: int) -> int:
    """Return the number of locks, counting no further than ``enough``."""
    start = work.cols.start[col]
    index, value = work.cols.index, work.cols.value
    if work.kind[col] & (HELD | (LOCKED_UP if direction > 0 else LOCKED_DOWN)):
        return enough
    count = 0
    for k in range(start, start + work.cols.length[col]):
        row_bounds = work.row_upper if direction * value[k] > 0.0 else work.row_lower
        if fabs(row_bounds[index[k]]) < INFINITY:
            count += 1
            if count == enough:
                break
    return count


def fix_at_bound(work: Workspace, col: int, direction: int) -> int:
    """Fix a column that is known to go as far as it can in ``direction``."""
    bound = work.bound(col, direction)
    if fabs(bound) == INFINITY:
        work.status = UNBOUNDED
        return 0
    if work.kind[col] & KEPT:
        work.set_bound(col, -direction, bound)
        return 0
    return fix_column(work, col, bound, direction)


def fix_column(work: Workspace, col: int, value: float, direction: int) -> int:
    """``direction`` names the bound, or is 0 if both are equal and the reduced cost decides."""
    record = work.history.add(FIXED_COLUMN, -1, col)
    record.value = value
    record.direction = direction
    record.cost = work.cost[col]
    if work.history.with_basis:
        work.history.save_col(record, work.cols)
    work.remove_col(col, value)
    return 0


def undo_fixed_column(history: History, record: Record, point: Point) -> None:
    reduced_cost = record.cost - history.col_product(record, point.row_duals)
    point.x[record.col] = record.value
    point.reduced_costs[record.col] = reduced_cost
    point.col_status[record.col] = (
        status_at(record.direction) if record.direction != 0 else status_by_dual(reduced_cost)
    )


def _absorb_rows(work: Workspace, col: int, direction: int) -> int:
    """Remove a column that can satisfy all its rows at no cost, and those rows.

    The undo starts the column at its other bound; each row then pushes it as far as it needs.
    """
    while work.cols.length[col] > 0:
        last = work.cols.start[col] + work.cols.length[col] - 1
        row, value = work.cols.index[last], work.cols.value[last]
        record = work.history.add(ABSORBED_ROW, row, col)
        record.pivot = value
        record.direction = -direction * sign(value)
        record.value = work.row_bound(row, record.direction)
        record.other = work.kind[col]
        work.history.save_row(record, work.rows)
        work.remove_row(row)
    record = work.history.add(ABSORBING_COLUMN, -1, col)
    bound = work.bound(col, -direction)
    if fabs(bound) < INFINITY:
        record.value = bound
        record.direction = -direction
    work.remove_col(col, 0.0)
    return 0


def undo_absorbing_column(record: Record, point: Point) -> None:
    point.x[record.col] = record.value
    point.reduced_costs[record.col] = 0.0
    point.col_status[record.col] = status_at(record.direction)


def undo_absorbed_row(history: History, record: Record, point: Point, holder: int) -> int:
    """``holder`` is the row that pushed the column last, if it is basic. Returns the new one."""
    col = record.col
    needed = (record.value - history.row_product(record, point.x)) / record.pivot
    direction = -record.direction * sign(record.pivot)
    if direction * needed <= direction * point.x[col]:
        return holder
    if record.other & INTEGER:
        needed = direction * ceil(direction * needed - NEGLIGIBLE / max(1.0, fabs(record.pivot)))
    if point.col_status[col] == BASIC:
        point.row_status[holder] = BASIC
    point.x[col] = needed
    point.col_status[col] = BASIC
    point.row_status[record.row] = status_at(record.direction)
    return record.row
