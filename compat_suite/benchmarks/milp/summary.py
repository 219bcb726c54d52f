"""The figures of a whole contest, from its records. Each seed of an instance is one run."""

from __future__ import annotations

import statistics

from compat_suite.benchmarks.milp.measures import is_much_worse, shifted_mean
from compat_suite.benchmarks.milp.solvers import OURS, PEERS, prefix
from compat_suite.benchmarks.timing import time_ratios, worst_ratios
from compat_suite.instances.catalogue import family_of
from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.report import Record


def summarise(records: list[Record]) -> Record:
    """A wrong answer of ours is unsolved and has no point. An unread instance is left out."""
    rows = [row for row in records if "status" in row]
    peers = [name for name in PEERS if any(f"{prefix(name)}status" in row for row in rows)]
    names = [OURS, *peers] if rows else []
    means = {name: shifted_mean(_charged(row, name) for row in rows) for name in names}
    integrals = {name: _mean_integral(rows, name) for name in names}
    ratios: Record = {"shifted_mean_ratio": means, "primal_integral_ratio": integrals}
    return {
        "runs": len(rows),
        "solved": _solved(rows, names),
        "solved_by_family": _solved_by_family(rows, names),
        "shifted_mean": means,
        "primal_integral": integrals,
        "against": {
            name: _against(rows, name) | {k: _ratio(v[OURS], v[name]) for k, v in ratios.items()}
            for name in peers
        },
        "cached": {name: sum(row[f"{prefix(name)}is_cached"] for row in rows) for name in peers},
    }


def label(row: Record) -> str:
    return row["instance"] + (f" (seed {row['seed']})" if row.get("seed") else "")


def _is_solved(row: Record, name: str) -> bool:
    return row[f"{prefix(name)}status"] in CONCLUSIVE and not (name == OURS and row["faults"])


def _solved(rows: list[Record], names: list[str]) -> dict[str, int]:
    return {name: sum(_is_solved(row, name) for row in rows) for name in names}


def _solved_by_family(rows: list[Record], names: list[str]) -> Record:
    families: dict[str, list[Record]] = {}
    for row in rows:
        if family := family_of(row["instance"]):
            families.setdefault(family, []).append(row)
    return {key: {"runs": len(own), **_solved(own, names)} for key, own in sorted(families.items())}


def _charged(row: Record, name: str) -> float:
    limit = row["time_limit"]
    return min(row[f"{prefix(name)}seconds"], limit) if _is_solved(row, name) else limit


def _mean_integral(rows: list[Record], name: str) -> float | None:
    key = f"{prefix(name)}primal_integral"
    values = [row[key] for row in rows if key in row]
    return statistics.fmean(values) if values else None


def _ratio(ours: float | None, theirs: float | None) -> float | None:
    return ours / theirs if ours is not None and theirs else None


def _against(rows: list[Record], name: str) -> Record:
    """The plain ratios of times are over the runs that the peer solves and we do not get wrong."""
    done = [row for row in rows if _is_solved(row, name) and not row["faults"]]
    times = {label(row): (_charged(row, OURS), _charged(row, name)) for row in done}
    points = [
        (None if row["faults"] else row["objective"], row[f"{prefix(name)}objective"], row["sense"])
        for row in rows
    ]
    return {
        **time_ratios(times.values()),
        "worst": worst_ratios(times),
        "our_point_worse": sum(is_much_worse(a, b, sense) for a, b, sense in points),
        "our_point_better": sum(is_much_worse(b, a, sense) for a, b, sense in points),
    }
