"""Mixed-integer rounding of a knapsack, with a search for the divisor and the bounds to use.

Divide by d, and let f be the fraction of the capacity and f_j that of weight j. Then

    sum (floor(weight_j) + max(f_j - f, 0) / (1 - f)) z_j - s / (d (1 - f)) <= floor(capacity)

See Hugues Marchand and Laurence Wolsey, *Aggregation and mixed integer rounding to solve MIPs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import (
        CANCELLED,
        LARGEST_QUOTIENT,
        LEAST_DIVISOR,
        LEAST_FRACTION,
        LEAST_NORM,
        LEAST_VIOLATION,
        WEAKEST_CUT,
    )
    from dropin_lp.linalg.native import fabs, floor, sqrt
    from dropin_lp.mip.cuts.knapsack import Knapsack


HUGE_NORM = cython.declare(cython.double, 1e24)  # squared; ``_floor`` fails well beyond it
BETTER = cython.declare(cython.double, 1.0001)  # by this factor, for a change to be kept


def separate_rounding(knapsack: Knapsack, first_divisor: float) -> int:
    """Try ``first_divisor`` and the weights of the active items; return 1 if a cut is kept."""
    divisor, best, n_tried = first_divisor, _efficacy(knapsack, first_divisor), 0
    for k in range(knapsack.n_active):
        candidate = fabs(knapsack.weight[k])
        if n_tried < knapsack.parameters.divisors and _is_new(knapsack, k, first_divisor):
            efficacy = _efficacy(knapsack, candidate)
            n_tried += 1
            if efficacy > best:
                divisor, best = candidate, efficacy
    if best < WEAKEST_CUT:
        return 0
    candidate = divisor
    for _ in range(3):
        candidate *= 0.5
        efficacy = _efficacy(knapsack, candidate)
        if efficacy > best * BETTER:
            divisor, best = candidate, efficacy
    for k in range(min(knapsack.n_active, knapsack.parameters.flips)):
        if fabs(knapsack.weight[k]) * knapsack.width[k] < LARGEST_QUOTIENT * divisor:
            capacity = knapsack.capacity
            knapsack.flip(k)
            efficacy = _efficacy(knapsack, divisor)
            if efficacy > best * BETTER:
                best = efficacy
            else:
                knapsack.flip(k)
                knapsack.capacity = capacity
    return _emit(knapsack, divisor)


def _is_new(knapsack: Knapsack, item: int, first_divisor: float) -> bool:
    size = fabs(knapsack.weight[item])
    for k in range(max(item - 2 * knapsack.parameters.divisors, 0), item):
        if fabs(fabs(knapsack.weight[k]) - size) <= CANCELLED * size:
            return False
    return size > LEAST_DIVISOR and fabs(size - first_divisor) > CANCELLED * size


def _rounded(weight: float, stretch: float) -> float:
    """Measured from above, so that a tiny negative weight of a huge integer keeps its digits."""
    above = -_floor(-weight)
    return above - min((above - weight) * stretch, 1.0)


def _floor(value: float) -> float:
    """Without a library call, which plain x86-64 code would make. Adding 1.5 * 2**52 rounds."""
    nearest = (value + 6755399441055744.0) - 6755399441055744.0
    return nearest - (1.0 if nearest > value else 0.0)


def _efficacy(knapsack: Knapsack, divisor: float) -> float:
    """Return the distance by which the cut cuts off the vertex, among the active items; or 0."""
    inverse, weight = 1.0 / divisor, knapsack.weight
    capacity = knapsack.capacity * inverse
    fraction = capacity - floor(capacity)
    if knapsack.size * inverse > LARGEST_QUOTIENT:
        return 0.0
    if not LEAST_FRACTION <= fraction <= 1.0 - LEAST_FRACTION:
        return 0.0
    stretch = 1.0 / (1.0 - fraction)
    violation = fraction - capacity - knapsack.s_value * inverse * stretch
    for k in range(knapsack.n_active):
        violation += _rounded(weight[k] * inverse, stretch) * knapsack.value[k]
    if violation < LEAST_VIOLATION:
        return 0.0
    norm = knapsack.s_norm * (inverse * stretch) * (inverse * stretch)
    for k in range(knapsack.n_active):
        entry = _rounded(weight[k] * inverse, stretch)
        norm += entry * entry
    return violation / sqrt(norm + LEAST_NORM) if norm < HUGE_NORM else 0.0


def _emit(knapsack: Knapsack, divisor: float) -> int:
    inverse = 1.0 / divisor
    capacity = knapsack.capacity * inverse
    fraction = capacity - floor(capacity)
    stretch = 1.0 / (1.0 - fraction)
    for k in range(knapsack.n_items):
        knapsack.cut[k] = _rounded(knapsack.weight[k] * inverse, stretch)
    return knapsack.emit(inverse * stretch, floor(capacity))
