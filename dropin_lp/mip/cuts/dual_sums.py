"""Roundings of the sums of rows that the duals give, one for each part of the objective.

Weighted by their duals, the rows add up to the bound on the objective. If no basic column links
some of them to the others, their sum bounds a part of it: say, the days that one teacher needs.
Rounding that gives at once what a degenerate tableau hides in many dense rows.

A sum that bounds most of the objective is left alone. Its cut would be parallel to the costs, and
so make every child's bound the same.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, fabs
    from dropin_lp.mip.common.disjoint_sets import group, join, separate_all
    from dropin_lp.mip.cuts.mir import separate_rounding
    from dropin_lp.mip.cuts.separator import Separation, Separator
    from dropin_lp.mip.relaxation.row_sum import RowSum


class DualSums(Separator):
    name = "dual sums"
    duals: Doubles
    leader: Ints  # by row
    following: Ints
    cost: Doubles  # by row: of the basic columns whose last row with a dual it is
    total_cost: float

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.lp, self.base = Arena(), self.data.lp, RowSum()

    def separate(self, work_limit: float) -> float:
        if not self.lp.has_tableau():
            return 0.0
        self.base.fit(self.data.n_vars)
        self.base.work = self.data.rows.n_entries()
        self._group_rows()
        for row in range(self.data.rows.n_vectors):
            if self.leader[row] == row and self.following[row] >= 0 and self._is_minor(row):
                self._cut(row)
        return self.base.work

    def _group_rows(self) -> int:
        m = self.data.rows.n_vectors
        self.arena.release_all()
        self.duals, self.cost, self.total_cost = self.arena.doubles(m), self.arena.doubles(m), 0.0
        self.leader, self.following = self.arena.ints(m), self.arena.ints(m)
        self._take_duals()
        separate_all(self.leader, m)
        for col in range(self.data.n_cols):
            if self.lp.is_basic(col):
                self._join_rows_of(col)
        group(self.leader, m, self.following)
        return 0

    def _take_duals(self) -> None:
        """Noise would join the parts."""
        self.lp.write_duals(self.duals)
        largest = 0.0
        for row in range(self.data.rows.n_vectors):
            largest = max(largest, fabs(self.duals[row]) * self.data.largest[row])
        for row in range(self.data.rows.n_vectors):
            if fabs(self.duals[row]) * self.data.largest[row] <= CANCELLED * largest:
                self.duals[row] = 0.0

    def _join_rows_of(self, col: int) -> None:
        start, index, last = self.lp.problem.columns.start, self.lp.problem.columns.index, -1
        for k in range(start[col], start[col + 1]):
            if self.duals[index[k]] != 0.0:
                if last >= 0:
                    join(self.leader, last, index[k])
                last = index[k]
        if last >= 0:
            self.cost[last] += fabs(self.data.problem.cost[col])
            self.total_cost += fabs(self.data.problem.cost[col])

    def _is_minor(self, row: int) -> bool:
        cost = 0.0
        while row >= 0:
            cost, row = cost + self.cost[row], self.following[row]
        return cost <= self.parameters.dual_sum_share * self.total_cost

    def _cut(self, first: int) -> int:
        """Negated, the sum bounds its part of the objective from below."""
        self.base.clear()
        row, scale = first, -1.0 / fabs(self.duals[first] * self.data.largest[first])
        while row >= 0:
            self.base.add_equation(self.data, row, scale * self.duals[row])
            row = self.following[row]
        self.base.work += 8 * self.base.count
        if not self.knapsack.relax(self.base, 1.0, True):
            return 0
        return separate_rounding(self.knapsack, 1.0)
