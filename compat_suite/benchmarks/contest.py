"""``check`` and ``bench`` on a set of integer problems: both run the same contest."""

from __future__ import annotations

import copy
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from compat_suite import report
from compat_suite.benchmarks.timing import (
    race,
    ratios_text,
    time_ratios,
    timed_as_given,
    worst_ratios,
    worst_text,
)
from compat_suite.instances.catalogue import Instance, load_integer
from compat_suite.judge import peers
from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.judge.milp_agreement import faults_of, standing_of
from compat_suite.judge.standing import print_standings
from compat_suite.report import Record, Report, Table
from dropin_lp import Solution
from dropin_lp.core.options import DEFAULTS

_PEERS = {"HiGHS": "highs_", "CBC": "cbc_"}


def run(instances: Sequence[Instance], options: dict[str, Any], is_timed: bool) -> Report:
    cbc = peers.pulp_cbc()
    if cbc is None:
        print("CBC is left out: it comes with PuLP 3.3, or must be on the PATH for PuLP 4.")
    table = Table(
        *report.INSTANCE_COLUMNS,
        ("status", "status", "<10", ""),
        ("objective", "objective", ">15", ".10g"),
        ("bound", "bound", ">15", ".10g"),
        ("nodes", "nodes", ">8", "d"),
        ("seconds", "seconds", ">7", ".3f"),
        ("HiGHS", "highs_seconds", ">7", ".3f"),
        ("CBC", "cbc_seconds", ">7", ".3f"),
        ("result", "result", "", ""),
    )
    rows = report.examine_each(
        instances, table, lambda instance: _contest(instance, options, cbc and cbc.path, is_timed)
    )
    print()
    failed = report.failures(rows)
    summary = summarise(rows)
    print(f"{len(rows) - len(failed)} of {len(rows)} have no wrong point, optimum or bound.")
    if not is_timed:
        print_standings(rows)
    print("Solved: " + ", ".join(f"{name} {n}" for name, n in summary["solved"].items()))
    for name, figures in summary["against"].items() if is_timed else ():
        print(f"Ours / {name} on those that it solves: {ratios_text(figures)}")
        print(f"  worst: {worst_text(figures['worst'])}")
    return Report(rows, {**summary, "failed": failed}, not failed)


def summarise(rows: list[Record]) -> Record:
    """A time-out of ours counts as the limit, and a wrong answer is left out."""
    valid = [row for row in rows if not row["faults"]]
    solved = {"ours": sum(row["status"] in CONCLUSIVE for row in valid)}
    against = {}
    for name, prefix in _PEERS.items():
        if any(f"{prefix}status" in row for row in rows):
            solved[name] = sum(row.get(f"{prefix}status") in CONCLUSIVE for row in rows)
        done = [row for row in valid if row.get(f"{prefix}status") in CONCLUSIVE]
        if times := {row["instance"]: (row["seconds"], row[f"{prefix}seconds"]) for row in done}:
            against[name] = time_ratios(times.values()) | {"worst": worst_ratios(times)}
    return {"solved": solved, "against": against}


def _contest(
    instance: Instance, options: dict[str, Any], cbc: str | None, is_timed: bool
) -> Record:
    model, lp = load_integer(instance)
    limit, gap = options["time_limit"], options.get("mip_rel_gap", DEFAULTS.mip_rel_gap)
    solvers: list[Callable[[], Solution]] = [
        lambda: timed_as_given(copy.copy(model), options),
        partial(peers.solve_highs, lp, limit, gap),
    ]
    if cbc and instance.path:
        solvers.append(partial(peers.solve_cbc, cbc, instance.path, model, limit, gap))
    ours, *others = race(solvers, limit) if is_timed else [solve() for solve in solvers]
    theirs = dict(zip(_PEERS, others, strict=False))
    row = _figures(ours, "")
    for name, solution in theirs.items():
        row |= _figures(solution, _PEERS[name])
    faults = faults_of(model, ours, theirs, gap)
    standing, note = standing_of(ours, theirs["HiGHS"], gap)
    return row | {"standing": None if faults else standing} | report.outcome(faults, note)


def _figures(solution: Solution, prefix: str) -> Record:
    figures = {name: getattr(solution, name) for name in ("objective", "bound", "nodes", "seconds")}
    return {
        prefix + name: value for name, value in {**figures, "status": str(solution.status)}.items()
    }
