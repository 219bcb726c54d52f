"""The factors against dense NumPy, and the methods on random and public problems."""

import gc
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

from compat_suite.instances import catalogue
from compat_suite.quadratic import campaign, check, instances
from compat_suite.quadratic.judge import faults_of
from dropin_lp import AccuracyWarning, Model, Solution, Status
from dropin_lp.active_set.method import ActiveSet
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.outcomes import status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.quadratic import QuadraticProblem
from dropin_lp.core.settings import Settings
from dropin_lp.interior.quadratic_route import QuadraticRoute
from dropin_lp.linalg.kkt.augmented import AugmentedSystem
from dropin_lp.linalg.kkt.augmented_pattern import AugmentedPattern
from dropin_lp.linalg.pulse import Pulse
from dropin_lp.verify.quadratic import OptimumCheck


def problem_of(model):
    return QuadraticProblem(Problem(model, True), model._quadratic.matrix)


@pytest.mark.parametrize(
    ("n", "density", "threads"), [(6, 0.4, 1), (60, 0.05, 1), (300, 0.3, 1), (400, 0.01, 3)]
)
@pytest.mark.parametrize("longest", [0, 12])
def test_the_augmented_system_is_solved(n, density, threads, longest):
    rng, m = np.random.default_rng(n), 2 * n // 3
    A = rng.normal(size=(m, n)) * (rng.random((m, n)) < density) + np.eye(m, n)
    root = rng.normal(size=(n // 2, n)) * (rng.random((n // 2, n)) < density / 2) + np.eye(
        n // 2, n
    )
    problem = problem_of(Model(np.zeros(n), A, Q=root.T @ root))
    pattern = AugmentedPattern(problem.linear.columns, problem.hessian, longest, 0)
    while pattern.advance():
        pass
    system = AugmentedSystem(pattern, threads)
    for _ in range(2):  # the second factorisation must forget the first
        diagonal, r, rhs = 10 ** rng.uniform(-2, 2, n), rng.normal(size=n), rng.normal(size=m)
        whole = np.block([[-root.T @ root - np.diag(diagonal), A.T], [A, np.zeros((m, m))]])
        exact = np.linalg.solve(whole, np.r_[r, rhs])
        with system.solver.team:
            assert system.factorise(diagonal, Pulse())
            rough, refined = (np.concatenate(system.solution(r, rhs, on)) for on in (False, True))
        assert rough == approx(exact, abs=1e-3 * abs(exact).max())
        assert refined == approx(exact, abs=1e-9 * abs(exact).max())


def test_the_nodes_of_a_search_get_their_optima_and_bounds():
    data = instances.random_dense(12, 0)
    problem, rng, n_cut_off = problem_of(Model(**data)), np.random.default_rng(0), 0
    engine = ActiveSet(problem)
    engine.load(problem, Settings(DEFAULTS), Monitor(np.inf))
    engine.factorise()
    engine.run()
    root, statuses, x = engine.bound(), engine.statuses(), engine.point().primal_arrays()[0]
    for col in range(12):
        upper = np.where(np.arange(12) == col, x - rng.random(), np.inf)
        node = Model(**data, col_upper=upper).solve(algorithm="ipm")
        engine.set_bounds(col, -np.inf, upper[col])
        if node.status == "optimal":
            cutoff = root + (node.objective - root) / 100
            engine.run(statuses, cutoff)
            assert cutoff < engine.bound() <= node.objective + 1e-9
            n_cut_off += engine.bound() < node.objective - 1e-6
        assert status_of(engine.run()) == node.status
        assert node.status != "optimal" or engine.bound() == approx(node.objective)
        engine.set_bounds(col, -np.inf, np.inf)
    assert n_cut_off > 0


@pytest.mark.parametrize(
    ("x", "dual", "is_right"),
    [
        ([1, 0], -1, True),
        ([1.001, 0], -0.999, False),  # infeasible
        ([0.999, 0], -1.001, False),  # the row has a price, and is not tight
        ([1, 0], -1.001, False),  # the free column has a reduced cost
        ([0.999, 0.001], -1.001, False),  # the other has one, and is not at its bound
        ([np.nan, 0], -1, False),
    ],
)
def test_our_check_and_the_suites_judge_tell_right_from_wrong(x, dual, is_right):
    model = Model([-2, 1], [[1, 1]], None, 1, [None, 0], Q=np.eye(2))
    point, x, y = Point(1, 2), np.array(x, float), np.array([dual], float)
    point.set_x(x)
    point.set_row_duals(y)
    assert OptimumCheck(problem_of(model), point, Settings(DEFAULTS)).passes(1.0, 1e-8) == is_right
    claim = Solution(Status.OPTIMAL, x @ (model.c + x / 2), x, None, y, model.c + x - y)
    assert (faults_of(model, claim) == []) == is_right


def test_the_judge_wants_a_ray_along_which_the_objective_is_linear():
    claim = Solution(Status.UNBOUNDED, x=np.zeros(2), ray=np.array([1.0, 0]))
    assert faults_of(Model([-1, -1], Q=np.diag([0, 1])), claim) == []
    assert faults_of(Model([-1, -1], Q=np.diag([1, 0])), claim) != []


def test_random_problems():
    result = campaign.run(seed=0, count=700)
    assert result.passed
    assert min(result.summary[status] for status in ("optimal", "infeasible", "unbounded")) > 300


def test_an_optimum_at_which_every_term_vanishes():
    assert [faults for _, _, faults in campaign.examine(7741, 11318)] == [[]] * 4


@pytest.mark.parametrize("number", [4147, 6853, 18109])
def test_a_flat_valley_is_followed_to_a_bound_of_a_billion(number):
    *_, (_, last, _) = campaign.examine(31337, number)
    assert last.status == "optimal" and abs(last.x).max() > 1e8


def test_a_finished_answer_puts_no_price_on_a_slack_row():
    _, found, faults = next(campaign.examine(424242, 14905))
    assert found.row_duals.tolist() == [0] and faults == []


def test_the_objective_is_that_of_the_point_far_out_in_a_flat_valley():
    Q, c = 17 * np.array([[1, -3], [-3, 9]]), [-1, 0]
    with pytest.warns(AccuracyWarning):
        found = Model(c, col_upper=[1e9 + 0.1, None], Q=Q).solve()
    x, y = map(Fraction, found.x)
    assert found.objective == approx(float(17 * (x - 3 * y) ** 2 / 2 - x), rel=1e-12)
    assert found.objective == approx(-1e9 - 0.1, rel=1e-9)


def test_ctrl_c_during_the_check_of_an_interior_point(monkeypatch):
    def interrupt(*_):
        monkeypatch.undo()
        raise KeyboardInterrupt

    monkeypatch.setattr(QuadraticRoute, "_finish", interrupt)
    with pytest.raises(KeyboardInterrupt):
        Model(**instances.random_dense(5, 0)).solve(algorithm="ipm")


def test_the_factors_are_freed_without_the_garbage_collector():
    gc.collect()
    gc.disable()
    try:
        Model(**instances.random_dense(5, 0)).solve(algorithm="ipm")
        assert not any(isinstance(each, AugmentedSystem) for each in gc.get_objects())
    finally:
        gc.enable()


def test_duals_far_larger_than_the_data():
    """The nearest convex series: the duals grow with the square of its length."""
    n = 3000
    bends = sp.diags_array([1.0, -2, 1], offsets=[0, 1, 2], shape=(n - 2, n))
    series = np.sqrt(np.linspace(0, 1, n)) + 0.1 * np.sin(np.arange(n))
    model = Model(-series, bends, 0, None, None, Q=sp.eye_array(n))
    solution = model.solve()
    assert faults_of(model, solution) == [] and solution.iterations < 35
    assert solution.x == approx(np.polyval(np.polyfit(range(n), series, 1), range(n)), abs=0.05)


@pytest.mark.parametrize("threads", [1, 2])
def test_a_regression_with_more_samples_than_weights(threads):
    rng, (m, n) = np.random.default_rng(0), (1500, 120)
    X, y = rng.normal(size=(m, n)), rng.normal(size=m)
    Q = sp.diags_array(np.r_[np.zeros(n), np.ones(m)])
    model = Model(np.zeros(n + m), sp.hstack([X, sp.eye_array(m)]), y, y, None, Q=Q)
    assert model.solve(threads=threads).x[:n] == approx(np.linalg.lstsq(X, y, rcond=None)[0])


def public(name, *only):
    chosen = catalogue.select([name], catalogue.data_folder(), only)
    if not all(each.path.is_file() for each in chosen):
        pytest.skip(f"the set {name} has not been fetched")
    return chosen


def test_public_problems():
    names = "HS* DUAL* DPKLO1 QSC205 QSCRS8 QGROW7 QGFRDXPN QCAPRI VALUES CVXQP1_S PRIMAL1 QPTEST"
    assert check.run(public("maros-meszaros", *names.split()) + public("control")).passed


def test_constraints_without_an_interior_have_huge_duals():
    model = catalogue.read_model(public("netlib", "perold")[0])
    model.set_quadratic(sp.diags(np.random.default_rng(0).uniform(0.1, 1, model.n_cols) ** 2))
    assert faults_of(model, check.solved(model)) == []


def test_a_published_frontier_takes_a_step_or_two_for_each_point():
    faults, steps = check.frontier_faults(public("portfolio", "port2")[0].path, stride=20)
    assert faults == [] and steps < 200


@pytest.mark.parametrize(("decades", "seed"), [(0, 0), (6, 0), (6, 4), (6, 7)])
def test_moments_of_thin_shells_are_not_mistaken_for_odd_units(decades, seed):
    n = 10_000
    radii, moments = np.linspace(0, 1, n + 1), np.array([1835.2, 909.8])
    A, weights = np.diff([radii**3 / 3, radii**5 / 5]), np.logspace(0, decades, n)
    np.random.default_rng(seed).shuffle(weights)
    model = Model(np.zeros(n), A, moments, moments, Q=sp.diags(weights))
    found = model.solve()
    assert np.allclose(found.x, np.maximum(found.row_duals @ A / weights, 0), 1e-5, 1e-3)
    assert A @ found.x == approx(moments)
