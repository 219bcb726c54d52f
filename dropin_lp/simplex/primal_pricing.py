"""The choice of the entering variable, by Harris's Devex weights, and the reduced costs' update."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Bytes, Doubles, fill_doubles, one_if
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.merit_list import MeritList
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.state import State

DEVEX_ERROR = cython.declare(cython.double, 9.0)
DEVEX_ERRORS_ALLOWED = cython.declare(cython.int, 3)


class PrimalPricing:
    weight: Doubles
    in_framework: Bytes
    n_errors: int

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state = state
        self.row = row
        self.merits = MeritList(self.state.random)

    def allocate(self) -> int:
        n_vars, partial = self.state.n_vars, self.state.settings.partial_pricing
        self.weight = self.state.arena.doubles(n_vars)
        self.in_framework = self.state.arena.bytes(n_vars)
        return self.merits.allocate(self.state.arena, n_vars, self.weight, partial)

    def reset_weights(self) -> None:
        fill_doubles(self.weight, self.state.n_vars, 1.0)
        for var in range(self.state.n_vars):
            self.in_framework[var] = self.state.position[var] < 0
        self.n_errors = 0

    def rebuild(self) -> None:
        for var in range(self.state.n_vars):
            excess = self.state.dual_infeasibility(var)
            is_eligible = excess > self.state.form.dual_tolerance[var]
            self.merits.squared[var] = excess * excess if is_eligible else 0.0
        self.merits.relist()

    def note(self, var: int) -> None:
        """Take in a new reduced cost or status."""
        excess = self.state.dual_infeasibility(var)
        self.merits.set(
            var, excess * excess if excess > self.state.form.dual_tolerance[var] else 0.0
        )

    def update(self, position: int, entering: int, column: PackedVector, pivot: float) -> None:
        """Update weights and reduced costs, and clear the pivot row; before the basis changes."""
        weight, alpha, reduced_costs = self.weight, self.row.alpha, self.state.reduced_costs
        exact = self._reference_norm(entering, column)
        self.n_errors += one_if(weight[entering] > DEVEX_ERROR * exact)
        new_weight = exact / (pivot * pivot)
        step = reduced_costs[entering] / pivot
        for k in range(self.row.size()):
            var = self.row.variable(k)
            if alpha[var] != 0.0:
                weight[var] = max(weight[var], alpha[var] * alpha[var] * new_weight)
                reduced_costs[var] -= step * alpha[var]
                self.note(var)
        self.merits.note_changes(self.row.size())
        self.row.clear()
        weight[self.state.basic[position]] = max(new_weight, 1.0)
        reduced_costs[self.state.basic[position]] = -step
        if self.n_errors > DEVEX_ERRORS_ALLOWED:
            self.reset_weights()
            self.merits.relist()

    def _reference_norm(self, entering: int, column: PackedVector) -> float:
        total = 1.0 if self.in_framework[entering] else 0.0
        for k in range(column.count):
            inside = self.in_framework[self.state.basic[column.index[k]]]
            total += inside * column.value[k] * column.value[k]
        return max(total, 1.0)
