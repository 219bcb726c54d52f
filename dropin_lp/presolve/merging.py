"""Two variables that act only through their sum: slack columns and parallel columns.

Both replace ``first + ratio * second`` by one variable whose bounds are the sums of theirs. For a
slack, ``first`` is the activity of its row, and the sum is the activity without the slack. A record
holds the ratio in ``pivot``, the bounds of ``first`` in ``lower`` and ``upper``, and those of
``second`` (column ``col``) in ``other_lower`` and ``other_upper``.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, BASIC, BETWEEN, INTEGER, LOCKED
    from dropin_lp.core.point import Point
    from dropin_lp.core.tolerances import ROUNDING
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.limits import LONG_VECTOR, PIVOT_FLOOR
    from dropin_lp.presolve.records import (
        DOWN,
        PARALLEL_COLUMN,
        SLACK_COLUMN,
        UP,
        Record,
        direction_of,
        net_sum,
        pick,
        sign,
        status_at,
        status_by_dual,
    )
    from dropin_lp.presolve.substitution import is_stable
    from dropin_lp.presolve.workspace import Workspace


def remove_slacks(work: Workspace, in_equations: bool) -> int:
    """Remove continuous column singletons: those without cost, and any in an equation.

    Each removal saves its row, so a long row gives up only one in a call. Its other costless
    singletons are parallel columns.
    """
    is_done = work.arena.bytes(work.n_rows)
    for col in range(work.n_cols):
        if work.cols.length[col] != 1 or work.kind[col] & (INTEGER | LOCKED):
            continue
        place = work.cols.start[col]
        row, value = work.cols.index[place], work.cols.value[place]
        if is_done[row] or not (in_equations if work.is_equation(row) else work.cost[col] == 0.0):
            continue
        if not work.goes_on(min(work.rows.length[row], LONG_VECTOR)):
            break
        if is_stable(work, row, value, fabs(value)):
            _remove_slack(work, row, col, value)
            is_done[row] = work.rows.length[row] > LONG_VECTOR
    work.arena.release(is_done)
    return 0


def _remove_slack(work: Workspace, row: int, col: int, value: float) -> int:
    record = _new_record(work, SLACK_COLUMN, row, col, -value)
    record.lower, record.upper = work.row_lower[row], work.row_upper[row]
    record.cost = work.cost[col]
    work.history.save_row(record, work.rows)
    work.add_row_to_cost(row, -record.cost / value, record.lower)
    work.remove_col(col, 0.0)
    work.set_row_bound(row, DOWN, _merged_bound(record, DOWN))
    work.set_row_bound(row, UP, _merged_bound(record, UP))
    return 0


def undo_slack_column(history: History, record: Record, point: Point) -> None:
    row, col, ratio = record.row, record.col, record.pivot
    rest = history.row_product(record, point.x)
    direction = direction_of(point.row_status[row]) if history.with_basis else 0
    is_equation = record.lower == record.upper
    point.reduced_costs[col] = ratio * point.row_duals[row]
    if direction != 0:
        _rest_second(record, point, direction)
    elif is_equation:
        point.x[col] = (rest - record.lower) / ratio
        point.col_status[col] = BASIC
    else:
        point.row_status[row] = _split(record, point, rest)
    if is_equation:
        point.row_duals[row] -= record.cost / ratio
        point.row_status[row] = status_by_dual(point.row_duals[row])


def merge_columns(work: Workspace, kept: int, col: int, ratio: float) -> bool:
    """Merge ``col``, which with its cost is ``ratio`` times ``kept``. Returns whether it could."""
    if work.kind[kept] != work.kind[col] or (work.kind[col] & INTEGER and fabs(ratio) != 1.0):
        return False
    if not PIVOT_FLOOR <= fabs(ratio) <= 1.0 / PIVOT_FLOOR:
        return False
    lower = work.col_lower[kept] + ratio * work.bound(col, -sign(ratio))
    upper = work.col_upper[kept] + ratio * work.bound(col, sign(ratio))
    # A free sum may end nonbasic at zero, and then both parts must be able to.
    is_free = lower == -INFINITY and upper == INFINITY
    if is_free and not (_can_rest_at_zero(work, kept) and _can_rest_at_zero(work, col)):
        return False
    record = _new_record(work, PARALLEL_COLUMN, -1, col, ratio)
    record.other = kept
    record.lower, record.upper = work.col_lower[kept], work.col_upper[kept]
    work.remove_col(col, 0.0)
    work.set_bound(kept, DOWN, lower)
    work.set_bound(kept, UP, upper)
    return True


def _can_rest_at_zero(work: Workspace, col: int) -> bool:
    lower, upper = work.col_lower[col], work.col_upper[col]
    return lower == 0.0 or upper == 0.0 or (lower == -INFINITY and upper == INFINITY)


def undo_parallel_column(history: History, record: Record, point: Point) -> None:
    kept, col = record.other, record.col
    status = point.col_status[kept] if history.with_basis else BASIC
    total = point.x[kept]
    point.reduced_costs[col] = record.pivot * point.reduced_costs[kept]
    if status == BETWEEN:
        point.x[col] = 0.0
        point.col_status[col] = _status_at_zero(record.other_lower, record.other_upper)
        status = _status_at_zero(record.lower, record.upper)
    elif status == BASIC:
        status = _split(record, point, total)
    else:
        _rest_second(record, point, direction_of(status))
    point.col_status[kept] = status
    if direction_of(status) != 0:
        point.x[kept] = pick(direction_of(status), record.lower, record.upper)
    else:
        point.x[kept] = total - record.pivot * point.x[col]


def _status_at_zero(lower: float, upper: float) -> int:
    return AT_LOWER if lower == 0.0 else AT_UPPER if upper == 0.0 else BETWEEN


def _new_record(work: Workspace, kind: int, row: int, col: int, ratio: float) -> Record:
    record = work.history.add(kind, row, col)
    record.pivot = ratio
    record.other_lower, record.other_upper = work.col_lower[col], work.col_upper[col]
    return record


def _second_bound(record: Record, direction: int) -> float:
    """Return the bound of ``second`` that takes the sum furthest in ``direction``."""
    return pick(direction * sign(record.pivot), record.other_lower, record.other_upper)


def _merged_bound(record: Record, direction: int) -> float:
    first = pick(direction, record.lower, record.upper)
    return net_sum(first, record.pivot * _second_bound(record, direction), ROUNDING)


def _rest_second(record: Record, point: Point, direction: int) -> None:
    point.x[record.col] = _second_bound(record, direction)
    point.col_status[record.col] = status_at(direction * sign(record.pivot))


def _split(record: Record, point: Point, total: float) -> int:
    """Share out a basic sum so that one part is basic. Sets ``second``; returns the other status.

    The values that ``first`` can take form an interval. At either end one part is on a bound; the
    end with the smaller numbers loses fewer digits.
    """
    ratio = record.pivot
    low = max(record.lower, total - ratio * _second_bound(record, UP))
    high = min(record.upper, total - ratio * _second_bound(record, DOWN))
    if low == -INFINITY and high == INFINITY:
        point.x[record.col] = 0.0
        point.col_status[record.col] = BETWEEN
        return BASIC
    direction = DOWN if fabs(low) + fabs(total - low) <= fabs(high) + fabs(total - high) else UP
    first = pick(direction, low, high)
    if first != pick(direction, record.lower, record.upper):
        _rest_second(record, point, -direction)
        return BASIC
    point.x[record.col] = (total - first) / ratio
    point.col_status[record.col] = BASIC
    return status_at(direction)
