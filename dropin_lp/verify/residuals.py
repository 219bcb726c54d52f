"""Check an answer on the original data, using nothing that the algorithm computed but the answer.

A residual is a violation less the room for rounding, which is about 1e-14 of the terms behind it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, BASIC, BETWEEN
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import ORDINARY_ENTRY, ROUNDING, SUM_NOISE
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, copy, fabs, one_if
    from dropin_lp.verify.primal import PrimalCheck, worse


def residuals(problem: Problem, point: Point, primal_tolerance: float) -> tuple[float, float]:
    """Return the largest primal and dual residual of ``x`` and ``row_duals``.

    Recomputes the point's ``row_activity`` and ``reduced_costs``. A dual counts as wrong unless
    its variable is at the bound that its sign names, so the two residuals cover the gap too.
    """
    check = PrimalCheck(problem)
    with cython.nogil:
        primal = _measure_primal(check, point, primal_tolerance)
        dual = _measure_dual(problem, point, check.size, primal_tolerance)
    return primal, dual


def primal_residual(problem: Problem, point: Point, tolerance: float) -> float:
    """Return the first of ``residuals`` alone. Recomputes the point's ``row_activity``."""
    return _measure_primal(PrimalCheck(problem), point, tolerance)


def basis_violation(problem: Problem, point: Point, dual_residual: float) -> float:
    """Return the violation that a pivot could mend, as a share of the largest value or dual.

    That is a basic variable beyond its bound, or a nonbasic one with a dual of the wrong sign. The
    rest of a residual is noise in the equations of the basis. Call it after ``residuals``.
    """
    n, m = problem.n_cols, problem.n_rows
    outside = max(
        _outside(point.col_status, point.x, problem.col_lower, problem.col_upper, n),
        _outside(point.row_status, point.row_activity, problem.row_lower, problem.row_upper, m),
    )
    if outside > 0.0:
        outside /= max(_largest(point.x, n), _largest(point.row_activity, m))
    if dual_residual == 0.0:
        return outside
    wrong = max(
        _wrong(point.col_status, point.reduced_costs, problem.col_lower, problem.col_upper, n),
        _wrong(point.row_status, point.row_duals, problem.row_lower, problem.row_upper, m),
    )
    return max(outside, min(wrong, dual_residual) / _largest(point.row_duals, m))


def interior_residuals(
    problem: Problem, point: Point, primal_tolerance: float
) -> tuple[float, float, float]:
    """As ``residuals``, for a point without a basis; also return the relative gap.

    Here a dual is wrong only if its sign names a missing bound. The gap is the sum of each dual
    times the distance to its bound, in size, so that nothing cancels.
    """
    primal = primal_residual(problem, point, primal_tolerance)
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    y, x, dual, gap = point.row_duals, point.x, 0.0, 0.0
    for i in range(problem.n_rows):
        bound = problem.row_lower[i] if y[i] > 0.0 else problem.row_upper[i]
        if fabs(bound) < INFINITY:
            gap += fabs(y[i] * (point.row_activity[i] - bound))
        else:
            y[i] = 0.0  # the columns then show what it was hiding
    for j in range(problem.n_cols):
        total, size = problem.cost[j], fabs(problem.cost[j])
        for k in range(start[j], start[j + 1]):
            total -= value[k] * y[index[k]]
            size += fabs(value[k] * y[index[k]])
        point.reduced_costs[j] = total
        bound = problem.col_lower[j] if total > 0.0 else problem.col_upper[j]
        if fabs(bound) < INFINITY:
            gap += fabs(total * (x[j] - bound))
        else:
            dual = worse(dual, fabs(total) - ROUNDING * size)
            gap += fabs(total * x[j])
    objective = problem.objective(x)
    return primal, dual, gap / (1.0 + min(fabs(objective), fabs(objective - problem.offset)))


def _measure_primal(check: PrimalCheck, point: Point, tolerance: float) -> float:
    residual = check.residual(point.x, tolerance)
    copy(point.row_activity, check.activity, point.n_rows)
    return residual


def _measure_dual(problem: Problem, point: Point, row_size: Doubles, tolerance: float) -> float:
    """A row's wrong dual also counts for what it hides of a reduced cost, through a big M."""
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    y, x, row_error = point.row_duals, point.x, row_size  # which it replaces
    worst = 0.0
    for i in range(problem.n_rows):
        margin = tolerance + SUM_NOISE * row_size[i]
        lower, upper = problem.row_lower[i], problem.row_upper[i]
        row_error[i] = _sign_error(y[i], point.row_activity[i], lower, upper, margin)
        if not row_error[i] <= worst:
            worst = worse(worst, row_error[i])
    has_row_errors = one_if(worst > 0.0)
    for j in range(problem.n_cols):
        total, size = problem.cost[j], fabs(problem.cost[j])
        for k in range(start[j], start[j + 1]):
            total -= value[k] * y[index[k]]
            size += fabs(value[k] * y[index[k]])
        if size == 0.0 and not has_row_errors:
            point.reduced_costs[j] = 0.0
            continue
        margin = tolerance + SUM_NOISE * fabs(x[j])
        error = _sign_error(total, x[j], problem.col_lower[j], problem.col_upper[j], margin)
        if point.col_status[j] == BASIC:
            error, total = fabs(total), 0.0
        point.reduced_costs[j] = total
        for k in range(start[j], start[j + 1] if has_row_errors else start[j]):
            error = max(error, fabs(value[k]) * row_error[index[k]] / ORDINARY_ENTRY)
        if not error - ROUNDING * size <= worst:
            worst = worse(worst, error - ROUNDING * size)
    return worst


def _sign_error(dual: float, value: float, lower: float, upper: float, margin: float) -> float:
    """Without branches, which would be mispredicted half of the time."""
    is_near = one_if(dual > 0.0) & one_if(value - lower <= margin)
    is_near |= one_if(dual <= 0.0) & one_if(upper - value <= margin)
    return fabs(dual) * (1 - is_near)  # NaN if the dual is infinite


def _outside(status: Bytes, value: Doubles, lower: Doubles, upper: Doubles, count: int) -> float:
    worst = 0.0
    for k in range(count):
        violation = max(lower[k] - value[k], value[k] - upper[k])
        if violation > worst and status[k] == BASIC:
            worst = violation
    return worst


def _wrong(status: Bytes, dual: Doubles, lower: Doubles, upper: Doubles, count: int) -> float:
    worst = 0.0
    for k in range(count):
        if fabs(dual[k]) > worst and status[k] != BASIC and lower[k] < upper[k]:
            sign = -1.0 if status[k] == AT_LOWER else 1.0
            worst = max(worst, fabs(dual[k]) if status[k] == BETWEEN else sign * dual[k])
    return worst


def _largest(values: Doubles, count: int) -> float:
    """Return the largest size, or 1 if that is more."""
    largest = 1.0
    for k in range(count):
        largest = max(largest, fabs(values[k]))
    return largest
