"""Verification must refuse wrong answers, or the statuses mean nothing."""

import numpy as np
import pytest
from pytest import approx

from dropin_lp import Basis, Model
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.solve import verdict as lp_verdict
from dropin_lp.verify.certificates import proves_infeasible, proves_unbounded
from dropin_lp.verify.residuals import residuals


def measured(x, row_duals):
    """Minimise x0 + 2 x1 with x0 + x1 >= 1: the optimum is (1, 0), with dual 1."""
    point = Point(1, 2)
    point.set_x(np.array(x, float))
    point.set_row_duals(np.array(row_duals, float))
    return residuals(Problem(Model([1, 2], [[1, 1]], 1)), point, 1e-7)


def test_residuals():
    assert measured([1, 0], [1]) == (0, 0)
    assert measured([0.9, 0], [1])[0] == approx(0.1, rel=1e-2)
    assert measured([1.1, -0.1], [1])[0] == approx(0.1, rel=1e-2)
    assert measured([0, 1], [2])[1] == approx(1, rel=1e-2)  # feasible, but x0 is cheaper
    assert measured([2, 0], [1])[1] == approx(1)  # a dual on a slack row
    assert measured([np.nan, 0], [1])[0] == np.inf
    assert measured([1, 0], [np.nan])[1] == np.inf


@pytest.mark.parametrize(
    ("least", "farkas", "holds"),
    [
        (2, [1, -1], True),
        (2, [-1, 1], False),
        (2, [1, -0.5], False),
        (1, [1, -1], False),
        (2, [0, 0], False),
    ],
)
def test_farkas_proofs(least, farkas, holds):
    problem = Problem(Model([0, 0], [[1, 1], [1, 1]], [least, -np.inf], [np.inf, 1]))
    assert proves_infeasible(problem, np.array(farkas, float)) == holds


@pytest.mark.parametrize(
    ("ray", "holds"), [([1, 1], True), ([1, 0], False), ([0, 1], False), ([-1, -1], False)]
)
def test_rays(ray, holds):
    problem = Problem(Model([-1, 0], [[1, -1]], None, 1))
    assert proves_unbounded(problem, np.array(ray, float)) == holds


def test_an_answer_that_never_checks_is_a_numerical_error(monkeypatch):
    monkeypatch.setattr(lp_verdict, "residuals", lambda *_: (1e-3, 0.0))
    solution = Model([1, 2], [[1, 1]], 1).solve()
    assert (solution.status, solution.x, solution.objective) == ("numerical_error", None, None)


def test_a_proof_must_outweigh_what_it_ignores():
    """The rows nearly cancel, but x = (-4, 4) satisfies both."""
    problem = Problem(Model([0, 0], [[1, 1 + 5e-10], [1, 1]], [1e-9, -np.inf], [np.inf, 0], None))
    assert not proves_infeasible(problem, np.array([1.0, -1.0]))


def test_a_big_entry_does_not_turn_a_tolerated_violation_into_a_gain():
    """At x1 = -5e-8, within the tolerance of its bound, x0 could fall from 1 to 0.5."""
    model = Model([1, 0], [[1, -1e7], [0, 1]], [1, -np.inf], [1, 1], [0.5, 0])
    tempting = Basis(np.array([0, 1]), np.array([0, 1]))
    assert model.solve(basis=tempting).objective == approx(1)
