"""Each route states the problem and reads the answer correctly."""

from functools import partial

import pytest
import scipy.optimize

from compat_suite.checks import routes
from compat_suite.instances.lp_generators import FAMILIES, generate
from compat_suite.instances.transforms import Shuffle
from compat_suite.judge import referee
from compat_suite.judge.agreement import judge
from compat_suite.judge.evidence import evidence_faults

SOLVABLE = [generate("mixed_bounds", seed) for seed in range(10)]


def through_scipys_own(model):
    return routes.through_linprog(model, partial(scipy.optimize.linprog, method="highs"))


def through_cvxpys_own(model):
    pytest.importorskip("cvxpy")
    return routes.through_cvxpy(model, "HIGHS", {})


@pytest.mark.parametrize("solve", [through_scipys_own, through_cvxpys_own])
def test_translation_with_the_hosts_own_solver(solve):
    assert {model.maximize for model in SOLVABLE} == {False, True}
    for model in SOLVABLE:
        assert judge(model, solve(model), referee.solve(model)) == ([], ""), model


def test_pulp_translation_with_its_own_solver():
    pulp = pytest.importorskip("pulp")
    for model in SOLVABLE:
        if not model.maximize:  # PuLP 3's HiGHS negates the duals of a maximisation
            solution = routes.through_pulp(model, pulp.HiGHS(msg=False))
            assert judge(model, solution, referee.solve(model)) == ([], ""), model


def test_shuffle_is_undone():
    model = generate("mixed_bounds", 1, 30)
    shuffle = Shuffle(model, 5)
    solution = referee.solve(shuffle.model)
    assert evidence_faults(model, solution)
    assert evidence_faults(model, shuffle.undo(solution)) == []


@pytest.mark.parametrize("route", routes.ROUTES)
def test_route_to_our_engine(route):
    if route in ("pulp", "cvxpy"):
        pytest.importorskip(route)
    for family in FAMILIES:
        for seed in range(3):
            model = generate(family, seed)
            solution = routes.solve_via(route, model, {"time_limit": 60.0})
            assert judge(model, solution, referee.solve(model)) == ([], ""), model
