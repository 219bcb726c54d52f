"""Carry reports between threads, so that who reads what, and when, does not depend on timing.

Time is each member's count of its work. A reader names a *horizon* somewhat before its own time,
waits until every other clock has passed that, and gets exactly the reports from before it. The
member whose clock is last never waits, so there is no deadlock. Such logical clocks are from Marek
Olszewski, Jason Ansel and Saman Amarasinghe, *Kendo: efficient deterministic multithreading in
software*; the lag lets a thread run ahead of another without waiting.
"""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Callable
from math import inf

from dropin_lp.mip.parallel.reports import Report

PATIENCE = 0.02  # seconds, between two looks at the limits and signals


class Board:
    def __init__(self, n_members: int, time: float) -> None:
        self.is_closed = False
        self._clocks = [time] * n_members  # no member will post a report before its own
        self._wanted = [inf] * n_members  # the horizons that readers are waiting for
        self._unread = [[deque[Report]() for _ in range(n_members)] for _ in range(n_members)]
        self._change = threading.Condition(threading.Lock())

    def advance(self, member: int, time: float) -> None:
        """A member that has ended advances to infinity."""
        with self._change:
            self._clocks[member] = time
            if min(self._clocks) >= min(self._wanted):
                self._change.notify_all()

    def post(self, report: Report) -> None:
        with self._change:
            for reader, by_sender in enumerate(self._unread):
                if reader != report.sender:
                    by_sender[report.sender].append(report)

    def read(self, member: int, horizon: float, may_go_on: Callable[[], bool]) -> list[Report]:
        """Return the new reports from before ``horizon``, in order; or none, on having to stop."""
        while not self._has_passed(member, horizon):
            if self.is_closed or not may_go_on():
                return []
        reports = []
        with self._change:
            for unread in self._unread[member]:
                while unread and unread[0].time < horizon:
                    reports.append(unread.popleft())
        return sorted(reports, key=lambda report: (report.time, report.sender))

    def close(self) -> None:
        with self._change:
            self.is_closed = True
            self._change.notify_all()

    def _has_passed(self, member: int, horizon: float) -> bool:
        with self._change:
            if min(self._clocks) < horizon and not self.is_closed:
                self._wanted[member] = horizon
                self._change.wait(PATIENCE)
                self._wanted[member] = inf
            return min(self._clocks) >= horizon
