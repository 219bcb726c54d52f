"""Make a cut ``entry . x <= side`` fit for the LP. Every step keeps it valid within the bounds.

Each function returns the new side, and an infinite one rejects the cut.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, fabs, floor
    from dropin_lp.mip.cuts.row_sum import RowSum
    from dropin_lp.mip.cuts.vertex import Vertex

WIDEST_SPREAD = cython.declare(cython.double, 1e5)  # of the entries that are kept
LEAST_EXCESS = cython.declare(cython.double, 1e-5)  # of the largest term; less may be rounding
SAFETY = cython.declare(cython.double, 1e-10)  # by which the side is relaxed, beside its size


def clean(cut: RowSum, side: float, vertex: Vertex) -> float:
    """The margin is sized on the cut as it comes, so it grows with what magnifies an error."""
    margin = SAFETY * (cut.largest_term + fabs(side))
    side = _drop_small_entries(cut, side, vertex)
    if side == INFINITY or cut.count == 0:
        return INFINITY
    return _scale(cut, _tighten(cut, side, vertex) + margin, vertex)


def _drop_small_entries(cut: RowSum, side: float, vertex: Vertex) -> float:
    """Move them, and those of fixed columns, to the side at their least value."""
    entry, listed, largest, n_kept = cut.entry, cut.listed, 0.0, 0
    for k in range(cut.count):
        if vertex.lower[listed[k]] < vertex.upper[listed[k]]:
            largest = max(largest, fabs(entry[listed[k]]))
    for k in range(cut.count):
        col = listed[k]
        if fabs(entry[col]) * WIDEST_SPREAD > largest and vertex.lower[col] < vertex.upper[col]:
            listed[n_kept] = col
            n_kept += 1
            continue
        bound = vertex.lower[col] if entry[col] > 0.0 else vertex.upper[col]
        if fabs(bound) < INFINITY or not cut.is_noise(col):
            side -= entry[col] * bound
        cut.forget(col)
    cut.count = n_kept
    # If all that is left came from cancellation, few of its digits are right.
    return side if largest * WIDEST_SPREAD > cut.largest_term else INFINITY


def _tighten(cut: RowSum, side: float, vertex: Vertex) -> float:
    """No integer needs a larger entry than the most by which the cut can be violated."""
    entry, listed, excess, size = cut.entry, cut.listed, -side, fabs(side)
    for k in range(cut.count):
        col = listed[k]
        term = entry[col] * (vertex.upper[col] if entry[col] > 0.0 else vertex.lower[col])
        excess, size = excess + term, size + fabs(term)
    if not excess > LEAST_EXCESS * max(size, cut.largest_term):
        return side
    for k in range(cut.count):
        col = listed[k]
        if vertex.is_whole[col] and fabs(entry[col]) > excess * (1.0 + 1e-6):
            new = excess if entry[col] > 0.0 else -excess
            side += (new - entry[col]) * (vertex.upper[col] if new > 0.0 else vertex.lower[col])
            entry[col] = new
    return side


def _scale(cut: RowSum, side: float, vertex: Vertex) -> float:
    """Make the entries whole if they are multiples of the smallest, and else at most 1."""
    entry, listed, smallest, largest = cut.entry, cut.listed, INFINITY + 0.0, 0.0
    for k in range(cut.count):
        smallest, largest = (
            min(smallest, fabs(entry[listed[k]])),
            max(largest, fabs(entry[listed[k]])),
        )
    error = 0.0 if largest < 1000.0 * smallest else INFINITY  # of the activity, by rounding them
    for k in range(cut.count):
        col, multiple = listed[k], entry[listed[k]] / smallest
        if error > 1e-7 or not vertex.is_whole[col]:
            error = INFINITY
            break
        if multiple != floor(multiple + 0.5):
            reach = max(fabs(vertex.lower[col]), fabs(vertex.upper[col]))
            error += fabs(multiple - floor(multiple + 0.5)) * reach
    if error <= 1e-7:
        for k in range(cut.count):
            entry[listed[k]] = floor(entry[listed[k]] / smallest + 0.5)
        return floor(side / smallest + 1e-5 + SAFETY * fabs(side / smallest))
    for k in range(cut.count):
        entry[listed[k]] /= largest
    return (side + SAFETY * fabs(side)) / largest
