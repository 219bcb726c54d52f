"""``Model(..., Q=)``: its input, its edits, and the features around a solve."""

import copy
import pickle
import signal

import numpy as np
import pytest
import scipy.sparse as sp
from pytest import approx

from compat_suite.quadratic.instances import random_dense
from compat_suite.quadratic.judge import faults_of
from dropin_lp import AccuracyWarning, Model, Objective, Sos, solve_many

Q = np.array([[2.0, 1, 0], [1, 2, 0], [0, 0, 4]])
METHODS = pytest.mark.parametrize("algorithm", ["dual", "ipm"])


def small(**changes):
    """The optimum is (1, 0, 0.5), where the row's dual is -1."""
    data = {"c": [-3, 0, -3], "A": [[1, 1, 1]], "row_upper": 1.5, "offset": 7, "Q": Q}
    return Model(**data | changes)


def chain(n):
    """Smooth a series within bounds: sparse, and too large for dense factors."""
    steps = sp.eye_array(n - 1, n) - sp.eye_array(n - 1, n, k=1)
    series = np.sin(np.arange(n) / 9) + np.random.default_rng(0).normal(size=n)
    return Model(-series, np.ones((1, n)), None, n / 4, 0, 1, Q=sp.eye_array(n) + steps.T @ steps)


@METHODS
@pytest.mark.parametrize("sense", [1, -1])
def test_the_answer(algorithm, sense):
    model = small(c=sense * np.array([-3, 0, -3]), Q=sense * Q, maximize=sense < 0)
    solution = model.solve(algorithm=algorithm)
    assert solution.objective == approx(7 - 3 * sense) and solution.x == approx([1, 0, 0.5])
    assert solution.x[1] == 0.0 and solution.basis is None
    assert solution.row_duals == approx([-sense]) and solution.reduced_costs == approx(
        [0, 2 * sense, 0]
    )


@pytest.mark.parametrize(
    "form", [np.ndarray.tolist, np.float32, sp.csc_array, sp.csr_matrix, sp.coo_array]
)
def test_every_form_gives_the_same_matrix(form):
    assert (small(Q=form(Q)).Q.toarray() == Q).all()


def test_a_csc_matrix_is_copied_and_put_in_order():
    given = sp.csc_array(Q)
    model, given.data[:] = small(Q=given), 0
    jumbled = sp.csc_array(([1.0, 1, 1, 0, 2, 1, 4], [1, 0, 0, 2, 1, 0, 2], [0, 4, 6, 7]))
    assert (model.Q.toarray() == Q).all() and (small(Q=jumbled).Q.toarray() == Q).all()


def test_zeros_are_a_linear_objective():
    model = small(Q=0 * Q)
    assert model.Q is None and model.solve().basis is not None


@pytest.mark.parametrize(
    ("matrix", "message"),
    [
        (np.triu(Q), r"symmetric, but Q\[1, 0\] is 0.0 and Q\[0, 1\] is 1.0"),
        (np.tril(1e-9 + np.eye(3)), "symmetric"),
        (Q + np.tri(3) * Q / 1000, "symmetric"),
        (Q[:2], "square"),
        (Q[:2, :2], "3 columns"),
        (Q * [1, 1, np.nan], "finite"),
    ],
)
def test_a_bad_matrix_is_refused(matrix, message):
    with pytest.raises(ValueError, match=message):
        small(Q=matrix)


def test_asymmetry_by_rounding_is_averaged():
    stored = small(Q=Q + 1e-13 * np.tri(3)).Q.toarray()
    assert (stored == stored.T).all() and stored == approx(Q, abs=1e-12)


@METHODS
@pytest.mark.parametrize("units", [[1, 1, 1, 1], [1e3, 1e-2, 1, 1e-3]])
@pytest.mark.parametrize(
    ("matrix", "where"),
    [
        (np.diag([1, -1e-9, 1, 0]), "column 'b'"),
        ([[1, 0, 0, 0], [0, 1, 0, 2], [0, 0, 1, 0], [0, 2, 0, 1]], "columns 'b' and 'd'"),
        ([[0, 0, 1, 0], [0, 0, 0, 0], [1, 0, 0, 0], [0, 0, 0, 0]], "columns 'a' and 'c'"),
        (sp.block_diag([[[1]], 1.501 * np.eye(3) - 0.501]).toarray(), "'b', 'c' and 'd'"),
    ],
)
def test_what_is_not_convex_is_refused_by_name(matrix, where, units, algorithm):
    matrix = np.outer(units, units) * matrix
    for sense, shape in ((1, "convex"), (-1, "concave")):
        model = Model(
            np.ones(4), col_upper=1, Q=sense * matrix, maximize=sense < 0, col_names="abcd"
        )
        with pytest.raises(ValueError, match=f"not {shape}: .*{where}\\."):
            model.solve(algorithm=algorithm)


def test_a_change_of_sense_needs_a_new_proof():
    model = small()
    model.solve()
    model.set_objective(model.c, maximize=True)
    with pytest.raises(ValueError, match="not concave"):
        model.solve()


@METHODS
@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("precision", [np.float64, np.float32])
def test_a_covariance_of_few_samples_is_accepted(precision, algorithm):
    returns = np.random.default_rng(0).normal(size=(8, 40)).astype(precision)
    covariance = np.cov(returns.T, dtype=precision)
    assert np.linalg.eigvalsh(covariance.astype(float))[0] < 0
    model = Model(-returns.mean(axis=0), np.ones((1, 40)), 1, 1, Q=covariance)
    assert faults_of(model, model.solve(algorithm=algorithm)) == []


