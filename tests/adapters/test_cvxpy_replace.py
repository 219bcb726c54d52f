"""``install(replace=True)`` and CVXPY."""

import logging
import warnings

import cvxpy as cp
import numpy as np
import pytest

import dropin_lp
from tests.adapters.replacing import engine_solves, theirs_and_ours  # noqa: F401

pytestmark = pytest.mark.filterwarnings("ignore:Solution may be inaccurate")


def workshop(integer=False):
    x = cp.Variable(2, integer=integer)
    rows = [np.array([[1, 3], [2, 2]]) @ x <= [26, 30], x >= 0]
    return cp.Problem(cp.Maximize([30, 50] @ x + 7), rows)


def knapsack():
    weights = np.random.default_rng(0).integers(10, 100, (8, 40))
    x = cp.Variable(40, boolean=True)
    return cp.Problem(cp.Maximize(weights.mean(0) @ x), [weights @ x <= weights.sum(1) // 2])


@pytest.mark.parametrize("integer", [False, True])
@pytest.mark.parametrize("solver", ["HIGHS", "SCIPY"])
def test_the_same_results(solves, solver, integer):
    problem = workshop(integer)  # solved before the install, so CVXPY has it compiled

    def solve():
        value = problem.solve(solver)
        duals = [] if integer else problem.constraints[0].dual_value
        return [value, problem.solution.opt_val, *problem.variables()[0].value, *duals]

    theirs, ours = theirs_and_ours(solves, solve)
    assert ours == pytest.approx(theirs)
    dropin_lp.uninstall()
    assert solve() == theirs and problem.solver_stats.solver_name == solver


@pytest.mark.parametrize(
    ("integer", "call", "ours"),
    [
        (False, {}, {}),
        (False, {"solver": "highs"}, {}),
        (False, {"solver_path": ["HIGHS", "CLARABEL"]}, {}),
        (True, {"solver": "HIGHS", "time_limit": 7, "parallel": "on"}, {"time_limit": 7}),
        (True, {"solver": "HIGHS", "highs_options": {"mip_rel_gap": 0.001}}, {"mip_rel_gap": 1e-3}),
        (True, {"solver": "CBC"}, {"mip_rel_gap": 0}),
        (True, {"solver": "CBC", "maximumSeconds": 7, "logLevel": 0}, {"time_limit": 7}),
        (True, {"solver": "CBC", "allowablePercentageGap": 0.1}, {"mip_rel_gap": 0.001}),
        (False, {"solver": "CBC", "maxNumIteration": 50, "scaling": 1}, {"iteration_limit": 50}),
        (
            False,
            {"solver": "SCIPY", "scipy_options": {"method": "highs-ds"}},
            {"algorithm": "dual"},
        ),
        (False, {"solver": "SCIPY", "scipy_options": {"maxiter": 50}}, {"iteration_limit": 50}),
        (True, {"solver": "SCIPY", "scipy_options": {"node_limit": 50}}, {"node_limit": 50}),
    ],
)
def test_options_are_carried_over_without_a_word(solves, integer, call, ours):
    dropin_lp.install(replace=True)
    with warnings.catch_warnings(action="error", category=UserWarning):
        assert workshop(integer).solve(**call) == pytest.approx(557 if integer else 567)
    (arguments,) = solves
    assert arguments.items() >= ours.items()


def test_a_limit_has_the_named_solvers_status(solves):
    dropin_lp.install(replace=True)
    problem = knapsack()
    problem.solve("SCIPY", scipy_options={"node_limit": 1})
    assert (
        problem.status == "optimal_inaccurate" and problem.solver_stats.extra_stats["mip_gap"] > 0
    )
    problem.solve("HIGHS", mip_max_nodes=1)
    assert problem.status == "user_limit" and problem.solver_stats.extra_stats.mip_gap > 0


def test_a_limit_before_any_point_is_no_error_with_highs(solves):
    def solve():
        problem = knapsack()
        problem.solve("HIGHS", time_limit=0.0)
        return problem.status, problem.value

    theirs, ours = theirs_and_ours(solves, solve)
    assert ours[0] == theirs[0] == "user_limit" and np.isnan(ours[1])


def conic():
    x = cp.Variable(2)
    return cp.Problem(cp.Minimize(cp.norm2(x - 3)), [x <= 1])


@pytest.mark.parametrize(
    ("make", "call", "reason"),
    [
        (conic, {}, ""),
        (workshop, {"solver": "HIGHS", "objective_bound": 1e9}, "objective_bound has no"),
        (workshop, {"solver": "CLARABEL"}, ""),
    ],
)
def test_what_we_cannot_serve_goes_where_it_went(solves, make, call, reason, caplog):
    problem = make()

    def solve():
        return [(round(problem.solve(**call), 3), problem.solver_stats.solver_name) for _ in "12"]

    with caplog.at_level(logging.INFO, "dropin_lp"):
        theirs, ours = theirs_and_ours(solves, solve, n_taken=0)
    assert ours == theirs and (not reason or caplog.text.count(reason) == 2)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_scipys_other_methods_stay(solves):
    call = {"solver": "SCIPY", "scipy_options": {"method": "interior-point"}}
    theirs, ours = theirs_and_ours(solves, lambda: workshop().solve(**call), n_taken=0)
    assert ours == theirs


def test_a_bad_option_gets_the_named_solvers_error(solves):
    dropin_lp.install(replace=True)
    with pytest.raises(ValueError, match="called scipy_options"):
        workshop().solve("SCIPY", maxiter=5)


def test_problem_data_stays_in_the_named_solvers_form(solves):
    def keys():
        data, chain, _ = workshop().get_problem_data("SCIPY")
        return set(data), chain.solver.name()

    theirs, ours = theirs_and_ours(solves, keys, n_taken=0)
    assert ours == theirs


@pytest.mark.parametrize("solver", ["HIGHS", "SCIPY"])
def test_no_wrong_bounds_are_inferred(solves, solver):
    rng = np.random.default_rng(0)
    X, y, w = rng.normal(size=(9, 2)), rng.normal(size=9), cp.Variable(2)
    problem = cp.Problem(cp.Minimize(cp.sum(cp.abs(2 * (X @ w) - y))))
    right = problem.solve("CLARABEL")
    dropin_lp.install(replace=True)
    assert problem.solve(solver) == pytest.approx(right) and len(solves) == 1
