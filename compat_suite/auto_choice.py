"""Time ``auto`` against the better of our two methods: ``python -m compat_suite.auto_choice``."""

from __future__ import annotations

import argparse
import statistics
from functools import partial
from pathlib import Path

from compat_suite import instances
from compat_suite.agreement import judge
from compat_suite.instances import Instance, UsageError
from compat_suite.report import Record, Table
from compat_suite.timing import race, timed_out, timed_solve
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
        "faults": "; ".join(_faults(model, auto, dual, "dual") + _faults(model, auto, ipm, "ipm")),
    }


def _faults(model: Model, auto: Solution, other: Solution, name: str) -> list[str]:
    faults = [] if timed_out(other) else judge(model, auto, other).faults
    return [fault.replace("HiGHS", name) for fault in faults]


def run(chosen: list[Instance], time_limit: float) -> bool:
    """Print the table and each set's mean; return whether all answers agreed."""
    print(f"Seconds. A method is stopped at {PATIENCE:g} times auto's, or {LEAST_LIMIT:g} if more.")
    table = Table(
        ("instance", "instance", "<22", ""),
        *((name, name, ">9", ".5f") for name in ("auto", "dual", "ipm")),
        ("chose", "chose", ">5", ""),
        ("ratio", "ratio", ">6", ".2f"),
        ("", "faults", "", ""),
    )
    sets: dict[str, list[Record]] = {}
    for instance in chosen:
        row = {"instance": instance.label, **measure(instances.load(instance)[0], time_limit)}
        table.add(row)
        sets.setdefault(instance.set, []).append(row)
    print("\nauto / the better method, geometric mean")
    for name, rows in sets.items():
        worst = max(rows, key=lambda row: row["ratio"])
        mean = statistics.geometric_mean(row["ratio"] for row in rows)
        print(f"  {name:<12}{mean:.3f}  (worst: {worst['instance']} {worst['ratio']:.2f})")
    return not any(row["faults"] for rows in sets.values() for row in rows)


def main(arguments: list[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=["netlib", "kennington", "meszaros"])
    parser.add_argument("--data", type=Path, help="default: DROPIN_LP_DATA, or else the cache")
    parser.add_argument("--only", nargs="+", default=[], metavar="NAME", help="run just these")
    parser.add_argument("--exclude", nargs="+", default=[], metavar="NAME", help="leave these out")
    parser.add_argument("--time-limit", type=float, default=300.0, metavar="SECONDS")
    given = parser.parse_args(arguments)
    try:
        folder = instances.data_folder(given.data)
        chosen = instances.select(given.sets, folder, given.only, given.exclude)
        instances.require_files(chosen)
    except UsageError as error:
        parser.error(str(error))
    return 0 if run(chosen, given.time_limit) else 1


if __name__ == "__main__":
    raise SystemExit(main())
