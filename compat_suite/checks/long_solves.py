"""Solve a small MILP with all that starts only in a long solve, by setting its work clock ahead."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from unittest.mock import patch

from dropin_lp.core.monitor import Monitor
from dropin_lp.mip.heuristics.clause_search import ClauseSearch
from dropin_lp.mip.search import plugins
from dropin_lp.solve import route

LONG_WORK = 1e10  # beyond every threshold of the search

# Clause learning ends most small problems before a cut is made. Alone, it must find the points too.
HEURISTICS = {
    "all heuristics": plugins.HEURISTICS,
    "no clause learning": tuple(kind for kind in plugins.HEURISTICS if kind is not ClauseSearch),
    "only clause learning": (ClauseSearch,),
}


def late_monitor(*arguments: Any, **keywords: Any) -> Monitor:
    monitor = Monitor(*arguments, **keywords)
    monitor.work = LONG_WORK
    return monitor


@contextmanager
def as_if_long(heuristics: str) -> Iterator[None]:
    """Within this, every solve of the process starts late, with these of ``HEURISTICS``."""
    with (
        patch.object(route, "Monitor", late_monitor),
        patch.object(plugins, "HEURISTICS", HEURISTICS[heuristics]),
    ):
        yield
