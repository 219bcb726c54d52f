"""Check a QP's optimum on the original data: as an LP's interior one, with the gradient c + Q x.

Q is convex, so the objective lies above its tangent at x. The duals bound that tangent from below,
to within the gap: the sum of each dual times the distance to its bound, so that nothing cancels.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, BASIC
    from dropin_lp.core.point import Point
    from dropin_lp.core.quadratic import QuadraticProblem
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import AT_BOUND, ROUNDING, SUM_NOISE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.kernels import is_run
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, fabs, zero
    from dropin_lp.verify.primal import PrimalCheck, worse

LAST_DIGIT = cython.declare(cython.double, 1.2e-16)  # what one addition can lose of its terms
MOST_CANCELLATION = cython.declare(cython.double, 1e5)  # of Q x, that plain sums can bear
DUAL_WEIGHT = cython.declare(cython.double, 0.01)  # an interior method's duals are needlessly large


class OptimumCheck:
    """Takes ``x`` and ``row_duals`` in ``point``, and fills in the rest of it.

    The statuses only say which bounds seem to be active, for a later solve to start from.
    """

    point: Point
    primal: float
    dual: float
    gap: float  # absolute, until ``passes`` has divided it by the objective
    objective: float
    condition: float  # the factor by which the objective magnifies rounding
    terms: float  # of the objective, in size
    dual_terms: float
    row_size: Doubles
    bent: Doubles  # Q x
    bent_size: Doubles

    def __init__(self, problem: QuadraticProblem, point: Point, settings: Settings) -> None:
        self.arena, self.problem, self.point = Arena(), problem, point
        self.linear = self.problem.linear
        m, n = self.linear.n_rows, self.linear.n_cols
        if self.point.n_rows != m or self.point.n_cols != n:
            raise ValueError("the point is not of the problem's size")
        typed = cython.declare(Settings, settings)
        self.primal_tolerance, self.dual_tolerance = typed.primal_tolerance, typed.dual_tolerance
        self.row_size = self.arena.doubles(m + 2 * n)
        self.bent, self.bent_size = self.row_size + m, self.row_size + m + n

    def passes(self, unit: float, gap_tolerance: float) -> bool:
        """The gap is a share of the objective plus ``unit``; if that is 0, of its terms up to 1."""
        x, lower, upper = self.point.x, self.linear.col_lower, self.linear.col_upper
        for j in range(self.linear.n_cols):
            if not fabs(x[j]) < INFINITY:
                return False
            x[j] = min(max(x[j], lower[j]), upper[j]) + 0.0
        if self._measure_rows() > self.primal_tolerance:  # plain sums cannot tell
            check = PrimalCheck(self.linear)
            self.primal = check.residual(x, self.primal_tolerance)
            copy(self.point.row_activity, check.activity, self.linear.n_rows)
        self.dual = self.gap = 0.0
        self._measure_objective()
        self._price_rows()
        self._price_columns()
        unit, own = min(unit or self.terms or 1.0, 1.0), fabs(self.objective - self.linear.offset)
        self.gap /= unit + min(fabs(self.objective), own)
        self.condition = (self.terms + DUAL_WEIGHT * self.dual_terms) / (unit + own)
        is_feasible = self.primal <= self.primal_tolerance and self.dual <= self.dual_tolerance
        return is_feasible and self.gap <= gap_tolerance

    def _measure_rows(self) -> float:
        """Return the most that the violation can be, whatever the sums have lost."""
        activity, size = self.point.row_activity, self.row_size
        lower, upper = self.linear.row_lower, self.linear.row_upper
        _multiply(self.linear.columns, self.point.x, activity, size)
        self.primal, most, loss = 0.0, 0.0, LAST_DIGIT * (self.linear.n_cols + 1)
        for i in range(self.linear.n_rows):
            violation = max(lower[i] - activity[i], activity[i] - upper[i])
            self.primal = max(self.primal, violation - ROUNDING * size[i])
            most = worse(most, violation + loss * size[i])
        return most

    def _measure_objective(self) -> int:
        """Far out where Q is flat, Q x is all cancellation, and x magnifies what that leaves."""
        n = self.linear.n_cols
        _multiply(self.problem.hessian, self.point.x, self.bent, self.bent_size)
        if self._add_terms() * MOST_CANCELLATION < self.terms:
            zero(self.bent, n)
            self.problem.hessian.add_vectors_exactly(self.point.x, self.bent, self.arena.doubles(n))
            self._add_terms()
        return 0

    def _add_terms(self) -> float:
        """Return the size of the terms once Q x is summed."""
        x, cost, total, terms, summed = self.point.x, self.linear.cost, 0.0, 0.0, 0.0
        for j in range(self.linear.n_cols):
            total += x[j] * (cost[j] + 0.5 * self.bent[j])
            terms += fabs(x[j]) * (fabs(cost[j]) + 0.5 * self.bent_size[j])
            summed += fabs(x[j]) * (fabs(cost[j]) + 0.5 * fabs(self.bent[j]))
        self.objective, self.terms = total + self.linear.offset, terms
        return summed

    def _price_rows(self) -> None:
        """A dual that names a missing bound, or by noise the farther one, is made zero."""
        y, activity, size = self.point.row_duals, self.point.row_activity, self.row_size
        self.dual_terms = 0.0
        for i in range(self.linear.n_rows):
            below = activity[i] - self.linear.row_lower[i]
            above = self.linear.row_upper[i] - activity[i]
            distance, other = (below, above) if y[i] > 0.0 else (above, below)
            is_far = distance > max(other, size[i])
            if distance == INFINITY or (is_far and fabs(y[i]) <= self.dual_tolerance):
                y[i] = 0.0  # the columns then show what it was hiding
            elif y[i] != 0.0:
                self.gap += fabs(y[i]) * max(fabs(distance) - SUM_NOISE * size[i], 0.0)
                self.dual_terms += fabs(y[i]) * size[i]
            self.point.row_status[i] = _status(y[i], distance, size[i])

    def _price_columns(self) -> None:
        """A small reduced cost of a column that is well inside its bounds is a residual."""
        x, cost, size = self.point.x, self.linear.cost, 0.0
        for j in range(self.linear.n_cols):
            priced = _dot_with_size(
                self.linear.columns, j, self.point.row_duals, cython.address(size)
            )
            total = cost[j] + self.bent[j] - priced
            excess = worse(0.0, fabs(total) - ROUNDING * (size + fabs(cost[j]) + self.bent_size[j]))
            bound = self.linear.col_lower[j] if total > 0.0 else self.linear.col_upper[j]
            distance = fabs(x[j] - bound)
            is_small = excess == 0.0 or (excess <= self.dual_tolerance and distance > fabs(x[j]))
            if distance == INFINITY or (distance > 0.0 and is_small):
                self.dual = max(self.dual, excess)
                total, distance = 0.0, fabs(x[j])
            self.gap += excess * distance
            self.point.reduced_costs[j] = total + 0.0
            self.point.col_status[j] = _status(total, distance, max(fabs(x[j]), 1.0))


def _multiply(matrix: SparseMatrix, x: Doubles, image: Doubles, size: Doubles) -> None:
    start, index, value = matrix.start, matrix.index, matrix.value
    zero(image, matrix.vector_length)
    zero(size, matrix.vector_length)
    for j in range(matrix.n_vectors):
        factor, first = x[j], start[j]
        if factor == 0.0:
            continue
        if is_run(matrix, j):
            entries, sums, sizes = value + first, image + index[first], size + index[first]
            for i in range(start[j + 1] - first):
                term = factor * entries[i]
                sums[i] += term
                sizes[i] += fabs(term)
        else:
            for k in range(first, start[j + 1]):
                term = factor * value[k]
                image[index[k]] += term
                size[index[k]] += fabs(term)


def _dot_with_size(matrix: SparseMatrix, j: int, y: Doubles, size: Doubles) -> float:
    index, value, first, end = matrix.index, matrix.value, matrix.start[j], matrix.start[j + 1]
    even = odd = even_size = odd_size = 0.0
    for pair in range((end - first) // 2):
        k = first + 2 * pair
        one, other = value[k] * y[index[k]], value[k + 1] * y[index[k + 1]]
        even, odd = even + one, odd + other
        even_size, odd_size = even_size + fabs(one), odd_size + fabs(other)
    last = value[end - 1] * y[index[end - 1]] if (end - first) % 2 == 1 else 0.0
    size[0] = even_size + odd_size + fabs(last)
    return even + odd + last


def _status(dual: float, distance: float, size: float) -> int:
    if dual == 0.0 or distance > AT_BOUND * max(size, fabs(dual)):
        return BASIC
    return AT_LOWER if dual > 0.0 else AT_UPPER
