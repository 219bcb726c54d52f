import json
import math
import os
import time
from functools import partial

import pytest

from compat_suite.benchmarks.milp import ablation, solvers
from compat_suite.benchmarks.milp.child import Crashed, call_in_child
from compat_suite.cli import main
from compat_suite.instances import catalogue, optima
from compat_suite.judge import scip
from compat_suite.judge.run import Terms
from compat_suite.report import Journal
from dropin_lp import Model
from tests.mip.models import knapsacks


def knapsack(capacity=7):
    return Model([5, 4, 3], [[4, 3, 2]], None, capacity, 0, 1, [1, 1, 1], True, 10)


@pytest.fixture
def bench(tmp_path, monkeypatch):
    monkeypatch.setattr("compat_suite.cli.MILP_SETS", (*catalogue.MILP_SETS, "mine"))
    (tmp_path / "mine").mkdir()
    knapsack().write(tmp_path / "mine" / "a.mps")
    return lambda *more: main(["bench", "mine", "--data", str(tmp_path), *map(str, more)])


@pytest.mark.parametrize("name", solvers.PEERS)
def test_a_peer_keeps_the_sense_and_the_offset(name):
    for peer in solvers.installed([name]) or pytest.skip(f"{name} is not installed"):
        run = peer.solve(knapsack(), Terms(10.0, 1e-4, 1e-6, 3, True))
        assert (run.status, run.objective, run.x.tolist()) == ("optimal", 19, [1, 1, 0])
        if name not in solvers.WITHOUT_TRAIL:
            assert (run.trail[-1].objective, run.bound) == pytest.approx((19, 19))


def test_seeds_jobs_and_results(bench, tmp_path):
    results = tmp_path / "results.jsonl"
    assert bench("--peers", "none", "--seeds", 1, 2, "--jobs", 2, "--results", results) == 0
    rows = [json.loads(line) for line in results.read_text().splitlines()]
    assert sorted((row["seed"], row["trail"][-1][1]) for row in rows) == [(1, 19), (2, 19)]


def test_the_cache_serves_only_the_same_run(bench, tmp_path, capsys):
    def is_cached(*more):
        assert bench("--peers", "highs", "--cache", tmp_path / "cache", *more) == 0
        return "from the cache" in capsys.readouterr().out

    assert [is_cached(), is_cached()] == [False, True]
    assert not is_cached("--seeds", 1) and not is_cached("--time-limit", 9)
    knapsack(5).write(tmp_path / "mine" / "a.mps")
    assert not is_cached()


def test_a_contradiction_sets_the_exit_status(bench, monkeypatch, capsys):
    monkeypatch.setattr(optima, "published", lambda: {"mine/a": optima.Published("optimal", 20.0)})
    assert bench("--peers", "highs") == 1
    assert "HiGHS contradicts it too" in capsys.readouterr().out


def test_an_absent_peer_is_left_out(bench, monkeypatch, capsys):
    monkeypatch.setattr(scip, "version", lambda: None)
    assert bench("--peers", "scip") == 0
    assert "SCIP is left out" in capsys.readouterr().out


def test_a_hang_or_a_crash_costs_only_its_child():
    with pytest.raises(TimeoutError):
        call_in_child(partial(time.sleep, 600), 0.05)
    with pytest.raises(Crashed, match="exit code 3"):
        call_in_child(partial(os._exit, 3), 60)
    with pytest.raises(Crashed, match="ValueError"):
        call_in_child(partial(int, "x"), 60)


def test_a_journal_outlives_a_line_cut_short(tmp_path):
    (tmp_path / "lines").write_text('{"a": 1}\n{"a"')
    journal = Journal(tmp_path / "lines")
    journal.add({"a": 3})
    assert list(journal.read()) == [{"a": 1}, {"a": 3}]


def test_a_user_model_is_seeded_and_keeps_its_sense(tmp_path):
    (instance,) = catalogue.select(["user"], tmp_path, ["knapsack-*"])
    first, second = (catalogue.read_model(instance) for _ in range(2))
    assert first.maximize and (first.c > 0).all() and (first.c == second.c).all()


@pytest.mark.parametrize(
    "command",
    ["bench netlib --jobs 2", "bench user --jobs 0", "bench pulp --only sudoku --seeds 1"],
)
def test_misplaced_options_are_refused(command):
    assert main(command.split()) == 2


def test_ablation_reaches_the_parameters(bench, tmp_path):
    knapsacks(0).write(tmp_path / "mine" / "a.mps")
    command = ["ablation", "mine", "--data", str(tmp_path), "--json", str(tmp_path / "out.json")]
    assert (
        main([*command, "--vary", "cuts.root_rounds=0", "start.rins=inf,search.lookahead=1"]) == 0
    )
    found = json.loads((tmp_path / "out.json").read_text())["summary"]["comparisons"]
    assert [each["solved"] for each in found] == [1, 1, 1]
    assert found[0]["work_ratio"] == 1 != found[1]["work_ratio"]
    assert main([*command, "--vary", "search.nothing=1"]) == 2


def test_by_default_ablation_switches_off_each_technique():
    variants = ablation.variants([])
    assert variants["start.gomory=inf"] == {"start.gomory": math.inf}
    assert variants["search.inherits_basis=0"] == {"search.inherits_basis": 0}
