"""Columns whose reduced cost, and rows whose dual, has a known sign.

A row's bounds limit the sign of its dual y. A continuous column without an upper bound adds the
constraint ``a . y <= cost`` (without a lower bound, ``>=``). Singletons turn that into bounds on y
at once, and longer columns then give one round of bound propagation. A column that is the *source*
of a bound stays in the problem, so the duals of the reduced problem obey every bound used. Hence a
reduced cost that is only weakly signed suffices, and the undo is that of a fixed column.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, LOCKED, UNBOUNDED
    from dropin_lp.core.tolerances import NEGLIGIBLE, ROUNDING
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fabs
    from dropin_lp.presolve.columns import fix_at_bound
    from dropin_lp.presolve.limits import LONG_VECTOR
    from dropin_lp.presolve.records import DOWN, UP, net_sum, sign, slot_of
    from dropin_lp.presolve.rows import make_equation
    from dropin_lp.presolve.work_matrix import SparseVectors
    from dropin_lp.presolve.workspace import Workspace


def fix_dominated_columns(work: Workspace) -> int:
    # Each array holds a lower and an upper bound per row. A source is a column + 1.
    size = 2 * cython.cast(cython.Py_ssize_t, work.n_rows)
    direct = work.arena.doubles(2 * size)
    derived = direct + size
    sources = work.arena.ints(size)
    is_source = work.arena.bytes(work.n_cols)
    for row in range(work.n_rows):
        direct[slot_of(row, DOWN)] = -INFINITY if work.row_upper[row] < INFINITY else 0.0
        direct[slot_of(row, UP)] = INFINITY if work.row_lower[row] > -INFINITY else 0.0
    _derive_bounds(work, 1, 1, direct, direct, sources, is_source)
    copy(derived, direct, size)
    _derive_bounds(work, 2, LONG_VECTOR, direct, derived, sources, is_source)
    _make_equations(work, derived, sources)
    for col in range(work.n_cols):
        if is_source[col] or work.kind[col] & LOCKED:
            continue
        if work.cols.length[col] > 0 and work.goes_on(work.cols.length[col]):
            _fix_if_dominated(work, col, derived)
    work.arena.release(direct)
    work.arena.release(sources)
    work.arena.release(is_source)
    return 0


def _derive_bounds(
    work: Workspace,
    shortest: int,
    longest: int,
    known: Doubles,
    bounds: Doubles,
    sources: Ints,
    is_source: Bytes,
) -> int:
    """Tighten ``bounds`` by the columns of the given lengths, and mark those that did best."""
    for col in range(work.n_cols):
        length = work.cols.length[col]
        if shortest <= length <= longest and not work.kind[col] & (INTEGER | LOCKED):
            if not work.goes_on(length):
                break
            if work.col_upper[col] == INFINITY:
                _propagate(work, col, UP, known, bounds, sources)
            if work.col_lower[col] == -INFINITY:
                _propagate(work, col, DOWN, known, bounds, sources)
    for slot in range(2 * work.n_rows):
        if sources[slot] > 0:
            is_source[sources[slot] - 1] = True
    return 0


def _propagate(
    work: Workspace,
    col: int,
    direction: int,
    known: Doubles,
    bounds: Doubles,
    sources: Ints,
) -> None:
    """Use ``direction * (cost - a . y) >= 0`` to bound each y by the ``known`` of the others."""
    index, value = work.cols.index, work.cols.value
    start = work.cols.start[col]
    end = start + work.cols.length[col]
    room, open_place = work.cost[col], -1
    size = fabs(room)
    for k in range(start, end):
        term = value[k] * known[slot_of(index[k], -direction * sign(value[k]))]
        if fabs(term) < INFINITY:
            room -= term
            size += fabs(term)
        elif open_place >= 0:
            return
        else:
            open_place = k
    if open_place >= 0:
        start, end = open_place, open_place + 1
    for k in range(start, end):
        towards = direction * sign(value[k])
        own = 0.0 if open_place >= 0 else value[k] * known[slot_of(index[k], -towards)]
        bound = (room + own) / value[k]
        slot = slot_of(index[k], towards)
        # A bound that cancellation has left with few digits is not trusted.
        if towards * bound < towards * bounds[slot] and (
            ROUNDING * size <= NEGLIGIBLE * fabs(value[k]) * max(1.0, fabs(bound))
        ):
            bounds[slot] = bound
            sources[slot] = col + 1


def _make_equations(work: Workspace, bounds: Doubles, sources: Ints) -> int:
    """Hold each inequality whose dual cannot be zero at its bound."""
    made = work.arena.bytes(work.n_rows)
    for row in range(work.n_rows):
        lower, upper = bounds[slot_of(row, DOWN)], bounds[slot_of(row, UP)]
        if work.row_gone[row] or work.is_equation(row):
            continue
        if lower > upper + work.dual_tolerance:
            work.status = UNBOUNDED
        elif lower > work.dual_tolerance or upper < -work.dual_tolerance:
            direction = DOWN if lower > work.dual_tolerance else UP
            source = sources[slot_of(row, direction)] - 1
            # An equation's dual has no sign: two rows must not each rest on the other's.
            if fabs(work.row_bound(row, direction)) < INFINITY and not _meets(
                work.cols, source, made
            ):
                make_equation(work, row, direction)
                made[row] = True
    work.arena.release(made)
    return 0


def _meets(cols: SparseVectors, col: int, marked: Bytes) -> bool:
    count = 0
    for k in range(cols.start[col], cols.start[col] + cols.length[col]):
        count += marked[cols.index[k]]
    return count > 0


def _fix_if_dominated(work: Workspace, col: int, bounds: Doubles) -> int:
    index, value = work.cols.index, work.cols.value
    start = work.cols.start[col]
    most = least = 0.0
    for k in range(start, start + work.cols.length[col]):
        most += value[k] * bounds[slot_of(index[k], sign(value[k]))]
        least += value[k] * bounds[slot_of(index[k], -sign(value[k]))]
        if most == INFINITY and least == -INFINITY:
            return 0
    if net_sum(work.cost[col], -most, ROUNDING) >= 0.0 and work.col_lower[col] > -INFINITY:
        fix_at_bound(work, col, DOWN)
    elif net_sum(work.cost[col], -least, ROUNDING) <= 0.0 and work.col_upper[col] < INFINITY:
        fix_at_bound(work, col, UP)
    return 0
