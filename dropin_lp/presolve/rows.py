"""Rows that their activity decides: empty, singleton, redundant and forcing rows."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import BASIC, INFEASIBLE
    from dropin_lp.core.point import Point
    from dropin_lp.core.tolerances import NEGLIGIBLE, ROUNDING
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.presolve.columns import fix_at_bound
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.records import (
        DOWN,
        FORCING_ROW,
        MADE_EQUATION,
        SINGLETON_ROW,
        UP,
        Record,
        direction_of,
        sign,
        status_at,
    )
    from dropin_lp.presolve.workspace import Workspace


def reduce_row(work: Workspace, row: int) -> int:
    """Apply the first rule that fits. Takes constant time if none does."""
    length = work.rows.length[row]
    if length == 1:
        return _remove_singleton(work, row)
    lower, upper = work.row_lower[row], work.row_upper[row]
    least = work.activities.extreme(row, DOWN) if length > 0 else 0.0
    greatest = work.activities.extreme(row, UP) if length > 0 else 0.0
    lower_is_idle, upper_is_idle = least >= lower - NEGLIGIBLE, greatest <= upper + NEGLIGIBLE
    if max(least - upper, lower - greatest) > work.row_tolerance[row]:
        work.status = INFEASIBLE
        work.violated_row, work.violated_side = row, UP if least > upper else DOWN
    elif length == 0 or (lower_is_idle and upper_is_idle):
        work.remove_row(row)
    elif least >= upper - NEGLIGIBLE:
        _force(work, row, UP)
    elif greatest <= lower + NEGLIGIBLE:
        _force(work, row, DOWN)
    elif lower_is_idle and lower > -INFINITY:
        work.set_row_bound(row, DOWN, -INFINITY)
    elif upper_is_idle and upper < INFINITY:
        work.set_row_bound(row, UP, INFINITY)
    return 0


def _remove_singleton(work: Workspace, row: int) -> int:
    place = work.rows.start[row]
    col, value = work.rows.index[place], work.rows.value[place]
    lower = work.row_bound(row, -sign(value)) / value
    upper = work.row_bound(row, sign(value)) / value
    work.remove_row(row)
    new_lower = work.tighten_bound(col, DOWN, lower, row, fabs(value))
    new_upper = work.tighten_bound(col, UP, upper, row, fabs(value))
    if new_lower or new_upper:
        record = work.history.add(SINGLETON_ROW, row, col)
        record.pivot = value
        record.new_lower = new_lower
        record.new_upper = new_upper
    return 0


def new_bound_held(record: Record, status: int) -> int:
    """Return the direction of the bound that ``status`` names if the record made it, else 0."""
    direction = direction_of(status)
    return direction if (record.new_upper if direction == UP else record.new_lower) else 0


def undo_singleton_row(record: Record, point: Point) -> None:
    """A column on the row's bound enters the basis, and hands its reduced cost to the row."""
    direction = new_bound_held(record, point.col_status[record.col])
    if direction != 0:
        point.row_duals[record.row] = point.reduced_costs[record.col] / record.pivot
        point.row_status[record.row] = status_at(direction * sign(record.pivot))
        point.reduced_costs[record.col] = 0.0
        point.col_status[record.col] = BASIC


def _force(work: Workspace, row: int, direction: int) -> int:
    """Fix all columns of a row that only just keeps within its bound in ``direction``."""
    if not (work.affords(work.rows.length[row]) and _leaves_no_room(work, row, direction)):
        return 0
    record = work.history.add(FORCING_ROW, row, -1)
    record.direction = direction
    work.history.save_row(record, work.rows)
    start, end = record.row_start, record.col_start
    work.remove_row(row)
    for k in range(start, end):
        fix_at_bound(work, work.history.index[k], -direction * sign(work.history.value[k]))
    return 0


def _leaves_no_room(work: Workspace, row: int, direction: int) -> bool:
    """Check that no column can move, even one whose coefficient is tiny."""
    start = work.rows.start[row]
    room, size, smallest = work.row_bound(row, direction), 0.0, 1.0
    for k in range(start, start + work.rows.length[row]):
        value = work.rows.value[k]
        term = value * work.bound(work.rows.index[k], -direction * sign(value))
        room -= term
        size += fabs(term)
        smallest = min(smallest, fabs(value))
    room *= direction
    return -work.row_tolerance[row] <= room <= max(NEGLIGIBLE * smallest, ROUNDING * size)


def undo_forcing_row(history: History, record: Record, point: Point) -> None:
    """Give the row the smallest dual that makes every reduced cost right: a ratio test."""
    entering, dual = -1, 0.0
    for k in range(record.row_start, record.col_start):
        ratio = point.reduced_costs[history.index[k]] / history.value[k]
        if record.direction * ratio < record.direction * dual:
            entering, dual = history.index[k], ratio
    if entering < 0:
        return
    for k in range(record.row_start, record.col_start):
        point.reduced_costs[history.index[k]] -= dual * history.value[k]
        # A column that was kept has had its status from a reduced cost without this row.
        point.col_status[history.index[k]] = status_at(-record.direction * sign(history.value[k]))
    point.reduced_costs[entering] = 0.0
    point.col_status[entering] = BASIC
    point.row_duals[record.row] = dual
    point.row_status[record.row] = status_at(record.direction)


def make_equation(work: Workspace, row: int, direction: int) -> int:
    """Hold a row at one of its bounds. The columns must imply the sign of its dual."""
    work.history.add(MADE_EQUATION, row, -1).direction = direction
    work.set_row_bound(row, -direction, work.row_bound(row, direction))
    return 0


def undo_made_equation(record: Record, point: Point) -> None:
    if point.row_status[record.row] != BASIC:
        point.row_status[record.row] = status_at(record.direction)
