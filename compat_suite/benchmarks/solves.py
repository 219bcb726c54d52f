"""The ``bench`` command: time ``Model.solve`` and HiGHS side by side."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any

from compat_suite import report
from compat_suite.benchmarks import memory
from compat_suite.benchmarks.timing import (
    judge_timed,
    mean_ratio,
    race,
    time_ratios,
    timed_solve,
    worst_ratios,
    worst_text,
)
from compat_suite.instances.catalogue import Instance, load
from compat_suite.judge import referee
from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.report import Record, Report, Table
from dropin_lp import Solution, Status

_TIME_COLUMNS = (
    ("seconds", "seconds", ">9", ".5f"),
    ("HiGHS", "highs_seconds", ">9", ".5f"),
    ("ratio", "ratio", ">6", ".2f"),
    ("iterations", "iterations", ">10", "d"),
    ("HiGHS", "highs_iterations", ">7", "d"),
    ("us/iter", "microseconds_per_iteration", ">8", ".1f"),
    ("HiGHS", "highs_microseconds_per_iteration", ">8", ".1f"),
)
_MEMORY_COLUMNS = (("MiB", "mib", ">7", ".1f"), ("HiGHS", "highs_mib", ">7", ".1f"))
_FIGURES = {
    "time_ratio": "time, geometric mean",
    "total_time_ratio": "time, ratio of totals",
    "iteration_ratio": "iterations, geometric mean",
    "time_per_iteration_ratio": "time per iteration, geometric mean",
    "memory_ratio": "peak memory, geometric mean",
}


def run(instances: Sequence[Instance], options: dict[str, Any], with_memory: bool) -> Report:
    if with_memory:
        memory.require_support()
    columns = _TIME_COLUMNS + (_MEMORY_COLUMNS if with_memory else ())
    table = Table(*report.INSTANCE_COLUMNS, *columns, ("result", "result", "", ""))
    rows = report.examine_each(
        instances, table, lambda instance: _measure(instance, options, with_memory)
    )
    summary = {name: summarise(own) for name, own in report.by_set(rows).items()}
    for name, figures in summary.items():
        _print_summary(name, figures)
    return Report(rows, summary, not report.failures(rows))


def summarise(rows: list[Record]) -> Record:
    """Every figure is ours / HiGHS's, over the instances that HiGHS finished and we got right."""
    valid = [row for row in rows if not row["faults"]]
    timed = [row for row in valid if row["highs_status"] in CONCLUSIVE]
    solved = [row for row in timed if row["status"] != Status.TIME_LIMIT]
    times = {row["instance"]: (row["seconds"], row["highs_seconds"]) for row in timed}
    return {
        **time_ratios(times.values()),
        "iteration_ratio": _mean(solved, "iterations"),
        "time_per_iteration_ratio": _mean(solved, "microseconds_per_iteration"),
        "memory_ratio": _mean(solved, "mib"),
        "worst": worst_ratios(times),
        "time_outs": [row["instance"] for row in valid if row["status"] == Status.TIME_LIMIT],
        "highs_unfinished": [row["instance"] for row in valid if row not in timed],
        "failed": [row["instance"] for row in rows if row["faults"]],
    }


def _mean(rows: list[Record], key: str) -> float | None:
    return mean_ratio((row.get(key) or 0, row.get(f"highs_{key}") or 0) for row in rows)


def _measure(instance: Instance, options: dict[str, Any], with_memory: bool) -> Record:
    model, lp = load(instance)
    shared = referee.counterparts(options)
    solvers = [partial(timed_solve, model, options), partial(referee.solve_lp, lp, **shared)]
    ours, theirs = race(solvers, options["time_limit"])
    row = _figures(ours, "") | _figures(theirs, "highs_") | {"ratio": ours.seconds / theirs.seconds}
    if with_memory:
        row["mib"] = memory.peak_mib("dropin", model, options)
        row["highs_mib"] = memory.peak_mib("highs", model, shared)
    return row | report.outcome(*judge_timed(model, ours, theirs))


def _figures(solution: Solution, prefix: str) -> Record:
    each = 1e6 * solution.seconds / solution.iterations if solution.iterations else None
    return {
        f"{prefix}status": str(solution.status),
        f"{prefix}seconds": solution.seconds,
        f"{prefix}iterations": int(solution.iterations),
        f"{prefix}microseconds_per_iteration": each,
    }


def _print_summary(name: str, summary: Record) -> None:
    print(f"\n{name}: ours / HiGHS on {summary['instances']} instances")
    lines = {text: f"{summary[key]:.3f}" for key, text in _FIGURES.items() if summary[key]}
    lines["worst"] = worst_text(summary["worst"])
    lines["our time-outs, counted as the limit"] = ", ".join(summary["time_outs"])
    lines["left out, as HiGHS did not finish"] = ", ".join(summary["highs_unfinished"])
    lines["left out, as we FAILED"] = ", ".join(summary["failed"])
    for heading, text in lines.items():
        if text:
            print(f"  {heading:<36} {text}")
