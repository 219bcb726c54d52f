"""The ``ablation`` command: what each technique is worth, by solving without it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, Literal, get_args, get_origin, get_type_hints

from compat_suite import report
from compat_suite.benchmarks.timing import judge_timed, mean_ratio, race, time_ratios, timed_solve
from compat_suite.errors import UsageError
from compat_suite.instances.catalogue import Instance, load
from compat_suite.judge import referee
from compat_suite.report import Record, Report, Table
from dropin_lp import Status
from dropin_lp.core.options import Options, make_options

BASELINE = "defaults"
LONG_STEP = ("dual_phase1=gdpo", "dual_phase1=gdpo-first")


def variants(options: dict[str, Any], only: Sequence[str] = ()) -> dict[str, dict[str, Any]]:
    """Return the baseline, then each switch that is on turned off, and each other rule.

    The rules of the simplex method that the baseline does not use are left alone.
    """
    found = {BASELINE: options}
    baseline = make_options(options)
    unused = "dual_" if baseline.algorithm == "primal" else "primal_"
    for name, kind in get_type_hints(Options).items():
        if name.startswith(unused) or (only and name not in only):
            continue
        current = getattr(baseline, name)
        if current is True and name != "verbose":
            found[f"{name}=false"] = {**options, name: False}
        elif get_origin(kind) is Literal and name != "algorithm":
            others = [rule for rule in get_args(kind) if rule != current]
            found |= {f"{name}={rule}": {**options, name: rule} for rule in others}
    for name in only:
        if not any(variant.startswith(f"{name}=") for variant in found):
            hint = "; add --option algorithm=primal" if name.startswith("primal_") else ""
            raise UsageError(f"{name!r} is no switch or rule that this baseline uses{hint}")
    return found


def run(instances: Sequence[Instance], options: dict[str, Any], only: Sequence[str] = ()) -> Report:
    settings = variants(options, only)
    shown = [name for name in settings if only and name != BASELINE]
    if shown:
        print("Time and iterations of each variant, relative to the baseline")
    columns = [(name, name, f">{max(len(name), 13)}", "") for name in shown]
    table = Table(*report.INSTANCE_COLUMNS, *columns, ("result", "result", "", ""))
    rows = report.examine_each(
        instances, table, lambda instance: _with_cells(_measure(instance, settings), shown)
    )
    pairs = [(name, BASELINE) for name in settings if name != BASELINE]
    long_step, first_step = (name if name in settings else BASELINE for name in LONG_STEP)
    pairs += [(long_step, first_step)] if long_step != first_step else []
    comparisons = [compare(rows, *pair) for pair in dict.fromkeys(pairs)]
    _print_comparisons(comparisons)
    failed = report.failures(rows)
    return Report(rows, {"comparisons": comparisons, "failed": failed}, not failed)


def compare(rows: list[Record], variant: str, baseline: str) -> Record:
    """A time-out counts as the limit in the time, and is left out of the iterations."""
    pairs = [(row["runs"][variant], row["runs"][baseline]) for row in rows if "runs" in row]
    pairs = [(a, b) for a, b in pairs if not (a["faults"] or b["faults"])]
    solved = [(a, b) for a, b in pairs if Status.TIME_LIMIT not in (a["status"], b["status"])]
    counts = [(max(1, a["iterations"]), max(1, b["iterations"])) for a, b in solved]
    return {
        "variant": variant,
        "baseline": baseline,
        **time_ratios((a["seconds"], b["seconds"]) for a, b in pairs),
        "iteration_ratio": mean_ratio(counts),
        "fewer_iterations": sum(a < b for a, b in counts),
        "more_iterations": sum(a > b for a, b in counts),
        "time_outs": sum(a["status"] == Status.TIME_LIMIT for a, _ in pairs),
    }


def _measure(instance: Instance, settings: dict[str, dict[str, Any]]) -> Record:
    model, lp = load(instance)
    time_limit = settings[BASELINE]["time_limit"]
    theirs = referee.solve_lp(lp, time_limit=time_limit)
    solvers = [partial(timed_solve, model, options) for options in settings.values()]
    runs: dict[str, Record] = {}
    for name, solution in zip(settings, race(solvers, time_limit), strict=True):
        runs[name] = {
            "status": str(solution.status),
            "seconds": solution.seconds,
            "iterations": int(solution.iterations),
            "faults": judge_timed(model, solution, theirs).faults,
        }
    faults = [f"{name}: {fault}" for name, run in runs.items() for fault in run["faults"]]
    slow = [name for name, run in runs.items() if run["status"] == Status.TIME_LIMIT]
    return {"runs": runs} | report.outcome(faults, f"time-out: {', '.join(slow)}" if slow else "")


def _with_cells(row: Record, variants: list[str]) -> Record:
    return row | {name: _cell(compare([row], name, BASELINE)) for name in variants}


def _cell(comparison: Record) -> str:
    ratios = comparison["time_ratio"], comparison["iteration_ratio"]
    return " ".join(f"{ratio:6.2f}" if ratio else f"{'-':>6}" for ratio in ratios)


def _print_comparisons(comparisons: list[Record]) -> None:
    print("\nVariant / baseline: time and iterations are geometric means; instances are counted")
    print("by whether they take fewer or more iterations")
    table = Table(
        ("variant", "variant", "<26", ""),
        ("baseline", "baseline", "<22", ""),
        ("instances", "instances", ">9", "d"),
        ("time", "time_ratio", ">6", ".3f"),
        ("total time", "total_time_ratio", ">10", ".3f"),
        ("iterations", "iteration_ratio", ">10", ".3f"),
        ("fewer", "fewer_iterations", ">5", "d"),
        ("more", "more_iterations", ">5", "d"),
        ("time-outs", "time_outs", ">9", "d"),
    )
    for comparison in comparisons:
        table.add(comparison)
