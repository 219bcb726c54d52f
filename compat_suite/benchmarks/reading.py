"""``files bench``: the time to read a file in either format, against HiGHS's."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from pathlib import Path

from compat_suite.benchmarks.timing import (
    REPEATS,
    ratios_text,
    time_ratios,
    worst_ratios,
    worst_text,
)
from compat_suite.checks.files import unpacked
from compat_suite.instances.catalogue import Instance
from compat_suite.judge import referee
from compat_suite.report import Record, Report
from dropin_lp import read


def run(instances: Sequence[Instance]) -> Report:
    times: dict[str, dict[str, tuple[float, float]]] = {"mps": {}, "lp": {}}
    for label, plain in unpacked(instances):
        read(plain).write(as_lp := plain.with_suffix(".lp"))
        times["mps"][label], times["lp"][label] = _race(plain), _race(as_lp)
    rows = [
        {"instance": label, "format": format, "seconds": ours, "highs_seconds": theirs}
        for format, pairs in times.items()
        for label, (ours, theirs) in pairs.items()
    ]
    return Report(rows, {format: _summary(format, pairs) for format, pairs in times.items()}, True)


def _summary(format: str, times: dict[str, tuple[float, float]]) -> Record:
    """Print one format's figures, and return them."""
    figures = time_ratios(times.values()) | {"worst": worst_ratios(times)}
    ours, theirs = map(sum, zip(*times.values(), strict=True))
    n_slower = sum(a > b for a, b in times.values())
    print(f"{format}: ours / HiGHS {ratios_text(figures)}")
    print(f"  {ours:.3f} s against {theirs:.3f} s, and slower on {n_slower} files")
    print(f"  worst: {worst_text(figures['worst'])}")
    return figures


def _race(path: Path) -> tuple[float, float]:
    """Return our best time to read the file, and HiGHS's, from runs in turn."""
    ours = theirs = math.inf
    for _ in range(REPEATS):
        highs = referee.new_highs()
        started = time.perf_counter()
        model = read(path)
        between = time.perf_counter()
        highs.readModel(str(path))
        ours, theirs = min(ours, between - started), min(theirs, time.perf_counter() - between)
        if highs.getNumCol() != model.n_cols:
            raise RuntimeError(f"the two readers did not do the same work on {path}")
        del model  # here, so that freeing it is not timed
    return ours, theirs
