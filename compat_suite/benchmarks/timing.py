"""How a solve is timed, and how times are compared."""

from __future__ import annotations

import statistics
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from compat_suite.instances.transforms import relaxed
from compat_suite.judge.agreement import Verdict, judge
from compat_suite.report import Record
from dropin_lp import Model, Solution, Status

REPEAT_BELOW = 0.3  # seconds
REPEATS = 3
N_WORST = 5

S = TypeVar("S", bound=Solution)


def timed_solve(model: Model, options: dict[str, Any]) -> Solution:
    """Solve a fresh copy of the LP. ``seconds`` is measured here, not taken from the engine."""
    fresh = relaxed(model)
    start = time.perf_counter()
    solution = fresh.solve(**options)
    seconds = time.perf_counter() - start
    return replace(solution, seconds=seconds)


def race(solvers: Sequence[Callable[[], S]], time_limit: float) -> list[S]:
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


def time_ratios(pairs: Iterable[tuple[float, float]]) -> Record:
    """Return the figures of every benchmark, from pairs of our time and the other's.

    The mean weighs all instances alike, and the ratio of totals is set by the slowest.
    """
    times = list(pairs)
    theirs = sum(b for _, b in times)
    return {
        "instances": len(times),
        "time_ratio": mean_ratio(times),
        "total_time_ratio": sum(a for a, _ in times) / theirs if theirs else None,
    }


def ratios_text(figures: Record) -> str:
    if not figures["instances"]:
        return "-"
    return (
        f"{figures['time_ratio']:.3f} in the geometric mean, {figures['total_time_ratio']:.3f} "
        f"in total time, on {figures['instances']} instances"
    )


def worst_ratios(times: dict[str, tuple[float, float]]) -> dict[str, float]:
    ratios = {label: a / b for label, (a, b) in times.items()}
    return dict(sorted(ratios.items(), key=lambda item: -item[1])[:N_WORST])


def worst_text(worst: dict[str, float]) -> str:
    return ", ".join(f"{label} {ratio:.2f}" for label, ratio in worst.items())
