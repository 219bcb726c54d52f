import numpy as np
import pytest

from compat_suite.benchmarks.milp.measures import is_much_worse, primal_gap, primal_integral
from compat_suite.benchmarks.milp.summary import summarise
from compat_suite.benchmarks.milp.verdict import record
from compat_suite.instances.optima import Published
from compat_suite.judge.run import Improvement, Run, Terms
from dropin_lp import Model, Status

MODEL = Model([1], [[1]], 10, None, integrality=[1])
TERMS = Terms(15.0, 1e-4, 1e-6, 0, True)


def run(status, value, seconds):
    return Run(Status(status), value, np.array([value]), bound=10.0, seconds=seconds)


def row(name, ours, highs, known=None):
    runs = {"ours": ours, "HiGHS": highs}
    return {"instance": f"families/{name}", **record(MODEL, runs, known, TERMS)}


def test_primal_gap():
    assert [primal_gap(v, 10, 1) for v in (9, 10, 40)] == [0, 0, 0.75]
    assert [primal_gap(v, 10, -1) for v in (11, 5, -1)] == [0, 0.5, 1]
    assert [primal_gap(v, 0, 1) for v in (1e-12, 3)] == [0, 1]


@pytest.mark.parametrize("sense", [1, -1])
def test_primal_integral(sense):
    first, second = (40, 20) if sense == 1 else (2.5, 5)
    found = Run(
        Status.OPTIMAL, 10, seconds=8, trail=[Improvement(1, first), Improvement(5, second)]
    )
    assert primal_integral(found, 10, sense, 20) == 1 + 4 * 0.75 + 3 * 0.5
    assert primal_integral(found, 10, sense, 3) == 1 + 2 * 0.75
    assert primal_integral(Run(Status.TIME_LIMIT), 10, sense, 20) == 20


def test_much_worse():
    assert [is_much_worse(v, 100, 1) for v in (50, 100.9, 101.1, None)] == [0, 0, 1, 1]
    assert [is_much_worse(v, -100, -1) for v in (-50, -100.9, -101.1)] == [0, 0, 1]
    assert not is_much_worse(1, None, 1) and not is_much_worse(None, None, 1)


def test_summary():
    summary = summarise(
        [
            row("tsp_a", run("optimal", 10.0, 3), run("optimal", 10.0, 1)),
            row("gc_b", run("time_limit", 20.0, 2), run("optimal", 10.0, 7)),
            {"instance": "families/unreadable", "faults": ["ValueError"]},
        ]
    )
    assert summary["solved"] == {"ours": 1, "HiGHS": 2}
    assert summary["solved_by_family"]["gc"] == {"runs": 1, "ours": 0, "HiGHS": 1}
    assert summary["shifted_mean"] == pytest.approx({"ours": 7, "HiGHS": 3})
    assert summary["primal_integral"] == {"ours": (3 + 2 + 13 / 2) / 2, "HiGHS": 4}
    against = summary["against"]["HiGHS"]
    assert against["shifted_mean_ratio"] == pytest.approx(7 / 3)
    assert (against["our_point_worse"], against["our_point_better"]) == (1, 0)


@pytest.mark.parametrize(("theirs", "is_shared"), [(10.0, True), (12.0, False)])
def test_a_contradiction_fails_and_names_a_peer_that_shares_it(theirs, is_shared):
    known = Published("optimal", 11.0)
    wrong = row("a", run("optimal", 10.0, 1), run("time_limit", theirs, 15), known)
    assert "a point of 10 contradicts the published optimal value 11" in wrong["faults"]
    assert ("HiGHS contradicts it too" in wrong["faults"]) == is_shared
    assert (summarise([wrong])["solved"]["ours"], wrong["primal_integral"]) == (0, 15)


def test_an_infeasible_point_fails():
    assert row("a", run("time_limit", 9.0, 15), run("optimal", 10.0, 1))["faults"]
