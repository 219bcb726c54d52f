"""Explanations and starts, reached through the hosts' own constraints and variables."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import dropin_lp


def pulp_workshop():
    pulp = pytest.importorskip("pulp")
    prob = pulp.LpProblem("workshop", pulp.LpMaximize)
    chairs, tables = prob.add_variable("chairs", 0), prob.add_variable("tables", 0)
    prob += 30 * chairs + 50 * tables
    prob += chairs + 3 * tables <= 25, "boards"
    prob += 2 * chairs + 2 * tables <= 30, "hours"
    return prob, chairs, tables


def test_diagnosing_an_infeasible_pulp_model(capsys):
    pytest.importorskip("pulp")
    runpy.run_path(str(Path(__file__).parents[2] / "examples" / "diagnose_pulp.py"))
    status, *conflict, remedy = capsys.readouterr().out.splitlines()
    assert status == "infeasible"
    assert sorted(conflict) == [
        "  in conflict: the lower bound of seats",
        "  in conflict: the lower bound of tables",
        "  in conflict: the upper bound of boards",
    ]
    assert remedy.endswith("would have to give way by 5")


def test_pulp_ranging():
    prob, chairs, _ = pulp_workshop()
    prob.solve(dropin_lp.DropinSolver(msg=False))
    kept = prob.solverModel
    ranges = kept.model.sensitivity()
    assert ranges.row_upper[kept.row(prob.get_constraint_by_name("boards"))] == approx([15, 45])
    assert ranges.cost[kept.column(chairs)] == approx([50 / 3, 50])
    assert not kept.model.alternative_optima().cols[kept.column(chairs)]


@pytest.mark.parametrize("start", [(10, 5), (-7, 99), (None, 3)])
def test_pulp_starts_an_lp_from_any_values(start):
    prob, chairs, tables = pulp_workshop()
    chairs.varValue, tables.varValue = start
    prob.solve(dropin_lp.DropinSolver(msg=False, warmStart=True))
    assert (chairs.value(), tables.value()) == approx((10, 5))


def test_pulp_keeps_an_optimal_start_among_equals():
    for start in [(10, 5), (15, 0)]:
        prob, chairs, tables = pulp_workshop()
        prob.setObjective(chairs + tables)
        chairs.varValue, tables.varValue = start
        prob.solve(dropin_lp.DropinSolver(msg=False, warmStart=True))
        assert (chairs.value(), tables.value()) == approx(start)


def test_pulp_certificates():
    prob, chairs, tables = pulp_workshop()
    prob += chairs + tables >= 20, "orders"
    prob.solve(dropin_lp.DropinSolver(msg=False))
    kept = prob.solverModel
    assert kept.solution.farkas[kept.row(prob.get_constraint_by_name("orders"))] > 0
    prob, chairs, tables = pulp_workshop()
    chairs.lowBound = None
    prob.setObjective(-1 * chairs)
    prob.solve(dropin_lp.DropinSolver(msg=False))
    assert prob.solverModel.solution.ray[prob.solverModel.column(chairs)] < 0


def test_cvxpy_ranging():
    cp = pytest.importorskip("cvxpy")
    x = cp.Variable(2, nonneg=True)
    limits = np.array([[1, 3], [2, 2]]) @ x <= np.array([25, 30])
    problem = cp.Problem(cp.Maximize(x @ np.array([30, 50])), [limits])
    problem.solve(solver=dropin_lp.DropinCvxpySolver())
    kept = problem.solver_stats.extra_stats
    assert kept.model.sensitivity().row_upper[kept.rows(limits)][0] == approx([15, 45])


def test_cvxpy_conflict_and_least_violation():
    cp = pytest.importorskip("cvxpy")
    x, y = cp.Variable((2, 2), nonneg=True), cp.Variable()
    floor, total = x >= np.array([[0, 7], [0, 0]]), x[0, 1] + x[1, 1] <= 4
    problem = cp.Problem(cp.Minimize(cp.abs(y)), [y >= 1, x[1, 1] >= 1, floor, total])
    problem.solve(solver=dropin_lp.DropinCvxpySolver())
    kept = problem.solver_stats.extra_stats
    owners = [kept.owner(member, problem) for member in kept.model.iis().members]
    found = {(item.id, entry) for item, entry in owners}
    assert len(found) == 3
    assert {(floor.id, (0, 1)), (total.id, ())} < found
    assert kept.model.least_violation().total == approx(4)


def test_cvxpy_bounds_have_their_variable_and_added_rows_no_owner():
    cp = pytest.importorskip("cvxpy")
    x = cp.Variable(3, bounds=[np.array([0, 5, 0]), 9])

    def owners(constraint):
        problem = cp.Problem(cp.Minimize(0), [constraint])
        problem.solve(solver=dropin_lp.DropinCvxpySolver())
        kept = problem.solver_stats.extra_stats
        found = [kept.owner(member, problem) for member in kept.model.iis().members]
        return [owner and (owner[0].id, owner[1]) for owner in found]

    assert (x.id, (1,)) in owners(x[1] <= 2)
    assert None in owners(cp.abs(x[1]) <= 2)
