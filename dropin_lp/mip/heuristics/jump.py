"""A feasibility jump: local search on the weighted violations, with no LP.

Each step looks at a few violated rows, lets each of their columns jump to where the row holds, and
takes the jump that lowers the weighted sum most. Where none does, the violated rows gain weight.
The objective is one more row, whose bound falls below each point that is found.
See Bjørnar Luteberget and Giorgio Sartor, *Feasibility Jump: an LP-free Lagrangian MIP heuristic*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, RUNNING
    from dropin_lp.core.tolerances import SATISFIED
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, end_vector, keep_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, copy, fabs, floor, one_if
    from dropin_lp.mip.heuristics.heuristic import (
        AFTER_CUTS,
        BEFORE_CUTS,
        BEFORE_LP,
        DURING_CUTS,
        IN_TREE,
        Heuristic,
    )
    from dropin_lp.mip.tree.worker import Worker


ENTRY_WORK = cython.declare(cython.double, 4.0)


class FeasibilityJump(Heuristic):
    name = "feasibility jump"
    rows: SparseMatrix  # with the objective as the last
    lower: Doubles
    upper: Doubles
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
        self.share = self.parameters.jump_share
        self.arena, self.scratch, self.random = Arena(), Arena(), self.lp.random
        self.rows, self.columns = SparseMatrix(), SparseMatrix()

    def is_due(self, timing: int) -> bool:
        if self.has_point():
            return (
                timing in (AFTER_CUTS, IN_TREE)
                and self.lp.monitor.work > self.parameters.jump_improves_from
            )
        return (
            timing not in (BEFORE_CUTS, DURING_CUTS)
            or self.worker.shared.work() > self.parameters.jump_slow_root
        )

    def run(self, timing: int) -> int:
        """Search from the best point or the LP's, in turn. Each better point renews the budget."""
        if self.lower == cython.NULL:
            self._add_objective_row()
        if self.lp.monitor.poll() != RUNNING:
            return 0
        self._start(self.incumbent.x if self.has_point() and self.n_calls % 2 == 0 else self.lp.x)
        passes = (
            self.parameters.jump_later_passes if self.has_point() else self.parameters.jump_passes
        )
        limit = budget = (
            passes * (self.columns.n_entries() + 100.0)
            + self.budget(self.parameters.jump_budget, 0.0) / ENTRY_WORK
        )
        while self.n_visited < min(limit, 4.0 * budget):
            if self.n_steps % 64 == 0 and self.lp.monitor.poll() != RUNNING:
                break
            if self.n_violated > 0:
                self._step()
            elif self._offer() and timing != BEFORE_LP:
                limit = self.n_visited + budget
            else:
                break
        self.count_work(ENTRY_WORK * self.n_visited)
        return 0

    def _step(self) -> None:
        self.n_steps += 1
        self.best_col, self.best_gain = -1, -INFINITY
        for _ in range(min(self.parameters.jump_rows, self.n_violated)):
            self._consider_row(self.violated[self.random.below(self.n_violated)])
        if self.best_gain <= 0.0:
            for k in range(self.n_violated):
                self.weight[self.violated[k]] += self.unit[self.violated[k]]
            self.n_visited += self.n_violated
        if self.best_col >= 0:
            self._move(self.best_col, self.best_step)

    def _offer(self) -> int:
        """Return 1 if the point is taken, and the search should go on from it."""
        before = self.incumbent.objective
        start = self.lp.monitor.work
        self.incumbent.complete(self.x, None)
        self.n_visited += (self.lp.monitor.work - start) / ENTRY_WORK
        self.lp.monitor.work = start  # ``run`` counts it
        if (
            self.incumbent.objective == before
            or self.lp.monitor.work < self.parameters.jump_improves_from
        ):
            return 0
        for j in range(self.problem.n_cols):
            if self.x[j] != self.incumbent.x[j]:
                self._move(j, self.incumbent.x[j] - self.x[j])
        self._follow_cutoff()
        return one_if(self.n_violated > 0)

    def _add_objective_row(self) -> int:
        m = self.problem.n_rows
        self.rows.copy_from(self.worker.shared.rows)
        keep_vectors(self.rows, m)
        for j in range(self.problem.n_cols):
            if self.problem.cost[j] != 0.0:
                append_entry(self.rows, j, self.problem.cost[j])
        end_vector(self.rows)
        self.columns.transpose_from(self.rows)
        self.lower, self.upper = self.arena.doubles(m + 1), self.arena.doubles(m + 1)
        copy(self.lower, self.problem.row_lower, m)
        copy(self.upper, self.problem.row_upper, m)
        self.lower[m] = -INFINITY
        return 0

    def _follow_cutoff(self) -> None:
        row = self.problem.n_rows
        has_costs = one_if(self.rows.start[row + 1] > self.rows.start[row])
        self.upper[row] = (
            self.worker.shared.cutoff.value() - self.problem.offset if has_costs else INFINITY
        )
        self._note_row(row)

    def _start(self, x: Doubles) -> int:
        m, n = self.rows.n_vectors, self.problem.n_cols
        self.scratch.release_all()
        self.x, self.free_from = self.scratch.doubles(n), self.scratch.ints(n)
        self.activity, self.weight = self.scratch.doubles(m), self.scratch.doubles(m)
        self.violated, self.place = self.scratch.ints(m), self.scratch.ints(m)
        self.unit, self.n_violated, self.n_steps = self.scratch.doubles(m), 0, 0
        self.n_visited = 0.0
        for j in range(n):
            value = floor(x[j] + 0.5) if self.problem.kind[j] & INTEGER else x[j]
            self.x[j] = min(max(value, self.problem.col_lower[j]), self.problem.col_upper[j])
        self.columns.add_vectors(self.x, self.activity)
        self._follow_cutoff()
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
        wanted = min(max(activity, self.lower[row]), self.upper[row]) - activity
        offset, n_tried = self.random.below(length), 0
        for turn in range(length):
            k = first + (offset + turn) % length
            col, step = self.rows.index[k], wanted / self.rows.value[k]
            if self.problem.kind[col] & INTEGER:
                step = ceil(step - SATISFIED) if step > 0.0 else floor(step + SATISFIED)
            step = min(
                max(step, self.worker.shared.knowledge.bounds.lower[col] - self.x[col]),
                self.worker.shared.knowledge.bounds.upper[col] - self.x[col],
            )
            self.n_visited += 2.0
            if step * wanted * self.rows.value[k] > 0.0 and self.free_from[col] <= self.n_steps:
                self._consider(col, step)
                n_tried += 1
                if n_tried == self.parameters.jump_cols:
                    break
        self.n_visited += 10.0

    def _consider(self, col: int, step: float) -> None:
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        lower, upper, activity = self.lower, self.upper, self.activity
        weight, gain = self.weight, 0.0
        for k in range(start[col], start[col + 1]):
            row, change = index[k], step * value[k]
            below, above = lower[row] - activity[row], activity[row] - upper[row]
            gain += weight[row] * (
                max(below, above, 0.0) - max(below - change, above + change, 0.0)
            )
        self.n_visited += start[col + 1] - start[col]
        if gain > self.best_gain:
            self.best_col, self.best_step, self.best_gain = col, step, gain

    def _move(self, col: int, step: float) -> None:
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        self.x[col] += step
        self.free_from[col] = self.n_steps + 1 + self.random.below(self.parameters.jump_tabu + 1)
        for k in range(start[col], start[col + 1]):
            self.activity[index[k]] += step * value[k]
            self._note_row(index[k])

    def _note_row(self, row: int) -> None:
        if (
            max(self.lower[row] - self.activity[row], self.activity[row] - self.upper[row])
            > SATISFIED
        ):
            if self.place[row] == 0:
                self.violated[self.n_violated] = row
                self.n_violated += 1
                self.place[row] = self.n_violated
        elif self.place[row] > 0:
            self.n_violated -= 1
            last = self.violated[self.place[row] - 1] = self.violated[self.n_violated]
            self.place[last] = self.place[row]
            self.place[row] = 0
