"""Powers of two that bring a QP's entries, values and gradient near 1, in whatever units it came.

No entry of a convex Q exceeds the geometric mean of its two diagonal ones. So the roots of the
diagonal stand for Q, as one more row of A, and the costs are another. Largest entries are made 1.
That alone does not undo odd units, so a matrix of wide spread is first balanced: the logarithms of
its entries get the least sum of squares, as Curtis and Reid propose.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.quadratic import QuadraticProblem
    from dropin_lp.core.scaling import equilibrate_columns, equilibrate_rows, power_of_two
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import (
        INFINITY,
        Doubles,
        copy,
        fabs,
        fill_doubles,
        floor,
        ldexp,
        log2,
        one_if,
        sqrt,
        zero,
    )

ORDINARY_SPREAD = cython.declare(cython.double, 1e3)  # of the entries of a matrix in plain units
HARMFUL = cython.declare(cython.double, 300.0)  # growth of the spread of Q's roots, by balancing
MOST_PASSES = cython.declare(cython.int, 20)
SETTLED = cython.declare(cython.double, 0.25)  # a change of the columns' exponents that ends them
UNIT_SHARE = cython.declare(cython.double, 0.3)  # of a typical value; 4% fewer iterations than 1
LEAST_SHARE = cython.declare(cython.double, 1e-3)  # of the room in the bounds, that a value fills
MOST_EXCESS = cython.declare(cython.double, 100.0)  # of a value over what the bounds force
NO_BOUND = cython.declare(cython.double, 1e8)  # a larger one is likely written for infinity


class QuadraticScaling:
    scale: Doubles  # of each column, and then each logical, as in ``simplex/form.py``
    reach: Doubles  # of each column and row, while no scaled column exceeds 1
    cost_scale: float
    mean_cost: float  # of those that are not zero, once scaled
    mean_curvature: float

    def __init__(self, problem: QuadraticProblem) -> None:
        self.arena, self.problem = Arena(), problem
        n_vars = self.problem.linear.n_cols + self.problem.linear.n_rows
        self.scale = self.arena.doubles(n_vars + 2)
        self._equilibrate()
        self._measure_objective()
        unit = _nearest_power(self._typical_value() * UNIT_SHARE)
        for var in range(n_vars):
            self.scale[var] *= unit
        slope = max(self.mean_cost * unit, self.mean_curvature * unit * unit)
        self.cost_scale = _nearest_power(1.0 / slope) if slope > 0.0 else 1.0

    def _equilibrate(self) -> int:
        m, n, stacked = self.problem.linear.n_rows, self.problem.linear.n_cols, self._stacked()
        col_scale, row_scale, scratch = self.scale, self.scale + n, stacked.arena.doubles(m + 2)
        fill_doubles(col_scale, n, 1.0)
        if _spread(stacked) > ORDINARY_SPREAD:
            plain = self._spread_of_roots()
            _balance(stacked, col_scale)
            if self._spread_of_roots() > HARMFUL * plain:  # A's tiny entries are not in odd units
                fill_doubles(col_scale, n, 1.0)
        equilibrate_rows(stacked, row_scale, col_scale, scratch)
        zero(col_scale, n)
        equilibrate_columns(stacked, row_scale, col_scale)
        for i in range(m):
            row_scale[i] = -1.0 / row_scale[i]
        self.reach = self.arena.doubles(n + m)
        start, index = self.problem.linear.columns.start, self.problem.linear.columns.index
        value = self.problem.linear.columns.value
        for j in range(n):
            self.reach[j] = col_scale[j]
            for k in range(start[j], start[j + 1]):
                self.reach[n + index[k]] += fabs(value[k]) * col_scale[j]
        return 0

    def _spread_of_roots(self) -> float:
        """Return 1 unless most columns have one: a few say nothing of the others' units."""
        least, most, n_roots = INFINITY + 0.0, 0.0, 0
        for j in range(self.problem.linear.n_cols):
            root = sqrt(fabs(self.problem.curvature[j])) * self.scale[j]
            if root > 0.0:
                least, most, n_roots = min(least, root), max(most, root), n_roots + 1
        return most / least if 2 * n_roots > self.problem.linear.n_cols else 1.0

    def _stacked(self) -> SparseMatrix:
        """Return A, with the roots of Q's diagonal and the costs as two more rows."""
        m, n = self.problem.linear.n_rows, self.problem.linear.n_cols
        start, cost = self.problem.linear.columns.start, self.problem.linear.cost
        stacked, curvature, end = SparseMatrix(), self.problem.curvature, 0
        stacked.reset(n, m + 2, checked_size(start[n] + 2 * cython.cast(cython.longlong, n) + 1))
        for j in range(n):
            length = start[j + 1] - start[j]
            copy(stacked.index + end, self.problem.linear.columns.index + start[j], length)
            copy(stacked.value + end, self.problem.linear.columns.value + start[j], length)
            end += length
            stacked.index[end], stacked.value[end] = m, sqrt(fabs(curvature[j]))
            end += one_if(curvature[j] != 0.0)
            stacked.index[end], stacked.value[end] = m + 1, cost[j]
            end = stacked.start[j + 1] = end + one_if(cost[j] != 0.0)
        return stacked

    def _measure_objective(self) -> None:
        cost, curvature, scale = self.problem.linear.cost, self.problem.curvature, self.scale
        costs = curvatures = 0.0
        n_costs, n_curved = 0, self.problem.n_curved
        for j in range(self.problem.linear.n_cols):
            costs += fabs(cost[j]) * scale[j]
            curvatures += fabs(curvature[j]) * scale[j] * scale[j]
            n_costs += one_if(cost[j] != 0.0)
        self.mean_cost, self.mean_curvature = costs / max(n_costs, 1), curvatures / max(n_curved, 1)

    def _typical_value(self) -> float:
        """Bounds that exclude zero show it best. Else it is how far the costs push, if let."""
        n = self.problem.linear.n_cols
        forced = log_room = 0.0
        n_forced = n_roomy = 0
        for var in range(n + self.problem.linear.n_rows):
            lower, upper = self.problem.lower(var), self.problem.upper(var)
            least, most = max(lower, -upper), min(-lower or INFINITY, upper or INFINITY)
            if self.reach[var] == 0.0:
                continue
            if least > 0.0:
                forced += least / self.reach[var]
                n_forced += 1
            elif most < NO_BOUND:
                log_room += log2(most / self.reach[var])
                n_roomy += 1
        reach = ldexp(1.0, cython.cast(cython.int, log_room / n_roomy)) if n_roomy > 0 else INFINITY
        if self.mean_cost > 0.0 and self.problem.n_curved > (0 if n_roomy == 0 else n // 2):
            reach = min(reach, self.mean_cost / self.mean_curvature)
        if n_forced == 0:
            return reach if reach < INFINITY else 1.0
        forced /= n_forced
        return (
            min(max(forced, LEAST_SHARE * reach), MOST_EXCESS * forced)
            if reach < INFINITY
            else forced
        )


def _spread(matrix: SparseMatrix) -> float:
    """Return the ratio of the extreme entries, but for those of the last row."""
    least, most, last = INFINITY + 0.0, 0.0, matrix.vector_length - 1
    for k in range(matrix.n_entries()):
        if matrix.index[k] != last:
            least, most = min(least, fabs(matrix.value[k])), max(most, fabs(matrix.value[k]))
    return most / least


def _balance(matrix: SparseMatrix, col_scale: Doubles) -> int:
    """Fit an exponent to each row and each column in turn."""
    m, n, start, index, arena = (
        matrix.vector_length,
        matrix.n_vectors,
        matrix.start,
        matrix.index,
        Arena(),
    )
    row_sum, row_count, by_row, pulled = (
        arena.doubles(m),
        arena.doubles(m),
        arena.doubles(m),
        arena.doubles(m),
    )
    col_sum, by_col = arena.doubles(n), arena.doubles(n)
    for j in range(n):
        for k in range(start[j], start[j + 1]):
            exponent = log2(fabs(matrix.value[k]))
            col_sum[j] += exponent
            row_sum[index[k]] += exponent
            row_count[index[k]] += 1.0
    for _ in range(MOST_PASSES):
        for i in range(m):
            by_row[i], pulled[i] = (row_sum[i] - pulled[i]) / max(row_count[i], 1.0), 0.0
        change = 0.0
        for j in range(n):
            total = col_sum[j]
            for k in range(start[j], start[j + 1]):
                total -= by_row[index[k]]
            total /= max(start[j + 1] - start[j], 1)
            change, by_col[j] = max(change, fabs(total - by_col[j])), total
            for k in range(start[j], start[j + 1]):
                pulled[index[k]] += total
        if change < SETTLED:
            break
    for j in range(n):
        col_scale[j] = power_of_two(ldexp(1.0, -cython.cast(cython.int, floor(by_col[j] + 0.5))))
    return 0


def _nearest_power(value: float) -> float:
    """An objective's unit is the square of a column's, so it may be beyond ``power_of_two``."""
    root = power_of_two(sqrt(sqrt(value)))
    rough = root * root * root * root
    return rough * power_of_two(value / rough)
