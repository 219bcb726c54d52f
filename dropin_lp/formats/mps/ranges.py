"""The bounds of the rows of an MPS file, from their types, right-hand sides and ranges."""

from __future__ import annotations

from decimal import Context, Decimal

import numpy as np

from dropin_lp.core.inputs import INFINITE_BOUND
from dropin_lp.core.solution import Vector
from dropin_lp.formats.errors import FormatError, quoted
from dropin_lp.formats.mps.records import MpsTables

_UNROUNDED = Context(prec=700)  # digits, which span the exponents of doubles


def row_bounds(tables: MpsTables, file: str) -> tuple[Vector, Vector]:
    """A range R stretches a row by |R| from its right-hand side; an E row, the way of R's sign.

    From an infinite right-hand side it is measured as written: 1e20 - 1e20 is 0.
    """
    kind, rhs, ranges = tables.row_type, tables.rhs, tables.ranges
    is_equation = kind == ord("E")
    width = np.where(tables.has_range | is_equation, np.abs(ranges), np.inf)
    downward = (kind == ord("L")) | (is_equation & (ranges < 0))
    is_measured = (width < INFINITE_BOUND) | (tables.has_range & (np.abs(rhs) >= INFINITE_BOUND))
    with np.errstate(invalid="ignore", over="ignore"):  # inf - inf is replaced, or else refused
        far_bound = np.where(downward, rhs - width, rhs + width)
    for row in np.flatnonzero(tables.has_range & is_measured & np.isfinite(far_bound)):
        far_bound[row] = moved(float(rhs[row]), float(-width[row] if downward[row] else width[row]))
    lower = np.where(downward, np.where(is_measured, far_bound, -np.inf), rhs)
    upper = np.where(downward, rhs, np.where(is_measured, far_bound, np.inf))
    is_valid = (lower < INFINITE_BOUND) & (upper > -INFINITE_BOUND)
    if not is_valid.all():
        raise _at_infinity(tables, int(np.argmin(is_valid)), file)
    return lower, upper


def moved(rhs: float, step: float) -> float:
    """Return the sum. Numbers that could have been typed add up as decimals: 0.1 + 0.2 is 0.3."""
    texts = f"{rhs:.15g}", f"{step:.15g}"
    if float(texts[0]) != rhs or float(texts[1]) != step:
        return rhs + step
    return float(_UNROUNDED.add(*map(Decimal, texts)))


def _at_infinity(tables: MpsTables, row: int, file: str) -> FormatError:
    name, rhs = quoted(tables.row_names[row]), tables.rhs[row]
    if not tables.has_range[row]:
        cause = f"{rhs} counts as infinite, which a row of type E cannot be"
    else:
        cause = (
            f"row {name} has an infinite right-hand side, {rhs}, "
            f"and its range of {tables.ranges[row]} does not lead back to a finite value"
        )
    return FormatError(file, tables.infinite_equations.get(row), cause)
