"""Round and propagate every integer, with one LP at the end.

See Gerald Gamrath, Timo Berthold, Stefan Heinz and Michael Winkler, *Structure-driven
fix-and-propagate heuristics for mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, floor
    from dropin_lp.mip.heuristics.dive import Dive
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS
    from dropin_lp.mip.tree.worker import Worker


class FixAndPropagate(Dive):
    name = "fix and propagate"
    give_up_at: float

    def __init__(self, worker: Worker) -> None:
        Dive.__init__(self, worker, True)

    def is_due(self, timing: int) -> bool:
        return timing in (BEFORE_CUTS, AFTER_CUTS)

    def descend(self) -> int:
        """Large values go first, since they settle the most."""
        self._set_budget()
        x, lower, upper = self.lp.x, self.domain.lower, self.domain.upper
        for turn in range(4):
            least = 0.9 - 0.44 * turn if turn < 3 else -INFINITY
            for k in range(self.integers.count):
                col = self.integers.col[k]
                if (
                    lower[col] < upper[col]
                    and x[col] - lower[col] >= least
                    and not self._fix(col, x[col])
                ):
                    return 0
        return self.solve()

    def _set_budget(self) -> None:
        """Each fixing may cost a pass over a long row. The work allowed for all is near linear."""
        allowed = (
            self.parameters.fixing_work
            + self.parameters.fixing_entry_work * self.problem.columns.n_entries()
        )
        self.give_up_at = self.lp.monitor.work + allowed

    def _fix(self, col: int, value: float) -> int:
        """Fix it at the nearest integer, or else at the next; return 0 if both fail, or to stop."""
        if self.lp.monitor.work > self.give_up_at or self.lp.monitor.poll() != RUNNING:
            return 0
        lower, upper = self.domain.lower[col], self.domain.upper[col]
        mark, target = self.domain.n_trail, min(max(floor(value + 0.5), lower), upper)
        self.domain.decide(col, target, target)
        if self.worker.propagate_briefly():
            return 1
        self.worker.backtrack(mark)
        target += 1.0 if target == lower or target < min(value, upper) else -1.0
        self.domain.decide(col, target, target)
        return self.worker.propagate_briefly()


class AllAtBounds(FixAndPropagate):
    """With no point yet, try all integers at their upper bounds ("build all"), then the lower."""

    name = "all at bounds"

    def is_due(self, timing: int) -> bool:
        if self.has_point() or self.n_calls > 0:
            return False
        return timing == AFTER_CUTS or (
            timing == BEFORE_CUTS and self.lp.monitor.work > self.parameters.fixing_slow_root
        )

    def run(self, timing: int) -> int:
        """The node's LP is far from such a point, so the incumbent completes it from scratch."""
        mark = self.domain.n_trail
        self._set_budget()
        for side in range(2):
            if not self.has_point() and self._fix_all(
                self.domain.lower if side else self.domain.upper
            ):
                self.incumbent.complete(self.domain.lower, None)
            self.worker.backtrack(mark)
        return 0

    def _fix_all(self, bound: Doubles) -> int:
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if self.domain.lower[col] < self.domain.upper[col]:
                if fabs(bound[col]) > HUGE_BOUND or not self._fix(col, bound[col]):
                    return 0
        return 1
