"""Branch and cut at one node, after Manfred Padberg and Giovanni Rinaldi, *A branch-and-cut
algorithm for the resolution of large-scale symmetric traveling salesman problems*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RUNNING
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.cuts.loop import CutLoop
    from dropin_lp.mip.cuts.tree_rounds import TreeRounds
    from dropin_lp.mip.heuristics.schedule import HeuristicSchedule
    from dropin_lp.mip.search.node_solver import NodeSolver
    from dropin_lp.mip.search.plunge import Plunge
    from dropin_lp.mip.search.strong_branching import StrongBranching
    from dropin_lp.mip.tree.reporting import Reporter
    from dropin_lp.mip.tree.worker import Worker


class NodeLoop:
    """A worker with its plug-ins."""

    worker: Worker
    heuristics: HeuristicSchedule
    cuts: CutLoop  # or None
    tree_rounds: TreeRounds | None

    def __init__(
        self, worker: Worker, heuristics: Sequence[Any], separators: Sequence[Any]
    ) -> None:
        self.worker, self.plunge = worker, Plunge(worker)
        self.solver, self.strong = NodeSolver(self.plunge), StrongBranching(worker)
        self.reporter = Reporter(self.worker.shared)
        self.heuristics = HeuristicSchedule(worker, heuristics, self.reporter)
        shared = self.worker.shared
        if shared.integers.count > 0 and shared.parameters.cuts.root_rounds > 0:
            self.cuts = CutLoop(worker, separators)
            self.tree_rounds = (
                TreeRounds(self.cuts) if shared.parameters.start.tree_cuts < INFINITY else None
            )

    def process(self) -> int:
        """Work on the node until it is closed or split, and return RUNNING; or else why to stop."""
        self.solver.begin()
        while True:
            status = self.solver.solve()
            if status != OPTIMAL:
                return status
            if self.solver.n_solves == 1:
                self.heuristics.in_tree(self.plunge.depth == 0)
            if not self.plunge.close_if_cut_off() and not self._separate():
                self.narrow_or_branch()

    def narrow_or_branch(self) -> int:
        """Do strong branching, propagate the LP's optimum, and branch if two children are left."""
        mark, has_one_child = self.worker.domain.n_trail, 0
        if self.solver.n_solves < self.strong.parameters.node_solves and self.strong.is_due():
            has_one_child = self.strong.improve()
        self.worker.check(self.plunge.node.bound, b"strong branching")
        self.worker.call_propagators(True)
        self.worker.check(self.plunge.node.bound, b"propagation at the optimum")
        if not self.solver.is_root():
            self.plunge.keep_changes(mark)
        return RUNNING if has_one_child else self.solver.branch()

    def _separate(self) -> int:
        """Return 1 after a round of cuts."""
        if self.tree_rounds is None or self.solver.n_solves > 1:
            return 0
        return self.tree_rounds.at_node(self.plunge.depth == 0)
