"""The ``check`` command: does every answer of ours agree with HiGHS's?"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import Any

from compat_suite import referee, report
from compat_suite.agreement import judge
from compat_suite.instances import Instance, load
from compat_suite.report import Record, Report, Table
from compat_suite.routes import require_host, solve_via
from compat_suite.transforms import Shuffle


def run(
    instances: Sequence[Instance], options: dict[str, Any], route: str, shuffle: int | None
) -> Report:
    require_host(route)
    table = Table(
        *report.INSTANCE_COLUMNS,
        ("status", "status", "<10", ""),
        ("objective", "objective", ">16", ".10g"),
        ("iterations", "iterations", ">10", "d"),
        ("seconds", "seconds", ">8", ".3f"),
        ("HiGHS s", "highs_seconds", ">8", ".3f"),
        ("result", "result", "", ""),
    )
    rows = []
    for instance, row in report.with_progress(instances):
        try:
            row |= _check(instance, options, route, shuffle)
        except Exception as error:  # one crash must not hide the other results
            row |= report.crashed(error)
        table.add(row)
        rows.append(row)
    print()
    failed = report.failures(rows)
    print(f"{len(rows) - len(failed)} of {len(rows)} agree with HiGHS through {route}.")
    return Report(rows, {"checked": len(rows), "failed": failed}, not failed)


def _check(instance: Instance, options: dict[str, Any], route: str, seed: int | None) -> Record:
    model, lp = load(instance)
    shuffle = None if seed is None else Shuffle(model, seed)
    start = time.perf_counter()
    ours = solve_via(route, shuffle.model if shuffle else model, options)
    seconds = time.perf_counter() - start
    if shuffle:
        ours = shuffle.undo(ours)
    theirs = referee.solve_lp(lp, time_limit=options["time_limit"])
    return {
        "status": str(ours.status),
        "objective": ours.objective,
        "iterations": None if route == "pulp" else int(ours.iterations),  # PuLP reports none
        "seconds": seconds,
        "highs_status": str(theirs.status),
        "highs_objective": theirs.objective,
        "highs_seconds": theirs.seconds,
        **report.outcome(*judge(model, ours, theirs)),
    }
