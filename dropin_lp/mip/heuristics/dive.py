"""The base class of dives: round one column, propagate, solve the LP again, until it is integral.

A step that fails is tried the other way once. See Timo Berthold, *Primal heuristics for mixed
integer programs*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL
    from dropin_lp.linalg.native import INFINITY, ceil, floor, one_if
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, SHORT_TURN, Heuristic, Occasion
    from dropin_lp.mip.heuristics.rounding import Rounding
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.search.worker import Worker

DIVE_PIVOTS = cython.declare(cython.int, 500)  # beside the occasion's
START_WORK = cython.declare(cython.int, 20)  # in pivots; each pivot of a dive counts as two
N_SLOTS = cython.declare(cython.int, 5)
ROOT_SLOTS = cython.declare(cython.int, 2)  # that run at the root even if there is a point
ROUNDING_INTERVAL = cython.declare(cython.int, 8)  # steps


class Dive(Heuristic):
    """A subclass implements ``reluctance`` or ``descend``. The dives take short turns by slot."""

    domain: Domain
    slot: int
    stop_at: int
    goes_up: bool

    def __init__(self, worker: Worker, slot: int) -> None:
        Heuristic.__init__(self, worker)
        self.domain, self.slot, self.rounding = self.worker.domain, slot, Rounding(worker)

    def is_due(self, occasion: Occasion) -> bool:
        if occasion.timing == AFTER_CUTS:
            return self.slot < ROOT_SLOTS or not self.has_point()
        return occasion.timing == SHORT_TURN and occasion.turn % N_SLOTS == self.slot

    def run(self, pivots: int) -> int:
        mark, before = self.domain.n_trail, self.lp.monitor.iterations
        self.stop_at = before + DIVE_PIVOTS + pivots
        self.lp.remember()
        if self.descend():
            self.incumbent.offer(self.lp.x)
        self.worker.backtrack(mark)
        self.lp.go_back()
        return 2 * (self.lp.monitor.iterations - before) + START_WORK

    def descend(self) -> int:
        """Return 1 if the LP's point has become integral."""
        depth = 0
        while True:
            col = self._choose()
            if col < 0:
                return 1
            value, mark, up = self.lp.x[col], self.domain.n_trail, one_if(self.goes_up)
            if not self._step(col, value, up == 1):
                self.worker.backtrack(mark)
                if not self._step(col, value, up == 0):
                    return 0
            depth += 1
            if depth % ROUNDING_INTERVAL == 0:
                self.rounding.run(0)

    def reluctance(self, col: int, down: float, up: float) -> float:
        """Set ``goes_up`` for a column so far from two integers. The least reluctant is rounded."""
        return 0.0

    def solve(self) -> int:
        """Return 1 if the LP has an optimum below the cutoff, within the dive's budget."""
        left, cutoff = self.stop_at - self.lp.monitor.iterations, self.worker.shared.cutoff.value()
        if left <= 0 or self.lp.try_solve(cutoff, left) != OPTIMAL:
            return 0
        return one_if(self.lp.objective < cutoff)

    def _choose(self) -> int:
        x, best, least = self.lp.x, -1, cython.cast(cython.double, INFINITY)
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if self.domain.is_fractional(col, x[col], self.integers.tolerance):
                reluctance = self.reluctance(col, x[col] - floor(x[col]), ceil(x[col]) - x[col])
                if reluctance < least:
                    best, least = col, reluctance
        if best >= 0:
            self.reluctance(best, x[best] - floor(x[best]), ceil(x[best]) - x[best])
        return best

    def _step(self, col: int, value: float, up: bool) -> int:
        self.domain.decide(col, ceil(value) if up else -INFINITY, INFINITY if up else floor(value))
        self.stop_at -= 1  # a step without a pivot has its price too
        return self.solve() if self.worker.propagate_rows() else 0
