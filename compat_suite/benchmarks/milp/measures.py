"""The measures of a MILP benchmark. ``sense`` is -1 for a maximisation."""

from __future__ import annotations

import math
import statistics
from collections.abc import Iterable

from compat_suite.judge.milp_agreement import is_better, is_close
from compat_suite.judge.run import Run

SHIFT = 1.0  # seconds
MUCH_WORSE = 0.01


def shifted_mean(seconds: Iterable[float]) -> float:
    """Return the geometric mean in which differences between very short times count for little."""
    return math.exp(statistics.fmean(math.log(time + SHIFT) for time in seconds)) - SHIFT


def primal_gap(objective: float, best: float, sense: float) -> float:
    """From 0 to 1, as in Berthold, "Measuring the impact of primal heuristics" (2013)."""
    if not is_better(best, objective, sense):
        return 0.0
    if objective * best < 0:
        return 1.0
    return abs(objective - best) / max(abs(objective), abs(best))


def primal_integral(run: Run, best: float | None, sense: float, limit: float) -> float:
    """Return the integral of the primal gap up to the limit. It is 1 before the first point."""
    if best is None:
        return limit
    steps = [(step.seconds, step.objective) for step in run.trail]
    if run.objective is not None:
        steps.append((run.seconds, run.objective))
    area, since, gap = 0.0, 0.0, 1.0
    for seconds, objective in sorted(steps):
        until = min(seconds, limit)
        area += gap * (until - since)
        since, gap = until, min(gap, primal_gap(objective, best, sense))
    return area + gap * (limit - since)


def is_much_worse(objective: float | None, other: float | None, sense: float) -> bool:
    """No point at all is much worse than any point."""
    if objective is None or other is None:
        return other is not None
    return is_better(other, objective, sense) and not is_close(objective, other, MUCH_WORSE)
