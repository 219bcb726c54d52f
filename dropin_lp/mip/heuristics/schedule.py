"""When the heuristics are asked, and for how long. Effort is in pivots, never in seconds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.heuristics.heuristic import LONG_TURN, SHORT_TURN, Heuristic, Occasion
    from dropin_lp.mip.plugin import PluginList
    from dropin_lp.mip.search.worker import Worker

TREE_SHARE = cython.declare(cython.double, 0.15)  # of the tree's own pivots
SHARE_WITHOUT_POINT = cython.declare(cython.double, 0.5)
LONG_PLUNGE = cython.declare(cython.int, 3000)  # pivots
TURNS_PER_LONG = cython.declare(cython.int, 4)
TURNS_PER_TREE = cython.declare(cython.int, 20)  # a turn may add the tree's pivots over this


class HeuristicSchedule:
    heuristics: PluginList
    last_turn: int  # the monitor's count of pivots after it
    spent: int  # in the tree, on turns that found nothing

    def __init__(self, worker: Worker, kinds: Sequence[Any]) -> None:
        self.worker, self.occasion = worker, Occasion()
        self.heuristics = PluginList([kind(worker) for kind in kinds])

    def at_root(self, timing: int) -> int:
        self._call_all(timing, self.worker.root_iterations)
        return 0

    def in_tree(self, starts_plunge: bool) -> int:
        """Take the next turn if the budget allows: before a plunge, or within a long one."""
        if (
            not starts_plunge
            and self.worker.shared.monitor.iterations < self.last_turn + LONG_PLUNGE
        ):
            return 0
        before, pivots = self.worker.shared.incumbent.objective, self.worker.tree_iterations
        if self.spent > (TREE_SHARE if before < INFINITY else SHARE_WITHOUT_POINT) * pivots:
            return 0
        self.occasion.turn = self.occasion.turn + 1
        timing = LONG_TURN if self.occasion.turn % TURNS_PER_LONG == 0 else SHORT_TURN
        work = self._call_all(timing, pivots // TURNS_PER_TREE)
        if self.worker.shared.incumbent.objective == before:
            self.spent += work
        return 0

    def _call_all(self, timing: int, pivots: int) -> int:
        self.occasion.timing, self.occasion.pivots = timing, pivots
        self.occasion.had_point = self.worker.shared.incumbent.objective < INFINITY
        work = cython.cast(cython.longlong, 0)
        for k in range(self.heuristics.count):
            work += cython.cast(Heuristic, self.heuristics.pointer[k]).call(self.occasion)
        self.last_turn = self.worker.shared.monitor.iterations
        return work
