"""``lazy`` works in ``milp``, and the hosts that cannot take it say so."""

import itertools

import numpy as np
import pytest
from scipy.optimize import LinearConstraint
from scipy.sparse import csr_array

import dropin_lp
from dropin_lp import linprog, milp

FORMS = {
    "one": lambda A, b: LinearConstraint(A, ub=b),
    "sparse": lambda A, b: LinearConstraint(csr_array(A), ub=b),
    "tuple": lambda A, b: (A, -np.inf, b),
    "list": lambda A, b: [LinearConstraint(*row) for row in zip(-A, -b, strict=True)],
    "generator": lambda A, b: ((a, -np.inf, side) for a, side in zip(A, b, strict=True)),
}


def solve(lazy, integrality=1):
    return milp([-1, -2], integrality=integrality, bounds=(0, 3), options={"lazy": lazy})


@pytest.mark.parametrize("form", FORMS)
def test_milp_agrees_with_enumeration(form):
    points = np.array(list(itertools.product(range(3), repeat=5)))
    for seed in range(8):
        rng = np.random.default_rng(seed)
        c, A, b = rng.integers(-9, 3, 5), rng.integers(-1, 5, (4, 5)), rng.integers(3, 12, 4)

        def separate(x, A=A, b=b):
            violated = A @ x > b
            return FORMS[form](A[violated], b[violated]) if violated.any() else None

        result = milp(c, integrality=1, bounds=(0, 2), options={"lazy": separate})
        assert result.fun == (points[(points @ A.T <= b).all(axis=1)] @ c).min()
        assert (A @ result.x <= b).all()


def test_an_empty_list_accepts_and_an_lp_works():
    result = solve(lambda x: [([1, 1], 0, 4.5)] * int(x.sum() > 4.5 + 1e-6), integrality=0)
    assert result.x.tolist() == pytest.approx([1.5, 3])


@pytest.mark.parametrize(
    ("lazy", "error", "cause"),
    [
        ("yes", TypeError, "must be a function"),
        (lambda x: False, TypeError, "returned False"),
        (lambda x: LinearConstraint([1, 1, 1], ub=0), ValueError, "lazy function.*shape"),
        (lambda x: (1 / 0 for _ in x), ZeroDivisionError, "division"),
    ],
)
def test_a_wrong_function(lazy, error, cause):
    with pytest.raises(error, match=cause):
        solve(lazy)


@pytest.mark.parametrize("method", ["dropin", "highs"])
def test_linprog_refuses(method):
    with pytest.raises(ValueError, match="`milp` does"):
        linprog([1], method=method, options={"lazy": lambda x: None})


def test_cvxpy_refuses():
    cp = pytest.importorskip("cvxpy")
    problem = cp.Problem(cp.Minimize(cp.Variable(nonneg=True)))
    with pytest.raises(ValueError, match="do not work through CVXPY"):
        problem.solve(solver=dropin_lp.DropinCvxpySolver(), lazy=lambda x: None)
