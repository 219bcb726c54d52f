"""Reductions that tighten the relaxation of a MILP and keep its integer points.

A row bound is taken as ``direction * (a . x) <= direction * rhs``.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, INTEGER
    from dropin_lp.core.divisors import common_divisor, decimal_scale
    from dropin_lp.core.tolerances import (
        DECIMAL_ERROR,
        HUGE_BOUND,
        LARGEST_EXACT,
        NEGLIGIBLE,
        ROUNDING,
        SURE_SHARE,
    )
    from dropin_lp.linalg.native import INFINITY, ceil, fabs, floor, one_if
    from dropin_lp.presolve.records import DOWN, UP, sign
    from dropin_lp.presolve.substitution import tie_to_binary
    from dropin_lp.presolve.workspace import Workspace
    from dropin_lp.verify.primal import is_exact


LARGEST_BOUND = cython.declare(cython.double, 1e8)  # that is worth deriving
SMALLEST_ENTRY = cython.declare(cython.double, 1e-3)  # that tightening may leave
LEAST_SHARE = cython.declare(cython.double, 0.05)  # share of a range or coefficient that must go


def tighten_integer_rows(work: Workspace, with_continuous: bool) -> int:
    """Sweep the rows once, and return the number of changes.

    Bounds on continuous columns make big Ms smaller but hide free columns, so they come late.
    """
    n_changes = 0
    for row in range(work.n_rows):
        if work.rows.length[row] > 1 and work.goes_on(3 * work.rows.length[row]):
            n_changes += _divide_by_gcd(work, row)
            n_changes += _tighten_bounds(work, row, DOWN, with_continuous)
            n_changes += _tighten_bounds(work, row, UP, with_continuous)
            if work.row_lower[row] == -INFINITY:
                n_changes += _tighten_coefficients(work, row, UP)
            elif work.row_upper[row] == INFINITY:
                n_changes += _tighten_coefficients(work, row, DOWN)
            elif work.is_equation(row) and work.rows.length[row] > 2:
                n_changes += _settle_by_binary(work, row)
    return n_changes


def _settle_by_binary(work: Workspace, row: int) -> int:
    """If a binary's step spans the range of all else in an equation, it settles all else."""
    least, rhs = work.activities.extreme(row, DOWN), work.row_lower[row]
    step, first, length = rhs - least, work.rows.start[row], work.rows.length[row]
    if not HUGE_BOUND > step == work.activities.extreme(row, UP) - rhs:
        return 0
    binary, side, cols, n_changes = -1, 0, work.scratch, 0
    for k in range(length):
        col, value = work.rows.index[first + k], work.rows.value[first + k]
        lower, upper = work.activities.lower[col], work.activities.upper[col]
        is_counted = one_if(lower == work.col_lower[col] and upper == work.col_upper[col])
        if not (is_counted and is_exact(value * lower) and is_exact(value * upper)):
            return 0
        cols[k] = 2 * col + one_if(value > 0.0)
        if fabs(value) == step and work.is_binary(col):
            binary, side = col, cols[k] & 1
    for k in range(length if binary >= 0 else 0):
        col, at_zero = cols[k] >> 1, UP if cols[k] & 1 == side else DOWN
        n_changes += tie_to_binary(
            work, col, binary, work.bound(col, at_zero), work.bound(col, -at_zero)
        )
    return n_changes


def _divide_by_gcd(work: Workspace, row: int) -> int:
    """Round the bounds of a row of integral multiples of integers to what it can reach."""
    first, end = work.rows.start[row], work.rows.start[row] + work.rows.length[row]
    for k in range(first, end):
        if not work.kind[work.rows.index[k]] & INTEGER:
            return 0
    step, margin = 0.0, _make_whole(work, row)
    for k in range(first, end):
        step = common_divisor(step, work.rows.value[k])
        if step < 0.0:
            return 0
    margin = min(margin, 0.25 * step)
    lower = step * ceil((work.row_lower[row] - margin) / step)
    upper = step * floor((work.row_upper[row] + margin) / step)
    if lower == work.row_lower[row] and upper == work.row_upper[row]:
        return 0
    if lower > upper:
        work.status = INFEASIBLE
    work.set_row_bound(row, DOWN, lower)
    work.set_row_bound(row, UP, upper)
    return 1


