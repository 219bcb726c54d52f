"""Gomory's mixed-integer cuts: the rounding of a tableau row whose basic integer is fractional.

Only the row's multipliers come from the factors. The sum is formed anew from the rows as given, so
an inexact multiplier makes the cut weaker and never wrong. See Egon Balas, Sebastián Ceria, Gérard
Cornuéjols and N. Natraj, *Gomory cuts revisited*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_FRACTION, MULTIPLIER_NOISE, WIDEST_SPREAD
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, fabs
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.cuts.mir import separate_rounding
    from dropin_lp.mip.cuts.separator import Separation, Separator
    from dropin_lp.mip.relaxation.row_sum import RowSum


class Gomory(Separator):
    name = "Gomory"
    position: Ints
    promise: Doubles

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.lp = Arena(), self.data.lp
        self.base, self.multipliers = RowSum(), PackedVector()
        self.tableau = self.lp.tableau()

    def separate(self, work_limit: float) -> float:
        if not self.lp.has_tableau():
            return 0.0
        self.base.fit(self.data.n_vars)
        self.base.work = 0.0
        for k in range(min(self._rank_rows(), self.parameters.gomory_rows)):
            if self.base.work > work_limit:
                break
            if self._form_row(self.position[k]):
                self.base.work += 8 * self.base.count
                if self.knapsack.relax(self.base, 1.0, False):
                    separate_rounding(self.knapsack, 1.0)
        return self.base.work

    def _rank_rows(self) -> int:
        """A short row of the inverse, which its edge weight measures, gives a deep cut."""
        m, count = self.lp.rows.n_rows, 0
        self.arena.release_all()
        self.position, self.promise = self.arena.ints(m), self.arena.doubles(m)
        self.multipliers.allocate(self.arena, m)
        for position in range(m):
            fraction = self.data.fraction(self.tableau.basic_variable(position))
            if fraction >= LEAST_FRACTION:
                luck, weight = 1.0 + self.lp.random.uniform(), self.tableau.edge_weight(position)
                self.position[count] = position
                self.promise[count] = luck * fraction * (1.0 - fraction) / weight
                count += 1
        sort_descending(self.promise, self.position, count)
        return count

    def _form_row(self, position: int) -> bool:
        self.tableau.write_multipliers(position, self.multipliers)
        index, value, largest = self.multipliers.index, self.multipliers.value, 0.0
        for k in range(self.multipliers.count):
            largest = max(largest, fabs(value[k]) * self.data.largest[index[k]])
        self.base.clear()
        self.base.work += 20 + 5 * self.multipliers.count
        if largest > WIDEST_SPREAD:
            return False
        for k in range(self.multipliers.count):
            if fabs(value[k]) * self.data.largest[index[k]] > MULTIPLIER_NOISE:
                self.base.add_equation(self.data, index[k], value[k])
        return True
