"""Bounds that the user declares reach the engine as bounds, and none that CVXPY infers do."""

import copy
import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from pytest import approx

import dropin_lp

cp = pytest.importorskip("cvxpy")

RNG = np.random.default_rng(0)
X = RNG.normal(size=(60, 3))
Y = np.sign(X @ [1, -2, 0.5] + RNG.normal(size=60))
LOSSES = {
    "hinge": lambda w: cp.sum(cp.pos(1 - cp.multiply(Y, X @ w))) / 60 + 0.01 * cp.norm1(w),
    "weighted": lambda w: cp.sum(cp.abs(cp.multiply(1 + X[:, 0] ** 2, X @ w - Y))),
    "scaled": lambda w: cp.sum(cp.abs(2 * (X @ w) - Y)),
    "largest": lambda w: cp.max(cp.hstack([2 * (X @ w) - Y, Y - 2 * (X @ w)])) + cp.norm1(w - 1),
    "chebyshev": lambda w: cp.norm_inf(3 * (X @ w) - X[:, 0]),
    "smallest": lambda w: -cp.sum(cp.minimum(0.5 * (X @ w) - Y, Y - 0.5 * (X @ w))),
}
ATTRIBUTES = [{}, {"nonneg": True}, {"bounds": [None, 0.25]}, {"bounds": [-0.1, 0.25]}]


def solve(problem, **options):
    return problem.solve(solver=dropin_lp.DropinCvxpySolver(), **options)


def variable(*shape, **attributes):
    try:
        return cp.Variable(*shape, **attributes)
    except ValueError as error:
        pytest.skip(f"CVXPY {cp.__version__} has no such variable: {error}")


def model_of(problem):
    return problem.solver_stats.extra_stats.model


@pytest.mark.parametrize("attributes", ATTRIBUTES, ids=str)
@pytest.mark.parametrize("loss", LOSSES)
def test_fits_before_and_after_another_solver(loss, attributes):
    problem = cp.Problem(cp.Minimize(LOSSES[loss](cp.Variable(3, **copy.deepcopy(attributes)))))
    first = solve(problem)
    right = problem.solve(solver="CLARABEL")
    assert (first, solve(problem)) == approx((right, right), abs=1e-6)


def test_a_subclass_with_another_name_gets_no_inferred_bounds():
    class Renamed(dropin_lp.DropinCvxpySolver):
        def name(self):
            return "RENAMED"

    problem = cp.Problem(cp.Minimize(LOSSES["scaled"](cp.Variable(3))))
    assert problem.solve(solver=Renamed()) == approx(problem.solve(solver="CLARABEL"))
    assert Renamed.BOUNDED_VARIABLES


def test_declared_bounds_are_no_rows_and_auxiliary_columns_are_free():
    x = cp.Variable((2, 2), bounds=[np.array([[1, 2], [3, 4]]), 9])
    y, z = cp.Variable(nonneg=True), cp.Variable(neg=True)
    problem = cp.Problem(cp.Minimize(cp.sum(cp.abs(x)) + y - z))
    assert solve(problem) == approx(10)
    model, columns = model_of(problem), problem.solver_stats.extra_stats.columns
    assert model.n_rows == 2 * x.size
    assert_array_equal(model.col_lower[columns(x)], [1, 3, 2, 4])
    assert (model.col_lower[columns(y)], model.col_upper[columns(z)]) == (0, 0)
    assert np.isfinite([model.col_lower, model.col_upper]).sum() == 2 * x.size + 2


@pytest.mark.parametrize(("bounds", "lowest"), [((1, 2), 1), ((-1, 2), 0)])
def test_a_sign_and_bounds_both_hold(bounds, lowest):
    x = variable(nonneg=True, bounds=list(bounds))
    y = variable(nonpos=True, bounds=[-bounds[1], -bounds[0]])
    assert solve(cp.Problem(cp.Minimize(x - y))) == approx(2 * lowest)


def test_parameters_in_bounds_follow_their_values():
    floor = cp.Parameter(2, value=[1, -1])
    x, y = variable(2, nonneg=True, bounds=[floor, 5]), variable(nonneg=True, bounds=[3, 4])
    problem = cp.Problem(cp.Minimize(cp.sum(cp.abs(x + 1)) + y))
    assert solve(problem) == approx(6)
    floor.value = [-2, 4]
    assert solve(problem) == approx(9)
    assert model_of(problem).n_rows == 2 * x.size
    floor.value = [6, 0]
    assert solve(problem) == np.inf


def test_parameters_in_the_bounds_of_scalars():
    edge = cp.Parameter()
    x, y = variable(nonneg=True, bounds=[edge, None]), variable(bounds=[None, 10 * edge])
    problem = cp.Problem(cp.Minimize(x - y))
    for edge.value, minimum in [(2, -18), (-1, 10)]:
        assert solve(problem) == approx(minimum)


@pytest.mark.filterwarnings("ignore:.*not DPP")
@pytest.mark.filterwarnings("ignore:The CPP canonicalization backend is deprecated")
def test_a_product_of_parameters_in_a_bound():
    """The default backend before CVXPY 1.10 is the only one that compiles it, for any solver."""
    x = variable(2, bounds=[cp.Parameter(value=-2) * cp.Parameter(value=3), 2])
    assert solve(cp.Problem(cp.Minimize(cp.sum(x))), canon_backend="CPP") == approx(-12)


@pytest.mark.filterwarnings("ignore:.*not DPP")
def test_a_parameter_in_the_bounds_of_a_kronecker_factor():
    floor = cp.Parameter()
    x = variable((2, 2), bounds=[floor, 9])
    problem = cp.Problem(cp.Minimize(cp.sum(cp.kron(np.array([[1, 2]]), x))))
    for floor.value in (1, -2):
        assert solve(problem) == approx(12 * floor.value)


def test_an_array_of_bounds_on_a_symmetric_variable():
    x = variable((2, 2), symmetric=True, bounds=[np.array([[1, 2], [3, 4]]), 9])
    assert solve(cp.Problem(cp.Minimize(cp.sum(x)))) == approx(11)


@pytest.mark.filterwarnings("ignore:.*sparse CVXPY")
def test_a_sparse_variable_that_another_solver_left_just_outside_its_bounds():
    x = variable((2, 2), nonneg=True, sparsity=[(0, 1), (0, 1)])
    problem = cp.Problem(cp.Minimize(cp.sum(x)), [x[0, 0] >= 1])
    assert (solve(problem), model_of(problem).n_rows) == (approx(1), 1)
    x.save_value(np.diag([1, -1e-7]))
    assert solve(cp.Problem(problem.objective, problem.constraints)) == approx(1)


def test_the_other_entries_of_a_partly_boolean_variable_are_free():
    x = cp.Variable(2, boolean=[(0,)])
    assert solve(cp.Problem(cp.Minimize(cp.sum(x)), [x >= -2.5])) == approx(-2.5)


def test_the_solver_survives_pickling():
    solver = pickle.loads(pickle.dumps(dropin_lp.DropinCvxpySolver()))
    problem = cp.Problem(cp.Minimize(cp.Variable(bounds=[3, 4])))
    assert (problem.solve(solver=solver), model_of(problem).n_rows) == (3, 0)
