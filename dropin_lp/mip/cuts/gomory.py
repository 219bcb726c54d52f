"""Gomory's mixed-integer cuts: the rounding of a tableau row whose basic integer is fractional.

Only the row's multipliers come from the factors. The sum is formed anew from the rows as given, so
an inexact multiplier makes the cut weaker and never wrong.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, fabs
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.mip.cuts.covers import Covers
    from dropin_lp.mip.cuts.knapsack import Knapsack
    from dropin_lp.mip.cuts.rounding import separate_rounding
    from dropin_lp.mip.cuts.row_sum import RowSum
    from dropin_lp.mip.cuts.vertex import Vertex
    from dropin_lp.mip.sorting import sort_descending
    from dropin_lp.simplex.solver import Simplex

LEAST_FRACTION = cython.declare(cython.double, 0.01)
MOST_ROWS = cython.declare(cython.int, 300)
WIDEST_SPREAD = cython.declare(cython.double, 1e5)  # of the multipliers


class Gomory:
    position: Ints
    promise: Doubles
    vertex: Vertex

    def __init__(self, knapsack: Knapsack, covers: Covers, simplex: Simplex) -> None:
        self.arena, self.knapsack, self.covers, self.simplex = Arena(), knapsack, covers, simplex
        self.base, self.multipliers = RowSum(), PackedVector()
        self.vertex = self.knapsack.vertex

    def separate(self, work_limit: float) -> int:
        if not self.simplex.state.factored:
            return 0
        self.base.fit(self.vertex.n_vars)
        self.base.work = 0.0
        for k in range(min(self._rank_rows(), MOST_ROWS)):
            if self.base.work > work_limit:
                break
            if self._form_row(self.position[k]):
                self.base.work += 8 * self.base.count
                if self.knapsack.relax(self.base, 1.0, False):
                    separate_rounding(self.knapsack, 1.0)
        return 0

    def _rank_rows(self) -> int:
        """A short row of the inverse, which its edge weight measures, gives a deep cut."""
        m, count = self.simplex.state.n_rows, 0
        self.arena.release_all()
        self.position, self.promise = self.arena.ints(m), self.arena.doubles(m)
        self.multipliers.allocate(self.arena, m)
        for position in range(m):
            var = self.simplex.state.basic[position]
            fraction, scale = self.vertex.fraction(var), self.simplex.state.form.scale[var]
            if fraction >= LEAST_FRACTION:
                weight = self.simplex.dual.weights.weight[position] * scale * scale
                luck = 1.0 + self.simplex.state.random.uniform()
                self.position[count] = position
                self.promise[count] = luck * fraction * (1.0 - fraction) / weight
                count += 1
        sort_descending(self.promise, self.position, count)
        return count

    def _form_row(self, position: int) -> bool:
        """Make the sum in which the basic variable has the coefficient 1 or -1."""
        self.simplex.state.factor.btran_unit(position, self.multipliers)
        scale, n = self.simplex.state.form.scale, self.vertex.n_cols
        index, value, largest = self.multipliers.index, self.multipliers.value, 0.0
        for k in range(self.multipliers.count):
            value[k] *= scale[self.simplex.state.basic[position]] / scale[n + index[k]]
            largest = max(largest, fabs(value[k]) * self.vertex.largest[index[k]])
        self.base.clear()
        self.base.work += 20 + 5 * self.multipliers.count
        if largest > WIDEST_SPREAD:
            return False
        for k in range(self.multipliers.count):
            if fabs(value[k]) * self.vertex.largest[index[k]] > 1e-11:
                self.base.add_equation(self.vertex, index[k], value[k])
        return True
