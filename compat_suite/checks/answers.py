"""The ``check`` command: does every answer of ours agree with HiGHS's?"""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import Any

from compat_suite import report
from compat_suite.checks.routes import require_host, solve_via
from compat_suite.instances.catalogue import Instance, load
from compat_suite.instances.transforms import Shuffle
from compat_suite.judge import conflicts, referee
from compat_suite.judge.agreement import CONCLUSIVE, judge
from compat_suite.judge.standing import Standing, print_standings
from compat_suite.report import Record, Report, Table
from dropin_lp import Solution


def run(
    instances: Sequence[Instance],
    options: dict[str, Any],
    route: str,
    shuffle: int | None,
    certificates: bool = False,
) -> Report:
    require_host(route)
    table = Table(
        *report.INSTANCE_COLUMNS,
        ("status", "status", "<10", ""),
        ("objective", "objective", ">16", ".10g"),
        ("iterations", "iterations", ">10", "d"),
        ("seconds", "seconds", ">8", ".3f"),
        ("HiGHS s", "highs_seconds", ">8", ".3f"),
        *(conflicts.COLUMNS if certificates else ()),
        ("result", "result", "", ""),
    )
    rows = report.examine_each(
        instances, table, lambda instance: _check(instance, options, route, shuffle, certificates)
    )
    print()
    failed = report.failures(rows)
    print_standings(rows, route)
    return Report(rows, {"checked": len(rows), "failed": failed}, not failed)


def _check(
    instance: Instance, options: dict[str, Any], route: str, seed: int | None, certificates: bool
) -> Record:
    model, lp = load(instance)
    shuffle = None if seed is None else Shuffle(model, seed)
    seen = shuffle.model if shuffle else model
    start = time.perf_counter()
    found = solve_via(route, seen, options)
    seconds = time.perf_counter() - start
    ours = shuffle.undo(found) if shuffle else found
    theirs = referee.decide(lp, time_limit=options["time_limit"])
    faults, note = judge(model, ours, theirs)
    figures: Record = {}
    if certificates:
        figures, more_faults, notes = conflicts.examine(seen, found, options)
        faults, note = faults + more_faults, "; ".join(filter(None, [note, *notes]))
    return {
        "status": str(ours.status),
        "objective": ours.objective,
        "iterations": None if route == "pulp" else int(ours.iterations),  # PuLP reports none
        "seconds": seconds,
        "highs_status": str(theirs.status),
        "highs_objective": theirs.objective,
        "highs_seconds": theirs.seconds,
        "standing": None if faults else _standing(ours, theirs, note),
        **figures,
        **report.outcome(faults, note),
    }


def _standing(ours: Solution, theirs: Solution, note: str) -> Standing:
    if theirs.status not in CONCLUSIVE:
        return Standing.UNCOMPARED
    if not note:
        return Standing.AGREES
    return Standing.DOUBTED if ours.doubt else Standing.OVERRULES
