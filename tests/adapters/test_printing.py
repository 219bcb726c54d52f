"""How the adapters' objects print, and that the examples of their docstrings hold."""

import doctest

import cvxpy as cp
import pulp
import pytest

import dropin_lp
from compat_suite.hosts.pulp_versions import HAS_ADD_VARIABLE, variable
from dropin_lp import DropinCvxpySolver, DropinSolver
from tests.adapters.pulp_problems import random_problem, solve, workshop


def test_a_pulp_solver_prints_as_the_call_that_makes_it():
    assert repr(DropinSolver()) == "DropinSolver()"
    call = "DropinSolver(msg=False, timeLimit=0, options=['sec 1'], logPath='a\\nb', lazy=print)"
    assert repr(eval(call)) == call


@pytest.mark.parametrize(
    ("prob", "text"),
    [
        (workshop, "3 constraints, 3 variables; optimal, objective 557"),
        (lambda: workshop(boards=1), "3 constraints, 3 variables; infeasible"),
    ],
)
def test_a_pulp_solver_model(prob, text):
    solve(prob := prob())
    assert repr(prob.solverModel) == f"<SolverModel 'workshop': {text}>"


def test_a_pulp_solver_model_of_one_row_with_an_odd_name():
    prob = pulp.LpProblem("a\x1b[2J")
    x = variable(prob, "x", cat="Integer")
    prob += x
    prob += x <= 1
    solve(prob)
    size = "1 constraint, 1 variable (1 integer)"
    assert repr(prob.solverModel) == f"<SolverModel 'a\\x1b[2J': {size}; unbounded>"


def test_a_pulp_solver_model_at_a_limit_shows_the_gap():
    solve(prob := random_problem("Integer"), maxNodes=1)
    found = prob.solverModel.solution
    assert repr(prob.solverModel).endswith(
        f"; node limit, objective {found.objective:.12g}, gap {100 * found.gap:.2f}%>"
    )


def test_cvxpy():
    x = cp.Variable(2)
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [cp.sum(x) >= 2])
    problem.solve(solver=DropinCvxpySolver())
    shown = "<SolverModel: 1 row, 2 columns; optimal, objective 2>"
    assert repr(problem.solver_stats.extra_stats) == shown
    assert repr(DropinCvxpySolver()) == "DropinCvxpySolver()"


@pytest.mark.parametrize(
    "name", ["install", "linprog", "milp", "DropinSolver", "DropinCvxpySolver"]
)
def test_the_example_in_the_docstring(name):
    if name == "DropinSolver" and not HAS_ADD_VARIABLE:
        pytest.skip("it is written for PuLP 3.3.1 and later")
    example = doctest.DocTestParser().get_doctest(getattr(dropin_lp, name).__doc__, {}, name, "", 0)
    failed, attempted = doctest.DocTestRunner().run(example)
    assert attempted and not failed