def _make_whole(work: Workspace, row: int) -> float:
    """Turn short decimals into integers, whose sums are exact. Return the row's new margin."""
    first, length, size = work.rows.start[row], work.rows.length[row], 0.0
    scale = decimal_scale(work.rows.value + first, length, DECIMAL_ERROR)
    if scale <= 1.0:
        return work.row_tolerance[row]
    for direction in range(DOWN, UP + 1, 2):
        rhs = fabs(work.row_bound(row, direction))
        size = max(size, rhs if rhs < INFINITY else 0.0)
    for k in range(first, first + length):
        size = max(size, fabs(work.rows.value[k]))
    margin = scale * (work.row_tolerance[row] + ROUNDING * size)
    if scale * size > LARGEST_BOUND or margin > 0.25:
        return work.row_tolerance[row]
    for k in range(first, first + length):
        work.set_entry(row, k, floor(scale * work.rows.value[k] + 0.5))
    work.set_row_bound(row, DOWN, scale * work.row_lower[row])
    work.set_row_bound(row, UP, scale * work.row_upper[row])
    return margin


def _tighten_bounds(work: Workspace, row: int, direction: int, with_continuous: bool) -> int:
    rhs = work.row_bound(row, direction)
    if fabs(rhs) == INFINITY or work.activities.n_unbounded(row, -direction) > 1:
        return 0
    room, n_changes = direction * (rhs - work.activities.extreme(row, -direction)), 0
    for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
        col, value = work.rows.index[k], work.rows.value[k]
        width, towards = work.col_upper[col] - work.col_lower[col], direction * sign(value)
        is_integer = work.kind[col] & INTEGER != 0
        if (fabs(value) * width <= room < INFINITY) or not (is_integer or with_continuous):
            continue
        bound = work.activities.bound_from(row, col, value, towards, rhs)
        if fabs(bound) > LARGEST_BOUND or ROUNDING * fabs(rhs) > NEGLIGIBLE * fabs(value):
            continue
        gain = towards * (work.bound(col, towards) - bound)
        scale = min(width, fabs(bound) + 1.0)
        if (is_integer and width < 1.0 / LEAST_SHARE) or gain > LEAST_SHARE * max(scale, 1.0):
            # The tolerance of the row may be worth many of the column's own.
            margin = towards * work.row_tolerance[row] / fabs(value) if is_integer else 0.0
            n_changes += one_if(work.tighten_bound(col, towards, bound + margin, row, fabs(value)))
    return n_changes


def _tighten_coefficients(work: Workspace, row: int, direction: int) -> int:
    """If one step of an integer from its worst bound makes the row idle, shorten that step."""
    excess, n_changes = _excess(work, row, direction), 0
    # The old terms go before the new ones come, so that ``rhs`` keeps its last digits.
    rhs, new_terms, size = work.row_bound(row, direction), 0.0, 0.0
    n_rounded = one_if(not is_exact(rhs))
    for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
        col, value = work.rows.index[k], work.rows.value[k]
        if work.kind[col] & INTEGER and fabs(value) > excess * (1.0 + SURE_SHARE):
            bound = work.bound(col, direction * sign(value))
            rhs, size = rhs - value * bound, size + fabs(rhs) + fabs(value * bound)
            n_rounded += one_if(not is_exact(value))
            new_terms += sign(value) * excess * bound
            work.set_entry(row, k, sign(value) * excess)
            n_changes += 1
    if n_changes > 0:
        # The search sees only the new terms, so it gets the rounding of the old ones.
        room = 0.5 * DECIMAL_ERROR * size
        room = room if n_rounded > 0 and room > NEGLIGIBLE else 0.0
        work.set_row_bound(row, direction, rhs + new_terms + direction * room)
        work.row_tolerance[row] += ROUNDING * size
    return n_changes


def _excess(work: Workspace, row: int, direction: int) -> float:
    """Return at least how far the row can pass its bound, or infinity if that is unsure."""
    rhs = work.row_bound(row, direction)
    greatest, size, n_inexact = 0.0, fabs(rhs), one_if(rhs != floor(rhs))
    for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
        value = work.rows.value[k]
        term = value * work.bound(work.rows.index[k], direction * sign(value))
        greatest, size = greatest + term, size + fabs(term)
        n_inexact += one_if(term != floor(term))
    excess = direction * (greatest - rhs)
    if size == INFINITY or excess * NEGLIGIBLE <= 0.01 * ROUNDING * size or excess < SMALLEST_ENTRY:
        return INFINITY
    error = 0.1 * ROUNDING * size
    return (
        excess + error if error > NEGLIGIBLE and (n_inexact > 0 or size > LARGEST_EXACT) else excess
    )
