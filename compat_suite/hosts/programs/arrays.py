"""A minimisation as dense arrays, and the check of a point in Python's fractions."""

from __future__ import annotations

from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from compat_suite.hosts.programs.verdict import require
from dropin_lp.core.solution import Vector

INTEGER, SEMI = 1, 2  # the bits of SciPy's codes of integrality
TOLERANCE = Fraction(1, 10**6)  # for a row or bound that is not all whole numbers


class Arrays(NamedTuple):
    """The leading arguments of ``Model``."""

    c: Vector
    A: Vector
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector
    integrality: Any


def check_point(arrays: Arrays, x: Vector) -> None:
    """Integers must be integral, and a row of whole numbers over integers must hold exactly."""
    point = [Fraction(value) for value in x.tolist()]
    is_integer = (arrays.integrality & INTEGER) != 0
    for j, value in enumerate(point):
        require(not is_integer[j] or value.denominator == 1, f"x[{j}] = {x[j]} is not integral")
        if value or not arrays.integrality[j] & SEMI:
            room = 0 if is_integer[j] else TOLERANCE
            _check_range(f"x[{j}]", value, arrays.col_lower[j], arrays.col_upper[j], room)
    for i, row in enumerate(arrays.A):
        used = np.flatnonzero(row)
        activity = sum((Fraction(row[j]) * point[j] for j in used), Fraction())
        sides = arrays.row_lower[i], arrays.row_upper[i]
        numbers = np.append(row, sides)
        is_whole = is_integer[used].all() and (numbers == np.round(numbers)).all()
        _check_range(f"row {i}", activity, *sides, 0 if is_whole else TOLERANCE)


def _check_range(
    name: str, value: Fraction, lower: float, upper: float, room: Fraction | int
) -> None:
    holds = float(lower) <= value + room and value - room <= float(upper)  # compared exactly
    require(holds, f"{name} is {float(value)!r}, outside [{lower}, {upper}]")
