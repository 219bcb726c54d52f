"""One process's count of its solves, for the last line of ``dropin-lp run``.

A worker may be killed at any moment, so its totals are always up to date in a file of its own.
That holds one line of numbers (solves, their seconds, solves left to others) and then a line for
each reason for leaving one. It is read in dropin_lp/cli/startup/_dropin_lp_run.py.
"""

from __future__ import annotations

import functools
import mmap
import os
import re
import threading
import time
from contextlib import suppress
from typing import Any

from dropin_lp.model.model import Model

_FILE_SIZE = 1024
_MOST_REASONS = 4
_REASON_LENGTH = 60


class _Tally:
    def __init__(self, folder: str) -> None:
        self._folder = folder
        self.reset()

    def reset(self) -> None:
        self._lock = threading.Lock()
        self._file: mmap.mmap | None = None
        self._taken, self._seconds, self._left = 0, 0.0, 0
        self._reasons: list[str] = []

    def add_taken(self, seconds: float) -> None:
        with self._lock:
            self._taken += 1
            self._seconds += seconds
            self._save()

    def add_left(self, reason: str) -> None:
        with self._lock:
            self._left += 1
            if reason not in self._reasons and len(self._reasons) < _MOST_REASONS:
                self._reasons.append(reason)
            self._save()

    def _save(self) -> None:
        lines = (f"{self._taken} {self._seconds:.6f} {self._left}", *self._reasons)
        with suppress(OSError):  # a worker may outlive the run, and with it the folder
            if self._file is None:
                self._file = _new_file(self._folder)
            self._file[:] = "\n".join(lines).encode(errors="replace").ljust(_FILE_SIZE)


_tally: _Tally | None = None


def start(folder: str) -> None:
    """Count every solve of this process from now on, whichever host it comes from."""
    global _tally
    tally = _tally = _Tally(folder)
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(after_in_child=tally.reset)
    solve = Model.solve

    @functools.wraps(solve)
    def counted(self: Model, **arguments: Any) -> Any:
        begun, is_refused = time.perf_counter(), False
        try:
            return solve(self, **arguments)
        except (TypeError, ValueError):
            is_refused = True
            raise
        finally:  # a solve that Ctrl-C ends has taken its time too
            if not is_refused:
                tally.add_taken(time.perf_counter() - begun)

    Model.solve = counted  # type: ignore[method-assign]


def is_started() -> bool:
    return _tally is not None


def add_left(reason: str) -> None:
    if _tally is not None:
        first_clause = re.split(r"[:;\n]", reason)[0]
        _tally.add_left(first_clause[:_REASON_LENGTH].rstrip(". "))


def _new_file(folder: str) -> mmap.mmap:
    name = f"{os.getpid()}-{time.time_ns()}"  # a long run may see a process id twice
    with open(os.path.join(folder, name), "x+b", buffering=0) as file:
        file.write(b" " * _FILE_SIZE)
        return mmap.mmap(file.fileno(), _FILE_SIZE)
