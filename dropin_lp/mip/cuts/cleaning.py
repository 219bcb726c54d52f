"""Make a cut ``entry . x <= rhs`` fit for the LP. Every step keeps it valid within the bounds.

Each function returns the new right-hand side, and an infinite one rejects the cut.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import (
        CUT_SAFETY,
        INTEGRAL_ERROR,
        LEAST_EXCESS,
        SURE_FRACTION,
        SURE_SHARE,
        WIDEST_SPREAD,
    )
    from dropin_lp.linalg.native import INFINITY, fabs, floor
    from dropin_lp.mip.relaxation.row_sum import RowSum
    from dropin_lp.mip.relaxation.separation_data import SeparationData

LARGEST_MULTIPLE = cython.declare(cython.double, 1000.0)  # in a cut that is made integral


def clean(cut: RowSum, rhs: float, data: SeparationData) -> float:
    """The margin is sized on the cut as it comes, so it grows with what magnifies an error."""
    margin = CUT_SAFETY * (cut.largest_term + fabs(rhs))
    rhs = _drop_small_entries(cut, rhs, data)
    if rhs == INFINITY or cut.count == 0:
        return INFINITY
    return _scale(cut, _tighten(cut, rhs, data) + margin, data)


def _drop_small_entries(cut: RowSum, rhs: float, data: SeparationData) -> float:
    """Move them, and those of fixed columns, to the right-hand side at their least value."""
    entry, listed, largest, n_kept = cut.entry, cut.listed, 0.0, 0
    for k in range(cut.count):
        if data.lower[listed[k]] < data.upper[listed[k]]:
            largest = max(largest, fabs(entry[listed[k]]))
    for k in range(cut.count):
        col = listed[k]
        if fabs(entry[col]) * WIDEST_SPREAD > largest and data.lower[col] < data.upper[col]:
            listed[n_kept] = col
            n_kept += 1
            continue
        bound = data.lower[col] if entry[col] > 0.0 else data.upper[col]
        if fabs(bound) < INFINITY or not cut.is_noise(col):
            rhs -= entry[col] * bound
        cut.forget(col)
    cut.count = n_kept
    # If all that is left came from cancellation, few of its digits are right.
    return rhs if largest * WIDEST_SPREAD > cut.largest_term else INFINITY


def _tighten(cut: RowSum, rhs: float, data: SeparationData) -> float:
    """No integer needs a larger entry than the most by which the cut can be violated."""
    entry, listed, excess, size = cut.entry, cut.listed, -rhs, fabs(rhs)
    for k in range(cut.count):
        col = listed[k]
        term = entry[col] * (data.upper[col] if entry[col] > 0.0 else data.lower[col])
        excess, size = excess + term, size + fabs(term)
    if not excess > LEAST_EXCESS * max(size, cut.largest_term):
        return rhs
    for k in range(cut.count):
        col = listed[k]
        if data.is_integral[col] and fabs(entry[col]) > excess * (1.0 + SURE_SHARE):
            new = excess if entry[col] > 0.0 else -excess
            rhs += (new - entry[col]) * (data.upper[col] if new > 0.0 else data.lower[col])
            entry[col] = new
    return rhs


def _scale(cut: RowSum, rhs: float, data: SeparationData) -> float:
    """Make the entries integral if they are multiples of the smallest, and else at most 1."""
    entry, listed, smallest, largest = cut.entry, cut.listed, INFINITY + 0.0, 0.0
    for k in range(cut.count):
        smallest = min(smallest, fabs(entry[listed[k]]))
        largest = max(largest, fabs(entry[listed[k]]))
    error = (
        0.0 if largest < LARGEST_MULTIPLE * smallest else INFINITY
    )  # of the activity, by rounding them
    for k in range(cut.count):
        col, multiple = listed[k], entry[listed[k]] / smallest
        if error > INTEGRAL_ERROR or not data.is_integral[col]:
            error = INFINITY
            break
        if multiple != floor(multiple + 0.5):
            reach = max(fabs(data.lower[col]), fabs(data.upper[col]))
            error += fabs(multiple - floor(multiple + 0.5)) * reach
    if error <= INTEGRAL_ERROR:
        for k in range(cut.count):
            entry[listed[k]] = floor(entry[listed[k]] / smallest + 0.5)
        return floor(rhs / smallest + SURE_FRACTION + CUT_SAFETY * fabs(rhs / smallest))
    for k in range(cut.count):
        entry[listed[k]] /= largest
    return (rhs + CUT_SAFETY * fabs(rhs)) / largest
