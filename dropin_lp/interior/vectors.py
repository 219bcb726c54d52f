"""Dense vector kernels. A reduction runs in four lanes, so that no step waits for the last."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Doubles, fabs


def dot(a: Doubles, b: Doubles, count: int) -> float:
    p = q = r = s = 0.0
    for k in range(count // 4):
        p += a[4 * k] * b[4 * k]
        q += a[4 * k + 1] * b[4 * k + 1]
        r += a[4 * k + 2] * b[4 * k + 2]
        s += a[4 * k + 3] * b[4 * k + 3]
    for k in range(count - count % 4, count):
        p += a[k] * b[k]
    return (p + q) + (r + s)


def largest_size(a: Doubles, count: int) -> float:
    p = q = r = s = 0.0
    for k in range(count // 4):
        p = max(p, fabs(a[4 * k]))
        q = max(q, fabs(a[4 * k + 1]))
        r = max(r, fabs(a[4 * k + 2]))
        s = max(s, fabs(a[4 * k + 3]))
    for k in range(count - count % 4, count):
        p = max(p, fabs(a[k]))
    return max(p, q, r, s)


def least_product(a: Doubles, b: Doubles, count: int) -> float:
    """Return the least of 0 and all ``a[k] * b[k]``."""
    p = q = r = s = 0.0
    for k in range(count // 4):
        p = min(p, a[4 * k] * b[4 * k])
        q = min(q, a[4 * k + 1] * b[4 * k + 1])
        r = min(r, a[4 * k + 2] * b[4 * k + 2])
        s = min(s, a[4 * k + 3] * b[4 * k + 3])
    for k in range(count - count % 4, count):
        p = min(p, a[k] * b[k])
    return min(p, q, r, s)


def add_multiple(target: Doubles, factor: float, source: Doubles, count: int) -> None:
    for k in range(count):
        target[k] += factor * source[k]
