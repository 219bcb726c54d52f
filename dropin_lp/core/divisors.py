"""Common divisors of integers and of short decimals, which are held in doubles."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LARGEST_EXACT
    from dropin_lp.linalg.native import Doubles, fabs, floor

FINEST_STEP = cython.declare(cython.int, 4)  # decimal places


def common_divisor(one: float, other: float) -> float:
    """Return the greatest common divisor, or -1 if ``other`` is not an integer."""
    other = fabs(other)
    if other != floor(other) or other > LARGEST_EXACT:
        return -1.0
    while other > 0.0 and one != 1.0:
        one, other = other, one % other
    return one


def decimal_scale(values: Doubles, count: int, noise: float) -> float:
    """Return the least power of ten that makes all of them whole but for noise, or else 0."""
    scale = 1.0
    for _ in range(FINEST_STEP + 1):
        for k in range(count):
            value = scale * values[k]
            if not fabs(value - floor(value + 0.5)) <= noise * fabs(value):
                break
        else:
            return scale
        scale *= 10.0
    return 0.0


def decimal_divisor(values: Doubles, count: int, noise: float) -> float:
    """Return the greatest common divisor of numbers with few decimal places, or else 0."""
    scale, step = decimal_scale(values, count, noise), 0.0
    for k in range(count if scale > 0.0 else 0):
        step = common_divisor(step, floor(scale * values[k] + 0.5))
        if step < 0.0:
            return 0.0
    return step / scale if scale > 0.0 else 0.0
