"""Harris's two-pass ratio test for the primal simplex method."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Ints, fabs
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.state import State


class PrimalRatioTest:
    """After ``choose``, ``step`` is the entering variable's move, negative within tolerance."""

    candidates: Ints
    step: float
    pivot: float

    def __init__(self, state: State) -> None:
        self.state = state

    def allocate(self) -> int:
        self.candidates = self.state.arena.ints(self.state.n_rows)
        return 0

    def choose(self, column: PackedVector, direction: float, room: float) -> int:
        """Return the position that blocks first, or -1 if the entering variable's ``room`` does.

        The first pass finds the longest step within the bounds widened by their tolerances; the
        second takes the largest pivot that meets its own bound within that step.
        """
        x, low, high = self.state.x_basic, self.state.basic_floor, self.state.basic_ceiling
        index, value, smallest = column.index, column.value, self.state.smallest_pivot
        spare = 2.0 * self.state.settings.primal_tolerance
        limit, count = min(room, 1e200), 0
        for k in range(column.count):
            position, rate = index[k], direction * value[k]
            to_low, to_high = x[position] - low[position], high[position] - x[position]
            distance = to_low if rate > 0.0 else to_high
            if min(fabs(rate) - smallest, limit * fabs(rate) + spare - distance) >= 0.0:
                limit = min(limit, max(distance, 0.0) / fabs(rate))
                self.candidates[count] = k
                count += 1
        best, self.step, self.pivot = -1, room, 0.0
        if room <= limit:
            return best
        for c in range(count):
            position, rate = index[self.candidates[c]], direction * value[self.candidates[c]]
            var = self.state.basic[position]
            bound = self.state.lower[var] if rate > 0.0 else self.state.upper[var]
            step = (x[position] - bound) / rate
            if step <= limit and fabs(rate) > fabs(self.pivot):
                best, self.step, self.pivot = position, step, direction * rate
        return best
