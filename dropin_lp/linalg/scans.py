"""Checks of a whole array in one call. In NumPy each costs several microseconds at any size.

Each returns the place of the first offending element, or -1.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import INFINITY, fabs


def first_not_finite(array: NDArray[np.float64]) -> int:
    size = cython.declare(cython.Py_ssize_t, array.size)
    values = doubles_of(array, size)
    p = q = r = s = 0.0
    for k in range(size // 4):  # without a branch: zero times a finite number is zero
        p, q = p + 0.0 * values[4 * k], q + 0.0 * values[4 * k + 1]
        r, s = r + 0.0 * values[4 * k + 2], s + 0.0 * values[4 * k + 3]
    for k in range(size - size % 4 if p + q + r + s == 0.0 else 0, size):
        if not fabs(values[k]) < INFINITY:
            return k
    return -1


def clean_bounds(array: NDArray[np.float64], missing: float, huge: float) -> int:
    """Make ``huge`` bounds infinite like ``missing``; NaN and the opposite infinity offend."""
    size = cython.declare(cython.Py_ssize_t, array.size)
    values = doubles_of(array, size)
    for k in range(size):
        outward = values[k] if missing > 0.0 else -values[k]
        if not outward > -huge:
            return k
        if outward >= huge:
            values[k] = missing
    return -1


def first_outside(array: NDArray[np.float64], limit: float) -> int:
    """An element offends unless it is an integer in ``range(limit)``."""
    size = cython.declare(cython.Py_ssize_t, array.size)
    values = doubles_of(array, size)
    for k in range(size):
        if not 0.0 <= values[k] < limit or values[k] != cython.cast(cython.int, values[k]):
            return k
    return -1
