"""A weighted sum of columns, solved for with one FTRAN: the effect of moving many variables."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Ints
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.state import State


class Combination:
    """After ``solve``, ``vector`` is B^-1 times the sum, and the next sum can begin."""

    place: Ints  # by row: 1 + its place in ``vector``, or 0
    count: int

    def __init__(self, state: State) -> None:
        self.state = state
        self.vector = PackedVector()

    def allocate(self) -> int:
        self.place = self.state.arena.ints(self.state.n_rows)
        self.count = 0
        return self.vector.allocate(self.state.arena, self.state.n_rows)

    def add(self, var: int, factor: float) -> None:
        if var >= self.state.n_cols:
            self._add_entry(var - self.state.n_cols, factor)
            return
        index, value = self.state.form.columns.index, self.state.form.columns.value
        for k in range(self.state.form.columns.start[var], self.state.form.columns.start[var + 1]):
            self._add_entry(index[k], factor * value[k])

    def solve(self) -> None:
        self.vector.count = self.count
        self.clear()
        if self.vector.count > 0:
            self.state.factor.ftran_step(self.vector)

    def clear(self) -> None:
        for k in range(self.count):
            self.place[self.vector.index[k]] = 0
        self.count = 0

    def _add_entry(self, row: int, value: float) -> None:
        total = self.vector.value
        if self.place[row] == 0:
            self.vector.index[self.count] = row
            total[self.count] = 0.0
            self.count += 1
            self.place[row] = self.count
        total[self.place[row] - 1] += value
