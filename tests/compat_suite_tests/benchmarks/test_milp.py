import json

import pytest

from compat_suite.benchmarks import pulp_bench
from compat_suite.cli import main
from compat_suite.instances import catalogue
from compat_suite.instances.milp_generators import generate
from compat_suite.instances.pulp_models import FAMILIES, build
from compat_suite.judge import peers
from dropin_lp import DropinSolver, Solution, Status

needs_cbc = pytest.mark.skipif(peers.pulp_cbc() is None, reason="PuLP finds no CBC")


@pytest.mark.parametrize("command", ["check", "bench"])
def test_every_solver_finds_the_same_optimum(command, tmp_path, monkeypatch):
    monkeypatch.setattr("compat_suite.cli.MILP_SETS", (*catalogue.MILP_SETS, "mine"))
    (tmp_path / "mine").mkdir()
    generate("fixed_charge", 1).write(tmp_path / "mine" / "flow.mps")
    result = tmp_path / "result.json"
    assert main([command, "mine", "--data", str(tmp_path), "--json", str(result)]) == 0
    (row,) = json.loads(result.read_text())["rows"]
    assert row["highs_objective"] == pytest.approx(row["objective"])
    if peers.pulp_cbc():
        assert row["cbc_objective"] == pytest.approx(row["objective"])


def test_integer_sets_go_alone(capsys):
    assert main(["check", "miplib3", "netlib"]) == 2
    assert main(["check", "miplib3", "--shuffle", "0"]) == 2
    assert "--shuffle does not go with" in capsys.readouterr().err


@pytest.mark.parametrize("family", FAMILIES)
def test_the_pulp_models_solve_to_highs_optimum(family):
    import pulp

    ours, theirs = (build(family, FAMILIES[family][1][0], 0) for _ in range(2))
    ours.solve(DropinSolver(msg=False, gapRel=0))
    theirs.solve(pulp.HiGHS(msg=False, gapRel=0))
    assert (ours.objective.value() or 0) == pytest.approx(theirs.objective.value() or 0)


@needs_cbc
def test_bench_pulp(monkeypatch, capsys):
    monkeypatch.setitem(FAMILIES, "knapsack", (FAMILIES["knapsack"][0], (15,)))
    assert main(["bench", "pulp", "--only", "knapsack"]) == 0
    assert "knapsack-15-1" in capsys.readouterr().out


@needs_cbc
def test_bench_pulp_gives_both_solvers_the_same_gap(monkeypatch, capsys):
    gaps = {}

    def solve(family, size, seed, solver):
        is_ours = isinstance(solver, DropinSolver)
        gaps[is_ours] = solver.optionsDict["gapRel"], solver.optionsDict["gapAbs"]
        return Solution(Status.OPTIMAL, 1.0, seconds=1.0 if is_ours else 1.0 + 3 * seed)

    monkeypatch.setattr(pulp_bench, "_solve", solve)
    assert main(["bench", "pulp", "--only", "knapsack"]) == 0
    assert gaps == {True: (1e-4, 1e-6), False: (1e-4, 1e-6)}
    assert "0.500 in the geometric mean, 0.400 in total time" in capsys.readouterr().out
