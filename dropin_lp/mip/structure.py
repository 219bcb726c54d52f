"""What integrality implies for a whole problem, before any search."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.common.codes import INTEGER
    from dropin_lp.common.problem import Problem
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import ceil, fabs, floor, one_if

LARGEST_EXACT = cython.declare(cython.double, 1e15)  # whole numbers up to here are exact


def round_integer_bounds(problem: Problem, tolerance: float) -> None:
    for j in range(problem.n_cols):
        if problem.kind[j] & INTEGER:
            problem.col_lower[j] = ceil(problem.col_lower[j] - tolerance) + 0.0
            problem.col_upper[j] = floor(problem.col_upper[j] + tolerance)


def objective_step(problem: Problem) -> float:
    """Return a number of which the objective less its offset is always a multiple, or 0."""
    step = 0.0
    for j in range(problem.n_cols):
        if problem.cost[j] != 0.0:
            step = _common_divisor(step, problem.cost[j]) if problem.kind[j] & INTEGER else -1.0
            if step < 0.0:
                return 0.0
    return step


def has_indivisible_row(problem: Problem, rows: SparseMatrix, tolerance: float) -> bool:
    """Return whether a row of whole multiples of integers has no multiple between its sides.

    Branching alone would never end on 4y - 8x = 19 over unbounded integers.
    """
    for i in range(problem.n_rows):
        step = 0.0
        for k in range(rows.start[i], rows.start[i + 1]):
            is_integer = one_if(problem.kind[rows.index[k]] & INTEGER != 0)
            step = _common_divisor(step, rows.value[k]) if is_integer else -1.0
            if step < 0.0:
                break
        if step > 0.0:
            least = step * ceil((problem.row_lower[i] - tolerance) / step)
            if least > problem.row_upper[i] + tolerance and fabs(least) < LARGEST_EXACT:
                return True
    return False


def _common_divisor(one: float, other: float) -> float:
    """Return the greatest common divisor, or -1 if ``other`` is not a whole number."""
    other = fabs(other)
    if other != floor(other) or other > LARGEST_EXACT:
        return -1.0
    while other > 0.0:
        one, other = other, one % other
    return one
