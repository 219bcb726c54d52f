"""Write each side of an indicator's row with a big M where that is safe, and else with a slack.

With the literal z, which is the binary or its complement, ``a . x <= b`` becomes
``a . x <= b + M (1 - z)``, or ``a . x <= b + s`` with a handler that zeroes s while z is 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from math import inf

import numpy as np

from dropin_lp.core.indicators import Indicator
from dropin_lp.core.problem import Problem
from dropin_lp.core.tolerances import LARGEST_BIG_M, SAFE_BIG_M
from dropin_lp.mip.handlers.indicators import Indicators
from dropin_lp.mip.reformulation.extension import Extension
from dropin_lp.mip.reformulation.implied_bounds import (
    Inequalities,
    greatest_activities,
    snapped,
)


def with_indicator_rows(
    problem: Problem, indicators: Sequence[Indicator], cutoff: float = inf
) -> tuple[Problem, Indicators | None]:
    """Return the problem with those rows, and the handler of the slacks, its last columns.

    The indicators' own rows stay, without bounds. A point above ``cutoff`` may be lost.
    """
    extension = Extension(problem)
    rows = _inequalities(extension, indicators, cutoff)
    bounds = extension.col_lower, extension.col_upper, extension.is_integer != 0
    big_ms = np.maximum(snapped(greatest_activities(rows, *bounds) - rows.rhs), 0.0).tolist()
    start = np.searchsorted(rows.row, np.arange(rows.rhs.size + 1)).tolist()
    cols, entries, links = rows.col.tolist(), rows.entry.tolist(), []
    for row in np.flatnonzero(rows.binary >= 0).tolist():
        places = slice(start[row], start[row + 1])
        terms = dict(zip(cols[places], entries[places], strict=True))
        binary, value = int(rows.binary[row]), int(rows.value[row])
        big_m, rhs = big_ms[row], float(rows.rhs[row])
        if big_m <= min(SAFE_BIG_M * max(map(abs, terms.values()), default=1.0), LARGEST_BIG_M):
            terms[binary] = terms.get(binary, 0.0) + (big_m if value else -big_m)
            rhs += big_m * value
        else:
            slack = extension.add_column(0.0, inf)
            terms[slack] = -1.0
            links.append((binary, value, slack))
        extension.add_row(terms, -inf, rhs)
    freed = [indicator.row for indicator in indicators]
    extension.row_lower[freed], extension.row_upper[freed] = -inf, inf
    return extension.problem(), Indicators(links) if links else None


def _inequalities(data: Extension, indicators: Sequence[Indicator], cutoff: float) -> Inequalities:
    """Return the finite sides of the rows, and of the objective as a last row."""
    m, priced = data.row_lower.size + 1, np.flatnonzero(data.cost)
    row = np.r_[data.entry_row, np.full(priced.size, m - 1)]
    col, entry = np.r_[data.entry_col, priced], np.r_[data.entry_value, data.cost[priced]]
    binary, value = np.full(m, -1), np.zeros(m, np.intp)
    given = np.array(indicators, np.intp)
    binary[given[:, 0]], value[given[:, 0]] = given[:, 1], given[:, 2]
    rhs = np.r_[data.row_upper, cutoff - data.offset, -data.row_lower, inf]
    row, col, entry = np.r_[row, row + m], np.r_[col, col], np.r_[entry, -entry]
    is_finite = rhs < inf
    order = np.flatnonzero(is_finite[row])
    order = order[np.argsort(row[order], kind="stable")]
    return Inequalities(
        (np.cumsum(is_finite) - 1)[row[order]],
        col[order],
        entry[order],
        rhs[is_finite],
        np.r_[binary, binary][is_finite],
        np.r_[value, value][is_finite],
    )
