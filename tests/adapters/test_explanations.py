"""Explanations and starts, reached through CVXPY's own constraints and variables."""

import numpy as np
import pytest
from pytest import approx

import dropin_lp


def test_cvxpy_ranging():
    cp = pytest.importorskip("cvxpy")
    x = cp.Variable(2, nonneg=True)
    limits = np.array([[1, 3], [2, 2]]) @ x <= np.array([25, 30])
    problem = cp.Problem(cp.Maximize(x @ np.array([30, 50])), [limits])
    problem.solve(solver=dropin_lp.DropinCvxpySolver())
    kept = problem.solver_stats.extra_stats
    assert kept.model.sensitivity().row_upper[kept.rows(limits)][0] == approx([15, 45])


def test_cvxpy_conflict_and_least_violation():
    cp = pytest.importorskip("cvxpy")
    x, y = cp.Variable((2, 2), nonneg=True), cp.Variable()
    floor, total = x >= np.array([[0, 7], [0, 0]]), x[0, 1] + x[1, 1] <= 4
    problem = cp.Problem(cp.Minimize(cp.abs(y)), [y >= 1, x[1, 1] >= 1, floor, total])
    problem.solve(solver=dropin_lp.DropinCvxpySolver())
    kept = problem.solver_stats.extra_stats
    owners = [kept.owner(member, problem) for member in kept.model.iis().members]
    found = {(item.id, entry) for item, entry in owners}
    assert len(found) == 3
    assert {(floor.id, (0, 1)), (total.id, ())} < found
    assert kept.model.least_violation().total == approx(4)


def test_cvxpy_bounds_have_their_variable_and_added_rows_no_owner():
    cp = pytest.importorskip("cvxpy")
    x = cp.Variable(3, bounds=[np.array([0, 5, 0]), 9])

    def owners(constraint):
        problem = cp.Problem(cp.Minimize(0), [constraint])
        problem.solve(solver=dropin_lp.DropinCvxpySolver())
        kept = problem.solver_stats.extra_stats
        found = [kept.owner(member, problem) for member in kept.model.iis().members]
        return [owner and (owner[0].id, owner[1]) for owner in found]

    assert (x.id, (1,)) in owners(x[1] <= 2)
    assert None in owners(cp.abs(x[1]) <= 2)
