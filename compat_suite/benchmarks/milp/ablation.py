"""``ablation`` on integer problems: what each technique or parameter of the search is worth."""

from __future__ import annotations

import copy
import dataclasses
import math
from collections.abc import Sequence
from functools import partial
from typing import Any
from unittest.mock import patch

from compat_suite import report
from compat_suite.benchmarks.milp import solvers
from compat_suite.benchmarks.milp.measures import shifted_mean
from compat_suite.errors import UsageError
from compat_suite.instances import optima
from compat_suite.instances.catalogue import Instance, read_model
from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.judge.contradictions import contradictions
from compat_suite.judge.milp_agreement import faults_of, sense_of
from compat_suite.judge.run import Run, Stopwatch, Terms
from compat_suite.report import Record, Report, Table
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.mip.parameters.parameters import Parameters, changed, current
from dropin_lp.solve import route

BASELINE = "defaults"
WORK_OF_SECOND = 1e9

Changes = dict[str, float]


@dataclasses.dataclass(eq=False)
class CountedRun(Run):
    work: float = 0.0


def variants(wanted: Sequence[str]) -> dict[str, Changes]:
    """Each of ``wanted`` is ``group.field=value``, or several with commas. By default, each
    technique is switched off in turn.
    """
    found = {name: _parsed(name) for name in wanted or _switches()}
    for changes in found.values():
        try:
            Parameters(changes)
        except (ValueError, TypeError, OverflowError) as error:
            raise UsageError(f"--vary: {error}") from None
    return {BASELINE: {}, **found}


def run(
    instances: Sequence[Instance],
    options: dict[str, Any],
    wanted: Sequence[str],
    all_terms: Sequence[Terms],
    jobs: int,
) -> Report:
    """``all_terms`` has those of each seed."""
    settings = variants(wanted)
    cases = [
        (
            {"instance": each.label, "seed": terms.seed},
            partial(_measure, each, options, terms, settings),
        )
        for each in instances
        for terms in all_terms
    ]
    table = Table(
        ("instance", "instance", "<36", ""),
        ("seed", "seed", ">4", "d"),
        ("result", "result", "", ""),
    )
    rows = report.examine_cases(cases, table, jobs, report.Journal(None))
    comparisons = [compare(rows, name) for name in settings]
    print("\nVariant / defaults: shifted geometric means, over the runs that some variant solves")
    table = Table(
        ("variant", "variant", "<40", ""),
        ("solved", "solved", ">6", "d"),
        ("time", "time_ratio", ">6", ".3f"),
        ("work", "work_ratio", ">6", ".3f"),
    )
    for comparison in comparisons:
        table.add(comparison)
    failed = report.failures(rows)
    return Report(rows, {"comparisons": comparisons, "failed": failed}, not failed)


def compare(rows: list[Record], variant: str) -> Record:
    runs = [
        row["runs"] for row in rows if any(r["is_solved"] for r in row.get("runs", {}).values())
    ]
    figures: Record = {
        "variant": variant,
        "solved": sum(each[variant]["is_solved"] for each in runs),
    }
    for key, unit, name in (("seconds", 1.0, "time"), ("work", WORK_OF_SECOND, "work")):
        means = [shifted_mean(r[v][key] / unit for r in runs) for v in (variant, BASELINE) if runs]
        figures[f"{name}_ratio"] = means[0] / means[1] if means and means[1] else None
    return figures


def _switches() -> list[str]:
    defaults = current()
    names = [f"start.{field.name}=inf" for field in dataclasses.fields(defaults.start)]
    for group, values in vars(defaults).items():
        if group not in ("start", "changes") and not group.startswith("_"):
            names += [f"{group}.{name}=0" for name in dir(values) if getattr(values, name) is True]
    return [name for name in names if not name.startswith("start.threads")]


def _parsed(text: str) -> Changes:
    changes: Changes = {}
    for name, _, value in (part.partition("=") for part in text.split(",")):
        try:
            number = float(value)
        except ValueError:
            raise UsageError(f"--vary needs group.field=number, not {text!r}") from None
        changes[name] = int(number) if math.isfinite(number) and number.is_integer() else number
    return changes


def _measure(
    instance: Instance, options: dict[str, Any], terms: Terms, settings: dict[str, Changes]
) -> Record:
    """Each answer is held against the published one, and against that of the defaults."""
    model, known = read_model(instance), optima.published().get(instance.label)
    runs = {
        name: solvers.run_apart(partial(_solve, options, changes), model, terms)
        for name, changes in settings.items()
    }
    faults, figures = [], {}
    for name, each in runs.items():
        own = (
            [each.mishap]
            if each.mishap
            else faults_of(model, each, {BASELINE: runs[BASELINE]}, terms.rel_gap)
        )
        faults += [
            f"{name}: {fault}"
            for fault in own + contradictions(each, known, sense_of(model), terms.rel_gap)
        ]
        figures[name] = {
            "is_solved": each.status in CONCLUSIVE,
            "seconds": min(each.seconds, terms.time_limit),
            "work": getattr(each, "work", 0.0) or WORK_OF_SECOND * each.seconds,
        }
    return {"runs": figures} | report.outcome(faults, "")


def _solve(options: dict[str, Any], changes: Changes, model: Model, terms: Terms) -> Run:
    monitors: list[Monitor] = []

    def kept_monitor(*arguments: Any, **keywords: Any) -> Monitor:
        monitors.append(Monitor(*arguments, **keywords))
        return monitors[-1]

    with changed(changes), patch.object(route, "Monitor", kept_monitor):
        fresh, watch = copy.copy(model), Stopwatch()
        found = fresh.solve(**{**options, "seed": terms.seed})
    answer = CountedRun(found.status, found.objective, found.x, seconds=watch.seconds())
    answer.bound, answer.nodes, answer.work = found.bound, found.nodes, monitors[0].work
    return answer
