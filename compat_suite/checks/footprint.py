"""The ``footprint`` command: what the package costs its process. Linux only."""

from __future__ import annotations

import os
import subprocess
import sys
import warnings
from pathlib import Path
from tempfile import TemporaryDirectory

from compat_suite.checks import campaign
from compat_suite.errors import UsageError
from compat_suite.report import Report
from dropin_lp import AccuracyWarning

SOLVES = 100_000
MOST_GROWTH = 2.0  # MiB
MOST_IMPORT_TIME = 0.05  # seconds
_STATM = Path("/proc/self/statm")
_TIMED_IMPORT = """
import time, numpy, scipy.sparse
start = time.perf_counter()
import dropin_lp
print(time.perf_counter() - start)
"""


def run() -> Report:
    if not _STATM.exists():
        raise UsageError(f"measuring memory needs Linux's {_STATM}")
    seconds, growth = import_time(), memory_growth(SOLVES)
    print(f"import dropin_lp adds {1000 * seconds:.0f} ms")
    print(f"{SOLVES} solves add {growth:.2f} MiB")
    summary = {"import_seconds": seconds, "growth_mib": growth}
    return Report([], summary, seconds <= MOST_IMPORT_TIME and growth <= MOST_GROWTH)


def memory_growth(n_solves: int) -> float:
    """Return the MiB by which the resident size rises, after a tenth as many solves to warm up."""
    models = [campaign.problem(number) for number in range(2 * len(campaign.FAMILIES))]

    def solve(count: int) -> float:
        for number in range(count):
            turn, place = divmod(number, len(models))
            algorithm = campaign.ALGORITHMS[turn % len(campaign.ALGORITHMS)]
            models[place].solve(
                algorithm=algorithm, presolve=turn % 2 == 0, warm_start=turn % 5 == 0
            )
        pages = int(_STATM.read_text().split()[1])
        return pages * os.sysconf("SC_PAGE_SIZE") / 2**20

    with warnings.catch_warnings(action="ignore", category=AccuracyWarning):
        before = solve(n_solves // 10)
        return solve(n_solves) - before


def import_time() -> float:
    """Return the least of five times of ``import dropin_lp``, after NumPy and SciPy.

    A first run leaves the bytecode, as an installer does.
    """
    with TemporaryDirectory() as cache:
        command = [sys.executable, "-X", f"pycache_prefix={cache}", "-c", _TIMED_IMPORT]
        environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": ""}
        return min(float(subprocess.check_output(command, env=environment)) for _ in range(6))
