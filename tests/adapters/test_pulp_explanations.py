"""Explanations and starts, reached through PuLP's own constraints and variables."""

from pathlib import Path

import pulp
import pytest
from pytest import approx

import dropin_lp
from compat_suite.hosts.pulp_versions import as_written_for_this_pulp, constraint, variable


def workshop():
    prob = pulp.LpProblem("workshop", pulp.LpMaximize)
    chairs, tables = variable(prob, "chairs", 0), variable(prob, "tables", 0)
    prob += 30 * chairs + 50 * tables
    prob += chairs + 3 * tables <= 25, "boards"
    prob += 2 * chairs + 2 * tables <= 30, "hours"
    return prob, chairs, tables


def test_diagnosing_an_infeasible_pulp_model(capsys):
    example = Path(__file__).parents[2] / "examples" / "diagnose_pulp.py"
    exec(as_written_for_this_pulp(example.read_text()), {})
    status, *conflict, remedy = capsys.readouterr().out.splitlines()
    assert status == "infeasible"
    assert sorted(conflict) == [
        "  in conflict: the lower bound of seats",
        "  in conflict: the lower bound of tables",
        "  in conflict: the upper bound of boards",
    ]
    assert remedy.endswith("would have to give way by 5")


def test_pulp_ranging():
    prob, chairs, _ = workshop()
    prob.solve(dropin_lp.DropinSolver(msg=False))
    kept = prob.solverModel
    ranges = kept.model.sensitivity()
    assert ranges.row_upper[kept.row(constraint(prob, "boards"))] == approx([15, 45])
    assert ranges.cost[kept.column(chairs)] == approx([50 / 3, 50])
    assert not kept.model.alternative_optima().cols[kept.column(chairs)]


@pytest.mark.parametrize("start", [(10, 5), (-7, 99), (None, 3)])
def test_pulp_starts_an_lp_from_any_values(start):
    prob, chairs, tables = workshop()
    chairs.varValue, tables.varValue = start
    prob.solve(dropin_lp.DropinSolver(msg=False, warmStart=True))
    assert (chairs.value(), tables.value()) == approx((10, 5))


def test_pulp_keeps_an_optimal_start_among_equals():
    for start in [(10, 5), (15, 0)]:
        prob, chairs, tables = workshop()
        prob.setObjective(chairs + tables)
        chairs.varValue, tables.varValue = start
        prob.solve(dropin_lp.DropinSolver(msg=False, warmStart=True))
        assert (chairs.value(), tables.value()) == approx(start)


def test_pulp_certificates():
    prob, chairs, tables = workshop()
    prob += chairs + tables >= 20, "orders"
    prob.solve(dropin_lp.DropinSolver(msg=False))
    kept = prob.solverModel
    assert kept.solution.farkas[kept.row(constraint(prob, "orders"))] > 0
    prob, chairs, tables = workshop()
    chairs.lowBound = None
    prob.setObjective(-1 * chairs)
    prob.solve(dropin_lp.DropinSolver(msg=False))
    assert prob.solverModel.solution.ray[prob.solverModel.column(chairs)] < 0
