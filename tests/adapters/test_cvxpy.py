"""``DropinCvxpySolver`` against CVXPY's HiGHS interface, and what it adds."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import dropin_lp

cp = pytest.importorskip("cvxpy")


def solve(problem, **options):
    return problem.solve(solver=dropin_lp.DropinCvxpySolver(), **options)


def knapsack(**attributes):
    rng = np.random.default_rng(0)
    weights = rng.integers(10, 100, (8, 40))
    x = cp.Variable(40, **attributes or {"bounds": [0, 1]})
    room = cp.Parameter(8, value=weights.sum(axis=1) // 2)
    profit = weights.mean(axis=0) + 5 * rng.random(40)
    return cp.Problem(cp.Maximize(profit @ x), [weights @ x <= room]), room


@pytest.mark.parametrize("sense", [cp.Minimize, cp.Maximize])
@pytest.mark.parametrize("seed", range(3))
def test_values_and_duals_are_those_of_highs(sense, seed):
    rng = np.random.default_rng(seed)
    X, y = cp.Variable((3, 2), bounds=[-2, 3]), cp.Variable(2, nonneg=True)
    constraints = [
        rng.normal(size=(4, 3)) @ X <= rng.random((4, 2)),
        rng.normal(size=3) @ X == y,
        cp.norm1(y - 0.1) <= 1,
        X[0, 0] >= -1,
    ]
    problem = cp.Problem(sense(cp.sum(cp.multiply(rng.normal(size=(3, 2)), X)) + 4), constraints)
    answers = []
    for solver in (dropin_lp.DropinCvxpySolver(), "HIGHS"):
        problem.solve(solver=solver)
        values = [problem.value, problem.solution.opt_val, X.value, y.value]
        answers.append(values + [constraint.dual_value for constraint in constraints])
    for ours, theirs in zip(*answers, strict=True):
        assert np.shape(ours) == np.shape(theirs)
        assert_allclose(ours, theirs, atol=1e-7)


@pytest.mark.skipif(cp.__version__.startswith("1.6."), reason="one attribute for each variable")
def test_booleans_and_fractional_bounds():
    b, k = cp.Variable(2, boolean=True), cp.Variable(integer=True, bounds=[0.5, 3.7])
    problem = cp.Problem(cp.Maximize(b[0] - b[1] + k + 10), [cp.sum(b) <= 5])
    assert solve(problem) == pytest.approx(14)
    assert problem.constraints[0].dual_value is None
    stats = problem.solver_stats.extra_stats
    assert (stats.mip_gap, stats.mip_dual_bound) == pytest.approx((0, -14))


def test_infinite_sides():
    x = cp.Variable(2, nonneg=True)
    assert solve(cp.Problem(cp.Maximize(x[0]), [x <= np.array([1, np.inf])])) == pytest.approx(1)
    assert solve(cp.Problem(cp.Maximize(x[0]), [x <= -np.inf])) == -np.inf


def test_infinite_constant_in_the_objective():
    x = cp.Variable(bounds=[1, 2])
    assert (solve(cp.Problem(cp.Minimize(x + np.inf))), x.value) == (np.inf, 1)


def test_infeasible_and_unbounded_milps():
    k = cp.Variable(2, integer=True)
    unbounded = cp.Problem(cp.Minimize(k[0]), [k[0] <= k[1]])
    infeasible = cp.Problem(cp.Minimize(k[0]), [2 * k[1] == 1])
    assert (solve(unbounded), unbounded.status) == (-np.inf, cp.UNBOUNDED)
    assert (solve(infeasible), infeasible.status) == (np.inf, cp.INFEASIBLE)


def test_other_cones_are_refused():
    x = cp.Variable(2)
    for objective in (cp.sum(x**4), cp.norm2(x), cp.sum(cp.exp(x))):
        with pytest.raises(cp.SolverError, match="DROPIN"):
            solve(cp.Problem(cp.Minimize(objective), [x >= 1]))


def test_warm_start_across_solver_objects():
    problem, room = knapsack()
    solve(problem)
    cold = problem.solver_stats.num_iters
    room.value = room.value + 1e-3
    warm_value = solve(problem)
    assert (cold > 0, problem.solver_stats.num_iters) == (True, 0)
    assert solve(problem, warm_start=False) == pytest.approx(warm_value)
    assert problem.solver_stats.num_iters > 0


def test_limits():
    problem, room = knapsack(boolean=True)
    with pytest.warns(UserWarning, match="inaccurate"):
        best = solve(problem, node_limit=200, mip_rel_gap=0)
    assert problem.status == cp.USER_LIMIT
    assert problem.constraints[0].value(1e-6)
    room.value = room.value + 1
    with pytest.warns(UserWarning, match="inaccurate"):  # from the previous point
        assert solve(problem, highs_options={"mip_max_nodes": 1}, mip_rel_gap=0) >= best - 1e-9
    with pytest.raises(cp.SolverError, match="without a solution: iteration_limit"):
        solve(knapsack()[0], iteration_limit=1)


@pytest.mark.parametrize("options", [{"spam": 1}, {"time_limit": -1}, {"time_limit": "long"}])
def test_bad_option(options):
    with pytest.raises(ValueError, match=next(iter(options))):
        solve(knapsack()[0], **options)


def test_statistics_and_logs(capsys):
    problem, _ = knapsack()
    solve(problem, use_quad_obj=False)
    assert capsys.readouterr() == ("", "")
    stats = problem.solver_stats
    assert (stats.solver_name, stats.solve_time > 0) == ("DROPIN", True)
    assert stats.extra_stats.simplex_iteration_count == stats.num_iters
    solve(problem, solver_verbose=True)
    assert "optimal" in capsys.readouterr().out.lower()


@pytest.mark.skipif(not hasattr(cp.reductions.solvers.solver.Solver, "cite"), reason="CVXPY 1.6")
def test_citation(capsys):
    solve(knapsack()[0], verbose=True, bibtex=True)
    assert "@misc{dropin_lp" in capsys.readouterr().out


def test_certificate():
    from dropin_lp.adapters.cvxpy.versions import KEEPS_CERTIFICATES

    x = cp.Variable(2, nonneg=True)
    cap, floor = cp.sum(x) <= 1, 2 * x[0] >= 3
    problem = cp.Problem(cp.Minimize(x[1]), [cap, floor])
    assert solve(problem) == np.inf
    solved = problem.solver_stats.extra_stats
    weights = [-solved.solution.farkas[solved.rows(c)].item() for c in (cap, floor)]
    assert weights[0] >= 2 * weights[1] > 0 > weights[0] - 3 * weights[1]
    assert [cap.dual_value, floor.dual_value] == (weights if KEEPS_CERTIFICATES else [None, None])


def test_rows_and_columns_by_cvxpys_objects():
    x, Y = cp.Variable(2, nonneg=True), cp.Variable((2, 2))
    cap, tie = Y <= np.array([[1, 2], [3, 4]]), x == np.array([5, 6])
    problem = cp.Problem(cp.Maximize(cp.sum(Y) - cp.norm1(x)), [cap, tie])
    solve(problem)
    solved = problem.solver_stats.extra_stats
    assert_allclose(solved.model.row_upper[solved.rows(cap)], [1, 3, 2, 4])
    assert_allclose(abs(solved.model.row_lower[solved.rows(tie)]), [5, 6])
    assert_allclose(solved.solution.x[solved.columns(Y)], [1, 3, 2, 4])
    assert_allclose(solved.solution.x[solved.columns(x)], [5, 6])
    with pytest.raises(ValueError, match="no rows"):
        solved.rows(x >= 1)
    with pytest.raises(ValueError, match="no columns"):
        solved.columns(cp.Variable())


def test_the_choice_of_method_for_highs_is_obeyed_and_its_tuning_ignored():
    x = cp.Variable(3, nonneg=True)
    problem = cp.Problem(cp.Maximize(cp.sum(x)), [(np.eye(3) + 1) @ x <= 4])
    with pytest.warns(UserWarning, match="parallel tunes another solver"):
        solve(problem, highs_options={"solver": "ipm", "parallel": "off", "presolve": "off"})
    assert problem.value == pytest.approx(3)
    assert problem.solver_stats.extra_stats.solution.ipm_iterations > 0


def test_options_in_the_wrong_place():
    with pytest.raises(TypeError, match=r"pass time_limit to problem\.solve"):
        dropin_lp.DropinCvxpySolver(time_limit=3)
