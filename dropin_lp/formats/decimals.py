"""Correctly rounded numbers from text, whatever the locale."""

from __future__ import annotations

import math
import re

import cython

if not cython.compiled:
    from cpython.conversion import PyOS_string_to_double

    from dropin_lp.linalg.native import Bytes

# Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly
# (Clinger's fast path). Nearly every number in a model file is that short.
EXACT_DIGITS = cython.declare(cython.int, 15)

_NUMBER = re.compile(rb"[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[ed][+-]?\d+)?|inf|infinity)")


def parse_decimal(text: Bytes, length: int) -> float:
    """Return the number that is all of ``text[:length]``, or NaN. ``D`` may stand for ``E``."""
    negative = text[0] == ord("-")
    digits, n_digits, scale, has_point = 0.0, 0, 1.0, False
    for k in range(1 if negative or text[0] == ord("+") else 0, length):
        if ord("0") <= text[k] <= ord("9") and n_digits < EXACT_DIGITS:
            digits = 10.0 * digits + (text[k] - ord("0"))
            n_digits += 1
            if has_point:
                scale *= 10.0
        elif text[k] == ord(".") and not has_point:
            has_point = True
        elif n_digits > 0:
            return _parse_long(text, length)
        else:
            return _parse_general(text, length)
    if n_digits == 0:
        return math.nan
    return -digits / scale if negative else digits / scale


def _parse_long(text: Bytes, length: int) -> float:
    """Hand many digits or an exponent to Python's own conversion, but make no object."""
    first = cython.cast(cython.p_char, text)
    end = first
    value: float = PyOS_string_to_double(first, cython.address(end), cython.NULL)
    return value if end == first + length else _parse_general(text, length)


def _parse_general(text: Bytes, length: int) -> float:
    word = cython.cast(cython.p_char, text)[:length].lower()
    word = word.replace("\N{MINUS SIGN}".encode(), b"-")
    return float(word.replace(b"d", b"e")) if _NUMBER.fullmatch(word) else math.nan
