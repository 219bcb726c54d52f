"""``bench tree`` and ``bench tours``, on small models."""

from dataclasses import replace

import numpy as np
import pytest

from compat_suite.benchmarks import tours
from compat_suite.benchmarks.milp import tree_threads
from compat_suite.cli import main
from dropin_lp import Indicator, Model


@pytest.fixture
def bench_tree(tmp_path, monkeypatch):
    monkeypatch.setattr(tree_threads, "LEAST_SECONDS", -1.0)
    monkeypatch.setattr(tree_threads, "LEAST_NODES", -1)
    (tmp_path / "mine").mkdir()
    switch = [Indicator(0, 1, 1)]
    model = Model([-1, -3], [[1, 0]], None, 2, 0, [9, 1], [0, 1], indicators=switch)
    model.write(tmp_path / "mine" / "switched.mps")
    return lambda: main(["bench", "tree", "mine", "--data", str(tmp_path)])


def test_a_row_that_is_switched_off_does_not_fail_the_point(bench_tree, capsys):
    assert bench_tree() == 0
    assert "Speed-up on the 1 instances" in capsys.readouterr().out


def test_a_wrong_point_on_two_threads_fails_the_run(bench_tree, monkeypatch, capsys):
    solve = Model.solve

    def spoilt(model, **options):
        truth = solve(model, **options)
        return replace(truth, x=truth.x + np.array([0, options["threads"] - 1]))

    monkeypatch.setattr(Model, "solve", spoilt)
    assert bench_tree() == 1
    assert "on two threads, the point does not check" in capsys.readouterr().out


def test_the_tours_agree_with_those_of_the_loops():
    report = tours.run(n_cities=15, n_tours=1)
    assert report.passed and report.summary["the quicker"]["instances"] == 1


def test_a_tour_with_subtours_fails_the_run(monkeypatch):
    def solve(tour):
        tour.problem.solve(tours.dropin_lp.DropinSolver(msg=False))

    monkeypatch.setattr(tours.Tour, "solve_lazily", solve)
    assert not tours.run(n_cities=15, n_tours=1).passed


@pytest.mark.parametrize(
    "words",
    [
        "bench tours netlib",
        "bench tree --option threads=2",
        "bench tree --jobs 2",
        "check indicators",
    ],
)
def test_a_wrong_command_is_refused(words):
    assert main(words.split()) == 2
