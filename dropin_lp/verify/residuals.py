"""Check an answer on the original data, using nothing that the algorithm computed but the answer.

A residual is a violation divided by 1 + ROUNDING_SHARE * (the size of the terms behind it). It is
absolute for ordinary magnitudes, and leaves room for rounding where the terms are huge.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import BASIC, SEMI
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import (
        CERTIFICATE_NOISE,
        LEAK_REACH,
        ORDINARY_ENTRY,
        ROUNDING_SHARE,
        SUM_NOISE,
    )
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, one_if, zero
    from dropin_lp.verify.drift import is_adrift

MULTIPLIER_NOISE = cython.declare(cython.double, 1e-11)  # of the largest


def residuals(problem: Problem, point: Point, primal_tolerance: float) -> tuple[float, float]:
    """Return the largest primal and dual residual of ``x`` and ``row_duals``.

    Recomputes the point's ``row_activity`` and ``reduced_costs``. A dual counts as wrong unless
    its variable is at the bound that its sign names, so the two residuals cover the gap too.
    """
    arena = Arena()
    with cython.nogil:
        size = arena.doubles(3 * problem.n_rows)
        primal = measure_primal(problem, point.x, point.row_activity, size)
        dual = _measure_dual(problem, point, size, primal_tolerance)
    return primal, dual


def has_crossed_bounds(problem: Problem) -> bool:
    """Return whether some lower bound exceeds its upper."""
    for j in range(problem.n_cols):
        if problem.col_lower[j] > problem.col_upper[j] and not problem.kind[j] & SEMI:
            return True
    for i in range(problem.n_rows):
        if problem.row_lower[i] > problem.row_upper[i]:
            return True
    return False


def proves_infeasible(problem: Problem, farkas: NDArray[np.float64]) -> bool:
    """Return whether the rows, added up with these multipliers, ask more than the box can give."""
    return is_farkas_proof(problem, doubles_of(farkas, problem.n_rows), 0.0)


def is_farkas_proof(problem: Problem, y: Doubles, leeway: float) -> bool:
    """It must hold even if each row may be violated by ``leeway``.

    If it fails as it comes, ``y`` is cleared of what may be noise and tried again.
    """
    if _rows_ask_too_much(problem, y, leeway):
        return True
    largest = 0.0
    for i in range(problem.n_rows):
        largest = max(largest, fabs(y[i]))
    for i in range(problem.n_rows):
        y[i] = y[i] if fabs(y[i]) > MULTIPLIER_NOISE * largest else 0.0
    return _rows_ask_too_much(problem, y, leeway)


def _rows_ask_too_much(problem: Problem, y: Doubles, leeway: float) -> bool:
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    shortfall = magnitude = leak = 0.0
    for i in range(problem.n_rows):
        if y[i] != 0.0:
            term = y[i] * (problem.row_lower[i] if y[i] > 0.0 else problem.row_upper[i])
            shortfall += term - leeway * fabs(y[i])
            magnitude += fabs(term)
    for j in range(problem.n_cols):
        total = size = 0.0
        for k in range(start[j], start[j + 1]):
            total += value[k] * y[index[k]]
            size += fabs(value[k] * y[index[k]])
        bound = problem.col_upper[j] if total > 0.0 else problem.col_lower[j]
        if fabs(bound) == INFINITY and fabs(total) <= CERTIFICATE_NOISE * size:
            leak += max(fabs(total) - SUM_NOISE * size, 0.0)
        elif fabs(total) > SUM_NOISE * size:
            shortfall -= total * bound
            magnitude += fabs(total * bound)
    return shortfall > SUM_NOISE * magnitude + LEAK_REACH * leak


def proves_unbounded(problem: Problem, ray: NDArray[np.float64]) -> bool:
    """Return whether the objective falls along ``ray``, and no bound is in its way."""
    arena = Arena()
    return is_ray(problem, doubles_of(ray, problem.n_cols), arena.doubles(2 * problem.n_rows))


def is_ray(problem: Problem, direction: Doubles, scratch: Doubles) -> bool:
    """``scratch`` has two entries for each row."""
    rate, size = scratch, scratch + problem.n_rows
    _multiply(problem, direction, rate, size)
    gain = magnitude = leak = 0.0
    for j in range(problem.n_cols):
        if _leaves_bounds(direction[j], problem.col_lower[j], problem.col_upper[j], 0.0):
            leak = INFINITY
        gain -= problem.cost[j] * direction[j]
        magnitude += fabs(problem.cost[j] * direction[j])
    for i in range(problem.n_rows):
        lower, upper = problem.row_lower[i], problem.row_upper[i]
        if _leaves_bounds(rate[i], lower, upper, CERTIFICATE_NOISE * size[i]):
            leak = INFINITY
        elif _leaves_bounds(rate[i], lower, upper, SUM_NOISE * size[i]):
            leak += fabs(rate[i])
    return gain > SUM_NOISE * magnitude + LEAK_REACH * leak


def measure_primal(problem: Problem, x: Doubles, activity: Doubles, size: Doubles) -> float:
    """Return the largest primal residual, and write each row's activity and size of terms.

    ``size`` has three entries for each row, of which the last two thirds are scratch.
    """
    _multiply(problem, x, activity, size)
    if is_adrift(problem, x, activity, size, size + problem.n_rows):
        return INFINITY
    worst = 0.0
    for j in range(problem.n_cols):
        if x[j] != 0.0 or not problem.kind[j] & SEMI:
            worst = _worse(
                worst, _violation(x[j], problem.col_lower[j], problem.col_upper[j], fabs(x[j]))
            )
    for i in range(problem.n_rows):
        worst = _worse(
            worst, _violation(activity[i], problem.row_lower[i], problem.row_upper[i], size[i])
        )
    return worst


def _measure_dual(problem: Problem, point: Point, row_size: Doubles, tolerance: float) -> float:
    """A row's wrong dual also counts for what it hides of a reduced cost, through a big M."""
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    y, x, row_error = point.row_duals, point.x, row_size  # which it replaces
    worst = 0.0
    for i in range(problem.n_rows):
        margin = tolerance * (1.0 + ROUNDING_SHARE * row_size[i])
        lower, upper = problem.row_lower[i], problem.row_upper[i]
        row_error[i] = _sign_error(y[i], point.row_activity[i], lower, upper, margin)
        worst = _worse(worst, row_error[i])
    has_row_errors = one_if(worst > 0.0)
    for j in range(problem.n_cols):
        total, size = problem.cost[j], fabs(problem.cost[j])
        for k in range(start[j], start[j + 1]):
            total -= value[k] * y[index[k]]
            size += fabs(value[k] * y[index[k]])
        margin = tolerance * (1.0 + ROUNDING_SHARE * fabs(x[j]))
        error = _sign_error(total, x[j], problem.col_lower[j], problem.col_upper[j], margin)
        if point.col_status[j] == BASIC:
            error, total = fabs(total), 0.0
        point.reduced_costs[j] = total
        for k in range(start[j], start[j + 1] if has_row_errors else start[j]):
            error = max(error, fabs(value[k]) * row_error[index[k]] / ORDINARY_ENTRY)
        worst = _worse(worst, error / (1.0 + ROUNDING_SHARE * size))
    return worst


def _multiply(problem: Problem, x: Doubles, activity: Doubles, size: Doubles) -> None:
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    zero(activity, problem.n_rows)
    zero(size, problem.n_rows)
    for j in range(problem.n_cols):
        if x[j] != 0.0:
            for k in range(start[j], start[j + 1]):
                activity[index[k]] += value[k] * x[j]
                size[index[k]] += fabs(value[k] * x[j])


def _violation(value: float, lower: float, upper: float, size: float) -> float:
    return max(lower - value, value - upper) / (1.0 + ROUNDING_SHARE * size)


def _sign_error(dual: float, value: float, lower: float, upper: float, margin: float) -> float:
    distance = value - lower if dual > 0.0 else upper - value
    return 0.0 if distance <= margin and fabs(dual) < INFINITY else fabs(dual)


def _leaves_bounds(rate: float, lower: float, upper: float, noise: float) -> bool:
    return not fabs(rate) <= noise and fabs(upper if rate > 0.0 else lower) < INFINITY


def _worse(worst: float, error: float) -> float:
    """Return the larger; NaN, which no comparison would catch later, counts as infinite."""
    return max(worst, error) if error == error else INFINITY
