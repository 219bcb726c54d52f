"""The choice of the entering variable, and the reduced costs that it depends on.

The list of candidates pays only while pivot rows are sparse; after a dense one all are searched.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import one_if
    from dropin_lp.simplex.merit_list import MeritList
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.primal.weights import PrimalWeights
    from dropin_lp.simplex.state import State


LISTED_BELOW = cython.declare(cython.double, 0.15)  # the share of variables that a pivot changes


class PrimalPricing:
    is_listed: bool

    def __init__(self, state: State, row: PivotRow, weights: PrimalWeights) -> None:
        self.state = state
        self.row = row
        self.weights = weights
        self.merits = MeritList(self.state.random)

    def allocate(self) -> int:
        partial = self.state.settings.partial_pricing
        return self.merits.allocate(
            self.state.arena, self.state.n_vars, self.weights.weight, partial
        )

    def rebuild(self) -> None:
        squared, tolerance = self.merits.squared, self.state.form.dual_tolerance
        move, reduced_costs = self.state.move, self.state.reduced_costs
        for var in range(self.state.n_vars):
            squared[var] = _squared_excess(-move[var] * reduced_costs[var], tolerance[var])
        self._note_between()
        self.is_listed = False

    def choose(self) -> int:
        """Return the variable to enter, or -1 if the basis is dual feasible."""
        if not self.is_listed:
            if self.merits.mean_changed > LISTED_BELOW * self.state.n_vars:
                return self.merits.choose_unlisted()
            self.merits.relist()
            self.is_listed = True
        return self.merits.choose()

    def note(self, var: int) -> None:
        """Take in a new reduced cost or status."""
        tolerance = self.state.form.dual_tolerance[var]
        self.merits.set(var, _squared_excess(self.state.dual_infeasibility(var), tolerance))

    def step_duals(self, step: float) -> None:
        """Subtract ``step`` times the pivot row from the reduced costs. The weights come first."""
        squared, tolerance = self.merits.squared, self.state.form.dual_tolerance
        move, reduced_costs = self.state.move, self.state.reduced_costs
        n_dense, n_listed, listed = self.row.n_dense, self.row.n_listed, self.row.listed
        self.row.update_duals(step)
        self.merits.note_changes(n_dense + n_listed)
        self.is_listed = self.is_listed and n_dense == 0
        for var in range(n_dense):
            squared[var] = _squared_excess(-move[var] * reduced_costs[var], tolerance[var])
        for k in range(n_listed):
            var = listed[k]
            squared[var] = _squared_excess(-move[var] * reduced_costs[var], tolerance[var])
        if self.is_listed:
            self.merits.admit(listed, n_listed)
        self._note_between()

    def _note_between(self) -> None:
        for k in range(self.state.n_between):
            self.note(self.state.between[k])


def _squared_excess(excess: float, tolerance: float) -> float:
    return excess * excess * one_if(excess > tolerance)
