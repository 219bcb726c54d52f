"""The clock of one solve, and compiled code's way back to Python: signals, log and callback."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython

if not cython.compiled:
    from time import perf_counter

    from cpython.exc import PyErr_CheckSignals

    from dropin_lp.core.codes import INTERRUPTED, RUNNING, TIME_LIMIT
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.linalg.pulse import Pulse

SIGNAL_INTERVAL = cython.declare(cython.double, 0.05)
LEAST_GRACE = cython.declare(cython.double, 0.04)  # seconds beyond the time limit
GRACE_SHARE = cython.declare(cython.double, 0.05)  # the same, as a share of it
MOST_GRACE = cython.declare(cython.double, 0.12)
LOG_INTERVAL = cython.declare(cython.double, 1.0)


class Monitor(Pulse):
    """Shared by all stages of a solve. ``iterations`` counts the simplex pivots of them all.

    ``work`` is the clock by which a tree search shares out its effort. Each part adds what it has
    counted, in units of about a nanosecond; so a solve can be repeated exactly.
    """

    iterations: int
    work: float
    next_tick: float  # the work from which ``poll`` calls ``on_tick``, which must move it on
    on_tick: Any
    recoveries: dict[str, int] | None  # how often each step of the recovery policy was taken

    def __init__(
        self,
        time_limit: float,
        log: Callable[[str], object] | None = None,
        callback: Callable[..., Any] | None = None,
        maximize: bool = False,
        heartbeat: Callable[[], object] | None = None,
    ) -> None:
        """``heartbeat`` is called whenever signals are checked, and may raise as they do."""
        self.heartbeat: Any = heartbeat
        self.sense = -1.0 if maximize else 1.0  # for showing objectives as the user means them
        self.log: Any = log
        self.callback: Any = callback
        self.logging = log is not None
        self.has_callback = callback is not None
        self.stop_requested, self.next_tick = False, INFINITY
        self.started = perf_counter()
        self.deadline = self.started + time_limit
        self.next_signal_check = self.started + SIGNAL_INTERVAL
        self.next_log = self.started + LOG_INTERVAL

    def elapsed(self) -> float:
        return perf_counter() - self.started

    def reverse_sense(self) -> None:
        """For the time that the dual is solved, whose objective is the negative."""
        self.sense = -self.sense

    def mute(self) -> None:
        """Count and obey the limits from now on, but neither log nor call back."""
        self.log = self.callback = None
        self.logging = self.has_callback = False

    def for_part(self) -> Monitor:
        """Return a mute monitor with the same deadline, whose counts start from zero."""
        return Monitor(self.deadline - perf_counter(), heartbeat=self.heartbeat)

    def add_part(self, part: Monitor) -> None:
        self.iterations += part.iterations
        self.work += part.work

    def note_recovery(self, step: str) -> None:
        """Count a step of the recovery policy, and log its first use."""
        if self.recoveries is None:
            self.recoveries = {}
        self.recoveries[step] = self.recoveries.get(step, 0) + 1
        if self.logging and self.recoveries[step] == 1:
            self.log(f"Numerical recovery: {step}")

    def count_iteration(self) -> None:
        self.iterations += 1

    def count_iterations(self, count: int) -> None:
        self.iterations += count

    def poll(self) -> int:
        """Return RUNNING, or the reason to stop. Raises what a signal handler raises (Ctrl-C).

        Costs one reading of the clock; call it at least every few milliseconds.
        """
        if self.work >= self.next_tick:
            with cython.gil:
                self.on_tick()
        now = perf_counter()
        if now >= self.next_signal_check:
            self.next_signal_check = now + SIGNAL_INTERVAL
            with cython.gil:
                self._check_signals()
        if self.stop_requested:
            return INTERRUPTED
        return TIME_LIMIT if now >= self.deadline else RUNNING

    def check(self) -> int:
        """``poll`` for plain Python."""
        return self.poll()

    def may_go_on(self) -> bool:
        return self.poll() == RUNNING

    def is_overdue(self) -> int:
        """A factorisation that is given up spoils the basis, so it gets some grace."""
        grace = min(max(LEAST_GRACE, GRACE_SHARE * (self.deadline - self.started)), MOST_GRACE)
        return 1 if self.poll() == TIME_LIMIT and perf_counter() > self.deadline + grace else 0

    def log_is_due(self) -> bool:
        """Return whether to write a progress line now; true at most once a second."""
        if not self.logging or perf_counter() < self.next_log:
            return False
        self.next_log = perf_counter() + LOG_INTERVAL
        return True

    def _check_signals(self) -> int:
        if self.heartbeat is not None:
            self.heartbeat()
        return PyErr_CheckSignals()
