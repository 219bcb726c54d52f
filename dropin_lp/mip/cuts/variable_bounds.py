"""Bounds that depend on an integer, such as ``flow <= capacity * is_open``.

They come from rows with two entries and from probing. One that the LP's point violates is an
implied-bound cut, and the tightest of a continuous column turns a rounding into a flow cover.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_ints, one_if
    from dropin_lp.mip.cuts.pool import CutPool
    from dropin_lp.mip.cuts.vertex import Vertex
    from dropin_lp.mip.probing import is_binary

STEEPEST = cython.declare(cython.double, 1e6)


class VariableBounds:
    """Slot ``2 * col + is_upper`` has the bound ``constant + slope * x[driver]``, or driver -1."""

    driver: Ints
    slope: Doubles
    constant: Doubles
    distance: Doubles  # from the point to that bound, or else to the simple one

    def __init__(self, vertex: Vertex, implications: SparseMatrix, pool: CutPool) -> None:
        self.arena, self.vertex, self.implications, self.pool = Arena(), vertex, implications, pool
        size = 2 * self.vertex.n_cols
        self.driver, self.distance = self.arena.ints(size), self.arena.doubles(size)
        self.slope, self.constant = self.arena.doubles(size), self.arena.doubles(size)

    def choose(self) -> int:
        """Find the tightest bounds at the vertex, and offer the violated ones as cuts."""
        value, n = self.vertex.value, self.vertex.n_cols
        fill_ints(self.driver, 2 * n, -1)
        for j in range(n):
            self.distance[2 * j] = value[j] - self.vertex.lower[j]
            self.distance[2 * j + 1] = self.vertex.upper[j] - value[j]
        start = self.vertex.rows.start
        for row in range(self.vertex.n_own):
            if start[row + 1] - start[row] == 2:
                self._from_row(row, start[row], start[row] + 1)
                self._from_row(row, start[row] + 1, start[row])
        for literal in range(self.implications.n_vectors):
            if is_binary(self.vertex.domain, literal >> 1):
                self._from_literal(literal)
        return 0

    def _from_row(self, row: int, own: int, other: int) -> None:
        index, entry = self.vertex.rows.index, self.vertex.rows.value
        if self.vertex.is_whole[index[own]] or not self.vertex.is_whole[index[other]]:
            return
        slope, slot = -entry[other] / entry[own], 2 * index[own] + one_if(entry[own] > 0.0)
        var = self.vertex.n_cols + row
        self._consider(slot, index[other], slope, self.vertex.upper[var] / entry[own])
        self._consider(slot ^ 1, index[other], slope, self.vertex.lower[var] / entry[own])

    def _from_literal(self, literal: int) -> int:
        binary = literal >> 1
        for k in range(self.implications.start[literal], self.implications.start[literal + 1]):
            slot, implied = self.implications.index[k], self.implications.value[k]
            col, direction = slot >> 1, 2.0 * (slot & 1) - 1.0
            simple = self.vertex.upper[col] if slot & 1 else self.vertex.lower[col]
            if not 0.0 < direction * (simple - implied) < STEEPEST:
                continue
            constant = simple if literal & 1 else implied
            slope = implied - simple if literal & 1 else simple - implied
            if self._gap(slot, binary, slope, constant) < -1e-4:
                self.pool.cut.add(col, direction)
                self.pool.cut.add(binary, -direction * slope)
                self.pool.offer_cut(direction * constant)
            if not self.vertex.is_whole[col]:
                self._consider(slot, binary, slope, constant)
        return 0

    def _consider(self, slot: int, driver: int, slope: float, constant: float) -> None:
        if fabs(constant) == INFINITY or fabs(slope) > STEEPEST:
            return
        if self.vertex.lower[driver] == self.vertex.upper[driver]:
            return
        gap = max(self._gap(slot, driver, slope, constant), 0.0)
        if gap < self.distance[slot] + (1e-9 if self.driver[slot] < 0 else -1e-5):
            self.driver[slot], self.distance[slot] = driver, gap
            self.slope[slot], self.constant[slot] = slope, constant

    def _gap(self, slot: int, driver: int, slope: float, constant: float) -> float:
        gap = constant + slope * self.vertex.value[driver] - self.vertex.value[slot >> 1]
        return gap if slot & 1 else -gap
