"""The weights by which the dual simplex divides squared infeasibilities when it picks a row.

Steepest edge: the squared norm of that row of the basis inverse, updated by Koberstein's formula
(5). Devex: an estimate of the pivot row's norm within a reference framework. Dantzig: 1.
Weights belong to basis positions, which a refactorisation does not change.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import DEVEX, STEEPEST_EDGE
    from dropin_lp.linalg.native import Bytes, Doubles, fabs, fill_doubles, one_if
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.state import State

LEAST_WEIGHT = cython.declare(cython.double, 1e-4)
EXACT_ENTRIES = cython.declare(cython.double, 2e6)  # of the inverse, that a start may compute
EXACT_ENTRIES_PER_ROW = cython.declare(cython.double, 10.0)
UNDERESTIMATE = cython.declare(cython.double, 0.25)  # a row chosen by a worse weight is put back
DEVEX_ERROR = cython.declare(cython.double, 9.0)
DEVEX_ERRORS_ALLOWED = cython.declare(cython.int, 3)


class DualWeights:
    """Each iteration calls ``confirm``, ``solve_column`` and ``update``, in that order."""

    weight: Doubles
    tau: Doubles  # B^-1 rho, at the nonzeros of the entering column
    in_framework: Bytes
    rule: int
    n_devex_errors: int

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state = state
        self.row = row

    def allocate(self) -> int:
        self.weight = self.state.arena.doubles(self.state.n_rows)
        self.tau = self.state.arena.doubles(self.state.n_rows + 1)
        self.in_framework = self.state.arena.bytes(self.state.n_vars)
        self.reset()
        return 0

    def reset(self) -> None:
        """Start from 1: exact for a basis of logicals, else corrected as rows are chosen."""
        self.rule = self.state.settings.dual_pricing
        fill_doubles(self.weight, self.state.n_rows, 1.0)
        self.n_devex_errors = 0
        if self.rule == DEVEX:
            for var in range(self.state.n_vars):
                self.in_framework[var] = self.state.position[var] >= 0

    def compute(self) -> None:
        """Make the weights exact, at one BTRAN for each row: cheap for a sparse basis.

        A long chain has a dense inverse, though. Then the rest are left for ``confirm`` to mend.
        """
        self.reset()
        budget = EXACT_ENTRIES + EXACT_ENTRIES_PER_ROW * self.state.n_rows
        for position in range(self.state.n_rows if self.rule == STEEPEST_EDGE else 0):
            self.state.factor.btran_unit(position, self.row.rho)
            self.weight[position] = self.row.rho.squared_norm()
            budget -= self.row.rho.count
            if budget < 0.0:
                break

    def confirm(self, position: int) -> bool:
        """Take the exact weight from rho, and return whether the row deserved its choice."""
        if self.rule != STEEPEST_EDGE:
            return True
        updated = self.weight[position]
        self.weight[position] = self.row.rho.squared_norm()
        return not updated < UNDERESTIMATE * self.weight[position]

    def solve_column(self, entering: PackedVector, column: PackedVector) -> None:
        """FTRAN the entering column, together with what the weights need."""
        if self.rule == STEEPEST_EDGE:
            self.state.factor.ftran_pair(entering, self.row.rho, column, self.tau)
        else:
            self.state.factor.ftran_entering(entering, column)

    def update(self, position: int, column: PackedVector, pivot: float) -> None:
        """Call before the pivot row is cleared and the basis changes."""
        if self.rule == STEEPEST_EDGE:
            self._update_steepest_edge(position, column, pivot)
        elif self.rule == DEVEX:
            self._update_devex(position, column, pivot)

    def _update_steepest_edge(self, position: int, column: PackedVector, pivot: float) -> None:
        weight, tau, index, value, least = (
            self.weight,
            self.tau,
            column.index,
            column.value,
            LEAST_WEIGHT,
        )
        new_weight = weight[position] / (pivot * pivot)
        kappa = -2.0 / pivot
        for k in range(column.count):
            change = value[k] * (value[k] * new_weight + kappa * tau[k])
            weight[index[k]] = max(least, weight[index[k]] + change)
        weight[position] = max(least, new_weight)

    def _update_devex(self, position: int, column: PackedVector, pivot: float) -> None:
        weight, alpha = self.weight, self.row.alpha
        exact = 1.0 if self.in_framework[self.state.basic[position]] else 0.0
        for k in range(self.row.size()):
            var = self.row.variable(k)
            exact += alpha[var] * alpha[var] * self.in_framework[var] * fabs(self.state.move[var])
        exact = max(exact, 1.0)
        self.n_devex_errors += one_if(weight[position] > DEVEX_ERROR * exact)
        if self.n_devex_errors > DEVEX_ERRORS_ALLOWED:
            self.reset()
            return
        new_weight = exact / (pivot * pivot)
        for k in range(column.count):
            grown = column.value[k] * column.value[k] * new_weight
            weight[column.index[k]] = max(weight[column.index[k]], grown)
        weight[position] = max(new_weight, 1.0)
