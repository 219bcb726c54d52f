"""``exact=True`` as a user meets it."""

import itertools
import pickle
import signal
from fractions import Fraction

import numpy as np
import pytest

from dropin_lp import AccuracyWarning, Indicator, Model, Sos, checker, solve_many
from dropin_lp.exact import linear_system
from dropin_lp.exact.lifting import Lifting

INF = np.inf
pytestmark = pytest.mark.filterwarnings("error")


def proven(model, **options):
    solution = model.solve(exact=True, **options)
    checker.check(model, solution.exact)
    return solution


def dense(size):
    rng = np.random.default_rng(0)
    matrix = rng.random((size, size))
    return Model(rng.random(size), matrix, 1, 1, None)


def test_a_typed_tenth_is_a_tenth_and_the_floats_are_rounded_from_the_fractions():
    model = Model([0.1, 0.2], [[0.3, 0], [1, 7]], None, [0.1, 1], maximize=True, offset=0.7)
    solution = proven(model)
    exact = solution.exact
    assert exact.x == (Fraction(1, 3), Fraction(2, 21)) and exact.objective == Fraction(79, 105)
    assert exact.row_duals == (Fraction(5, 21), Fraction(1, 35)) and exact.reduced_costs == (0, 0)
    assert exact.row_activity == (Fraction(1, 10), 1) and exact.farkas is exact.ray is None
    assert (solution.objective, solution.x.tolist()) == (79 / 105, [1 / 3, 2 / 21])
    assert repr(exact) == "<ExactSolution: objective 79/105, proven optimal>"
    assert model.solve().iterations == 0 and model.solve().exact is None


def test_a_verdict_that_the_tolerance_hides_is_corrected():
    barely_infeasible = Model([1], [[1], [1]], [0.1 + 0.2, -INF], [INF, 0.3])
    assert barely_infeasible.solve().status == "optimal"
    assert proven(barely_infeasible).exact.farkas == (1, -1)
    barely_unbounded = Model([0.3, -(0.1 + 0.2)], [[1, -1]], 0)
    assert barely_unbounded.solve().status == "optimal"
    solution = proven(barely_unbounded)
    assert (solution.status, solution.exact.ray) == ("unbounded", (1, 1))


@pytest.mark.parametrize(
    ("model", "status"),
    [
        (Model([]), "optimal"),
        (Model([], np.zeros((1, 0)), 1), "infeasible"),
        (Model([1, -1], None, None, None, 0, 2.5), "optimal"),
        (Model([-1]), "unbounded"),
        (Model([1], [[1]], 0, 1, 2, 1), "infeasible"),
        (Model([0, 0], [[1, 1], [2, 2]], None, None, None), "optimal"),
        (Model([1e-300, 1e300], [[5e-324, 1e300]], 1e-200), "optimal"),
        (Model([1, 1], [[1e-300, 0], [-1e300, 1e-300]], 1), "optimal"),
    ],
)
def test_odd_models(model, status):
    assert proven(model).status == status


@pytest.mark.parametrize("options", [{"algorithm": "ipm", "crossover": False}, {"x0": [9, 9]}])
def test_every_route_ends_at_the_exact_vertex(options):
    assert proven(Model([1, 1], [[3, 1], [1, 3]], 1), **options).exact.x == (Fraction(1, 4),) * 2


def test_a_determinant_that_the_first_prime_divides():
    prime = next(linear_system.primes())
    assert proven(Model([1], [[prime]], 1)).exact.x == (Fraction(1, prime),)


def test_an_answer_of_many_thousand_digits_can_be_shown_and_sent():
    n = 330
    model = Model(np.eye(n)[-1], np.eye(n) - 0.9876543210987654 * np.eye(n, k=-1), 1, 1, None)
    exact = solve_many([model], exact=True)[0].exact
    ratio = Fraction("0.9876543210987654")
    assert exact.objective == (1 - ratio**n) / (1 - ratio) and exact.objective.numerator > 10**5000
    assert "79.656" in repr(exact) and pickle.loads(pickle.dumps(exact)).x == exact.x


def test_the_limits_hold():
    assert dense(5).solve(exact=True, time_limit=0).status == "time_limit"
    model = Model([1, 1 + 2**-52], [[1, 1]], 1, 1)
    start = Model([2, 1], [[1, 1]], 1, 1).solve().basis
    stopped = model.solve(exact=True, basis=start, iteration_limit=0)
    assert (stopped.status, stopped.exact, stopped.x) == ("iteration_limit", None, None)
    assert model.solve(exact=True, basis=start, iteration_limit=1).iterations == 1


@pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="needs timers")
def test_ctrl_c_is_heard_during_the_lifting(monkeypatch):
    class Endless:
        def __init__(self, *arguments):
            self.lifting = Lifting(*arguments)

        def advance(self, digits, factor, first):
            signal.setitimer(signal.ITIMER_REAL, 0.01)
            self.lifting.advance(many, np.ones(len(many), np.int32), first)

    many = np.zeros((200_000, 100), np.int32)
    monkeypatch.setattr(linear_system, "Lifting", Endless)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            dense(100).solve(exact=True)
    finally:
        signal.signal(signal.SIGALRM, before)
    assert many[10].any() and not many[-1].any()


def test_a_milp_has_a_proven_point_and_says_that_its_bound_is_not():
    model = Model([1, 1], [[3, 0.1], [0, 2]], None, [1, 7], integrality=[0, 1], maximize=True)
    solution = proven(model)
    assert (solution.status, solution.exact.status) == ("optimal", "feasible")
    assert solution.exact.x == (Fraction(7, 30), 3) and solution.exact.row_duals is None
    assert "the bound, and so its optimality, is not proven" in str(solution.exact)
    assert solution.bound >= solution.objective == 97 / 30 and solution.basis is None


def test_knapsacks_with_decimal_weights_match_enumeration():
    rng = np.random.default_rng(0)
    for _ in range(10):
        weights, values = rng.integers(1, 9, (2, 6))
        model = Model(values / 10, [weights / 10], None, 1.3, 0, 1, 1, maximize=True)
        best = max(values @ x for x in itertools.product((0, 1), repeat=6) if weights @ x <= 13)
        assert proven(model).exact.objective == Fraction(int(best), 10)


@pytest.mark.parametrize(
    ("extra", "x"),
    [
        ({"sos": [Sos(1, [0, 1])]}, (0, Fraction(1, 3), 0)),
        ({"integrality": [0, 2, 0], "col_lower": [0, 0.5, 0]}, (Fraction(1, 7), 0, 0)),
        ({"integrality": [0, 0, 1], "indicators": [Indicator(0, 2, 0)]}, (Fraction(1, 7), 1, 1)),
    ],
)
def test_the_other_discrete_conditions_are_kept(extra, x):
    matrix = [[0, 3, 0], [7, 0, 0]]
    model = Model([1, 1, -0.1], matrix, None, 1, col_upper=1, maximize=True, **extra)
    assert proven(model).exact.x == x


def test_a_point_that_is_feasible_only_within_the_tolerance_is_not_returned():
    model = Model([1], [[1.00000001]], None, 1, 0, 1, 1, maximize=True)
    assert model.solve().x == 1 and proven(model).exact.x == (0,)
    with pytest.warns(AccuracyWarning, match="within the tolerances, but not exactly"):
        solution = Model([1], [[1 / 3]], 1, 1, integrality=1).solve(exact=True)
    assert (solution.status, solution.x, solution.exact) == ("numerical_error", None, None)


def test_a_milp_is_proven_infeasible_only_by_its_relaxation():
    assert proven(Model([1, 1], [[1, 1]], 2.5, None, 0, 1.9, 1)).exact.farkas == (1,)
    with pytest.warns(AccuracyWarning, match="not proven exactly"):
        solution = Model([1, 1], [[2, 2]], 1, 1, 0, 5, 1).solve(exact=True)
    assert (solution.status, solution.exact) == ("infeasible", None)


def test_an_unbounded_milp():
    along_reals = proven(Model([1, -1], [[1, 1]], 0.5, integrality=[1, 0]))
    assert along_reals.status == along_reals.exact.status == "unbounded"
    along_integers = proven(Model([-1], [[1]], 0.5, integrality=1))
    assert (along_integers.status, along_integers.exact.status) == ("unbounded", "feasible")


def test_the_point_of_a_stopped_search_is_proven():
    rng = np.random.default_rng(0)
    model = Model(rng.random(30), rng.random((5, 30)), None, 4, 0, 1, 1, maximize=True)
    solution = proven(model, callback=lambda progress: True)
    assert (solution.status, solution.exact.status) == ("interrupted", "feasible")


def test_what_cannot_be_proven_is_refused():
    model = Model([1], [[1]], 0.5, integrality=1)
    with pytest.raises(ValueError, match="lazy rows, which are not in the model"):
        model.solve(exact=True, lazy=lambda x: None)
    with pytest.raises(ValueError, match="cannot prove a ranking"):
        model.best_solutions(2, exact=True)
