"""How the command ends. Scripts rely on these numbers: never change one."""

from __future__ import annotations

from collections.abc import Iterable
from enum import IntEnum

from dropin_lp.core.solution import Status


class Exit(IntEnum):
    OK = 0
    ERROR = 1
    USAGE = 2
    INFEASIBLE = 3
    UNBOUNDED = 4
    LIMIT = 5
    NUMERICAL = 6
    REJECTED = 7
    # As a shell reports a signal: 128 and its number.
    INTERRUPTED = 130
    CLOSED_PIPE = 141
    TERMINATED = 143


OF_STATUS = {
    Status.OPTIMAL: Exit.OK,
    Status.INFEASIBLE: Exit.INFEASIBLE,
    Status.UNBOUNDED: Exit.UNBOUNDED,
    Status.TIME_LIMIT: Exit.LIMIT,
    Status.ITERATION_LIMIT: Exit.LIMIT,
    Status.NODE_LIMIT: Exit.LIMIT,
    Status.NUMERICAL_ERROR: Exit.NUMERICAL,
    Status.INTERRUPTED: Exit.INTERRUPTED,
}

# What a file or a model can cause. Anything else is a defect, and keeps its traceback.
USER_ERRORS = (OSError, ValueError, MemoryError)


class UsageError(Exception):
    """The arguments cannot be obeyed, whatever the files hold."""


class Terminated(KeyboardInterrupt):
    """SIGTERM has arrived."""


def worst(codes: Iterable[Exit]) -> Exit:
    """Return the code of a run of several problems."""
    return max(codes, key=lambda code: (code == Exit.ERROR, code), default=Exit.OK)
