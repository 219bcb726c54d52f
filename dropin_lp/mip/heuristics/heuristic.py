"""The base class of what looks for feasible points, and the occasions on which it is asked to."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.mip.common.integers import Integers
    from dropin_lp.mip.common.plugin import Plugin
    from dropin_lp.mip.parameters.heuristics import HeuristicParameters
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.relaxation.relaxation import Relaxation
    from dropin_lp.mip.tree.worker import Worker


BEFORE_LP = 0  # the root's LP has not been solved
BEFORE_CUTS = 1  # at the root's first optimum
DURING_CUTS = 2  # after a round
AFTER_CUTS = 3
IN_TREE = 4


class Heuristic(Plugin):
    """A subclass implements ``is_due`` and ``run``, and offers its points to the ``incumbent``.

    In the tree it gets its ``share`` of the tree's own work, times a priority that successes raise,
    and less as the tree nears its end.
    """

    worker: Worker
    incumbent: Incumbent
    integers: Integers
    problem: Problem
    lp: Relaxation
    parameters: HeuristicParameters
    share: float  # a subclass sets it
    priority: float
    wait: float  # the tree's work that must pass after its last run

    def __init__(self, worker: Worker) -> None:
        self.worker, self.priority = worker, 1.0
        self.parameters = self.worker.shared.parameters.heuristics
        self.incumbent, self.lp = self.worker.shared.incumbent, self.worker.lp
        self.problem, self.integers = self.incumbent.problem, self.incumbent.integers

    def call(self, timing: int) -> int:
        if timing != BEFORE_LP and self.lp.objective >= self.worker.shared.cutoff.value():
            return 0
        if (
            self.worker.shared.knowledge.is_exhausted
            or not self.is_due(timing)
            or self.lp.monitor.poll() != RUNNING
        ):
            return 0
        before, start = self.incumbent.objective, self.lp.monitor.work
        self.run(timing)
        work = self.lp.monitor.work - start
        self.n_calls += 1
        self.n_successes += one_if(self.incumbent.objective < before)
        self.work += work
        self.adapt(work, self.has_gained(before))
        self.worker.shared.heuristic_work = self.worker.shared.heuristic_work + work
        return 0

    def is_due(self, timing: int) -> bool:
        return timing == AFTER_CUTS

    def run(self, timing: int) -> int:
        """Start from the LP's optimum, and leave the node as it was. Count all work."""
        return 0

    def adapt(self, work: float, has_gained: bool) -> None:
        """Set ``wait`` after a run."""
        self.priority = min(
            max(
                self.priority * (2.0 if has_gained else self.parameters.priority_decay),
                self.parameters.lowest_priority,
            ),
            self.parameters.highest_priority,
        )
        rate = (
            self.share
            * self.priority
            * (1.0 if self.has_point() else self.parameters.no_point_factor)
        )
        rate *= max(1.0 - self.worker.shared.closed_share, self.parameters.lowest_priority)
        self.wait = 0.0 if has_gained else work / rate

    def has_gained(self, before: float) -> bool:
        """Return whether the incumbent has become better than this by enough to matter."""
        best = self.incumbent.objective
        if before == INFINITY:
            return best < before
        gap = min(before - self.worker.shared.root_costs.objective, fabs(before))
        return before - best > max(self.parameters.real_gain * gap, 0.0)

    def budget(self, share: float, pivots: float) -> float:
        """Return a share of the search's own work so far, and that of some pivots."""
        return share * self.worker.shared.own_work() + pivots * self.lp.work_of_pivot()

    def count_work(self, work: float) -> None:
        self.lp.monitor.work = self.lp.monitor.work + work

    def has_point(self) -> bool:
        return self.incumbent.objective < INFINITY

    def is_wide(self) -> bool:
        """With many more columns than rows, a good point lets the reduced costs remove most."""
        return self.integers.count > self.parameters.wide * self.problem.n_rows
