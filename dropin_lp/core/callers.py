"""Warnings that point at the user's own line."""

from __future__ import annotations

import sys
import warnings
from types import FrameType

_LIBRARIES = ("dropin_lp", "pulp", "cvxpy", "pyomo")


def warn_caller(message: str, category: type[Warning] = UserWarning) -> None:
    """Warn there, however many frames of ours and a host's lie between."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in _LIBRARIES:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)
