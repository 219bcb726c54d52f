"""The performance profile of a benchmark, after Dolan and Moré."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.report import Record
from dropin_lp.core.solution import Vector


def slowdowns(rows: list[Record]) -> tuple[Vector, Vector]:
    """Return our and HiGHS's sorted times over the faster of the two; infinite if unsolved."""
    times = np.full((2, len(rows)), np.inf)
    for k, row in enumerate(rows):
        if not row["faults"] and row["status"] in CONCLUSIVE:
            times[0, k] = row["seconds"]
        if row.get("highs_status") in CONCLUSIVE:
            times[1, k] = row["highs_seconds"]
    best = times.min(axis=0)
    ours, theirs = np.sort(times / np.where(np.isinf(best), 1.0, best))
    return ours, theirs


def draw_profile(rows: list[Record], path: Path) -> None:
    from matplotlib.figure import Figure

    curves = dict(zip(("dropin_lp", "HiGHS"), slowdowns(rows), strict=True))
    end = 1.2 * max(ratios[np.isfinite(ratios)].max(initial=2.0) for ratios in curves.values())
    figure = Figure(figsize=(6.4, 4.0), layout="constrained")
    axes = figure.subplots()
    for (label, ratios), style in zip(curves.items(), ("-", "--"), strict=True):
        factors = np.concatenate([[1.0], ratios[np.isfinite(ratios)], [end]])
        shares = np.searchsorted(ratios, factors, side="right") / len(rows)
        axes.step(factors, shares, where="post", label=label, linestyle=style)
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlim=(1, end), ylim=(0, 1.02), ylabel="Share of instances solved")
    axes.set_xlabel("Within this factor of the faster solver's time")
    sets = dict.fromkeys(row["instance"].split("/")[0] for row in rows)
    axes.set_title(f"{', '.join(sets)}: {len(rows)} instances")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    figure.savefig(path, dpi=150)
