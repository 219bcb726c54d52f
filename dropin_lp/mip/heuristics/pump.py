"""The feasibility pump: round the LP's point, find the LP point nearest to that, and repeat.

The rounding propagates, and the objective's part in the distance fades. See Matteo Fischetti, Fred
Glover and Andrea Lodi, *The feasibility pump*; Tobias Achterberg and Timo Berthold, *Improving the
feasibility pump*; and Matteo Fischetti and Domenico Salvagnin, *Feasibility pump 2.0*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RUNNING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, floor, one_if, sqrt
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, IN_TREE, Heuristic
    from dropin_lp.mip.tree.worker import Worker


class FeasibilityPump(Heuristic):
    name = "feasibility pump"
    target: Doubles  # by integer
    key: Doubles
    order: Ints

    def __init__(self, worker: Worker) -> None:
        Heuristic.__init__(self, worker)
        self.share = self.parameters.pump_share
        self.arena, self.domain, self.random = Arena(), self.worker.domain, self.lp.random

    def is_due(self, timing: int) -> bool:
        if self.has_point() or self.integers.count == 0:
            return False
        return timing in (AFTER_CUTS, IN_TREE)

    def run(self, timing: int) -> int:
        self.arena.release_all()
        self.target = self.arena.doubles(self.integers.count)
        self.key = self.arena.doubles(self.integers.count)
        self.order = self.arena.ints(self.integers.count)
        self.lp.remember()
        self._pump(
            self.lp.monitor.work
            + self.budget(self.parameters.pump_budget, self.parameters.pump_pivots)
        )
        for j in range(self.problem.n_cols):
            self.lp.set_cost(j, self.problem.cost[j])
        return self.lp.go_back()

    def _pump(self, stop_at: float) -> int:
        weight, unit = 1.0, self._usual_cost()
        while self.lp.monitor.work < stop_at and not self.has_point():
            if self._round() == 0:
                self._flip()
            if self.lp.monitor.poll() != RUNNING:
                break
            weight *= self.parameters.pump_decay
            self._aim(weight, (1.0 - weight) * unit)
            self.count_work(100.0 * self.integers.count + 10.0 * self.lp.work_of_pass())
            if (
                self.lp.try_solve(INFINITY, self.lp.pivots_for(stop_at - self.lp.monitor.work))
                != OPTIMAL
            ):
                break
            if self.integers.are_integral(self.lp.x):
                self.incumbent.offer(self.lp.x)
        return 0

    def _usual_cost(self) -> float:
        """Return the distance's unit at which it is as long a vector as the costs."""
        squares = 0.0
        for j in range(self.problem.n_cols):
            squares += self.problem.cost[j] * self.problem.cost[j]
        return sqrt(squares / max(self.integers.count, 1)) if squares > 0.0 else 1.0

    def _round(self) -> int:
        """Set ``target``, the least fractional first; return how many of its values changed."""
        x, cols, mark, n_changed = self.lp.x, self.integers.col, self.domain.n_trail, 0
        for k in range(self.integers.count):
            value = x[cols[k]]
            is_off_lower = one_if(value > self.domain.lower[cols[k]] + 0.5)
            self.order[k], self.key[k] = k, is_off_lower - fabs(value - floor(value + 0.5))
        sort_descending(self.key, self.order, self.integers.count)
        for place in range(self.integers.count):
            if self.lp.monitor.poll() != RUNNING:
                break
            k, before = self.order[place], self.domain.n_trail
            nearest = floor(x[cols[k]] + 0.3 + 0.4 * self.random.uniform())
            value = min(max(nearest, self.domain.lower[cols[k]]), self.domain.upper[cols[k]])
            n_changed += one_if(value != self.target[k])
            self.target[k] = value
            self.domain.decide(cols[k], value, value)
            if self.domain.n_trail > before and not self.worker.propagate_briefly():
                self.worker.backtrack(before)
        self.worker.backtrack(mark)
        return n_changed

    def _flip(self) -> None:
        """Move the targets that are furthest from the LP's point to its other side."""
        x, cols = self.lp.x, self.integers.col
        for k in range(self.integers.count):
            self.order[k] = k
            self.key[k] = fabs(x[cols[k]] - self.target[k]) * self.random.uniform()
        sort_descending(self.key, self.order, self.integers.count)
        for place in range(
            min(
                self.parameters.pump_flips + self.random.below(self.parameters.pump_flips),
                self.integers.count,
            )
        ):
            k = self.order[place]
            if self.key[place] > self.integers.tolerance:
                self.target[k] = self.target[k] + (1.0 if x[cols[k]] > self.target[k] else -1.0)

    def _aim(self, weight: float, unit: float) -> None:
        """A target between its bounds pulls the column from where it is now."""
        for j in range(self.problem.n_cols):
            self.lp.set_cost(j, weight * self.problem.cost[j])
        for k in range(self.integers.count):
            col, target = self.integers.col[k], self.target[k]
            pull = self.lp.x[col] - target
            if target <= self.domain.lower[col] or target >= self.domain.upper[col]:
                pull = 1.0 if target <= self.domain.lower[col] else -1.0
            self.lp.set_cost(col, weight * self.problem.cost[col] + unit * pull)
