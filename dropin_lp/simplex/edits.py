"""What a solve hands on to the next when the matrix has been edited in between.

Surviving rows and columns keep their scale factors. So the factors stay valid while the rows and
the basic columns are the same, and each edge weight stays with its variable: exact after adding
or deleting nonbasic columns and slack rows, and a good estimate otherwise.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, BASIC, STEEPEST_EDGE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, one_if
    from dropin_lp.simplex.dual.weights import DualWeights
    from dropin_lp.simplex.state import State


class Inheritance:
    """Its arrays are by new variable. A ``scale`` of 0 marks one that is new."""

    scale: Doubles
    weight: Doubles
    position: Ints
    status: Bytes
    keeps_factors: bool

    def __init__(self) -> None:
        self.arena = Arena()

    def gather(
        self, state: State, weights: DualWeights, origin: Ints, n_rows: int, n_cols: int
    ) -> int:
        """``origin`` gives each new variable's old number, or -1."""
        n_vars = n_rows + n_cols
        self.arena.release_all()
        self.scale, self.weight = self.arena.doubles(n_vars), self.arena.doubles(n_vars)
        self.position, self.status = self.arena.ints(n_vars), self.arena.bytes(n_vars)
        n_basic = n_same_rows = 0
        for var in range(n_vars):
            old = origin[var]
            self.position[var] = state.position[old] if old >= 0 else -1
            self.weight[var] = (
                weights.weight[self.position[var]] if self.position[var] >= 0 else 1.0
            )
            if old >= 0:
                self.scale[var], self.status[var] = state.form.scale[old], state.status(old)
                n_basic += one_if(self.position[var] >= 0)
                n_same_rows += one_if(var >= n_cols and old - state.n_cols == var - n_cols)
            else:
                self.status[var] = AT_LOWER if var < n_cols else BASIC
        self.keeps_factors = state.factored and n_rows == state.n_rows == n_same_rows == n_basic
        return 0

    def hand_over(self, state: State, weights: DualWeights) -> None:
        """Set up a state that has just been allocated for the new problem."""
        if self.keeps_factors:
            for var in range(state.n_vars):
                if self.position[var] >= 0:
                    state.make_basic(var, self.position[var])
                else:
                    state.place(var, self.status[var])
            state.factored = True
        else:
            state.take_basis(self.status)
        weights.reset()
        if weights.rule == STEEPEST_EDGE:
            for position in range(state.n_rows):
                weights.weight[position] = self.weight[state.basic[position]]
