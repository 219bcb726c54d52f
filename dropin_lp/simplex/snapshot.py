"""A copy of a basis with its factors, solution and edge weights, to return to after a trial.

Copying the factors costs a small part of computing them again.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.lu.factors import BasisFactor
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, copy
    from dropin_lp.simplex.state import State


class Snapshot:
    x: Doubles
    move: Doubles
    reduced_costs: Doubles
    weight: Doubles
    x_basic: Doubles
    visibility: Bytes
    n_moves: int  # of the state's rows, when they were last as ``visibility`` says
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
        self.basic, self.x_basic = self.arena.ints(n_rows), self.arena.doubles(n_rows)
        self.visibility = self.arena.bytes(n_vars - n_rows)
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
        copy(self.x_basic, state.x_basic, state.n_rows)
        copy(self.visibility, state.rows.visibility, state.n_cols)
        self.n_between, self.n_moves = state.n_between, state.rows.n_moves
        return self.factor.copy_from(state.factor)

    def restore(self, state: State, weight: Doubles) -> int:
        """The bounds must be those of ``take`` again."""
        if state.costs_changed:
            state.restore_costs()
        if state.bounds_changed:
            state.restore_bounds()
        visibility = state.rows.visibility
        for col in range(state.n_cols if state.rows.n_moves != self.n_moves else 0):
            if visibility[col] != self.visibility[col]:
                state.rows.set_visibility(state.form.columns, col, self.visibility[col])
        copy(visibility, self.visibility, state.n_cols)
        self.n_moves = state.rows.n_moves
        copy(state.x, self.x, state.n_vars)
        copy(state.move, self.move, state.n_vars)
        copy(state.reduced_costs, self.reduced_costs, state.n_vars)
        copy(state.position, self.position, state.n_vars)
        copy(state.between, self.between, self.n_between)
        copy(state.basic, self.basic, state.n_rows)
        copy(weight, self.weight, state.n_rows)
        copy(state.x_basic, self.x_basic, state.n_rows)
        for position in range(state.n_rows):
            state.note_basic_bounds(position)
        state.n_between, state.factored, state.has_fresh_duals = self.n_between, True, False
        return state.factor.copy_from(self.factor)
