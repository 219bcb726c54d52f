"""Round and propagate every integer, with one LP at the end.

See Gerald Gamrath, Timo Berthold, Stefan Heinz and Michael Winkler, *Structure-driven
fix-and-propagate heuristics for mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, floor
    from dropin_lp.mip.heuristics.dive import Dive
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS, Occasion
    from dropin_lp.mip.search.worker import Worker


class FixAndPropagate(Dive):
    name = "fix and propagate"

    def __init__(self, worker: Worker) -> None:
        Dive.__init__(self, worker, -1)

    def is_due(self, occasion: Occasion) -> bool:
        return occasion.timing in (BEFORE_CUTS, AFTER_CUTS)

    def descend(self) -> int:
        """Large values go first, since they settle the most."""
        x, lower, upper = self.lp.x, self.domain.lower, self.domain.upper
        for turn in range(4):
            least = 0.9 - 0.44 * turn if turn < 3 else -INFINITY
            for k in range(self.integers.count):
                col = self.integers.col[k]
                if lower[col] < upper[col] and x[col] - lower[col] >= least and not self._fix(col):
                    return 0
        return self.solve()

    def _fix(self, col: int) -> int:
        """Fix it at the nearest integer, or else at the next; return 0 if both fail."""
        value, lower, upper = self.lp.x[col], self.domain.lower[col], self.domain.upper[col]
        mark, target = self.domain.n_trail, min(max(floor(value + 0.5), lower), upper)
        self.domain.decide(col, target, target)
        if self.worker.propagate_rows():
            return 1
        self.worker.backtrack(mark)
        target += 1.0 if target == lower or target < min(value, upper) else -1.0
        self.domain.decide(col, target, target)
        return self.worker.propagate_rows()
