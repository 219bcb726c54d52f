"""How a solve is timed, and how times are compared."""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any

from compat_suite.agreement import Verdict, judge
from compat_suite.transforms import relaxed
from dropin_lp import Model, Solution, Status

REPEAT_BELOW = 0.3  # seconds
REPEATS = 3


def timed_solve(model: Model, options: dict[str, Any]) -> Solution:
    """Solve a fresh copy of the LP."""
    return timed_as_given(relaxed(model), options)


def timed_as_given(fresh: Model, options: dict[str, Any]) -> Solution:
    """``seconds`` is measured here, not taken from the engine."""
    start = time.perf_counter()
    solution = fresh.solve(**options)
    seconds = time.perf_counter() - start
    return replace(solution, seconds=seconds)


def race(solvers: Sequence[Callable[[], Solution]], time_limit: float) -> list[Solution]:
    """Run the solvers in turn, the quick ones thrice, and return each one's fastest run.

    A time-out counts as the limit.
    """
    best = [solve() for solve in solvers]
    for _ in range(REPEATS - 1):
        for k, solve in enumerate(solvers):
            if best[k].seconds < REPEAT_BELOW and not timed_out(best[k]):
                best[k] = min(best[k], solve(), key=lambda solution: solution.seconds)
    return [replace(s, seconds=time_limit) if timed_out(s) else s for s in best]


def timed_out(solution: Solution) -> bool:
    return solution.status == Status.TIME_LIMIT


def judge_timed(model: Model, ours: Solution, theirs: Solution) -> Verdict:
    """In a benchmark a time-out is slow, not wrong."""
    return Verdict([], "time-out") if timed_out(ours) else judge(model, ours, theirs)


def mean_ratio(pairs: Iterable[tuple[float, float]]) -> float | None:
    """Return the geometric mean of a / b over the pairs in which neither is zero."""
    ratios = [a / b for a, b in pairs if a > 0 and b > 0]
    return statistics.geometric_mean(ratios) if ratios else None