def test_six_digits_of_convexity_leave_a_doubt():
    with pytest.warns(AccuracyWarning, match="six digits"):
        solution = Model([-1, 0], col_upper=5, Q=[[1, 1.000004], [1.000004, 1]]).solve()
    assert solution.x == approx([1, 0])


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: small(integrality=[0, 1, 0]).solve(), "continuous variables"),
        (lambda: small(integrality=1).best_solutions(2), "continuous variables"),
        (lambda: small(sos=[Sos(1, [0, 1])]).solve(), "continuous variables"),
        (lambda: small().solve(exact=True), "linear objective"),
        (lambda: small().solve(lazy=lambda x: None), "lazy"),
        (lambda: small().sensitivity(), "quadratic objective"),
        (lambda: small().alternative_optima(), "quadratic objective"),
        (lambda: small().set_objectives([Objective([1, 1, 1])]), "linear"),
        (lambda: Model(objectives=[Objective([1, 1, 1])], Q=Q), "linear"),
    ],
)
def test_what_needs_a_linear_objective_says_so(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_edits_keep_q_with_its_columns():
    model = small()
    edits = [
        lambda: model.add_col(-5, [0], [1], upper=0.5),
        lambda: model.add_row([0, 3], [1, 1], upper=0.75),
        lambda: model.delete_cols(1),
        lambda: model.set_coefficients(0, 0, 3),
        lambda: model.delete_rows(1),
        lambda: model.set_quadratic(model.Q + sp.eye_array(3)),
        lambda: model.set_quadratic(None),
        lambda: model.set_quadratic(np.diag([2, 4, 0])),
    ]
    for count, edit in enumerate(edits):
        model.solve()
        edit()
        assert faults_of(model, model.solve()) == []
        assert count != 2 or model.Q.toarray().tolist() == np.diag([2, 4, 0]).tolist()
    model.delete_cols([0, 1])
    assert model.Q is None


@pytest.mark.parametrize("make", [lambda: Model(**random_dense(40, 0)), lambda: chain(4000)])
def test_a_warm_solve_takes_a_few_steps(make):
    model = make()
    cold = model.solve()
    model.set_objective(1.001 * model.c)
    for twin in (pickle.loads(pickle.dumps(model)), copy.copy(model), model):
        warm = twin.solve()
        assert faults_of(model, warm) == [] and warm.ipm_iterations == 0
        assert warm.iterations <= 4 < cold.iterations
    assert make().solve(x0=cold.x).iterations <= 2


def test_an_interior_solution_is_put_on_its_bounds():
    x, interior = (chain(4000).solve(crossover=on).x for on in (True, False))
    assert x == approx(interior, abs=1e-2)
    assert np.count_nonzero(x == 0) > 1000 > np.count_nonzero(interior == 0)


@METHODS
def test_limits_callback_and_log(algorithm):
    def solve(**options):
        return Model(**random_dense(30, 0)).solve(algorithm=algorithm, **options)

    seen, lines = [], []
    solution = solve(callback=seen.append, log=lines.append)
    assert [each.iterations for each in seen] == list(range(1, solution.iterations + 1))
    data, last = random_dense(30, 0), seen[-1]
    assert last.objective == approx(last.x @ (data["c"] + data["Q"] @ last.x / 2))
    assert lines[-1].startswith(f"Status optimal, objective {solution.objective:.12g}")
    assert solve(callback=lambda now: now.iterations == 2).status == "interrupted"
    limited = solve(iteration_limit=3)
    assert (limited.status, limited.iterations, limited.x) == ("iteration_limit", 3, None)
    assert solve(time_limit=0).status == "time_limit"


@METHODS
@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs an interval timer")
def test_ctrl_c(algorithm):
    model = chain(2500 if algorithm == "dual" else 200_000)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            signal.setitimer(signal.ITIMER_VIRTUAL, 0.03)
            model.solve(algorithm=algorithm)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def test_vectors_with_gaps_are_copied_and_defaults_cannot_be_written():
    model = Model(np.array([-1.0, 9, -2, 9])[::2], Q=np.eye(2))
    assert model.solve().x.tolist() == [1, 2]
    with pytest.raises(ValueError):
        model.col_lower.setflags(write=True)


def test_a_batch():
    models = [small(row_upper=limit) for limit in (0, 1.5, 9)]
    assert [each.objective for each in solve_many(models)] == approx([7, 4, 3.625])


@METHODS
def test_certificates_and_explanations(algorithm):
    tight = small(row_upper=-1)
    assert tight.solve(algorithm=algorithm).farkas.tolist() == [-1]
    assert tight.iis().rows == [0] and tight.least_violation().total == approx(1)
    open_ended = Model([-1, 0], Q=[[1, -1], [-1, 1]])
    solution = open_ended.solve(algorithm=algorithm)
    assert solution.status == "unbounded" and solution.ray == approx([1, 1])
    assert faults_of(open_ended, solution) == []


@pytest.mark.filterwarnings("ignore::dropin_lp.AccuracyWarning")
def test_crossed_bounds():
    assert small(col_lower=[0, 0.1 + 0.2, 0], col_upper=[9, 0.3, 9]).solve().x[1] == approx(0.3)
    assert small(col_lower=2, col_upper=1).solve().status == "infeasible"


@METHODS
@pytest.mark.parametrize("bound", [1e6, 1e9, 1e15])
def test_a_large_number_may_stand_for_infinity(bound, algorithm):
    solution = small(col_lower=-bound, col_upper=bound).solve(algorithm=algorithm)
    assert solution.x == approx(small(col_lower=None).solve().x, abs=1e-9)


def test_an_empty_row_may_miss_its_bound_by_rounding():
    solution = small(A=[[1, 1, 1], [0, 0, 0]], row_upper=[1.5, -3e-17]).solve()
    assert solution.objective == approx(4) and solution.ipm_iterations == 0
