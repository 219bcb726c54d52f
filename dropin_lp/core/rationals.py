"""Vectors of rational numbers, and their way from and to floats and text."""

from __future__ import annotations

import math
from decimal import MAX_EMAX, MIN_EMIN, Context, Decimal
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Integers = NDArray[Any]  # of Python's integers, which have any length

_SURE_DIGITS = 1e15  # no two decimals of fewer digits round to the same double
_MOST_PLACES = 22  # a higher power of ten is no double


class Rationals(NamedTuple):
    """A common denominator spares the greatest common divisor that each ``Fraction`` costs."""

    numerators: Integers
    denominator: int  # positive

    def fractions(self) -> tuple[Fraction, ...]:
        return tuple(Fraction(numerator, self.denominator) for numerator in self.numerators)

    def floats(self) -> NDArray[np.float64]:
        return np.array([quotient(numerator, self.denominator) for numerator in self.numerators])


def quotient(numerator: int, denominator: int) -> float:
    """Return the nearest double, which may be infinite."""
    try:
        return numerator / denominator + 0.0
    except OverflowError:
        return math.inf if (numerator > 0) == (denominator > 0) else -math.inf


def decimals(values: NDArray[np.float64]) -> tuple[Integers, NDArray[np.int64]]:
    """Return the shortest decimal that rounds to each finite value, as ``digits / 10**places``."""
    digits, places = np.zeros(values.size, object), np.zeros(values.size, np.int64)
    left, short = np.flatnonzero(values), np.flatnonzero(values * (abs(values) < _SURE_DIGITS))
    for count in range(_MOST_PLACES + 1):
        if not short.size:
            break
        guess = np.rint(values[short] * 10.0**count)
        is_short = abs(guess) < _SURE_DIGITS
        fits = is_short & (guess / 10.0**count == values[short])
        digits[short[fits]], places[short[fits]] = guess[fits].astype(np.int64), count
        short = short[is_short & ~fits]
    for k in left[digits[left] == 0]:
        mantissa, _, exponent = repr(float(values[k])).partition("e")
        whole, _, fraction = mantissa.partition(".")
        count = len(fraction) - int(exponent or 0)
        digits[k], places[k] = int(whole + fraction) * 10 ** max(-count, 0), max(count, 0)
    return digits, places


def rationals_of(values: NDArray[np.float64]) -> Rationals:
    """Return those decimals over one denominator."""
    digits, places = decimals(values)
    most = int(places.max(initial=0))
    return Rationals(digits * powers_of_ten(most - places), 10**most)


def powers_of_ten(exponents: NDArray[np.int64]) -> Integers:
    return np.array([10**k for k in range(exponents.max(initial=0) + 1)], object)[exponents]


def fraction_text(value: Fraction) -> str:
    """As ``str``, which refuses an integer of more than 4300 digits; a ``Decimal`` does not."""
    numerator = str(Decimal(value.numerator))
    return numerator if value.denominator == 1 else f"{numerator}/{Decimal(value.denominator)}"


def decimal_text(value: Fraction, n_digits: int) -> str:
    """Return the value rounded to so many significant digits."""
    context = Context(n_digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{context.divide(Decimal(value.numerator), Decimal(value.denominator)):g}"


def readable(value: Fraction) -> str:
    """Return a short fraction as it is, and the first digits of a long one."""
    is_short = max(abs(value.numerator), value.denominator) < 10**30
    return str(value) if is_short else f"{decimal_text(value, 32)} (rounded)"
