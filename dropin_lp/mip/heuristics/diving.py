"""Dives: round one column, propagate, solve the LP again, and go on until the point is whole.

A step that fails is tried the other way once. The node is as it was afterwards.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL
    from dropin_lp.linalg.native import INFINITY, ceil, fabs, floor, one_if
    from dropin_lp.mip.branching import Branching, is_fractional
    from dropin_lp.mip.cutoff import Cutoff
    from dropin_lp.mip.heuristics.rounding import Rounding
    from dropin_lp.mip.propagation import Propagator
    from dropin_lp.mip.relaxation import Relaxation

FIX_ALL = 0  # round and propagate every column, with one LP at the end
BY_LENGTH = 1  # pay the least for each row that the column serves; for covering
BY_LOCKS = 2  # go the way that the fewest rows oppose
BY_PSEUDOCOST = 3
GUIDED = 4  # towards the incumbent
UPWARD = 5  # the largest fraction up; for partitioning and packing
N_RULES = 6


class Diving:
    stop_at: int
    goes_up: bool

    def __init__(
        self, branching: Branching, relaxation: Relaxation, propagator: Propagator, cutoff: Cutoff
    ) -> None:
        self.branching, self.relaxation, self.propagator = branching, relaxation, propagator
        self.cutoff, self.domain = cutoff, self.relaxation.domain
        self.incumbent = self.cutoff.incumbent
        self.rounding = Rounding(self.incumbent)

    def dive(self, rule: int, iterations: int) -> int:
        """Dive from the LP's optimum, for at most about so many pivots."""
        mark = self.domain.n_trail
        self.stop_at = self.relaxation.iterations() + iterations
        self.relaxation.remember()
        if self._fix_all() if rule == FIX_ALL else self._descend(rule):
            self.incumbent.offer(self.relaxation.x)
        self.propagator.backtrack(mark)
        return self.relaxation.recall()

    def _descend(self, rule: int) -> int:
        """Return 1 if the LP's point has become whole."""
        depth = 0
        while True:
            col = self._choose(rule)
            if col < 0:
                return 1
            value, mark, up = self.relaxation.x[col], self.domain.n_trail, one_if(self.goes_up)
            if not self._step(col, value, up == 1):
                self.propagator.backtrack(mark)
                if not self._step(col, value, up == 0):
                    return 0
            depth += 1
            if depth % 8 == 0:
                self.rounding.run(self.relaxation.x)

    def _fix_all(self) -> int:
        """Large values go first, since they settle the most. Returns 1 if the rest is feasible."""
        x, lower, upper = self.relaxation.x, self.domain.lower, self.domain.upper
        for turn in range(4):
            for k in range(self.branching.discrete.n_integers):
                col = self.branching.discrete.integers[k]
                if lower[col] == upper[col] or (
                    turn < 3 and x[col] - lower[col] < 0.9 - 0.44 * turn
                ):
                    continue
                mark, target = (
                    self.domain.n_trail,
                    min(max(floor(x[col] + 0.5), lower[col]), upper[col]),
                )
                self.domain.narrow(col, target, target)
                if not self.propagator.propagate():
                    self.propagator.backtrack(mark)
                    target += (
                        1.0 if target == lower[col] or (target < min(x[col], upper[col])) else -1.0
                    )
                    self.domain.narrow(col, target, target)
                    if not self.propagator.propagate():
                        return 0
        return self._solve()

    def _choose(self, rule: int) -> int:
        x, tolerance = self.relaxation.x, self.branching.discrete.tolerance
        best, least = -1, cython.cast(cython.double, INFINITY)
        for k in range(self.branching.discrete.n_integers):
            col = self.branching.discrete.integers[k]
            if is_fractional(self.domain, col, x[col], tolerance):
                reluctance = self._reluctance(rule, col, x[col])
                if reluctance < least:
                    best, least = col, reluctance
        if best >= 0:
            self._reluctance(rule, best, x[best])
        return best

    def _reluctance(self, rule: int, col: int, value: float) -> float:
        """Set ``goes_up`` for this column, and return how little the rule wants to round it."""
        down, up = value - floor(value), ceil(value) - value
        if rule == BY_LENGTH:
            cost, start = self.incumbent.problem.cost[col], self.incumbent.problem.columns.start
            self.goes_up = cost >= 0.0
            return (
                (up if self.goes_up else down)
                * (fabs(cost) + 1e-6)
                / (start[col + 1] - start[col] + 1)
            )
        if rule == BY_LOCKS:
            down_locks, up_locks = self.rounding.locks[2 * col], self.rounding.locks[2 * col + 1]
            if min(down_locks, up_locks) == 0:  # rounding can always settle it, so it comes last
                self.goes_up = down_locks == 0
                return 1e6 + (up if self.goes_up else down)
            self.goes_up = up_locks < down_locks or (up_locks == down_locks and up < down)
            return min(down_locks, up_locks) + (up if self.goes_up else down)
        if rule == BY_PSEUDOCOST:
            down_rise = 1e-6 + down * self.branching.pseudocosts.mean(col, 0)
            up_rise = 1e-6 + up * self.branching.pseudocosts.mean(col, 1)
            self.goes_up = up < 0.3 or (down > 0.3 and up_rise < down_rise)
            return up_rise / down_rise if self.goes_up else down_rise / up_rise
        is_guided = one_if(rule == GUIDED and self.incumbent.objective < INFINITY)
        self.goes_up = not is_guided or self.incumbent.x[col] > value
        return up if self.goes_up else down

    def _step(self, col: int, value: float, up: bool) -> int:
        self.domain.narrow(col, ceil(value) if up else -INFINITY, INFINITY if up else floor(value))
        self.stop_at -= 1  # a step without a pivot has its price too
        return self._solve() if self.propagator.propagate() else 0

    def _solve(self) -> int:
        left = self.stop_at - self.relaxation.iterations()
        if left <= 0 or self.relaxation.try_solve(self.cutoff.value(), left) != OPTIMAL:
            return 0
        return one_if(self.relaxation.objective < self.cutoff.value())
