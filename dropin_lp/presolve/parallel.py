"""Rows, and columns, that are multiples of one another.

A vector's key is its product with fixed pseudo-random weights, divided by its entry of least
index, so it does not depend on scale or order. Vectors with equal keys are compared in full.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import BASIC, INFEASIBLE, INTEGER, LOCKED
    from dropin_lp.core.point import Point
    from dropin_lp.core.tolerances import LARGEST_EXACT, NEGLIGIBLE, PROPORTIONAL, ROUNDING
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, floor, memcpy
    from dropin_lp.presolve.columns import fix_at_bound
    from dropin_lp.presolve.implied_free import is_implied
    from dropin_lp.presolve.limits import MAX_COMPARISONS, PIVOT_FLOOR
    from dropin_lp.presolve.merging import merge_columns
    from dropin_lp.presolve.records import DOWN, PARALLEL_ROW, UP, Record, net_sum, sign, status_at
    from dropin_lp.presolve.rows import new_bound_held
    from dropin_lp.presolve.work_matrix import SparseVectors
    from dropin_lp.presolve.workspace import Workspace

# 2**64 divided by the golden ratio: multiplying by it spreads a number over the high bits.
SPREAD = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)


def remove_parallel_rows(work: Workspace) -> int:
    return _remove_parallel(work, work.rows, work.n_cols, work.n_rows_left, True)


def remove_parallel_columns(work: Workspace) -> int:
    return _remove_parallel(work, work.cols, work.n_rows, work.n_cols_left, False)


def _remove_parallel(
    work: Workspace, vectors: SparseVectors, width: int, count: int, are_rows: bool
) -> int:
    n_slots = 2 * cython.cast(cython.longlong, count) + 1
    # Vectors are chained by slot; a link is a vector + 1.
    links = work.arena.ints(2 * cython.cast(cython.longlong, vectors.n_vectors) + n_slots)
    keys = links + vectors.n_vectors
    heads = keys + vectors.n_vectors
    dense = work.arena.doubles(width)
    for vector in range(vectors.n_vectors):
        if vectors.length[vector] == 0:
            continue
        if not work.goes_on(vectors.length[vector]):
            break
        key = keys[vector] = _key(vectors, vector)
        slot = key * n_slots >> 31
        other, n_compared = heads[slot] - 1, 0
        while other >= 0 and n_compared < MAX_COMPARISONS and vectors.length[vector] > 0:
            if keys[other] == key:
                _reduce_pair(work, other, vector, _ratio(vectors, other, vector, dense), are_rows)
            other = links[other] - 1
            n_compared += 1
        if vectors.length[vector] > 0:
            links[vector] = heads[slot]
            heads[slot] = vector + 1
    work.arena.release(links)
    work.arena.release(dense)
    return 0


def _key(vectors: SparseVectors, vector: int) -> int:
    """Return a hash in [0, 2**31)."""
    index, value = vectors.index + vectors.start[vector], vectors.value + vectors.start[vector]
    total, least, first = 0.0, index[0], value[0]
    for k in range(vectors.length[vector]):
        mixed = (index[k] + 1) * SPREAD
        total += value[k] * cython.cast(cython.int, (mixed ^ mixed >> 29) * SPREAD >> 33)
        if index[k] < least:
            least, first = index[k], value[k]
    # Single precision rounds away the errors of the sum.
    rounded = cython.declare(cython.float, total / first)
    bits = cython.declare(cython.uint, 0)
    memcpy(cython.address(bits), cython.address(rounded), cython.sizeof(bits))
    return (bits + (cython.cast(cython.ulonglong, least) << 32)) * SPREAD >> 33


def _ratio(vectors: SparseVectors, base: int, vector: int, dense: Doubles) -> float:
    """Return r such that ``vector`` is r times ``base``, or 0. ``dense`` is all zeros."""
    length = vectors.length[vector]
    if length != vectors.length[base]:
        return 0.0
    base_index = vectors.index + vectors.start[base]
    base_value = vectors.value + vectors.start[base]
    index, value = vectors.index + vectors.start[vector], vectors.value + vectors.start[vector]
    for k in range(length):
        dense[base_index[k]] = base_value[k]
    ratio = value[0] / dense[index[0]] if dense[index[0]] != 0.0 else 0.0
    for k in range(length):
        if net_sum(value[k], -ratio * dense[index[k]], PROPORTIONAL) != 0.0 or (
            _differ_as_integers(value[k], dense[index[k]], value[0], dense[index[0]])
        ):
            ratio = 0.0
            break
    for k in range(length):
        dense[base_index[k]] = 0.0
    return ratio


def _differ_as_integers(a: float, b: float, c: float, d: float) -> bool:
    """Return whether four integers have a / b != c / d, given that the two are very near.

    The cross products are then near too, so their last 64 bits decide.
    """
    if a != floor(a) or b != floor(b) or c != floor(c) or d != floor(d):
        return False
    if max(fabs(a), fabs(b), fabs(c), fabs(d)) > LARGEST_EXACT:
        return False
    left = cython.cast(cython.ulonglong, fabs(a)) * cython.cast(cython.ulonglong, fabs(d))
    return left != cython.cast(cython.ulonglong, fabs(b)) * cython.cast(cython.ulonglong, fabs(c))


def _reduce_pair(work: Workspace, base: int, vector: int, ratio: float, are_rows: bool) -> int:
    if ratio == 0.0:
        return 0
    if are_rows:
        return _merge_rows(work, base, vector, ratio)
    if (work.kind[base] | work.kind[vector]) & LOCKED:
        return 0
    excess = net_sum(work.cost[vector], -ratio * work.cost[base], PROPORTIONAL)
    if excess == 0.0:
        merge_columns(work, base, vector, ratio)
    elif _can_make_up(work, base, vector, ratio, -sign(excess)):
        fix_at_bound(work, vector, -sign(excess))
    elif _can_make_up(work, vector, base, 1.0 / ratio, sign(excess * ratio)):
        fix_at_bound(work, base, sign(excess * ratio))
    return 0


def _can_make_up(work: Workspace, helper: int, col: int, ratio: float, direction: int) -> bool:
    """Return whether ``helper`` can offset any move in ``direction`` of its multiple ``col``.

    An implied bound in its way is dropped, so that its reduced cost has the sign relied on.
    """
    if work.kind[helper] & INTEGER and not (work.kind[col] & INTEGER and ratio == floor(ratio)):
        return False
    towards = -direction * sign(ratio)
    if fabs(work.bound(helper, towards)) == INFINITY:
        return True
    # Left without any bound, it could end nonbasic between those that it had.
    if fabs(work.bound(helper, -towards)) == INFINITY or work.kind[helper] & INTEGER:
        return False
    if not is_implied(work, helper, towards):
        return False
    work.set_bound(helper, towards, towards * INFINITY)
    return True


def _merge_rows(work: Workspace, kept: int, row: int, ratio: float) -> int:
    """Give ``kept`` the bounds of ``row``, which is ``ratio`` times it."""
    if not PIVOT_FLOOR <= fabs(ratio) <= 1.0 / PIVOT_FLOOR:
        return 0
    work.inherit_rounding(kept, row, 1.0 / ratio)
    new_lower = _tighten_row_bound(
        work, kept, DOWN, work.row_bound(row, -sign(ratio)) / ratio, fabs(ratio)
    )
    new_upper = _tighten_row_bound(
        work, kept, UP, work.row_bound(row, sign(ratio)) / ratio, fabs(ratio)
    )
    if new_lower or new_upper:
        record = work.history.add(PARALLEL_ROW, row, -1)
        record.other = kept
        record.pivot = ratio
        record.new_lower = new_lower
        record.new_upper = new_upper
    work.remove_row(row)
    return 0


def _tighten_row_bound(
    work: Workspace, row: int, direction: int, rhs: float, weight: float
) -> bool:
    gain = direction * (work.row_bound(row, direction) - rhs)
    if fabs(rhs) == INFINITY or gain * weight <= NEGLIGIBLE:
        return False
    opposite = work.row_bound(row, -direction)
    overlap = direction * (opposite - rhs) * weight
    if overlap > work.row_tolerance[row] * max(weight, 1.0):
        work.status = INFEASIBLE
    is_equation = overlap >= 0.0 or net_sum(rhs, -opposite, ROUNDING) == 0.0
    work.set_row_bound(row, direction, opposite if is_equation else rhs)
    return True


def undo_parallel_row(record: Record, point: Point) -> None:
    """If the kept row is at a bound of the removed one, the removed one takes its dual."""
    direction = new_bound_held(record, point.row_status[record.other])
    if direction != 0:
        point.row_duals[record.row] = point.row_duals[record.other] / record.pivot
        point.row_status[record.row] = status_at(direction * sign(record.pivot))
        point.row_duals[record.other] = 0.0
        point.row_status[record.other] = BASIC
