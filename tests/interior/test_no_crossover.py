"""``crossover=False``: an optimum inside the optimal face, through every host."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.large_generators import build
from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.judge.agreement import assert_agrees
from dropin_lp import Model, linprog
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.solve.verdict import verified_interior

INTERIOR = {"algorithm": "ipm", "crossover": False}


def edge():
    """Every point between (1, 0) and (0, 1) is optimal."""
    return Model([1, 1], [[1, 1]], 1, None)


@pytest.mark.parametrize("presolve", [False, True])
def test_generated_lps(presolve, seeds=range(15)):
    n_interior = n_ran = 0
    for family in FAMILIES:
        for seed in seeds:
            model = generate(family, seed, 20)
            solution = model.solve(presolve=presolve, **INTERIOR)
            assert_agrees(model, solution)
            if solution.status == "optimal" and solution.ipm_iterations:
                n_ran, n_interior = n_ran + 1, n_interior + (solution.basis is None)
    assert n_interior > 0.7 * n_ran > 30


@pytest.mark.parametrize("name", ["capacity_expansion-24", "cvar-600", "budgeted_transport-110"])
def test_through_presolve_and_the_dual(name):
    model = build(name)
    solution = model.solve(**INTERIOR)
    assert_agrees(model, solution)
    assert solution.basis is None and solution.crossover_iterations == 0
    assert model.solve().objective == approx(solution.objective, rel=1e-7)


def test_the_point_is_central_but_ranging_still_gets_its_vertex():
    assert edge().solve(presolve=False, **INTERIOR).x == approx([0.5, 0.5])
    assert sorted(edge().sensitivity(presolve=False, **INTERIOR).solution.x) == [0, 1]


@pytest.mark.parametrize(
    ("x", "y", "passes"),
    [
        (0.5, 1.0, True),
        (0.499, 1.0, False),
        (0.501, 1.0, False),
        (0.5, 1.001, False),
        (0.5, 0.999, False),
    ],
)
def test_each_residual_and_the_gap_is_checked(x, y, passes):
    found = verified_interior(Problem(edge()), np.full(2, x), np.array([y]), Settings(DEFAULTS))
    assert (found is not None) == passes


def test_linprog_gives_marginals_without_a_basis():
    problem = {"c": [-1, -2, 3], "A_ub": [[1, 1, 1]], "b_ub": [4], "bounds": (0, 3)}
    result = linprog(**problem, options={**INTERIOR, "presolve": False})
    assert result.basis is None and result.x == approx([1, 3, 0], abs=1e-7)
    assert result.ineqlin.marginals == approx([-1], abs=1e-7)
    assert result.lower.marginals == approx([0, 0, 4], abs=1e-7)
    assert result.upper.marginals == approx([0, -1, 0], abs=1e-7)


def test_pulp_and_cvxpy_take_the_name_that_highs_has():
    cp, pulp = pytest.importorskip("cvxpy"), pytest.importorskip("pulp")
    from dropin_lp import DropinCvxpySolver, DropinSolver

    options = {"run_crossover": "off", "algorithm": "ipm", "presolve": False}
    x = cp.Variable(2, nonneg=True)
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [cp.sum(x) >= 1])
    for _ in range(2):  # the second has no basis to start from
        problem.solve(solver=DropinCvxpySolver(), **options)
        assert x.value == approx([0.5, 0.5]) and problem.constraints[0].dual_value == approx(1)

    problem = pulp.LpProblem("edge")
    make = getattr(problem, "add_variable", pulp.LpVariable)
    a, b = make("a", 0), make("b", 0)
    problem += a + b
    problem += a + b >= 1
    problem.solve(DropinSolver(msg=False, **options))
    assert [a.value(), b.value()] == approx([0.5, 0.5])
