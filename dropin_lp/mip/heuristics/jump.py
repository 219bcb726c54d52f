"""A feasibility jump: local search on the weighted violations, with no LP.

Each step looks at a few violated rows, lets each of their columns jump to where the row holds, and
takes the jump that lowers the weighted sum most. Where none does, the violated rows gain weight.
See Bjørnar Luteberget and Giorgio Sartor, *Feasibility Jump: an LP-free Lagrangian MIP heuristic*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, RUNNING
    from dropin_lp.core.tolerances import SATISFIED
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, fabs, floor
    from dropin_lp.mip.heuristics.heuristic import (
        AFTER_CUTS,
        BEFORE_CUTS,
        LONG_TURN,
        Heuristic,
        Occasion,
    )
    from dropin_lp.mip.search.worker import Worker

PASSES = cython.declare(cython.int, 300)  # over the matrix; each counts as a pivot
SLOW_ROOT = cython.declare(cython.int, 500)  # pivots; a point should not wait for its cuts
ROWS_SAMPLED = cython.declare(cython.int, 3)
COLS_SAMPLED = cython.declare(cython.int, 30)
REST = cython.declare(cython.int, 3)  # steps, at most, before a column may move again


class FeasibilityJump(Heuristic):
    name = "feasibility jump"
    x: Doubles
    activity: Doubles
    weight: Doubles
    unit: Doubles  # by row: one over its largest entry
    violated: Ints
    place: Ints  # by row: 1 + its place in ``violated``, or 0
    free_from: Ints  # by column: the step from which it may move
    n_violated: int
    n_steps: int
    best_col: int
    best_step: float
    best_gain: float
    n_visited: float

    def __init__(self, worker: Worker) -> None:
        Heuristic.__init__(self, worker)
        self.arena, self.rows, self.random = Arena(), self.worker.shared.rows, self.lp.random

    def is_due(self, occasion: Occasion) -> bool:
        if self.has_point() or self.worker.shared.solve_sub_mip is None:
            return False
        if occasion.timing == BEFORE_CUTS:
            return occasion.pivots > SLOW_ROOT
        return occasion.timing in (AFTER_CUTS, LONG_TURN)

    def run(self, pivots: int) -> int:
        """Search from the LP's point rounded, and offer the point if it becomes feasible."""
        self._start(self.lp.x)
        limit = PASSES * (self.problem.columns.n_entries() + 100.0)
        while self.n_violated > 0 and self.n_visited < limit:
            self.n_steps += 1
            if self.n_steps % 64 == 0 and self.lp.monitor.poll() != RUNNING:
                break
            self.best_col, self.best_gain = -1, -INFINITY
            for _ in range(min(ROWS_SAMPLED, self.n_violated)):
                self._consider_row(self.violated[self.random.below(self.n_violated)])
            if self.best_gain <= 0.0:
                for k in range(self.n_violated):
                    self.weight[self.violated[k]] += self.unit[self.violated[k]]
                self.n_visited += self.n_violated
            if self.best_col >= 0:
                self._move(self.best_col, self.best_step)
        if self.n_violated == 0:
            self.incumbent.complete(self.x, None)
        return PASSES

    def _start(self, x: Doubles) -> int:
        m, n = self.problem.n_rows, self.problem.n_cols
        self.arena.release_all()
        self.x, self.free_from = self.arena.doubles(n), self.arena.ints(n)
        self.activity, self.weight, self.unit = (
            self.arena.doubles(m),
            self.arena.doubles(m),
            self.arena.doubles(m),
        )
        self.violated, self.place = self.arena.ints(m), self.arena.ints(m)
        self.n_violated, self.n_steps, self.n_visited = 0, 0, 0.0
        for j in range(n):
            self.x[j] = floor(x[j] + 0.5) if self.problem.kind[j] & INTEGER else x[j]
        self.problem.columns.add_vectors(self.x, self.activity)
        for row in range(m):
            largest = SATISFIED
            for k in range(self.rows.start[row], self.rows.start[row + 1]):
                largest = max(largest, fabs(self.rows.value[k]))
            self.weight[row] = self.unit[row] = 1.0 / largest
            self._note_row(row)
        return 0

    def _consider_row(self, row: int) -> None:
        first, length = self.rows.start[row], self.rows.start[row + 1] - self.rows.start[row]
        activity = self.activity[row]
        wanted = (
            min(max(activity, self.problem.row_lower[row]), self.problem.row_upper[row]) - activity
        )
        offset, n_tried = self.random.below(length), 0
        for turn in range(length):
            k = first + (offset + turn) % length
            col, step = self.rows.index[k], wanted / self.rows.value[k]
            if self.problem.kind[col] & INTEGER:
                step = ceil(step - SATISFIED) if step > 0.0 else floor(step + SATISFIED)
            step = min(
                max(step, self.problem.col_lower[col] - self.x[col]),
                self.problem.col_upper[col] - self.x[col],
            )
            self.n_visited += 2.0
            if step != 0.0 and self.free_from[col] <= self.n_steps:
                self._consider(col, step)
                n_tried += 1
                if n_tried == COLS_SAMPLED:
                    break
        self.n_visited += 10.0

    def _consider(self, col: int, step: float) -> None:
        start, index, value = (
            self.problem.columns.start,
            self.problem.columns.index,
            self.problem.columns.value,
        )
        gain = 0.0
        for k in range(start[col], start[col + 1]):
            row = index[k]
            before = self._violation(row, self.activity[row])
            gain += self.weight[row] * (
                before - self._violation(row, self.activity[row] + step * value[k])
            )
        self.n_visited += start[col + 1] - start[col]
        if gain > self.best_gain:
            self.best_col, self.best_step, self.best_gain = col, step, gain

    def _move(self, col: int, step: float) -> None:
        start, index, value = (
            self.problem.columns.start,
            self.problem.columns.index,
            self.problem.columns.value,
        )
        self.x[col] += step
        self.free_from[col] = self.n_steps + 1 + self.random.below(REST + 1)
        for k in range(start[col], start[col + 1]):
            self.activity[index[k]] += step * value[k]
            self._note_row(index[k])

    def _note_row(self, row: int) -> None:
        if self._violation(row, self.activity[row]) > SATISFIED:
            if self.place[row] == 0:
                self.violated[self.n_violated] = row
                self.n_violated += 1
                self.place[row] = self.n_violated
        elif self.place[row] > 0:
            self.n_violated -= 1
            last = self.violated[self.place[row] - 1] = self.violated[self.n_violated]
            self.place[last] = self.place[row]
            self.place[row] = 0

    def _violation(self, row: int, activity: float) -> float:
        return max(
            self.problem.row_lower[row] - activity, activity - self.problem.row_upper[row], 0.0
        )
