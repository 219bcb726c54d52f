"""``bench large modelled`` and ``bench networks``, on small models."""

import sys

import numpy as np
import pytest

from compat_suite.benchmarks import large, networks
from compat_suite.cli import main
from compat_suite.instances import large_generators
from dropin_lp import Solution, Status

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="memory is measured on Linux")


@linux_only
def test_a_model_is_timed_against_each_method(monkeypatch, capsys):
    monkeypatch.setattr(large_generators, "NAMES", ["cvar-50"])
    assert main(["bench", "modelled"]) == 0
    assert "on 1 instances" in capsys.readouterr().out


def test_the_quickest_method_counts_and_limits_the_later_ones(monkeypatch):
    limits, times = [], {"slow": 9.0, "quick": 2.0, "stuck": 99.0}

    def measure(method, model, options):
        limits.append(options["time_limit"])
        status = Status.OPTIMAL if times[method] < limits[-1] else Status.TIME_LIMIT
        return large.Measured(method, Solution(status, seconds=times[method]), 1.0)

    monkeypatch.setattr(large, "measure", measure)
    assert large._quickest(None, list(times), 50.0).method == "quick"
    assert limits == [50.0, 9.0, 2.0]
    assert large._quickest(None, ["stuck"], 50.0).solution.seconds == 50.0


@linux_only
def test_a_wrong_answer_fails_the_run(monkeypatch):
    def measure(method, model, options):
        solution = model.solve()
        if method == large.OURS and options["threads"] == 2:
            solution.x = solution.x + 0.1
        return large.Measured(method, solution, 1.0)

    monkeypatch.setattr(large_generators, "NAMES", ["cvar-50"])
    monkeypatch.setattr(large, "measure", measure)
    assert main(["bench", "modelled"]) == 1


@pytest.mark.parametrize("words", ["modelled netlib", "modelled --peers cbc", "networks netlib"])
def test_a_wrong_command_is_refused(words):
    assert main(["bench", *words.split()]) == 2


def test_the_peers_get_the_arcs_of_the_model():
    model = large_generators.build("grid_flow-4")
    tails, heads, *_ = networks._arcs(model)
    arcs, matrix = np.arange(model.n_cols), model.A.toarray()
    assert (matrix[tails, arcs] == 1).all() and (matrix[heads, arcs] == -1).all()
