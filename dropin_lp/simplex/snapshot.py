"""A copy of a basis with its factors, duals and edge weights, to return to after a trial.

Copying the factors costs a small part of computing them again.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.lu.factors import BasisFactor
    from dropin_lp.linalg.native import Doubles, Ints, copy
    from dropin_lp.simplex.state import State


class Snapshot:
    x: Doubles
    move: Doubles
    reduced_costs: Doubles
    weight: Doubles
    basic: Ints
    position: Ints
    between: Ints
    n_between: int

    def __init__(self) -> None:
        self.arena = Arena()
        self.factor = BasisFactor()

    def allocate(self, n_rows: int, n_vars: int) -> int:
        self.arena.release_all()
        self.x, self.move = self.arena.doubles(n_vars), self.arena.doubles(n_vars)
        self.reduced_costs, self.weight = self.arena.doubles(n_vars), self.arena.doubles(n_rows)
        self.position, self.between = self.arena.ints(n_vars), self.arena.ints(n_vars)
        self.basic = self.arena.ints(n_rows)
        return self.factor.resize(n_rows, False)

    def take(self, state: State, weight: Doubles) -> int:
        """The state must be factored, and have its true costs."""
        copy(self.x, state.x, state.n_vars)
        copy(self.move, state.move, state.n_vars)
        copy(self.reduced_costs, state.reduced_costs, state.n_vars)
        copy(self.position, state.position, state.n_vars)
        copy(self.between, state.between, state.n_between)
        copy(self.basic, state.basic, state.n_rows)
        copy(self.weight, weight, state.n_rows)
        self.n_between = state.n_between
        return self.factor.copy_from(state.factor)

    def restore(self, state: State, weight: Doubles) -> int:
        """The bounds must be those of ``take`` again. The basic values are left stale."""
        for position in range(state.n_rows):
            if self.position[state.basic[position]] < 0:
                state.rows.make_nonbasic(state.form.columns, state.basic[position])
            if state.position[self.basic[position]] < 0:
                state.rows.make_basic(state.form.columns, self.basic[position])
        if state.costs_changed:
            state.restore_costs()
        if state.bounds_changed:
            state.restore_bounds()
        copy(state.x, self.x, state.n_vars)
        copy(state.move, self.move, state.n_vars)
        copy(state.reduced_costs, self.reduced_costs, state.n_vars)
        copy(state.position, self.position, state.n_vars)
        copy(state.between, self.between, self.n_between)
        copy(state.basic, self.basic, state.n_rows)
        copy(weight, self.weight, state.n_rows)
        state.n_between, state.factored, state.has_fresh_duals = self.n_between, True, False
        return state.factor.copy_from(self.factor)
