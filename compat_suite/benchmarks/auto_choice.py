"""The ``auto-choice`` command: time ``auto`` against the better of our two methods."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from compat_suite import report
from compat_suite.benchmarks.timing import (
    race,
    ratios_text,
    time_ratios,
    timed_out,
    timed_solve,
    worst_ratios,
    worst_text,
)
from compat_suite.instances.catalogue import Instance, load
from compat_suite.judge.agreement import judge
from compat_suite.report import Record, Report, Table
from dropin_lp import Model, Solution

PATIENCE = 3.0  # a method that takes this many times as long as auto is not the better one
LEAST_LIMIT = 1.0  # seconds


def measure(model: Model, time_limit: float) -> Record:
    """Return the three times, and auto's ratio to the better of the other two."""
    first = timed_solve(model, {"time_limit": time_limit})
    limit = min(time_limit, max(PATIENCE * first.seconds, LEAST_LIMIT))
    solvers = [
        partial(timed_solve, model, {"algorithm": algorithm, "time_limit": limit})
        for algorithm in ("auto", "dual", "ipm")
    ]
    auto, dual, ipm = race(solvers, limit)
    return {
        "auto": auto.seconds,
        "dual": dual.seconds,
        "ipm": ipm.seconds,
        "chose": "ipm" if auto.ipm_iterations else "dual",
        "ratio": auto.seconds / min(dual.seconds, ipm.seconds),
        **report.outcome(_faults(model, auto, dual, "dual") + _faults(model, auto, ipm, "ipm")),
    }


def _faults(model: Model, auto: Solution, other: Solution, name: str) -> list[str]:
    faults = [] if timed_out(other) else judge(model, auto, other).faults
    return [fault.replace("HiGHS", name) for fault in faults]


def run(instances: Sequence[Instance], time_limit: float) -> Report:
    print(f"Seconds. A method is stopped at {PATIENCE:g} times auto's, or {LEAST_LIMIT:g} if more.")
    table = Table(
        *report.INSTANCE_COLUMNS,
        *((name, name, ">9", ".5f") for name in ("auto", "dual", "ipm")),
        ("chose", "chose", ">5", ""),
        ("ratio", "ratio", ">6", ".2f"),
        ("result", "result", "", ""),
    )
    rows = report.examine_each(
        instances, table, lambda instance: measure(load(instance)[0], time_limit)
    )
    print("\nauto / the better method")
    summary = {name: _summarise(own) for name, own in report.by_set(rows).items()}
    for name, figures in summary.items():
        print(f"  {name:<12}{ratios_text(figures)}; worst: {worst_text(figures['worst'])}")
    return Report(rows, summary, not report.failures(rows))


def _summarise(rows: list[Record]) -> Record:
    valid = [row for row in rows if not row["faults"]]
    times = {row["instance"]: (row["auto"], min(row["dual"], row["ipm"])) for row in valid}
    return time_ratios(times.values()) | {"worst": worst_ratios(times)}
