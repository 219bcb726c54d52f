"""The ``exact`` command: do exact answers check, match the published digits, and come in time?"""

from __future__ import annotations

import statistics
import time
from collections.abc import Sequence
from typing import Any

from compat_suite import report
from compat_suite.instances.catalogue import Instance, read_model
from compat_suite.instances.optima import exact_optima
from compat_suite.instances.transforms import relaxed
from compat_suite.judge.exact import Unsettled, checked
from compat_suite.report import Record, Report, Table
from dropin_lp import Model, Solution, Status
from dropin_lp.core.rationals import decimal_text

DIGITS = 30
REPEATED_BELOW = 0.3  # seconds; a quicker solve counts with the best of three


def run(instances: Sequence[Instance], time_limit: float) -> Report:
    table = Table(
        *report.INSTANCE_COLUMNS,
        ("status", "status", "<10", ""),
        ("objective", "objective", ">37", ""),
        ("float s", "float_seconds", ">8", ".3f"),
        ("exact s", "seconds", ">8", ".3f"),
        ("ratio", "ratio", ">6", ".1f"),
        ("check s", "check_seconds", ">8", ".3f"),
        ("result", "result", "", ""),
    )
    rows = report.examine_each(instances, table, lambda instance: _examine(instance, time_limit))
    print()
    failed = report.failures(rows)
    summary = {name: _summary(name, members) for name, members in report.by_set(rows).items()}
    return Report(rows, summary, not failed)


def _examine(instance: Instance, time_limit: float) -> Record:
    model = relaxed(read_model(instance))
    float_seconds = _timed(model, time_limit=time_limit)[1]
    solution, seconds = _timed(model, time_limit=time_limit, exact=True)
    start = time.perf_counter()
    faults = _faults(instance, model, solution)
    objective = solution.exact.objective if solution.exact else None
    return {
        "status": str(solution.status),
        "objective": None if objective is None else decimal_text(objective, DIGITS),
        "float_seconds": float_seconds,
        "seconds": seconds,
        "ratio": seconds / float_seconds,
        "check_seconds": time.perf_counter() - start,
        **report.outcome(faults, "Koch's digits" * (instance.label in exact_optima())),
    }


def _timed(model: Model, **options: Any) -> tuple[Solution, float]:
    times: list[float] = []
    while not times or (len(times) < 3 and min(times) < REPEATED_BELOW):
        start = time.perf_counter()
        solution = model.solve(warm_start=False, **options)
        times.append(time.perf_counter() - start)
    return solution, min(times)


def _faults(instance: Instance, model: Model, solution: Solution) -> list[str]:
    try:
        status = checked(model, solution).status
    except Unsettled as reason:
        return [str(reason)]
    if instance.set == "infeasible" and status is not Status.INFEASIBLE:
        return ["it is published as infeasible"]
    if (published := exact_optima().get(instance.label)) is None:
        return []
    objective = solution.exact.objective if solution.exact else None
    if objective is None or abs(objective - published) * 10**DIGITS > abs(published):
        return [f"Koch has {decimal_text(published, DIGITS + 2)}"]
    return []


def _summary(name: str, rows: list[Record]) -> Record:
    passed = [row for row in rows if not row["faults"]]
    print(f"{name}: {len(passed)} of {len(rows)} have an exact answer that checks.")
    summary: Record = {"checked": len(rows), "proven": len(passed)}
    if published := [row for row in rows if row["instance"] in exact_optima()]:
        summary["reproduced"] = sum(not row["faults"] for row in published)
        print(f"  {summary['reproduced']} of Koch's {len(published)} agree to {DIGITS} digits.")
    if timed := [row for row in published or rows if "ratio" in row]:
        slowest = max(timed, key=lambda row: row["seconds"])
        summary["median_ratio"] = statistics.median(row["ratio"] for row in timed)
        print(
            f"  Their median takes {summary['median_ratio']:.1f} times the floating-point solve; "
            f"the slowest is {slowest['instance']}, with {slowest['seconds']:.1f} s."
        )
    return summary
