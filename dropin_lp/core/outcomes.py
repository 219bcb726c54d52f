"""The engine's codes for how a stage ended, as plain Python sees them."""

from __future__ import annotations

import cython

from dropin_lp.core.solution import Status

if not cython.compiled:
    from dropin_lp.core import codes

NUMERICAL_ERROR: int = codes.NUMERICAL_ERROR
TIME_LIMIT: int = codes.TIME_LIMIT
RUNNING: int = codes.RUNNING
RESTART: int = codes.RESTART
_STATUSES = tuple(Status)


def status_of(code: int) -> Status:
    return _STATUSES[code]
