"""A sum of rows, relaxed to the mixed knapsack from which the rounding and cover cuts start.

    weight . z - s <= capacity,   0 <= z <= width and integral,   s >= 0

Each z is an integer measured from one of its bounds. Each continuous variable is measured from its
nearest simple or variable bound: it is dropped if its coefficient is then positive, and else is a
part of s. See Hugues Marchand and Laurence Wolsey, *Aggregation and mixed integer rounding to solve
MIPs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import (
        AT_BOUND,
        CANCELLED,
        LARGEST_SHIFT,
        SHIFT_ROUNDING,
        SURE_FRACTION,
        TIE,
    )
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, fabs, one_if
    from dropin_lp.mip.cuts.builder import CutBuilder
    from dropin_lp.mip.cuts.variable_bounds import VariableBounds
    from dropin_lp.mip.relaxation.row_sum import RowSum
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class Knapsack:
    """A separator writes ``cut . z - rate * s <= rhs`` and calls ``emit``.

    The first ``n_active`` items are those that are not zero at the vertex.
    """

    var: Ints
    weight: Doubles
    value: Doubles
    width: Doubles
    is_flipped: Bytes  # z is measured down from the upper bound
    cut: Doubles
    n_items: int
    n_active: int
    capacity: float
    size: float  # of the terms of the capacity
    part_slot: Ints  # of s: 2 * var + is_upper, or its complement for a variable bound
    part_weight: Doubles
    n_parts: int
    s_value: float
    s_norm: float  # the sum of the squares of its weights, but for the parts at their bounds
    n_allocated: int
    drives_integers: bool  # variable bounds are used for integers too

    def __init__(self, data: SeparationData, bounds: VariableBounds, builder: CutBuilder) -> None:
        self.arena, self.data, self.bounds, self.builder = Arena(), data, bounds, builder
        self.integers, self.parameters = RowSum(), self.builder.parameters

    def fit(self) -> int:
        self.integers.fit(self.data.n_vars)
        if self.data.n_vars > self.n_allocated:
            self.arena.release_all()
            n = self.n_allocated = self.integers.capacity
            self.var, self.part_slot = self.arena.ints(n), self.arena.ints(n)
            self.weight, self.value = self.arena.doubles(n), self.arena.doubles(n)
            self.width, self.cut = self.arena.doubles(n), self.arena.doubles(n)
            self.part_weight, self.is_flipped = self.arena.doubles(n), self.arena.bytes(n)
        return 0

    def relax(self, base: RowSum, sign: float, use_variable_bounds: bool) -> bool:
        """Take ``sign * base <= 0``; return whether a cut may come of it."""
        self.integers.clear()
        self.capacity = self.size = self.s_value = self.s_norm = 0.0
        self.n_parts = 0
        for k in range(base.count):
            var = base.listed[k]
            entry = sign * base.entry[var]
            lower, upper = self.data.lower[var], self.data.upper[var]
            row = var - self.data.n_cols
            unit = self.data.largest[row] if row >= 0 else 1.0
            if fabs(entry) * unit <= CANCELLED * base.largest_term or lower == upper:
                bound = lower if entry > 0.0 else upper
                if fabs(bound) < INFINITY or not base.is_noise(var):
                    self._shift(entry, bound)
            elif self.data.is_integral[var] and not (use_variable_bounds and self._is_driven(var)):
                self.integers.add(var, entry)
            else:
                self._measure_continuous(var, entry, use_variable_bounds)
        if not (self.size < INFINITY and self._measure_integers()):
            return False
        self.capacity += SHIFT_ROUNDING * self.size
        return self.size < LARGEST_SHIFT

    def flip(self, k: int) -> None:
        """Measure an item of finite width from its other bound."""
        self.capacity -= self.weight[k] * self.width[k]
        self.weight[k], self.value[k] = -self.weight[k], self.width[k] - self.value[k]
        self.is_flipped[k] ^= 1

    def emit(self, rate: float, rhs: float) -> int:
        """Offer the cut in terms of the columns; return 1 if the pool takes it."""
        size = fabs(rhs)
        for k in range(self.n_items):
            if self.cut[k] != 0.0:
                var, entry = self.var[k], -self.cut[k] if self.is_flipped[k] else self.cut[k]
                term = entry * (self.data.upper if self.is_flipped[k] else self.data.lower)[var]
                rhs, size = rhs + term, size + fabs(term)
                self._add_to_cut(var, entry)
        for k in range(self.n_parts if rate > 0.0 else 0):
            slot = self.part_slot[k] if self.part_slot[k] >= 0 else ~self.part_slot[k]
            var, entry = slot >> 1, rate * self.part_weight[k] * (1.0 if slot & 1 else -1.0)
            bound = self.data.upper[var] if slot & 1 else self.data.lower[var]
            if self.part_slot[k] < 0:
                bound = self.bounds.constant[slot]
                self._add_to_cut(self.bounds.driver[slot], -entry * self.bounds.slope[slot])
            rhs, size = rhs + entry * bound, size + fabs(entry * bound)
            self._add_to_cut(var, entry)
        return self.builder.offer(rhs + SHIFT_ROUNDING * size)

    def _add_to_cut(self, var: int, entry: float) -> None:
        if var < self.data.n_cols:
            self.builder.cut.add(var, entry)
        else:
            self.builder.cut.add_row(self.data, var - self.data.n_cols, entry)

    def _is_driven(self, var: int) -> bool:
        """Return whether to treat an integer as continuous, since a variable bound holds it."""
        if not self.drives_integers or var >= self.data.n_cols or self.data.room(var) <= AT_BOUND:
            return False
        return min(self.bounds.distance[2 * var], self.bounds.distance[2 * var + 1]) <= TIE

    def _shift(self, entry: float, bound: float) -> None:
        self.capacity -= entry * bound
        self.size += fabs(entry * bound)

    def _measure_continuous(self, var: int, entry: float, use_variable_bounds: bool) -> None:
        value = self.data.value[var]
        below, above = value - self.data.lower[var], self.data.upper[var] - value
        has_choice = use_variable_bounds and var < self.data.n_cols
        is_upper = one_if(above < below)
        if has_choice:
            below, above = self.bounds.distance[2 * var], self.bounds.distance[2 * var + 1]
            is_upper = one_if(above < below if fabs(above - below) > TIE else entry < 0.0)
        slot = recorded = 2 * var + is_upper
        if has_choice and self.bounds.driver[slot] >= 0:
            self._shift(entry, self.bounds.constant[slot])
            self.integers.add(self.bounds.driver[slot], entry * self.bounds.slope[slot])
            recorded = ~slot
            self.size += fabs(entry * self.bounds.slope[slot])
        else:
            self._shift(entry, self.data.upper[var] if is_upper else self.data.lower[var])
        weight = entry if is_upper else -entry
        if weight > 0.0:
            self.part_slot[self.n_parts], self.part_weight[self.n_parts] = recorded, weight
            self.n_parts += 1
            self.s_value += weight * max(above if is_upper else below, 0.0)
            if (above if is_upper else below) > AT_BOUND:
                self.s_norm += weight * weight

    def _measure_integers(self) -> bool:
        """Return whether some item is fractional."""
        listed, has_fraction = self.integers.listed, False
        self.n_items, self.n_active = self.integers.count, 0
        for k in range(self.n_items):
            if self.data.room(listed[k]) > TIE:
                has_fraction = has_fraction or self.data.fraction(listed[k]) > SURE_FRACTION
                listed[k], listed[self.n_active] = listed[self.n_active], listed[k]
                self.n_active += 1
        if not has_fraction:
            return False
        for k in range(self.n_items):
            var, entry = listed[k], self.integers.entry[listed[k]]
            value, lower, upper = self.data.value[var], self.data.lower[var], self.data.upper[var]
            is_flipped = upper - value < value - lower
            self.var[k], self.width[k], self.is_flipped[k] = var, upper - lower, is_flipped
            self.weight[k] = -entry if is_flipped else entry
            self.value[k] = upper - value if is_flipped else value - lower
            self._shift(entry, upper if is_flipped else lower)
        return True
