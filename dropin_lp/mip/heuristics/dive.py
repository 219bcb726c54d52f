"""The base class of dives: round some columns, propagate and solve again, until all are integral.

A step that fails is tried the other way once. See Timo Berthold, *Primal heuristics for mixed
integer programs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RUNNING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, floor, one_if
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, IN_TREE, Heuristic
    from dropin_lp.mip.heuristics.rounding import Rounding
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.tree.worker import Worker


FIRST_STEP = cython.declare(cython.double, 10.0)  # passes, as a guess


class Dive(Heuristic):
    """A subclass implements ``reluctance`` or ``descend``."""

    domain: Domain
    is_routine: bool  # it runs at a first, quick root even if there is a point
    stop_at: float
    goes_up: bool
    move: Ints  # ``2 * col + goes_up`` of the fractional integers
    key: Doubles
    value: Doubles  # by column
    count: int

    def __init__(self, worker: Worker, is_routine: bool) -> None:
        Heuristic.__init__(self, worker)
        self.share = self.parameters.dive_share
        self.domain, self.is_routine = self.worker.domain, is_routine
        self.rounding = Rounding(worker)
        self.arena = Arena()

    def is_due(self, timing: int) -> bool:
        if timing == AFTER_CUTS:
            is_early = (
                self.lp.monitor.work < self.parameters.dive_slow_root
                and self.worker.shared.known_bound == -INFINITY
            )
            return (self.is_routine and is_early) or not self.has_point()
        return timing == IN_TREE

    def run(self, timing: int) -> int:
        mark = self.domain.n_trail
        share = (
            self.parameters.dive_tree_budget
            if timing == IN_TREE
            else self.parameters.dive_root_budget
        )
        self.stop_at = (
            self.lp.monitor.work
            + self.budget(share, self.parameters.dive_pivots)
            + 200.0 * self.lp.work_of_pass()
        )
        self.count_work(6.0 * self.lp.work_of_pass())
        if self.move == cython.NULL:
            self.key = self.arena.doubles(self.integers.count)
            self.value = self.arena.doubles(self.problem.n_cols)
            self.move = self.arena.ints(self.integers.count)
        self.lp.remember()
        if self.descend():
            self.incumbent.offer(self.lp.x)
        self.worker.backtrack(mark)
        return self.lp.go_back()

    def descend(self) -> int:
        """Return 1 if the LP's point has become integral."""
        start, n_steps, most = self.lp.monitor.work, 0, self.integers.count
        while self._rank() > 0:
            # Each step takes its part of the fractions, so that the budget lasts to the end.
            step_work = (self.lp.monitor.work - start + FIRST_STEP * self.lp.work_of_pass()) / (
                n_steps + 1
            )
            wanted = (
                self.parameters.dive_pace
                * self.count
                * step_work
                / max(self.stop_at - self.lp.monitor.work, step_work)
            )
            size = min(cython.cast(cython.int, wanted), self.count // 2, most)
            if size > 1 and not self._round_many(size):
                most, size = size // 2, 1
            if size <= 1 and not self._round_one():
                return 0
            n_steps += 1
            if n_steps % self.parameters.dive_rounding_steps == 0:
                self.rounding.run(IN_TREE)
        return 1

    def reluctance(self, col: int, down: float, up: float) -> float:
        """Set ``goes_up`` for a column so far from two integers. The least reluctant is rounded."""
        return 0.0

    def solve(self) -> int:
        """Return 1 if the LP has an optimum below the cutoff, within the dive's budget."""
        left, cutoff = self.stop_at - self.lp.monitor.work, self.worker.shared.cutoff.value()
        if left <= 0.0 or self.lp.try_solve(cutoff, self.lp.pivots_for(left)) != OPTIMAL:
            return 0
        return one_if(self.lp.objective < cutoff)

    def _rank(self) -> int:
        """List the fractional integers, the least reluctant first; return their number."""
        x, self.count = self.lp.x, 0
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if self.domain.is_fractional(col, x[col], self.integers.tolerance):
                self.key[self.count] = -self.reluctance(
                    col, x[col] - floor(x[col]), ceil(x[col]) - x[col]
                )
                self.move[self.count], self.value[col] = 2 * col + one_if(self.goes_up), x[col]
                self.count += 1
        sort_descending(self.key, self.move, self.count)
        self.count_work(5.0 * self.integers.count + 50.0 * self.count)
        return self.count

    def _round_many(self, size: int) -> int:
        """Pass over those that propagation refuses. If the LP fails, go back and return 0."""
        mark = self.domain.n_trail
        for k in range(size):
            if self.lp.monitor.poll() != RUNNING:
                break
            before = self.domain.n_trail
            if not self._round(self.move[k]):
                self.worker.backtrack(before)
        if self.domain.n_trail > mark and self.solve():
            return 1
        self.worker.backtrack(mark)
        return 0

    def _round_one(self) -> int:
        mark = self.domain.n_trail
        if self._round(self.move[0]) and self.solve():
            return 1
        self.worker.backtrack(mark)
        return self.solve() if self._round(self.move[0] ^ 1) else 0

    def _round(self, move: int) -> int:
        col, value = move >> 1, self.value[move >> 1]
        self.domain.decide(
            col, ceil(value) if move & 1 else -INFINITY, INFINITY if move & 1 else floor(value)
        )
        return self.worker.propagate_briefly()
