"""Integers to and from their digits of base p, which lie between -p/2 and p/2."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.rationals import Integers
from dropin_lp.exact.integer_matrix import Indices
from dropin_lp.exact.limits import check_clock

_WORD = 2**62
_BATCH = 2**15  # digits between two looks at the clock


def levels_of(values: Integers, prime: int) -> Iterator[tuple[Indices, NDArray[Any]]]:
    """Yield, from the lowest digit on, which values have a nonzero one there, and those digits."""
    places = np.arange(values.size)
    while True:
        if values.dtype == object and abs(values).max(initial=0) < _WORD:
            values = values.astype(np.int64)
        rest = (values + prime // 2) // prime
        digits = (values - rest * prime).astype(np.float64)
        yield places[digits != 0], digits[digits != 0]
        places, values = places[rest != 0], rest[rest != 0]
        if not places.size:
            return


def digits_of(value: int, prime: int) -> list[int]:
    digits = []
    while value:
        value, digit = divmod(value + prime // 2, prime)
        digits.append(digit - prime // 2)
    return digits


def integers_of(digits: NDArray[Any], prime: int, monitor: Monitor) -> Integers:
    """Return the integer of each column of digits, which have the lowest first."""
    result, used = np.zeros(digits.shape[1], object), np.flatnonzero(digits.any(axis=0))
    width = max(_BATCH // len(digits), 1)
    powers = [prime]
    while 2 ** len(powers) < len(digits):
        powers.append(powers[-1] ** 2)
    for first in range(0, used.size, width):
        check_clock(monitor)
        batch = used[first : first + width]
        result[batch] = _joined(digits[:, batch], powers)
    return result


def _joined(parts: NDArray[Any], powers: list[int]) -> Integers:
    """Join neighbours again and again: products of like size are quicker than Horner's rule."""
    for power in powers:
        # A pair of single digits still fits a word.
        parts = parts.astype(np.int64 if parts.dtype == np.int32 else object, copy=False)
        low, high = parts[0::2].copy(), parts[1::2]
        low[: len(high)] += high * power
        parts = low
    return parts[0].astype(object)
