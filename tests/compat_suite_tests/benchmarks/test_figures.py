"""The arithmetic of the benchmarks, on made-up times."""

import sys

import numpy as np
import pytest

from compat_suite.benchmarks import ablation, memory, plot, solves, timing
from dropin_lp import Solution, Status


def row(name, seconds, highs_seconds, **changes):
    return {
        "instance": name,
        "faults": [],
        "status": "optimal",
        "highs_status": "optimal",
        "seconds": seconds,
        "highs_seconds": highs_seconds,
        "ratio": seconds / highs_seconds,
        "iterations": 30,
        "highs_iterations": 10,
        **changes,
    }


ROWS = [
    row("quick", 1, 16),
    row("slow", 8, 2, status="time_limit", iterations=1),
    row("hard", 1, 8, highs_status="time_limit"),
    row("wrong", 1, 100, faults=["duality gap"]),
]


def test_summary():
    summary = solves.summarise(ROWS)
    assert summary["time_ratio"] == pytest.approx(0.5)
    assert summary["total_time_ratio"] == pytest.approx(9 / 18)
    assert summary["iteration_ratio"] == pytest.approx(3)
    assert list(summary["worst"]) == ["slow", "quick"]
    lists = [summary[key] for key in ("time_outs", "highs_unfinished", "failed")]
    assert lists == [["slow"], ["hard"], ["wrong"]]


def test_profile_counts_only_right_answers_as_solved():
    ours, theirs = plot.slowdowns(ROWS)
    assert (ours.tolist(), theirs.tolist()) == ([1, 1, np.inf, np.inf], [1, 1, 16, np.inf])


def test_race_interleaves_and_repeats_only_quick_solves():
    order = []

    def solver(name, *times):
        times = iter(times)
        return lambda: order.append(name) or Solution(Status.OPTIMAL, seconds=next(times))

    solvers = [solver("a", 0.2, 0.1, 0.15), solver("b", 0.5), solver("c", 0.03, 0.02, 0.01)]
    assert [best.seconds for best in timing.race(solvers, 60)] == [0.1, 0.5, 0.01]
    assert "".join(order) == "abcacac"


def test_ablation_comparison():
    rows = [
        {"runs": {"off": row("", 2, 1, iterations=60), "on": row("", 1, 1)}},
        {"runs": {"off": row("", 8, 1, status="time_limit"), "on": row("", 1, 1)}},
    ]
    result = ablation.compare(rows, "off", "on")
    assert (result["time_ratio"], result["iteration_ratio"]) == pytest.approx((4, 2))
    assert (result["more_iterations"], result["time_outs"]) == (1, 1)


@pytest.mark.skipif(sys.platform != "linux", reason="memory is measured on Linux only")
def test_memory_is_the_peak_of_the_work_alone():
    np.ones(2**24).sum()  # an earlier, higher peak: 128 MiB
    assert 35 < memory.peak_growth_mib(lambda: np.ones(5 * 2**20).sum()) < 70
