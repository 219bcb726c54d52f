"""Eliminate a column by an equation: one step of Gaussian elimination.

With ``pivot * x[col] + rest = rhs``, the column is replaced by ``(rhs - rest) / pivot`` in the
objective and in its other rows. Its bounds are lost, so they must be implied (implied_free.py) or,
in an equation with two entries, be moved to the other column first.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import BASIC, INTEGER, LOCKED
    from dropin_lp.core.point import Point
    from dropin_lp.core.tolerances import CANCELLATION, ROUNDING
    from dropin_lp.linalg.native import fabs, floor
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.limits import PIVOT_FLOOR, PIVOT_THRESHOLD
    from dropin_lp.presolve.records import (
        DOWN,
        MOVED_BOUNDS,
        SUBSTITUTION,
        UP,
        Record,
        net_sum,
        sign,
        status_at,
        status_by_dual,
    )
    from dropin_lp.presolve.rows import new_bound_held
    from dropin_lp.presolve.workspace import Workspace


def is_stable(work: Workspace, row: int, pivot: float, largest_in_col: float) -> bool:
    largest_in_row = work.largest_in_row(row)
    return fabs(pivot) >= max(
        PIVOT_THRESHOLD * min(largest_in_row, largest_in_col),
        PIVOT_FLOOR * max(largest_in_row, largest_in_col),
    )


def may_eliminate(work: Workspace, row: int, col: int, pivot: float, rhs: float) -> bool:
    """Return whether the column is unlocked, and continuous or made an integer by the equation."""
    if work.kind[col] & LOCKED:
        return False
    if not work.kind[col] & INTEGER:
        return True
    if not (_is_integral(rhs / pivot) and work.affords(work.rows.length[row])):
        return False
    start = work.rows.start[row]
    for k in range(start, start + work.rows.length[row]):
        if not (
            work.kind[work.rows.index[k]] & INTEGER and _is_integral(work.rows.value[k] / pivot)
        ):
            return False
    return True


def _is_integral(value: float) -> bool:
    return value == floor(value)


def substitute(work: Workspace, row: int, col: int, pivot: float) -> int:
    record = work.history.add(SUBSTITUTION, row, col)
    record.pivot, record.value, record.cost = pivot, work.row_lower[row], work.cost[col]
    work.history.save_row(record, work.rows)
    work.history.save_col(record, work.cols)
    work.add_row_to_cost(row, -record.cost / pivot, record.value)
    work.remove_row(row)
    return _replace(work, record)


def tie_to_binary(work: Workspace, col: int, binary: int, at_zero: float, at_one: float) -> int:
    """Eliminate a column that has these values at those of a binary; return 1 if it could.

    The equation is no row, so this is only for a MILP.
    """
    slope = at_one - at_zero
    if work.kind[col] & LOCKED or work.col_gone[col] or col == binary or not work.is_binary(binary):
        return 0
    if not PIVOT_FLOOR <= fabs(slope) <= 1.0 / PIVOT_FLOOR:
        return 0
    record = work.history.add(SUBSTITUTION, -1, col)
    record.pivot, record.value = 1.0, at_zero
    work.history.save_entry(record, binary, -slope)
    work.history.save_col(record, work.cols)
    work.cost[binary] = net_sum(work.cost[binary], work.cost[col] * slope, CANCELLATION)
    work.offset += work.cost[col] * at_zero
    work.col_queue.push(binary)
    _replace(work, record)
    return 1


def _replace(work: Workspace, record: Record) -> int:
    """Put the record's equation in the place of its column, in all other rows."""
    work.remove_col(record.col, 0.0)
    index, value = work.history.index, work.history.value
    for target in range(record.col_start, record.end):
        factor = -value[target] / record.pivot
        work.shift_row_bounds(index[target], factor * record.value)
        if record.row >= 0:
            work.inherit_rounding(index[target], record.row, factor)
        for k in range(record.row_start, record.col_start):
            work.add_to_entry(index[target], index[k], factor * value[k])
    return 0


def undo_substitution(history: History, record: Record, point: Point) -> None:
    """The column is basic, which sets the row's dual. No other reduced cost changes."""
    point.x[record.col] = (record.value - history.row_product(record, point.x)) / record.pivot
    if record.row < 0:
        return
    dual = (record.cost - history.col_product(record, point.row_duals)) / record.pivot
    point.reduced_costs[record.col] = 0.0
    point.col_status[record.col] = BASIC
    point.row_duals[record.row] = dual
    point.row_status[record.row] = status_by_dual(dual)


def reduce_doubleton(work: Workspace, row: int) -> int:
    """Eliminate a column of an equation with two entries: the shorter one, if that is safe."""
    first = work.rows.start[row]
    second = first + 1
    index, value = work.rows.index, work.rows.value
    if work.cols.length[index[second]] < work.cols.length[index[first]]:
        first, second = second, first
    ratio = fabs(value[first] / value[second])
    if not PIVOT_FLOOR <= ratio <= 1.0 / PIVOT_FLOOR:
        return 0
    if ratio < PIVOT_THRESHOLD and work.cols.length[index[first]] > 1:
        first, second = second, first
    if not may_eliminate(work, row, index[first], value[first], work.row_lower[row]):
        first, second = second, first
        if not may_eliminate(work, row, index[first], value[first], work.row_lower[row]):
            return 0
    col, pivot = index[first], value[first]
    if work.affords(work.cols.length[col]):
        _move_bounds(work, row, col, pivot, index[second], value[second])
        substitute(work, row, col, pivot)
    return 0


def _move_bounds(work: Workspace, row: int, col: int, pivot: float, kept: int, value: float) -> int:
    """Impose the bounds of ``col`` on ``kept``, where ``pivot * col + value * kept = rhs``."""
    rhs, slope = work.row_lower[row], -value / pivot
    lower = net_sum(rhs, -pivot * work.bound(col, -sign(slope)), ROUNDING) / value
    upper = net_sum(rhs, -pivot * work.bound(col, sign(slope)), ROUNDING) / value
    new_lower = work.tighten_bound(kept, DOWN, lower, row, fabs(slope))
    new_upper = work.tighten_bound(kept, UP, upper, row, fabs(slope))
    if new_lower or new_upper:
        record = work.history.add(MOVED_BOUNDS, row, col)
        record.other = kept
        record.pivot = pivot
        record.value = value
        record.new_lower = new_lower
        record.new_upper = new_upper
    return 0


def undo_moved_bounds(record: Record, point: Point) -> None:
    """If the kept column is on a bound of the eliminated one, the two swap roles in the basis."""
    direction = new_bound_held(record, point.col_status[record.other])
    if direction == 0:
        return
    step = point.reduced_costs[record.other] / record.value
    point.row_duals[record.row] += step
    point.row_status[record.row] = status_by_dual(point.row_duals[record.row])
    point.reduced_costs[record.other] = 0.0
    point.col_status[record.other] = BASIC
    point.reduced_costs[record.col] = -step * record.pivot
    point.col_status[record.col] = status_at(-direction * sign(record.value * record.pivot))
