"""Round an LP's point one column at a time, within the slack that the rows have left."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, copy, floor, one_if, zero
    from dropin_lp.mip.incumbent import Incumbent


class Rounding:
    locks: Ints  # entry 2 * col + up: the number of rows that a move that way can violate
    x: Doubles
    activity: Doubles

    def __init__(self, incumbent: Incumbent) -> None:
        self.arena, self.incumbent = Arena(), incumbent
        self.problem = self.incumbent.problem
        n = self.problem.n_cols
        self.x, self.activity = self.arena.doubles(n), self.arena.doubles(self.problem.n_rows)
        self.locks = self.arena.ints(2 * n)
        start, index, value = (
            self.problem.columns.start,
            self.problem.columns.index,
            self.problem.columns.value,
        )
        for j in range(n):
            for k in range(start[j], start[j + 1]):
                rises = one_if(value[k] > 0.0)
                self.locks[2 * j + rises] += one_if(self.problem.row_upper[index[k]] < INFINITY)
                self.locks[2 * j + 1 - rises] += one_if(
                    self.problem.row_lower[index[k]] > -INFINITY
                )

    def run(self, x: Doubles) -> int:
        """Offer the rounded point, if every fraction can be rounded."""
        copy(self.x, x, self.problem.n_cols)
        zero(self.activity, self.problem.n_rows)
        self.problem.columns.add_vectors(x, self.activity)
        for k in range(self.incumbent.discrete.n_integers):
            col = self.incumbent.discrete.integers[k]
            below, above = floor(x[col]), ceil(x[col])
            if min(x[col] - below, above - x[col]) <= self.incumbent.discrete.tolerance:
                continue
            cheap = below if self.problem.cost[col] > 0.0 else above
            if not (self._move(col, cheap) or self._move(col, below + above - cheap)):
                return 0
        self._descend()
        if self.problem.objective(self.x) < self.incumbent.objective:
            self.incumbent.try_rounded(self.x)
        return 0

    def _descend(self) -> None:
        """Use up the slack that rounding has made, by steps of one that lower the objective."""
        for k in range(self.incumbent.discrete.n_integers):
            col = self.incumbent.discrete.integers[k]
            if self.problem.cost[col] != 0.0:
                self._move(
                    col, floor(self.x[col] + 0.5) + (-1.0 if self.problem.cost[col] > 0.0 else 1.0)
                )

    def _move(self, col: int, target: float) -> bool:
        if not self.problem.col_lower[col] <= target <= self.problem.col_upper[col]:
            return False
        start, index, value = (
            self.problem.columns.start,
            self.problem.columns.index,
            self.problem.columns.value,
        )
        step, tolerance = target - self.x[col], self.incumbent.settings.primal_tolerance
        for k in range(start[col], start[col + 1]):
            row = index[k]
            activity = self.activity[row] + step * value[k]
            if (
                max(self.problem.row_lower[row] - activity, activity - self.problem.row_upper[row])
                > tolerance
            ):
                return False
        for k in range(start[col], start[col + 1]):
            self.activity[index[k]] += step * value[k]
        self.x[col] = target
        return True
