"""What integrality implies for a problem, before any search.

Implied integers and the objective step are from Tobias Achterberg, *Constraint Integer
Programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import IMPLIED, INTEGER, INTEGRAL, LOCKED
    from dropin_lp.core.divisors import common_divisor, decimal_divisor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import (
        CANCELLED,
        DECIMAL_ERROR,
        OBJECTIVE_NOISE,
        ROUNDING,
        STEP_NOISE,
        SUM_NOISE,
    )
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, fabs, floor, one_if
    from dropin_lp.mip.common.potentials import mark_potentials


IMPLIED_PASSES = cython.declare(cython.int, 4)


def round_integer_bounds(problem: Problem, tolerance: float) -> None:
    for j in range(problem.n_cols):
        if problem.kind[j] & INTEGRAL:
            problem.col_lower[j] = ceil(problem.col_lower[j] - tolerance) + 0.0
            problem.col_upper[j] = floor(problem.col_upper[j] + tolerance)


def mark_implied_integers(given: Problem, tolerance: float) -> None:
    """Flag the continuous columns that an equation, or all that can stop them, makes integral."""
    problem = cython.declare(Problem, given)
    rows, n_continuous = SparseMatrix(), 0
    for j in range(problem.n_cols):
        problem.kind[j] &= INTEGER | LOCKED
        n_continuous += one_if(problem.kind[j] == 0)
    if n_continuous > 0:
        rows.transpose_from(problem.columns)
        for _ in range(IMPLIED_PASSES):
            if _mark_once(problem, rows, Arena()) == 0:
                break
        mark_potentials(problem, rows, Arena())
        round_integer_bounds(problem, tolerance)


def _mark_once(problem: Problem, rows: SparseMatrix, arena: Arena) -> int:
    # By row: how many of its columns are not integral, and the common divisor of all the rest.
    n_loose, step = arena.ints(problem.n_rows), arena.doubles(problem.n_rows)
    for i in range(problem.n_rows):
        for k in range(rows.start[i], rows.start[i + 1]):
            if not problem.kind[rows.index[k]] & INTEGRAL:
                n_loose[i] += 1
            elif step[i] >= 0.0:
                step[i] = common_divisor(step[i], rows.value[k])
    n_marked = 0
    for j in range(problem.n_cols):
        if problem.kind[j] == 0 and _is_implied(problem, j, n_loose, step):
            problem.kind[j] = IMPLIED
            n_marked += 1
    return n_marked


def _is_implied(problem: Problem, col: int, n_loose: Ints, step: Doubles) -> bool:
    has_integral_limits = _is_integral(problem.col_lower[col]) and _is_integral(
        problem.col_upper[col]
    )
    for k in range(problem.columns.start[col], problem.columns.start[col + 1]):
        row, value = problem.columns.index[k], problem.columns.value[k]
        lower, upper = problem.row_lower[row] / value, problem.row_upper[row] / value
        fits = n_loose[row] == 1 and step[row] >= 0.0 and _is_integral(step[row] / value)
        if not (fits and _is_integral(lower) and _is_integral(upper)):
            has_integral_limits = False
        elif lower == upper:
            return True
    return has_integral_limits


def _is_integral(value: float) -> bool:
    return value == floor(value)


def objective_step(problem: Problem) -> float:
    """Return a number of which the objective less its offset is always a multiple, or 0.

    A step that the rounding of large terms can blur is none to rely on. A cost such as
    100.55 - 100.42 is off its multiple; all that together must be less than any gap.
    """
    size = fabs(problem.offset)
    for j in range(problem.n_cols):
        if problem.cost[j] != 0.0 and not problem.kind[j] & INTEGRAL:
            return 0.0
        size += fabs(problem.cost[j]) * max(problem.col_lower[j], -problem.col_upper[j], 0.0)
    step, blur = decimal_divisor(problem.cost, problem.n_cols, CANCELLED), 0.0
    for j in range(problem.n_cols if step > 0.0 else 0):
        error = fabs(problem.cost[j] - step * floor(problem.cost[j] / step + 0.5))
        if error > ROUNDING * fabs(problem.cost[j]):
            blur += error * max(-problem.col_lower[j], problem.col_upper[j])
    return step if ROUNDING * size < STEP_NOISE * step and blur <= OBJECTIVE_NOISE else 0.0


def has_indivisible_row(problem: Problem, rows: SparseMatrix, tolerance: float) -> bool:
    """Return whether a row of integers can reach no multiple of its divisor between its bounds.

    Branching alone would never end on 4y - 8x = 19 over unbounded integers.
    """
    for i in range(problem.n_rows):
        lower, upper = problem.row_lower[i], problem.row_upper[i]
        if upper - lower == INFINITY or not _has_only_integers(problem, rows, i):
            continue
        length = rows.start[i + 1] - rows.start[i]
        step = decimal_divisor(rows.value + rows.start[i], length, DECIMAL_ERROR)
        margin = tolerance + SUM_NOISE * fabs(lower)
        if not _is_integral(step):
            margin += DECIMAL_ERROR * _finite_terms(problem, rows, i)
        if step > 0.0 and step * ceil((lower - margin) / step) > upper + margin:
            return True
    return False


def _has_only_integers(problem: Problem, rows: SparseMatrix, row: int) -> bool:
    for k in range(rows.start[row], rows.start[row + 1]):
        if not problem.kind[rows.index[k]] & INTEGER:
            return False
    return True


def has_large_equation(problem: Problem, least: float) -> bool:
    """Return whether some equation has an entry so large, of an integer column."""
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    for j in range(problem.n_cols):
        for k in range(start[j], start[j + 1] if problem.kind[j] & INTEGER else start[j]):
            if (
                fabs(value[k]) >= least
                and problem.row_lower[index[k]] == problem.row_upper[index[k]]
            ):
                return True
    return False


def _finite_terms(problem: Problem, rows: SparseMatrix, row: int) -> float:
    total = 0.0
    for k in range(rows.start[row], rows.start[row + 1]):
        col = rows.index[k]
        lower, upper = fabs(problem.col_lower[col]), fabs(problem.col_upper[col])
        reach = max(lower if lower < INFINITY else 0.0, upper if upper < INFINITY else 0.0)
        total += fabs(rows.value[k]) * reach
    return total
