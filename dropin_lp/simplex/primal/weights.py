"""The weights by which the primal simplex divides squared reduced costs when it picks a column.

After Artur Swietanowski, "A penalty based simplex method for linear programming", section 4. The
weight stands for the squared length of the column's edge.

- Steepest edge updates it exactly (4.6), at the price of one more BTRAN and pass over the matrix.
  Lengths are measured in the variables of a reference framework, those nonbasic at the start, so
  that they begin exact at 1 for any basis.
- Approximate steepest edge (4.7) takes two edges to overlap in the pivot row only.
- Devex takes the larger term of the update instead of the sum. Dantzig's weights stay 1.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import APPROXIMATE, DANTZIG, STEEPEST_EDGE
    from dropin_lp.linalg.native import Bytes, Doubles, fill_doubles, one_if
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.state import State

WEIGHT_ERROR = cython.declare(cython.double, 9.0)
ERRORS_ALLOWED = cython.declare(cython.int, 25)  # before a new reference framework is set up
LEAST_WEIGHT = cython.declare(cython.double, 1e-4)


class PrimalWeights:
    """Each pivot calls ``find_products`` before the pivot row is computed, and ``update`` after."""

    weight: Doubles
    in_framework: Bytes
    rule: int
    n_errors: int

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state = state
        self.row = row
        self.products = PivotRow(state)  # of each edge with the entering one

    def allocate(self) -> int:
        self.weight = self.state.arena.doubles(self.state.n_vars)
        self.in_framework = self.state.arena.bytes(self.state.n_vars)
        return self.products.allocate()

    def reset(self, rule: int) -> None:
        self.rule, self.n_errors = rule, 0
        fill_doubles(self.weight, self.state.n_vars, 1.0)
        for var in range(self.state.n_vars):
            self.in_framework[var] = rule == APPROXIMATE or self.state.position[var] < 0
        if rule == APPROXIMATE:  # the paper's start, for equilibrated columns
            start = self.state.form.columns.start
            for var in range(self.state.n_vars):
                self.weight[var] += start[var + 1] - start[var] if var < self.state.n_cols else 1

    def find_products(self, column: PackedVector) -> None:
        if self.rule != STEEPEST_EDGE:
            return
        index, value, basic = self.products.rho.index, self.products.rho.value, self.state.basic
        count = 0
        for k in range(column.count):
            index[count], value[count] = column.index[k], column.value[k]
            count += self.in_framework[basic[column.index[k]]]
        self.products.rho.count = count
        self.state.factor.btran(self.products.rho, self.products.rho)

    def update(self, position: int, entering: int, column: PackedVector, pivot: float) -> bool:
        """Call before the basis changes. Returns whether the weights have become too poor."""
        if self.rule == DANTZIG:
            return False
        norm = self._edge_norm(entering, column)
        if self.rule == STEEPEST_EDGE:
            self._update_steepest_edge(norm, pivot, self.in_framework[entering])
        elif self.rule == APPROXIMATE:
            self._update_approximate(norm, pivot)
        else:
            norm = max(norm, 1.0)
            self._update_devex(norm, pivot)
        is_poor = self.rule != APPROXIMATE and self.weight[entering] > WEIGHT_ERROR * max(norm, 1.0)
        self.n_errors += one_if(is_poor)
        least = LEAST_WEIGHT if self.rule == STEEPEST_EDGE else 1.0
        self.weight[self.state.basic[position]] = max(norm / (pivot * pivot), least)
        return self.n_errors > ERRORS_ALLOWED

    def _edge_norm(self, entering: int, column: PackedVector) -> float:
        in_framework, basic = self.in_framework, self.state.basic
        total = 1.0 * in_framework[entering]
        for k in range(column.count):
            total += in_framework[basic[column.index[k]]] * column.value[k] * column.value[k]
        return total

    def _update_steepest_edge(self, norm: float, pivot: float, own: float) -> None:
        """``own`` is 1 if the entering variable is in the framework, which bounds the result."""
        weight, alpha, inverse = self.weight, self.row.alpha, 1.0 / pivot
        product = self.products.alpha
        if self.row.n_dense > 0:
            self.products.compute()
        else:
            self.products.compute_at(self.row)
        for var in range(self.row.n_dense):
            weight[var] = _steepest(weight[var], alpha[var] * inverse, product[var], norm, own)
        for k in range(self.row.n_listed):
            var = self.row.listed[k]
            weight[var] = _steepest(weight[var], alpha[var] * inverse, product[var], norm, own)
        self.products.clear()

    def _update_approximate(self, norm: float, pivot: float) -> None:
        weight, alpha, growth = self.weight, self.row.alpha, norm / (pivot * pivot) - 2.0
        for var in range(self.row.n_dense):
            weight[var] = _approximate(weight[var], alpha[var], growth)
        for k in range(self.row.n_listed):
            var = self.row.listed[k]
            weight[var] = _approximate(weight[var], alpha[var], growth)

    def _update_devex(self, norm: float, pivot: float) -> None:
        weight, alpha, growth = self.weight, self.row.alpha, norm / (pivot * pivot)
        for var in range(self.row.n_dense):
            weight[var] = max(weight[var], alpha[var] * alpha[var] * growth)
        for k in range(self.row.n_listed):
            var = self.row.listed[k]
            weight[var] = max(weight[var], alpha[var] * alpha[var] * growth)


def _steepest(weight: float, ratio: float, product: float, norm: float, own: float) -> float:
    return max(weight + ratio * (ratio * norm - 2.0 * product), own * ratio * ratio + LEAST_WEIGHT)


def _approximate(weight: float, entry: float, growth: float) -> float:
    return max(weight, entry * entry + 1.0) + entry * entry * growth
