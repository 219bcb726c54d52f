"""The choice of the leaving row, and the basic values that it depends on."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import fabs, one_if
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.dual.weights import DualWeights
    from dropin_lp.simplex.merit_list import MeritList
    from dropin_lp.simplex.state import State

SCAN_ABOVE = cython.declare(cython.double, 0.2)  # the share of the values that a pivot changes


class DualPricing:
    """A row's infeasibility is its violation beyond the tolerance."""

    scans: bool  # all rows for each choice: so many change that a list would cost more
    has_moved: bool  # the values have, since the last scan

    def __init__(self, state: State, weights: DualWeights) -> None:
        self.state = state
        self.weights = weights
        self.merits = MeritList(self.state.random)

    def allocate(self) -> int:
        partial = self.state.settings.partial_pricing
        return self.merits.allocate(
            self.state.arena, self.state.n_rows, self.weights.weight, partial
        )

    def rebuild(self) -> None:
        self._measure()
        self.scans = self.merits.mean_changed > SCAN_ABOVE * self.state.n_rows
        if not self.scans:
            self.merits.relist()

    def choose(self) -> int:
        """Return the position with the largest merit, or -1 if none is infeasible."""
        if self.has_moved:
            self._measure()
        return self.merits.choose_from_all() if self.scans else self.merits.choose()

    def move_basics(self, column: PackedVector, step: float) -> None:
        """Subtract ``step`` times ``column`` from the basic values. The weights come first."""
        if self.scans:
            x, index, entries = self.state.x_basic, column.index, column.value
            for k in range(column.count):
                x[index[k]] -= step * entries[k]
            self.has_moved = True
        else:
            self._move_and_list(column, step)
        self.merits.note_changes(column.count)

    def set_basic(self, position: int, value: float) -> None:
        """Give a value to the variable that has just entered at ``position``."""
        self.state.x_basic[position] = value
        low, high = self.state.basic_floor[position], self.state.basic_ceiling[position]
        self.merits.set(position, _squared_violation(value, low, high))

    def _measure(self) -> None:
        x, low, high = self.state.x_basic, self.state.basic_floor, self.state.basic_ceiling
        squared = self.merits.squared
        for position in range(self.state.n_rows):
            squared[position] = _squared_violation(x[position], low[position], high[position])
        self.has_moved = False

    def _move_and_list(self, column: PackedVector, step: float) -> None:
        x, low, high = self.state.x_basic, self.state.basic_floor, self.state.basic_ceiling
        squared, weight, rows, is_listed = (
            self.merits.squared,
            self.weights.weight,
            self.merits.items,
            self.merits.is_listed,
        )
        index, entries, count, cutoff = (
            column.index,
            column.value,
            self.merits.count,
            self.merits.cutoff,
        )
        for k in range(column.count):
            position = index[k]
            value = x[position] - step * entries[k]
            x[position] = value
            violation = _squared_violation(value, low[position], high[position])
            squared[position] = violation
            is_new = one_if(violation > cutoff * weight[position]) & ~is_listed[position]
            rows[count] = position
            count += is_new
            is_listed[position] |= is_new
        self.merits.count = count


def _squared_violation(value: float, low: float, high: float) -> float:
    # Written with abs: a comparison with zero would compile to an unpredictable branch.
    violation = max(max(low - value, value - high), -1.0)
    return 0.25 * (violation + fabs(violation)) * (violation + fabs(violation))
