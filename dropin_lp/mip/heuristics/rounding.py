"""Round an LP's point one column at a time, within the slack that the rows have left.

See Chris Wallace, *ZI round, a MIP rounding heuristic*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, ceil, copy, floor, one_if, zero
    from dropin_lp.mip.handlers.handler import ConstraintHandler
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS, IN_TREE, Heuristic
    from dropin_lp.mip.tree.worker import Worker


class Rounding(Heuristic):
    name = "rounding"
    x: Doubles
    activity: Doubles

    def __init__(self, worker: Worker) -> None:
        Heuristic.__init__(self, worker)
        self.share = self.parameters.rounding_share
        self.arena = Arena()

    def is_due(self, timing: int) -> bool:
        return timing in (BEFORE_CUTS, AFTER_CUTS, IN_TREE)

    def run(self, timing: int) -> int:
        """Offer the rounded point, if every fraction can be rounded."""
        if self.x == cython.NULL:
            self.activity = self.arena.doubles(self.problem.n_rows)
            self.x = self.arena.doubles(self.problem.n_cols)
        if timing == BEFORE_CUTS:
            self._lean(True)
            self._lean(False)
        x = self.lp.x
        self.count_work(2.0 * self.lp.work_of_pass())
        copy(self.x, x, self.problem.n_cols)
        zero(self.activity, self.problem.n_rows)
        self.problem.columns.add_vectors(x, self.activity)
        for k in range(self.integers.count):
            col = self.integers.col[k]
            below, above = floor(x[col]), ceil(x[col])
            if min(x[col] - below, above - x[col]) <= self.integers.tolerance:
                continue
            cheap = below if self.problem.cost[col] > 0.0 else above
            if not (self._move(col, cheap) or self._move(col, below + above - cheap)):
                return 0
        self._descend()
        if self.problem.objective(self.x) < self.incumbent.threshold:
            self.incumbent.try_rounded(self.x)
        return 0

    def _lean(self, outwards: bool) -> int:
        """Switch on, or off, all semi-continuous columns that are neither. No dive rounds those."""
        tolerance, n_moved = self.incumbent.settings.primal_tolerance, 0
        copy(self.x, self.lp.x, self.problem.n_cols)
        for k in range(self.incumbent.handlers.count):
            n_moved += one_if(
                cython.cast(ConstraintHandler, self.incumbent.handlers.pointer[k]).lean(
                    self.x, tolerance, outwards
                )
            )
        if n_moved > 0:
            self.incumbent.complete(self.x, None)
        return 0

    def _descend(self) -> None:
        """Use up the slack that rounding has made, by steps of one that lower the objective."""
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if self.problem.cost[col] != 0.0:
                self._move(
                    col, floor(self.x[col] + 0.5) + (-1.0 if self.problem.cost[col] > 0.0 else 1.0)
                )

    def _move(self, col: int, target: float) -> bool:
        if not self.problem.col_lower[col] <= target <= self.problem.col_upper[col]:
            return False
        start, index = self.problem.columns.start, self.problem.columns.index
        value = self.problem.columns.value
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
