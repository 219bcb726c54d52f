"""Exact answers and doubts through the three hosts."""

from fractions import Fraction

import cvxpy
import pulp
import pytest

import dropin_lp
from dropin_lp import AccuracyWarning

THIRDS = (Fraction(1, 3), Fraction(2, 21))


def test_scipy():
    problem = {"c": [-0.1, -0.2], "A_ub": [[0.3, 0], [1, 7]], "b_ub": [0.1, 1]}
    result = dropin_lp.linprog(**problem, options={"exact": True})
    assert result.exact.x == THIRDS and result.message.endswith("-11/210, proven optimal.")
    assert "exact" not in dropin_lp.linprog(**problem)
    result = dropin_lp.milp([0.1], integrality=1, bounds=(2.5, 9), options={"exact": True})
    assert result.exact.objective == Fraction(3, 10) and "is not proven" in result.message


def test_scipy_says_that_it_is_not_sure():
    with pytest.warns(AccuracyWarning) as caught:
        result = dropin_lp.linprog([1], [[-1], [1]], [-1, 1 - 1e-9])
    assert result.status == 0 and "Not sure" in result.message and caught[0].filename == __file__


def test_pulp():
    prob = pulp.LpProblem("thirds", pulp.LpMaximize)
    new = getattr(prob, "add_variable", pulp.LpVariable)
    x, y = new("x", 0), new("y", 0)
    prob += 0.1 * x + 0.2 * y + 0.7
    prob += 0.3 * x <= 0.1
    prob += x + 7 * y <= 1
    prob.solve(dropin_lp.DropinSolver(msg=False, exact=True))
    solved = prob.solverModel
    assert solved.solution.exact.objective == Fraction(79, 105)
    assert solved.solution.exact.x[solved.column(y)] == THIRDS[1] and y.varValue == 2 / 21


def test_cvxpy():
    x = cvxpy.Variable(2, nonneg=True)
    rows = [0.3 * x[0] <= 0.1, x[0] + 7 * x[1] <= 1]
    problem = cvxpy.Problem(cvxpy.Maximize(0.1 * x[0] + 0.2 * x[1]), rows)
    problem.solve(solver=dropin_lp.DropinCvxpySolver(), exact=True)
    solved = problem.solver_stats.extra_stats
    assert tuple(solved.solution.exact.x[j] for j in solved.columns(x)) == THIRDS
    assert solved.solution.exact.objective == -Fraction(11, 210)  # CVXPY minimises the negative
