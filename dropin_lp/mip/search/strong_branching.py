"""Reliability branching: try both children of the candidates whose pseudocosts are unproven.

See Tobias Achterberg, Thorsten Koch and Alexander Martin, *Branching rules revisited*. A trial also
propagates, and gives points and conflicts: see Gerald Gamrath, *Improving strong branching by
domain propagation*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, INFEASIBLE, ITERATION_LIMIT, OPTIMAL
    from dropin_lp.core.tolerances import DUALITY_GAP_ALLOWED
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, fabs, floor, one_if
    from dropin_lp.mip.parameters.search import SearchParameters
    from dropin_lp.mip.propagation.domain import GIVEN
    from dropin_lp.mip.tree.worker import Worker


class StrongBranching:
    parameters: SearchParameters
    col: Ints
    score: Doubles
    value: Doubles
    count: int
    iterations: int
    objective: float

    def __init__(self, worker: Worker) -> None:
        self.arena, self.worker = Arena(), worker
        self.branching, self.lp = self.worker.branching, self.worker.lp
        self.domain = self.worker.domain
        self.cutoff, n = self.worker.shared.cutoff, self.branching.integers.count
        self.parameters, self.col = self.branching.parameters, self.arena.ints(n)
        self.score, self.value = self.arena.doubles(n), self.arena.doubles(n)

    def is_due(self) -> bool:
        return self.branching.branch.fractional_col >= 0 and self._is_affordable()

    def improve(self) -> int:
        """Better the choice of a fractional column in ``branching``, at the LP's optimum.

        Returns 1 if the domain has been narrowed so that the optimum is no longer in it.
        """
        self._gather()
        self.objective = self.lp.objective
        best, best_score, n_tried, n_failures = -1, -1.0, 0, 0
        while self.count > 0 and n_failures < self.parameters.lookahead:
            k = self._take_best()
            col, value, score = self.col[k], self.value[k], self.score[k]
            if self._is_worth_trying(col, n_tried):
                if n_tried == 0:
                    self.lp.remember()
                n_tried += 1
                if self._try_both(col, value):
                    return 1
                score = self.branching.score(col, value)
            n_failures = 0 if score > best_score else n_failures + 1
            if score > best_score:
                best, best_score = k, score
        if best >= 0:
            self.branching.split_fraction(self.col[best], self.value[best])
        return 0

    def _is_affordable(self) -> bool:
        allowance = self.lp.pivots_for(self.parameters.strong_allowance_work)
        share = self.parameters.strong_share * self.worker.tree_iterations
        return self.iterations < share + min(self.parameters.strong_allowance, allowance)

    def _is_worth_trying(self, col: int, n_tried: int) -> bool:
        is_reliable = self.branching.pseudocosts.n_observed(col) >= self.parameters.reliability
        return (
            not is_reliable
            and n_tried < self.parameters.strong_candidates
            and self._is_affordable()
        )

    def _gather(self) -> None:
        x, tolerance = self.lp.x, self.branching.integers.tolerance
        self.count = 0
        for k in range(self.branching.integers.count):
            col = self.branching.integers.col[k]
            if self.domain.is_fractional(col, x[col], tolerance):
                self.col[self.count], self.value[self.count] = col, x[col]
                self.score[self.count] = self.branching.score(col, x[col])
                self.count += 1

    def _take_best(self) -> int:
        """Move the candidate with the best score to just beyond the others; return that place."""
        best = last = self.count - 1
        for k in range(last):
            if self.score[k] > self.score[best]:
                best = k
        self.col[best], self.col[last] = self.col[last], self.col[best]
        self.value[best], self.value[last] = self.value[last], self.value[best]
        self.score[best], self.score[last] = self.score[last], self.score[best]
        self.count = last
        return last

    def _try_both(self, col: int, value: float) -> int:
        """Return as ``improve``."""
        if self._is_dead_end(col, value, False):
            self.domain.narrow(col, ceil(value), INFINITY, GIVEN, 0)
        elif self._is_dead_end(col, value, True):
            self.domain.narrow(col, -INFINITY, floor(value), GIVEN, 0)
        else:
            return 0
        return 1

    def _is_dead_end(self, col: int, value: float, up: bool) -> int:
        """Try a child; return 1 if it is not worth searching."""
        mark, bound = self.domain.n_trail, ceil(value) if up else floor(value)
        self.domain.decide(col, bound if up else -INFINITY, INFINITY if up else bound)
        if not self.worker.propagate_briefly():
            self.worker.backtrack(mark)
            return 1
        self.branching.inferences.observe(col, 1.0 if up else -1.0, self.domain.n_trail - mark)
        status = self._solve_child(col, bound - value)
        self.worker.backtrack(mark)
        self.lp.go_back()
        return one_if(status in (CUT_OFF, INFEASIBLE))

    def _solve_child(self, col: int, distance: float) -> int:
        """Learn what its LP has to say, and return the status."""
        mean = self.worker.tree_iterations // self.worker.shared.n_nodes
        before = self.lp.monitor.iterations
        status = self.lp.try_solve(self.cutoff.value(), self.parameters.child_pivots + 2 * mean)
        pivots = self.lp.monitor.iterations - before
        self.iterations += pivots + 2
        if status in (OPTIMAL, CUT_OFF, ITERATION_LIMIT):
            gain = max(self.lp.objective - self.objective, 0.0)
            self.branching.pseudocosts.observe(col, distance, gain)
            if gain <= DUALITY_GAP_ALLOWED * (1.0 + fabs(self.objective)):
                self.iterations += self.parameters.strong_waste * pivots
        if status == OPTIMAL and self.lp.bound < self.cutoff.value():
            if self.branching.integers.are_integral(self.lp.x):
                self.worker.shared.incumbent.try_rounded(self.lp.x)
        if status == OPTIMAL and self.lp.bound >= self.cutoff.value():
            status = CUT_OFF
        if status == CUT_OFF:
            self.cutoff.note_closed(self.lp.bound)
        self.worker.conflicts.after_lp(status)
        return status
