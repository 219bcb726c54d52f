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
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, fabs, one_if
    from dropin_lp.verify.primal import PrimalCheck, worse


def residuals(problem: Problem, point: Point, primal_tolerance: float) -> tuple[float, float]:
    """Return the largest primal and dual residual of ``x`` and ``row_duals``.

    Recomputes the point's ``row_activity`` and ``reduced_costs``. A dual counts as wrong unless
    its variable is at the bound that its sign names, so the two residuals cover the gap too.
    """
    check = PrimalCheck(problem)
    with cython.nogil:
        primal = check.residual(point.x, primal_tolerance)
        copy(point.row_activity, check.activity, problem.n_rows)
        dual = _measure_dual(problem, point, check.size, primal_tolerance)
    return primal, dual


def basis_violation(problem: Problem, point: Point, dual_residual: float) -> float:
    """Return the violation that a pivot could mend, as a share of the largest value or dual.

    That is a basic variable beyond its bound, or a nonbasic one with a dual of the wrong sign. The
    rest of a residual is noise in the equations of the basis. Call it after ``residuals``.
    """
    outside, wrong, largest_value, largest_dual = 0.0, 0.0, 1.0, 1.0
    for var in range(problem.n_cols + problem.n_rows):
        if var < problem.n_cols:
            status, value, price = point.col_status[var], point.x[var], point.reduced_costs[var]
            lower, upper = problem.col_lower[var], problem.col_upper[var]
        else:
            i = var - problem.n_cols
            status, value, price = point.row_status[i], point.row_activity[i], point.row_duals[i]
            lower, upper = problem.row_lower[i], problem.row_upper[i]
            largest_dual = max(largest_dual, fabs(price))
        largest_value = max(largest_value, fabs(value))
        if status == BASIC:
            outside = max(outside, lower - value, value - upper)
        elif lower < upper:
            sign = -1.0 if status == AT_LOWER else 1.0
            wrong = max(wrong, fabs(price) if status == BETWEEN else sign * price)
    return max(outside / largest_value, min(wrong, dual_residual) / largest_dual)


def interior_residuals(
    problem: Problem, point: Point, primal_tolerance: float
) -> tuple[float, float, float]:
    """As ``residuals``, for a point without a basis; also return the relative gap.

    Here a dual is wrong only if its sign names a missing bound. The gap is the sum of each dual
    times the distance to its bound, in size, so that nothing cancels.
    """
    check = PrimalCheck(problem)
    primal = check.residual(point.x, primal_tolerance)
    copy(point.row_activity, check.activity, problem.n_rows)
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


def _measure_dual(problem: Problem, point: Point, row_size: Doubles, tolerance: float) -> float:
    """A row's wrong dual also counts for what it hides of a reduced cost, through a big M."""
    start, index, value = problem.columns.start, problem.columns.index, problem.columns.value
    y, x, row_error = point.row_duals, point.x, row_size  # which it replaces
    worst = 0.0
    for i in range(problem.n_rows):
        margin = tolerance + SUM_NOISE * row_size[i]
        lower, upper = problem.row_lower[i], problem.row_upper[i]
        row_error[i] = _sign_error(y[i], point.row_activity[i], lower, upper, margin)
        worst = worse(worst, row_error[i])
    has_row_errors = one_if(worst > 0.0)
    for j in range(problem.n_cols):
        total, size = problem.cost[j], fabs(problem.cost[j])
        for k in range(start[j], start[j + 1]):
            total -= value[k] * y[index[k]]
            size += fabs(value[k] * y[index[k]])
        margin = tolerance + SUM_NOISE * fabs(x[j])
        error = _sign_error(total, x[j], problem.col_lower[j], problem.col_upper[j], margin)
        if point.col_status[j] == BASIC:
            error, total = fabs(total), 0.0
        point.reduced_costs[j] = total
        for k in range(start[j], start[j + 1] if has_row_errors else start[j]):
            error = max(error, fabs(value[k]) * row_error[index[k]] / ORDINARY_ENTRY)
        worst = worse(worst, error - ROUNDING * size)
    return worst


def _sign_error(dual: float, value: float, lower: float, upper: float, margin: float) -> float:
    distance = value - lower if dual > 0.0 else upper - value
    return 0.0 if distance <= margin and fabs(dual) < INFINITY else fabs(dual)
