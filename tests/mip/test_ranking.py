"""The k best of real models, and what a list that was cut short says."""

import itertools
import pickle

import numpy as np
import pytest
from pytest import approx

from dropin_lp import Model
from tests.mip.models import Benders, Tour, market_split


def objectives(ranked):
    return [solution.objective for solution in ranked]


def assignment(costs):
    n = len(costs)
    rows = np.r_[np.kron(np.eye(n), np.ones(n)), np.kron(np.ones(n), np.eye(n))]
    return Model(costs.ravel(), rows, 1, 1, 0, 1, 1)


@pytest.mark.parametrize("most_cost", [1, 4, 1000])
def test_assignments_with_and_without_ties(most_cost):
    costs = np.random.default_rng(0).integers(1, most_cost + 1, (7, 7))
    totals = sorted(costs[range(7), order].sum() for order in itertools.permutations(range(7)))
    ranked = assignment(costs).best_solutions(200)
    assert objectives(ranked) == totals[:200] and len({s.x.tobytes() for s in ranked}) == 200
    assert len(assignment(costs).best_solutions(10**6, within=0)) == totals.count(totals[0])


def test_with_lazy_rows():
    tour, master = Tour(8, 1), Benders(8, 15, 0)
    ranked = tour.model.best_solutions(30, lazy=tour.separate)
    assert objectives(ranked) == approx(tour.lengths()[:30])
    ranked = master.model.best_solutions(12, lazy=master.separate)
    assert objectives(ranked) == approx(master.costs()[:12])


def test_unbounded_integers():
    assert objectives(Model([2, 3], integrality=1).best_solutions(7)) == [0, 2, 3, 4, 5, 6, 6]
    ties = Model([0], col_lower=None, integrality=1).best_solutions(5)
    assert len({solution.x[0] for solution in ties}) == 5


def test_a_point_exactly_on_the_gap_is_within_it():
    model = Model([1], col_lower=10, col_upper=20, integrality=1)
    assert objectives(model.best_solutions(9, within=0.3)) == [10, 11, 12, 13]


def test_a_model_without_integers_has_one():
    (only,) = Model([1, 1], [[1, 1]], 2).best_solutions(3)
    assert only.objective == 2 and only.row_duals.tolist() == [1]


@pytest.mark.parametrize(
    ("options", "status"),
    [
        ({"node_limit": 300}, "node_limit"),
        ({"time_limit": 0.1}, "time_limit"),
        ({"iteration_limit": 2000}, "iteration_limit"),
        ({"callback": lambda progress: True}, "interrupted"),
    ],
)
def test_a_list_that_was_cut_short_says_so(options, status):
    model = market_split()
    ranked = model.best_solutions(4, x0=np.zeros(model.n_cols), **options)
    assert ranked and {ranked.status, *(solution.status for solution in ranked)} == {status}
    assert objectives(ranked) == sorted(objectives(ranked)) and status in repr(ranked)
    assert pickle.loads(pickle.dumps(ranked)).status == status


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((0,), ValueError, "k must be at least 1"),
        ((2.0,), TypeError, "k must be an integer"),
        ((2, -0.1), ValueError, "within is a relative gap"),
        ((2, np.nan), ValueError, "within is a relative gap"),
        ((2, "1%"), TypeError, "within must be a number"),
    ],
)
def test_bad_arguments(arguments, error, message):
    with pytest.raises(error, match=message):
        Model([1], integrality=1).best_solutions(*arguments)
