"""The problems that a known point gives rise to."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import INFINITY, fabs, floor
    from dropin_lp.verify.primal import PrimalCheck


def with_integers_at(problem: Problem, x: NDArray[np.float64]) -> Problem:
    """Return the problem with its integers fixed as near ``x`` as may be, where that is not NaN."""
    values, fixed = doubles_of(x, problem.n_cols), cython.declare(Problem, problem.clone())
    for j in range(problem.n_cols):
        if problem.kind[j] & INTEGER and fabs(values[j]) < INFINITY:
            value = min(max(floor(values[j] + 0.5), fixed.col_lower[j]), fixed.col_upper[j])
            fixed.col_lower[j] = fixed.col_upper[j] = value
    return fixed


def boxed_around(problem: Problem, x: NDArray[np.float64], reach: float) -> Problem:
    """Return the problem with each missing bound of a column put so far from ``x``."""
    values, box = doubles_of(x, problem.n_cols), cython.declare(Problem, problem.clone())
    for j in range(problem.n_cols):
        if box.col_lower[j] == -INFINITY:
            box.col_lower[j] = floor(values[j] - reach)
        if box.col_upper[j] == INFINITY:
            box.col_upper[j] = floor(values[j] + reach)
    return box


def widened_to_hold(problem: Problem, x: NDArray[np.float64]) -> Problem:
    """Return the problem with each bound moved as far as ``x`` violates it."""
    values, wide = doubles_of(x, problem.n_cols), cython.declare(Problem, problem.clone())
    check = PrimalCheck(problem)
    check.multiply(values)
    for j in range(problem.n_cols):
        wide.col_lower[j] = min(wide.col_lower[j], values[j])
        wide.col_upper[j] = max(wide.col_upper[j], values[j])
    for i in range(problem.n_rows):
        wide.row_lower[i] = min(wide.row_lower[i], check.activity[i])
        wide.row_upper[i] = max(wide.row_upper[i], check.activity[i])
    return wide
