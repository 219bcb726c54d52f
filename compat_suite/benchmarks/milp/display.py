"""What the contest prints."""

from __future__ import annotations

from collections.abc import Sequence

from compat_suite import report
from compat_suite.benchmarks.milp.measures import MUCH_WORSE, SHIFT
from compat_suite.benchmarks.milp.solvers import prefix
from compat_suite.benchmarks.milp.summary import label
from compat_suite.benchmarks.timing import ratios_text, worst_text
from compat_suite.report import Record, Table


def run_table(peers: Sequence[str], with_seeds: bool) -> Table:
    return Table(
        *report.INSTANCE_COLUMNS,
        *([("seed", "seed", ">4", "d")] if with_seeds else []),
        ("status", "status", "<10", ""),
        ("objective", "objective", ">15", ".10g"),
        ("bound", "bound", ">15", ".10g"),
        ("nodes", "nodes", ">8", "d"),
        ("seconds", "seconds", ">7", ".3f"),
        *((name, f"{prefix(name)}seconds", ">7", ".3f") for name in peers),
        ("result", "result", "", ""),
    )


def print_peer_contradictions(rows: list[Record], peers: Sequence[str]) -> None:
    for row in rows:
        for name in peers:
            if claims := row.get(f"{prefix(name)}contradictions"):
                print(f"{label(row)}: from {name}, {'; '.join(claims)}")


def print_summary(title: str, summary: Record, is_timed: bool) -> None:
    print(f"\n{title}: {summary['runs']} runs")
    print("Solved: " + ", ".join(f"{name} {n}" for name, n in summary["solved"].items()))
    for name, n_cached in summary["cached"].items():
        if n_cached:
            print(f"{name}'s figures for {n_cached} runs are from the cache, not measured now.")
    if is_timed:
        _print_measures(summary)
    if summary["solved_by_family"]:
        counts = ((name, name, ">5", "d") for name in ("runs", *summary["solved"]))
        table = Table(("Solved by family", "family", "<16", ""), *counts)
        for family, solved in summary["solved_by_family"].items():
            table.add({"family": family, **solved})


def _print_measures(summary: Record) -> None:
    table = Table(
        ("", "name", "<5", ""),
        (f"mean time, shifted {SHIFT:g} s", "shifted_mean", ">22", ".3f"),
        ("ours / it", "shifted_mean_ratio", ">9", ".3f"),
        ("primal integral", "primal_integral", ">15", ".3f"),
        ("ours / it", "primal_integral_ratio", ">9", ".3f"),
        (f"our point {MUCH_WORSE:.0%} worse", "our_point_worse", ">18", "d"),
        (f"its point {MUCH_WORSE:.0%} worse", "our_point_better", ">18", "d"),
    )
    for name in summary["solved"]:
        own = {key: summary[key][name] for key in ("shifted_mean", "primal_integral")}
        table.add({"name": name, **own, **summary["against"].get(name, {})})
    for name, figures in summary["against"].items():
        if figures["instances"]:
            print(f"Ours / {name} on those that it solves: {ratios_text(figures)}")
            print(f"  worst: {worst_text(figures['worst'])}")
