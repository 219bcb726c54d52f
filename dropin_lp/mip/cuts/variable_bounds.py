"""Bounds that depend on an integer, such as ``flow <= capacity * is_open``.

They come from single rows and from probing. The tightest of a continuous column turns a rounding
into a flow cover; see Hugues Marchand and Laurence Wolsey, *Aggregation and mixed integer
rounding to solve MIPs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import (
        DEDUCTION_MARGIN,
        LARGEST_SHIFT,
        NEGLIGIBLE,
        ROUNDING,
        WEAKEST_CUT,
    )
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_ints, floor, one_if
    from dropin_lp.mip.parameters.cuts import CutParameters
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class VariableBounds:
    """Slot ``2 * col + is_upper`` has the bound ``constant + slope * x[driver]``, or driver -1."""

    driver: Ints
    slope: Doubles
    constant: Doubles
    distance: Doubles  # from the point to that bound, or else to the simple one; negative beyond it

    def __init__(
        self, data: SeparationData, implications: SparseMatrix, parameters: CutParameters
    ) -> None:
        self.parameters = parameters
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
            else:
                self._from_long_row(row, 1.0, self.data.upper[n + row])
                self._from_long_row(row, -1.0, -self.data.lower[n + row])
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

    def _from_long_row(self, row: int, sign: float, rhs: float) -> None:
        """Bound the columns of ``sign * row <= rhs`` by the binary that takes most of its slack."""
        index, entry = self.data.rows.index, self.data.rows.value
        best = self._heaviest_binary(row, sign) if rhs < INFINITY else -1
        if best < 0:
            return
        slack, size = rhs, fabs(rhs)
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            is_at_upper = one_if(sign * entry[k] < 0.0) ^ one_if(k == best)
            term = sign * entry[k] * (self.data.upper if is_at_upper else self.data.lower)[index[k]]
            slack, size = slack - term, size + fabs(term)
        literal = 2 * index[best] + one_if(sign * entry[best] > 0.0)
        slack += ROUNDING * size
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col, reach = index[k], slack / fabs(entry[k])
            if k != best and 0.0 <= reach < self.data.upper[col] - self.data.lower[col]:
                if self.data.is_integral[col]:
                    reach = floor(reach + DEDUCTION_MARGIN)
                if sign * entry[k] > 0.0:
                    self._imply(literal, 2 * col + 1, self.data.lower[col] + reach)
                else:
                    self._imply(literal, 2 * col, self.data.upper[col] - reach)

    def _heaviest_binary(self, row: int, sign: float) -> int:
        """Return the place of the binary that adds most to the least activity, or -1."""
        best, most = -1, 0.0
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col, entry = self.data.rows.index[k], sign * self.data.rows.value[k]
            value = self.data.value[col] if entry > 0.0 else 1.0 - self.data.value[col]
            added = fabs(entry) * (value + self.parameters.driver_bonus)
            if added > most and self.data.bounds.is_binary(col):
                best, most = k, added
        return best

    def _imply(self, literal: int, slot: int, implied: float) -> None:
        """Consider the bound that is ``implied`` if the literal holds, and else the simple one."""
        simple = self.data.upper[slot >> 1] if slot & 1 else self.data.lower[slot >> 1]
        if implied < simple if slot & 1 else implied > simple:
            slope = implied - simple if literal & 1 else simple - implied
            self._consider(slot, literal >> 1, slope, simple if literal & 1 else implied)

    def _from_literal(self, literal: int) -> None:
        for k in range(self.implications.start[literal], self.implications.start[literal + 1]):
            if not self.data.bounds.is_binary(self.implications.index[k] >> 1):
                self._imply(literal, self.implications.index[k], self.implications.value[k])

    def _consider(self, slot: int, driver: int, slope: float, constant: float) -> None:
        if fabs(constant) == INFINITY or fabs(slope) > LARGEST_SHIFT:
            return
        if self.data.lower[driver] == self.data.upper[driver]:
            return
        slack = constant + slope * self.data.value[driver] - self.data.value[slot >> 1]
        slack = slack if slot & 1 else -slack
        if slack < self.distance[slot] + (NEGLIGIBLE if self.driver[slot] < 0 else -WEAKEST_CUT):
            self.driver[slot], self.distance[slot] = driver, slack
            self.slope[slot], self.constant[slot] = slope, constant
