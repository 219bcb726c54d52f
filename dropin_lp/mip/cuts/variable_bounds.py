"""Bounds that depend on an integer, such as ``flow <= capacity * is_open``.

They come from rows with two entries and from probing. The tightest of a continuous column turns a
rounding into a flow cover; see Hugues Marchand and Laurence Wolsey, *Aggregation and mixed integer
rounding to solve MIPs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import NEGLIGIBLE, STEEPEST, WEAKEST_CUT
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_ints, one_if
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class VariableBounds:
    """Slot ``2 * col + is_upper`` has the bound ``constant + slope * x[driver]``, or driver -1."""

    driver: Ints
    slope: Doubles
    constant: Doubles
    distance: Doubles  # from the point to that bound, or else to the simple one
    new_slope: float
    new_constant: float

    def __init__(self, data: SeparationData, implications: SparseMatrix) -> None:
        self.arena, self.data, self.implications = Arena(), data, implications
        size = 2 * self.data.n_cols
        self.driver, self.distance = self.arena.ints(size), self.arena.doubles(size)
        self.slope, self.constant = self.arena.doubles(size), self.arena.doubles(size)

    def choose(self) -> int:
        """Find the tightest bounds at the vertex."""
        value, n = self.data.value, self.data.n_cols
        fill_ints(self.driver, 2 * n, -1)
        for j in range(n):
            self.distance[2 * j] = value[j] - self.data.lower[j]
            self.distance[2 * j + 1] = self.data.upper[j] - value[j]
        start = self.data.rows.start
        for row in range(self.data.n_own):
            if start[row + 1] - start[row] == 2:
                self._from_row(row, start[row], start[row] + 1)
                self._from_row(row, start[row] + 1, start[row])
        for literal in range(self.implications.n_vectors):
            if self.data.bounds.is_binary(literal >> 1):
                self._from_literal(literal)
        return 0

    def _from_row(self, row: int, own: int, other: int) -> None:
        index, entry = self.data.rows.index, self.data.rows.value
        if not self.data.is_integral[index[other]]:
            return
        slope, slot = -entry[other] / entry[own], 2 * index[own] + one_if(entry[own] > 0.0)
        var = self.data.n_cols + row
        self._consider(slot, index[other], slope, self.data.upper[var] / entry[own])
        self._consider(slot ^ 1, index[other], slope, self.data.lower[var] / entry[own])

    def read_implication(self, literal: int, place: int) -> bool:
        """Set ``new_slope`` and ``new_constant`` by an implication; return whether it is of use."""
        slot, implied = self.implications.index[place], self.implications.value[place]
        simple = self.data.upper[slot >> 1] if slot & 1 else self.data.lower[slot >> 1]
        self.new_constant = simple if literal & 1 else implied
        self.new_slope = implied - simple if literal & 1 else simple - implied
        return 0.0 < (2.0 * (slot & 1) - 1.0) * (simple - implied) < STEEPEST

    def _from_literal(self, literal: int) -> None:
        for k in range(self.implications.start[literal], self.implications.start[literal + 1]):
            slot = self.implications.index[k]
            if not self.data.bounds.is_binary(slot >> 1) and self.read_implication(literal, k):
                self._consider(slot, literal >> 1, self.new_slope, self.new_constant)

    def _consider(self, slot: int, driver: int, slope: float, constant: float) -> None:
        if fabs(constant) == INFINITY or fabs(slope) > STEEPEST:
            return
        if self.data.lower[driver] == self.data.upper[driver]:
            return
        slack = max(self.slack(slot, driver, slope, constant), 0.0)
        if slack < self.distance[slot] + (NEGLIGIBLE if self.driver[slot] < 0 else -WEAKEST_CUT):
            self.driver[slot], self.distance[slot] = driver, slack
            self.slope[slot], self.constant[slot] = slope, constant

    def slack(self, slot: int, driver: int, slope: float, constant: float) -> float:
        slack = constant + slope * self.data.value[driver] - self.data.value[slot >> 1]
        return slack if slot & 1 else -slack
