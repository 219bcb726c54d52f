"""The bounds of the columns that ordinary rows and indicator rows imply together.

A row that holds at one value of a binary bounds a column only at that value. If each value gives a
bound, as in ``y = 0 -> x <= 0`` and ``y = 1 -> x <= 10``, the weaker one always holds.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.solution import Vector
from dropin_lp.core.tolerances import BOUND_MARGIN, LARGEST_BIG_M, NEAR_INTEGER

MOST_PASSES = 20
LEAST_GAIN = 0.01  # share of a bound, for another pass

Indices = NDArray[np.intp]


class Inequalities(NamedTuple):
    """Each is ``entries . x <= rhs``. It holds if its ``binary`` is -1, or equals its ``value``."""

    row: Indices  # by entry, ascending
    col: Indices
    entry: Vector
    rhs: Vector
    binary: Indices
    value: Indices


def greatest_activities(
    rows: Inequalities, lower: Vector, upper: Vector, is_integer: NDArray[np.bool_]
) -> Vector:
    """Return for each inequality what its left side cannot pass at a feasible point."""
    # Slot ``2 * col + 1`` of ``limit`` is an upper bound of x[col], and ``2 * col`` one of -x[col].
    limit, slot = np.column_stack((-lower, upper)).ravel(), 2 * rows.col + (rows.entry > 0.0)
    is_integral = is_integer.repeat(2)
    for _ in range(MOST_PASSES):
        found = _always_implied(rows, slot, _implied(rows, slot, limit), limit)
        found = np.where(is_integral, np.floor(found + NEAR_INTEGER), found)
        found[abs(found) > LARGEST_BIG_M] = np.inf
        has_gained = (found + LEAST_GAIN * (1.0 + abs(found)) < limit).any()
        limit = np.minimum(limit, found)
        if not has_gained:
            break
    terms = abs(rows.entry) * limit[slot]
    return np.bincount(rows.row, terms + BOUND_MARGIN * abs(terms), rows.rhs.size).astype(float)


def snapped(values: Vector) -> Vector:
    """Return them with the margins for rounding taken off those that are nearly integers."""
    nearest = np.rint(values)
    with np.errstate(invalid="ignore"):
        return np.where(abs(values - nearest) <= NEAR_INTEGER, nearest, values)


def _implied(rows: Inequalities, slot: Indices, limit: Vector) -> Vector:
    """Return by entry the limit of its slot, if all other terms are at their least."""
    size, count = abs(rows.entry), rows.rhs.size
    is_open = limit[slot ^ 1] == np.inf
    room = np.where(is_open, 0.0, size * limit[slot ^ 1])
    total = rows.rhs + np.bincount(rows.row, room, count)
    total += BOUND_MARGIN * (abs(rows.rhs) + np.bincount(rows.row, abs(room), count))
    has_other_open = np.bincount(rows.row, is_open, count)[rows.row] > is_open
    return np.where(has_other_open, np.inf, (total[rows.row] - room) / size)


def _always_implied(rows: Inequalities, slot: Indices, implied: Vector, limit: Vector) -> Vector:
    """Return by slot the least limit that holds whatever the binaries are."""
    found, binary = np.full(limit.size, np.inf), rows.binary[rows.row]
    np.minimum.at(found, slot[binary < 0], implied[binary < 0])
    used = (binary >= 0) & (implied < np.inf)
    pairs, pair = np.unique(binary[used] * limit.size + slot[used], return_inverse=True)
    at_value = np.full((2, pairs.size), np.inf)
    np.minimum.at(at_value, (rows.value[rows.row][used], pair), implied[used])
    binaries, slots = np.divmod(pairs, max(limit.size, 1))
    at_value[0, limit[2 * binaries] < 0.0] = -np.inf  # a value that the binary cannot take
    at_value[1, limit[2 * binaries + 1] < 1.0] = -np.inf
    np.minimum.at(found, slots, at_value.max(axis=0))
    return found
