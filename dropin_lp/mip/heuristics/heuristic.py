"""The base class of what looks for feasible points, and the occasions on which it is asked to."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.native import INFINITY, one_if
    from dropin_lp.mip.integers import Integers
    from dropin_lp.mip.lp.node_lp import NodeLp
    from dropin_lp.mip.plugin import Plugin
    from dropin_lp.mip.search.incumbent import Incumbent
    from dropin_lp.mip.search.worker import Worker

BEFORE_CUTS = 0  # at the root's first optimum
AFTER_CUTS = 1
SHORT_TURN = 2  # in the tree
LONG_TURN = 3  # the same, more rarely
WIDE = cython.declare(cython.double, 8.0)  # integers for each row


class Occasion:
    timing: int
    turn: int  # it counts the occasions in the tree
    pivots: int  # a share of the search's own so far, which each heuristic may add to its budget
    had_point: bool  # when the occasion began


class Heuristic(Plugin):
    """A subclass implements ``is_due`` and ``run``, and offers its points to the ``incumbent``."""

    worker: Worker
    incumbent: Incumbent
    integers: Integers
    problem: Problem
    lp: NodeLp

    def __init__(self, worker: Worker) -> None:
        self.worker = worker
        self.incumbent, self.lp = self.worker.shared.incumbent, self.worker.lp
        self.problem, self.integers = self.incumbent.problem, self.incumbent.integers

    def call(self, occasion: Occasion) -> int:
        """Return the work that it took."""
        if self.lp.objective >= self.worker.shared.cutoff.value() or not self.is_due(occasion):
            return 0
        if self.lp.monitor.poll() != RUNNING:
            return 0
        before = self.incumbent.objective
        work = self.run(occasion.pivots)
        self.n_calls += 1
        self.n_successes += one_if(self.incumbent.objective < before)
        self.work += work
        return work

    def is_due(self, occasion: Occasion) -> bool:
        return occasion.timing == AFTER_CUTS

    def run(self, pivots: int) -> int:
        """Start from the LP's optimum, and leave the node as it was. Return the work, in pivots."""
        return 0

    def has_point(self) -> bool:
        return self.incumbent.objective < INFINITY

    def is_wide(self) -> bool:
        """With many more columns than rows, a good point lets the reduced costs remove most."""
        return self.integers.count > WIDE * self.problem.n_rows
