"""The peak memory of one solve, measured in a fresh process.

The figure is how far the resident size rises above its level with the model loaded. Linux lets a
process reset its own high-water mark, so that imports and loading leave no trace in it.
"""

from __future__ import annotations

import ctypes
import gc
import pickle
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from compat_suite.errors import UsageError
from compat_suite.judge import referee
from compat_suite.quadratic.peers import piqp_call
from dropin_lp import Model

_RESET = Path("/proc/self/clear_refs")
_STATUS = Path("/proc/self/status")


def require_support() -> None:
    if not _RESET.exists():
        raise UsageError(f"measuring memory needs Linux's {_RESET}")


def peak_mib(solver: str, model: Model, options: dict[str, Any]) -> float:
    """``solver`` is "dropin", "piqp", or "highs" with the options of ``referee.loaded``."""
    done = subprocess.run(
        [sys.executable, "-c", f"import {__name__} as memory; memory.measure_piped_job()"],
        input=pickle.dumps((solver, model, options)),
        capture_output=True,
        cwd=Path(__file__).parents[2],
    )
    if done.returncode:
        raise RuntimeError(f"measuring {solver} failed: {done.stderr.decode()[-300:]}")
    return float(done.stdout.splitlines()[-1])


def peak_growth_mib(work: Callable[[], object]) -> float:
    gc.collect()
    if trim := getattr(ctypes.CDLL(None), "malloc_trim", None):
        trim(0)  # or the work would reuse freed pages that still count as resident
    _RESET.write_text("5")
    before = _kib("VmRSS")
    work()
    return max(0, _kib("VmHWM") - before) / 1024


def _kib(field: str) -> int:
    return int(_STATUS.read_text().partition(f"{field}:")[2].split()[0])


def _prepared(solver: str, model: Model, options: dict[str, Any]) -> Callable[[], object]:
    if solver == "highs":
        return partial(referee.run, referee.loaded(referee.as_lp(model), **options))
    if solver == "piqp":
        return piqp_call(model)
    return partial(model.solve, **options)


def measure_piped_job() -> None:
    """The fresh process of ``peak_mib``."""
    job = pickle.load(sys.stdin.buffer)
    # A first, tiny solve pages in code, which is not the solve's memory.
    Q = None if job[1].Q is None else [[2, 1], [1, 2]]
    options = {"presolve": False, **({} if Q is None else {"algorithm": "ipm"})}
    _prepared(job[0], Model([-1, -2], [[1, 3], [2, 1]], None, 4, Q=Q), options)()
    print(peak_growth_mib(_prepared(*job)))
