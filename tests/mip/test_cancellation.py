"""Rows that repeat the terms of an equation."""

import itertools

import numpy as np

from dropin_lp import Model
from dropin_lp.mip.presolving.cancellation import Cancellation
from tests.mip.support import after_rule


def cancelled(model):
    changed = after_rule(Cancellation, model)
    return model.A.nnz - changed.A.nnz, changed


def test_a_sum_is_replaced_by_its_total():
    matrix = [[1, 2, 3, 4, -1, 0], [-1, -2, -3, -4, 0, 5], [1, 2, 3, 5, 0, 1]]
    n_saved, model = cancelled(Model(np.zeros(6), matrix, [7, -9, 0], [7, np.inf, 8]))
    assert n_saved == 3
    assert model.A.toarray().tolist() == [matrix[0], [0, 0, 0, 0, -1, 5], matrix[2]]
    assert (model.row_lower.tolist(), model.row_upper.tolist()) == ([7, -2, 0], [7, np.inf, 8])


def test_two_terms_are_enough_if_a_bound_is_left():
    _, model = cancelled(Model(np.zeros(3), [[1, 1, -1], [1, 1, 0]], 7, [7, 9]))
    assert model.A.toarray().tolist() == [[1, 1, -1], [0, 0, 1]]
    assert (model.row_lower[1], model.row_upper[1]) == (0, 2)


def test_of_two_equal_equations_one_stays():
    _, model = cancelled(Model(np.zeros(4), np.ones((2, 4)), 2, 2))
    assert model.A.toarray().tolist() == [[1] * 4, [0] * 4]
    assert model.row_upper.tolist() == [2, 0]


def test_the_same_points_are_feasible():
    points, n_changed = np.array(list(itertools.product(range(2), repeat=10))), 0

    def fits(model):
        activity = points @ model.A.toarray().T
        return ((model.row_lower <= activity) & (activity <= model.row_upper)).all(axis=1)

    for seed in range(200):
        rng = np.random.default_rng(seed)
        sums = rng.choice([0, 0, 1, 1, -2], (2, 10))
        matrix = rng.integers(-1, 2, (5, 2)) @ sums + (rng.random((5, 10)) < 0.1)
        activity, room = matrix @ rng.integers(0, 2, 10), rng.integers(0, 2, 5)
        model = Model(np.zeros(10), matrix, activity - room, activity + 2 * room)
        n_saved, changed = cancelled(model)
        assert (fits(changed) == fits(model)).all(), seed
        n_changed += n_saved > 0
    assert n_changed > 50
