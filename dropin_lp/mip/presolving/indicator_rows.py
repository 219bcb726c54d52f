"""Write each side of an indicator's row with a big M where that is safe, and else with a slack.

With the literal z, which is the binary or its complement, ``a . x <= b`` becomes
``a . x <= b + M (1 - z)``, or ``a . x <= b + s`` with a handler that zeroes s while z is 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

import numpy as np

from dropin_lp.core.indicators import Indicator, indicator_arrays
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.core.solution import Vector
from dropin_lp.core.tolerances import LARGEST_BIG_M, NEAR_INTEGER, SAFE_BIG_M
from dropin_lp.mip.handlers.indicators import Indicators
from dropin_lp.mip.presolving.extension import Extension, Indices
from dropin_lp.mip.presolving.implied_bounds import ImpliedLimits


def with_indicator_rows(
    problem: Problem,
    indicators: Sequence[Indicator],
    cutoff: float = inf,
    monitor: Monitor | None = None,
) -> tuple[Problem, Indicators | None]:
    """Return the problem with those rows, and the handler of the slacks, its last columns.

    The indicators' own rows stay, without bounds. A point above ``cutoff`` may be lost.
    Raises ``TimeoutError`` if the ``monitor`` stops the solve.
    """
    monitor = monitor or Monitor(inf)
    _check_clock(monitor)
    extension, literals = Extension(problem), np.full(problem.n_rows, -1, np.int32)
    freed, binaries, values = indicator_arrays(indicators)
    literals[freed] = 2 * binaries + values
    _check_clock(monitor)
    limits = ImpliedLimits(problem, literals, cutoff)
    limits.tighten(monitor)
    _check_clock(monitor)

    sides = np.array([extension.row_upper, -extension.row_lower])
    is_written = (sides < inf) & (literals >= 0)
    side, origin = np.nonzero(is_written)
    rhs, binary, value = sides[is_written], literals[origin] >> 1, literals[origin] & 1
    big_m = np.maximum(_snapped(limits.greatest_activities()[2 * origin + side] - rhs), 0.0)
    is_safe = big_m <= np.minimum(SAFE_BIG_M * _largest_entries(extension)[origin], LARGEST_BIG_M)
    big_m[~is_safe] = 0.0

    rows = extension.add_rows(np.full(rhs.size, -inf), rhs + big_m * value)
    for number, sign in enumerate((1.0, -1.0)):
        _copy_rows(extension, origin[side == number], rows[side == number], sign)
    extension.add_entries(rows[is_safe], binary[is_safe], np.where(value, big_m, -big_m)[is_safe])
    loose = np.flatnonzero(~is_safe)
    slacks = extension.add_columns(loose.size, 0.0, inf, is_integer=False)
    extension.add_entries(rows[loose], slacks, -1.0)
    extension.row_lower[freed], extension.row_upper[freed] = -inf, inf
    _check_clock(monitor)
    order = np.argsort(literals[origin[loose]], kind="stable")
    links = np.array([binary[loose[order]], value[loose[order]], slacks[order]], np.int32)
    extended = extension.problem()
    _check_clock(monitor)
    return extended, Indicators(*links) if loose.size else None


def _check_clock(monitor: Monitor) -> None:
    if not monitor.may_go_on():
        raise TimeoutError


def _copy_rows(extension: Extension, old: Indices, new: Indices, sign: float) -> None:
    target = np.full(extension.row_lower.size, -1)
    target[old] = new
    row = target[extension.entry_row]
    kept = np.flatnonzero(row >= 0)
    extension.add_entries(row[kept], extension.entry_col[kept], sign * extension.entry_value[kept])


def _largest_entries(extension: Extension) -> Vector:
    """Return that of each row, or 1 if it is empty."""
    largest = np.zeros(extension.row_lower.size)
    np.maximum.at(largest, extension.entry_row, abs(extension.entry_value))
    return np.where(largest > 0.0, largest, 1.0)


def _snapped(values: Vector) -> Vector:
    """Return them with the margins for rounding taken off those that are nearly integers."""
    nearest = np.rint(values)
    with np.errstate(invalid="ignore"):
        return np.where(abs(values - nearest) <= NEAR_INTEGER, nearest, values)
