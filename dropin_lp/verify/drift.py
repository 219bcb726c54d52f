"""Recognise a point that has drifted far along a direction which only rounding constrains.

Add 1e13 to every potential of a network, and no flow should change. But the entries of a row add up
to zero only within rounding, and that remnant now supplies the demand for nothing. Beside terms so
huge every residual is small, so such a point is told by its far part: that cancels in each tight
row, which shows the rows to be dependent to working precision.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import CANCELLED, SWAMPED
    from dropin_lp.linalg.native import Doubles, fabs, one_if, zero


def is_adrift(problem: Problem, x: Doubles, activity: Doubles, size: Doubles, net: Doubles) -> bool:
    """Take each row's activity and size of terms; ``net`` is scratch, two entries for a row."""
    largest = 0.0
    for i in range(problem.n_rows):
        if size[i] > largest and _is_tight(problem, i, activity[i], size[i]):
            largest = size[i]
    if largest == 0.0:
        return False
    zero(net, 2 * problem.n_rows)
    gross = net + problem.n_rows
    _add_far_part(problem, x, CANCELLED * largest, net, gross)
    n_anchors, n_swamped = 0, 0  # rows that hold the far part, and rows whose rest it drowns
    for i in range(problem.n_rows):
        if _is_tight(problem, i, activity[i], size[i]):
            n_anchors += one_if(fabs(net[i]) > min(CANCELLED * gross[i], SWAMPED * largest))
            rhs = min(fabs(problem.row_lower[i]), fabs(problem.row_upper[i]))
            n_swamped += one_if(0.0 < rhs + (size[i] - gross[i]) < CANCELLED * gross[i])
    return n_swamped > 0 and n_anchors == 0


def _is_tight(problem: Problem, row: int, activity: float, size: float) -> bool:
    distance = min(activity - problem.row_lower[row], problem.row_upper[row] - activity)
    return distance <= CANCELLED * (1.0 + size)


def _add_far_part(problem: Problem, x: Doubles, least: float, net: Doubles, gross: Doubles) -> None:
    """Add up, with and without signs, the columns that have a term above ``least``.

    A column on a bound is held there, and so is an integer.
    """
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    for j in range(problem.n_cols):
        room = min(x[j] - problem.col_lower[j], problem.col_upper[j] - x[j])
        term = 0.0
        for k in range(start[j], start[j + 1]):
            term = max(term, fabs(value[k] * x[j]))
        if term > least and room > CANCELLED * fabs(x[j]) and not problem.kind[j] & INTEGER:
            for k in range(start[j], start[j + 1]):
                net[index[k]] += value[k] * x[j]
                gross[index[k]] += fabs(value[k] * x[j])
