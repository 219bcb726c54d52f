"""``bench large modelled``: large LPs against the quickest of HiGHS's three methods on each.

Every solve has a fresh process, which also measures its peak memory. A method of HiGHS is stopped
once it has taken longer than an earlier one.
"""

from __future__ import annotations

import ctypes
import importlib.util
import pickle
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from compat_suite import report
from compat_suite.benchmarks import memory
from compat_suite.benchmarks.timing import (
    judge_timed,
    mean_ratio,
    ratios_text,
    time_ratios,
    timed_out,
    worst_ratios,
    worst_text,
)
from compat_suite.instances.catalogue import Instance, read_model
from compat_suite.instances.transforms import relaxed
from compat_suite.judge import referee
from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.report import Record, Report, Table
from dropin_lp import Model, Solution, Status

OURS = "dropin"
GRACE = 10.0  # seconds for a process to start and to load, before its time limit counts
# A first, tiny solve pages in code, which counts neither as time nor as memory.
_PAGING_IN = {"algorithm": "ipm", "presolve": False, "time_limit": 10.0}
_ANSWER_MARK = b"\0answer\0"  # HiGHS may print a banner before it
_COLUMNS = (
    ("seconds", "seconds", ">8", ".2f"),
    ("HiGHS", "highs_seconds", ">8", ".2f"),
    ("by", "highs_method", "<7", ""),
    ("ratio", "ratio", ">6", ".2f"),
    ("2 threads", "threads_ratio", ">9", ".2f"),
    ("MiB", "mib", ">6", ".0f"),
    ("HiGHS", "highs_mib", ">6", ".0f"),
    ("result", "result", "", ""),
)


class Measured(NamedTuple):
    method: str
    solution: Solution
    mib: float | None


def run(instances: Sequence[Instance], options: dict[str, Any], with_peers: bool) -> Report:
    memory.require_support()
    methods = _highs_methods() if with_peers else []
    table = Table(report.INSTANCE_COLUMNS[0], ("instance", "instance", "<40", ""), *_COLUMNS)
    rows = report.examine_each(instances, table, lambda one: _examine(one, options, methods))
    summary = {name: _summarise(name, own) for name, own in report.by_set(rows).items()}
    return Report(rows, summary, not report.failures(rows))


def _highs_methods() -> list[str]:
    if importlib.util.find_spec("highspy_extras"):
        return ["simplex", "hipo", "ipx"]
    print("Without HiPO, which needs highspy-extras of the same version as highspy.")
    return ["simplex", "ipx"]


def _examine(instance: Instance, options: dict[str, Any], methods: list[str]) -> Record:
    model = relaxed(read_model(instance))
    ours, both = (measure(OURS, model, {**options, "threads": n}) for n in (1, 2))
    seconds = ours.solution.seconds
    row: Record = {"seconds": seconds, "mib": ours.mib}
    row["threads_ratio"] = both.solution.seconds / seconds
    theirs = Solution(Status.TIME_LIMIT)
    if methods:
        method, theirs, mib = _quickest(model, methods, options["time_limit"])
        row |= {"highs_seconds": theirs.seconds, "highs_mib": mib}
        row |= {"highs_method": method, "ratio": seconds / theirs.seconds}
    faults, note = judge_timed(model, ours.solution, theirs)
    faults = faults + [f"two threads: {f}" for f in judge_timed(model, both.solution, theirs)[0]]
    return row | report.outcome(faults, note if methods or note == "time-out" else "")


def _quickest(model: Model, methods: list[str], limit: float) -> Measured:
    """If none ends, the time is the limit and the memory the least that any had used by then."""
    runs = []
    for method in methods:
        runs.append(measure(method, model, {"time_limit": limit}))
        if runs[-1].solution.status in CONCLUSIVE:
            limit = min(limit, runs[-1].solution.seconds)
    if ended := [run for run in runs if run.solution.status in CONCLUSIVE]:
        return min(ended, key=lambda run: run.solution.seconds)
    least = min((run.mib for run in runs if run.mib is not None), default=None)
    return Measured("none", Solution(Status.TIME_LIMIT, seconds=limit), least)


def _summarise(name: str, rows: list[Record]) -> Record:
    valid = [row for row in rows if not row["faults"]]
    times = {r["instance"]: (r["seconds"], r["highs_seconds"]) for r in valid if "ratio" in r}
    summary = time_ratios(times.values()) | {"worst": worst_ratios(times)}
    summary["threads_ratio"] = mean_ratio((row["threads_ratio"], 1.0) for row in valid)
    summary["more_memory"] = [
        row["instance"] for row in valid if 0 < (row.get("highs_mib") or 0) < (row["mib"] or 0)
    ]
    print(f"\n{name}: ours / HiGHS's quickest: {ratios_text(summary)}")
    if times:
        print(f"  worst: {worst_text(summary['worst'])}")
        print(f"  more memory than HiGHS: {', '.join(summary['more_memory']) or 'none'}")
    if valid:
        print(f"  two threads / one: {summary['threads_ratio']:.3f} in the geometric mean")
    return summary


def measure(method: str, model: Model, options: dict[str, Any]) -> Measured:
    """Solve in a fresh process. A time-out counts as the limit."""
    limit = options["time_limit"]
    try:
        done = subprocess.run(
            [sys.executable, "-c", f"import {__name__} as large; large.solve_piped_job()"],
            input=pickle.dumps((method, model, options)),
            capture_output=True,
            cwd=Path(__file__).parents[2],
            timeout=limit + GRACE,
        )
    except subprocess.TimeoutExpired:
        return Measured(method, Solution(Status.TIME_LIMIT, seconds=limit), None)
    if done.returncode:
        raise RuntimeError(f"{method} failed: {done.stderr.decode()[-300:]}")
    solution, mib = pickle.loads(done.stdout.partition(_ANSWER_MARK)[2])
    return Measured(
        method, replace(solution, seconds=limit) if timed_out(solution) else solution, mib
    )


def solve_piped_job() -> None:
    """The fresh process of ``measure``."""
    method, model, options = pickle.load(sys.stdin.buffer)
    _prepared(method, Model([-1, -2], [[1, 3], [2, 1]], None, 4), _PAGING_IN)()
    solve, found = _prepared(method, model, options), []
    mib = memory.peak_growth_mib(lambda: found.append(solve()))
    ctypes.CDLL(None).fflush(None)
    sys.stdout.buffer.write(_ANSWER_MARK + pickle.dumps((found[0](), mib)))


def _prepared(
    method: str, model: Model, options: dict[str, Any]
) -> Callable[[], Callable[[], Solution]]:
    """Return the solve, which returns what fetches its answer: that is no part of its cost."""
    if method != OURS:
        highs = referee.loaded(referee.as_lp(model), time_limit=options["time_limit"])
        highs.setOptionValue("solver", method)

    def solve() -> Callable[[], Solution]:
        start = time.perf_counter()
        if method == OURS:
            return partial(replace, model.solve(**options), seconds=time.perf_counter() - start)
        referee.run(highs)
        return partial(referee.answer, highs, time.perf_counter() - start)

    return solve
