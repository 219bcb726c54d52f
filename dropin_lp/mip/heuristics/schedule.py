"""When the heuristics are asked. Effort is counted as the monitor's work, never in seconds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

from dropin_lp.mip.common.roster import Roster

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.common.plugin import PluginList
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, IN_TREE, Heuristic
    from dropin_lp.mip.parameters.heuristics import HeuristicParameters
    from dropin_lp.mip.tree.reporting import Reporter
    from dropin_lp.mip.tree.worker import Worker


class HeuristicSchedule:
    parameters: HeuristicParameters
    heuristics: PluginList  # those of the roster that have started
    next_start: float
    last_turn: float  # the search's own work until then

    def __init__(self, worker: Worker, kinds: Sequence[Any], reporter: Reporter) -> None:
        self.worker, self.reporter = worker, reporter
        parameters = self.worker.shared.parameters
        self.parameters = parameters.heuristics
        self.roster = Roster(kinds, worker, parameters.start.of)

    def at_root(self, timing: int) -> int:
        self._start_due()
        for k in range(self.heuristics.count):
            self._call(cython.cast(Heuristic, self.heuristics.pointer[k]), timing)
            if timing == AFTER_CUTS:
                self._wait(cython.cast(Heuristic, self.heuristics.pointer[k]))
        self.last_turn = self.worker.shared.own_work()
        return 0

    def in_tree(self, starts_plunge: bool) -> int:
        """Give turns before a plunge, or within a long one."""
        own = self.worker.shared.own_work()
        if not starts_plunge and own - self.last_turn < min(
            self.parameters.long_plunge * self.worker.lp.work_of_pivot(), 0.2 * own
        ):
            return 0
        return self.take_turns(IN_TREE)

    def take_turns(self, timing: int) -> int:
        self._start_due()
        own = self.worker.shared.own_work()
        passed, self.last_turn = own - self.last_turn, own
        for k in range(self.heuristics.count):
            self._call_if_due(cython.cast(Heuristic, self.heuristics.pointer[k]), timing, passed)
        return 0

    def skip_to_next_turn(self) -> int:
        """For a thread with nothing else to do: pass as much time as the next in turn must wait."""
        self._start_due()
        passed = INFINITY + 0.0
        for k in range(self.heuristics.count):
            if cython.cast(Heuristic, self.heuristics.pointer[k]).is_due(IN_TREE):
                passed = min(passed, cython.cast(Heuristic, self.heuristics.pointer[k]).wait)
        for k in range(self.heuristics.count if passed < INFINITY else 0):
            self._call_if_due(cython.cast(Heuristic, self.heuristics.pointer[k]), IN_TREE, passed)
        return 0

    def _start_due(self) -> int:
        if self.worker.shared.monitor.work >= self.next_start:
            with cython.gil:
                self.heuristics, self.next_start = self.roster.started_by(
                    self.worker.shared.monitor.work
                )
        return 0

    def _wait(self, heuristic: Heuristic) -> None:
        """Work at the root counts for little: a short tree should see no heuristic at all."""
        wait = self.parameters.first_wait * self.worker.lp.work_of_pivot() / heuristic.share
        heuristic.wait = max(0.1 * heuristic.wait, wait)

    def _call_if_due(self, heuristic: Heuristic, timing: int, passed: float) -> int:
        heuristic.wait -= passed
        if heuristic.wait > 0.0:
            return 0
        heuristic.wait = 0.0
        return self._call(heuristic, timing)

    def _call(self, heuristic: Heuristic, timing: int) -> int:
        self.reporter.before_heuristic(heuristic)
        heuristic.call(timing)
        return self.reporter.after_heuristic()
