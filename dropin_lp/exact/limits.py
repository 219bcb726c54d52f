"""The limits of a solve, for arithmetic that is too deeply nested to hand a status back."""

from __future__ import annotations

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.solution import Status


class LimitReached(Exception):
    def __init__(self, status: Status) -> None:
        super().__init__(status)
        self.status = status


def check_clock(monitor: Monitor) -> None:
    """Raise ``LimitReached`` once the time is up, and what a signal handler raises (Ctrl-C)."""
    if not monitor.may_go_on():
        raise LimitReached(Status.TIME_LIMIT)
