"""Reliability branching: try both children of the candidates whose pseudocosts are unproven."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, INFEASIBLE, ITERATION_LIMIT, OPTIMAL
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, ceil, floor, one_if
    from dropin_lp.mip.branching import Branching, is_fractional
    from dropin_lp.mip.cutoff import Cutoff
    from dropin_lp.mip.propagation import Propagator
    from dropin_lp.mip.relaxation import Relaxation

LOOKAHEAD = cython.declare(cython.int, 6)  # trials without a better candidate, before stopping
MOST_TRIALS = cython.declare(cython.int, 50)
RELIABILITY = cython.declare(cython.int, 2)  # observations each way


class StrongBranching:
    col: Ints
    score: Doubles
    value: Doubles
    count: int
    reliability: int
    iterations: int
    objective: float

    def __init__(
        self, branching: Branching, relaxation: Relaxation, propagator: Propagator, cutoff: Cutoff
    ) -> None:
        self.arena, self.branching, self.relaxation = Arena(), branching, relaxation
        self.propagator, self.cutoff, self.domain = propagator, cutoff, self.relaxation.domain
        n = self.branching.discrete.n_integers
        self.col, self.score, self.value = (
            self.arena.ints(n),
            self.arena.doubles(n),
            self.arena.doubles(n),
        )
        self.reliability = RELIABILITY

    def improve(self, iterations_each: int) -> int:
        """Better the choice of a fractional column in ``branching``, at the LP's optimum.

        Returns 1 if a child is not worth searching: the domain has then been narrowed to the other.
        """
        self._gather()
        self.objective = self.relaxation.objective
        best, best_score, n_trials, n_failures = -1, -1.0, 0, 0
        while n_failures < LOOKAHEAD and n_trials < MOST_TRIALS and self.count > 0:
            k = self._take_best()
            col, value, score = self.col[k], self.value[k], self.score[k]
            if self.branching.pseudocosts.n_observed(col) < self.reliability:
                if n_trials == 0:
                    self.relaxation.remember()
                n_trials += 1
                if self._is_dead_end(col, value, False, iterations_each):
                    self.domain.narrow(col, ceil(value), INFINITY)
                    return 1
                if self._is_dead_end(col, value, True, iterations_each):
                    self.domain.narrow(col, -INFINITY, floor(value))
                    return 1
                score = self.branching.score(col, value)
            n_failures = 0 if score > best_score else n_failures + 1
            if score > best_score:
                best, best_score = k, score
        if best >= 0:
            self.branching.split_fraction(self.col[best], self.value[best])
        return 0

    def _gather(self) -> None:
        x, tolerance = self.relaxation.x, self.branching.discrete.tolerance
        self.count = 0
        for k in range(self.branching.discrete.n_integers):
            col = self.branching.discrete.integers[k]
            if is_fractional(self.domain, col, x[col], tolerance):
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

    def _is_dead_end(self, col: int, value: float, up: bool, iterations: int) -> int:
        """Try a child, and learn its pseudocost; return 1 if it is not worth searching."""
        mark, bound = self.domain.n_trail, ceil(value) if up else floor(value)
        self.domain.narrow(col, bound if up else -INFINITY, INFINITY if up else bound)
        if not self.propagator.propagate():
            self.propagator.backtrack(mark)
            return 1
        self.branching.deductions.observe(col, 1.0 if up else -1.0, self.domain.n_trail - mark)
        before = self.relaxation.iterations()
        status = self.relaxation.try_solve(self.cutoff.value(), iterations)
        self.iterations += self.relaxation.iterations() - before + 2
        if status in (OPTIMAL, CUT_OFF, ITERATION_LIMIT):
            gain = max(self.relaxation.objective - self.objective, 0.0)
            self.branching.pseudocosts.observe(col, bound - value, gain)
        if status == OPTIMAL and self.relaxation.objective >= self.cutoff.value():
            status = CUT_OFF
        if status == CUT_OFF:
            self.cutoff.note_closed(self.relaxation.objective)
        self.propagator.backtrack(mark)
        self.relaxation.recall()
        return one_if(status in (CUT_OFF, INFEASIBLE))
