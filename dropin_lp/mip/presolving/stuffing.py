"""Singleton stuffing: continuous columns that gain by filling one inequality, and are in no other.

They take its room in the order of their gain for each unit. So one that fits whatever the other
columns are is at its better bound, and one for which no room can be left is at its worse. See
Gerald Gamrath and others, *Progress in presolving for mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, LOCKED
    from dropin_lp.core.tolerances import NEGLIGIBLE, ROUNDING
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.presolving.rule import Rule
    from dropin_lp.presolve.records import DOWN, UP, sign


class Stuffing(Rule):
    name = "singleton stuffing"
    places: Ints  # of the singletons of the row in hand
    gain: Doubles

    def apply(self) -> int:
        self.allow(self.parameters.stuffing_passes)
        self.places, self.gain = self.work.scratch, self.arena.doubles(self.presolver.n_cols)
        for row in range(self.work.n_rows):
            if self.work.row_upper[row] - self.work.row_lower[row] == INFINITY:
                if self.tries(self.work.rows.length[row] // 2):
                    self._stuff(row, UP if self.work.row_lower[row] == -INFINITY else DOWN)
        return 0

    def _stuff(self, row: int, direction: int) -> None:
        least = most = direction * self.work.row_bound(row, direction)  # of the room
        size, count, first = fabs(most), 0, self.work.rows.start[row]
        for k in range(first, first + self.work.rows.length[row]):
            col, entry = self.work.rows.index[k], direction * self.work.rows.value[k]
            low, high = (
                entry * self.work.bound(col, -sign(entry)),
                entry * self.work.bound(col, sign(entry)),
            )
            if self.work.cols.length[col] == 1 and not self.work.kind[col] & (INTEGER | LOCKED):
                if self.work.cost[col] * entry < 0.0 and low > -INFINITY:
                    self.places[count], self.gain[count] = k, -self.work.cost[col] / entry
                    count, high = count + 1, low
            least, most = least - high, most - low
            size += (fabs(low) if low > -INFINITY else 0.0) + (
                fabs(high) if high < INFINITY else 0.0
            )
        sort_descending(self.gain, self.places, count)
        for k in range(count):
            col, entry = (
                self.work.rows.index[self.places[k]],
                direction * self.work.rows.value[self.places[k]],
            )
            width = fabs(entry) * (self.work.col_upper[col] - self.work.col_lower[col])
            margin = ROUNDING * size - NEGLIGIBLE * min(fabs(entry), 1.0)
            better = (
                sign(entry) if width + margin <= least else -sign(entry) if most <= -margin else 0
            )
            if better != 0 and width > 0.0:
                self.work.set_bound(col, -better, self.work.bound(col, better))
            least, most, size = (
                least - width,
                most - width,
                size + (width if width < INFINITY else 0.0),
            )
