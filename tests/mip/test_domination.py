"""A dominated column is fixed, and no other is."""

import itertools

import numpy as np
import pytest

from compat_suite.judge.oracles import by_highs
from dropin_lp import Model
from dropin_lp.mip.presolving.domination import Domination
from tests.mip.support import after_rule


def upper_bounds_after(model, time_limit=np.inf):
    return after_rule(Domination, model, time_limit).col_upper


@pytest.mark.parametrize(
    ("model", "expected"),
    [
        (Model([2, 3, 1], [[1, 1, 0], [1, 0, 1]], 1, None, 0, 1, 1), [1, 0, 1]),
        (Model([-3, -2, -1], [[1, 1, 0], [0, 1, 1]], None, 1, 0, 1, 1), [1, 0, 1]),
        (Model([1, 1], [[1, 1]], 1, 1, 0, 1, 1), [0, 1]),
        (Model([2, 3], [[1, 1]], 2, None, 0, 1, 1), [1, 1]),
        (Model([2, 3], [[1, 1]], 0.5, None, 0, 1, [1, 0]), [1, 1]),
        (Model([-14, -12], [[23, 27]], None, 36, 0, 1, [0, 1]), [1, 1]),
    ],
    ids=[
        "covering",
        "packing",
        "one of two twins",
        "both needed",
        "the worse is continuous",
        "the better is",
    ],
)
def test_what_is_fixed(model, expected):
    assert upper_bounds_after(model).tolist() == expected


def test_the_optimum_survives():
    rng, n_fixed = np.random.default_rng(0), 0
    points = np.array(list(itertools.product(range(3), repeat=6)))
    for _ in range(1500):
        matrix, costs = (
            rng.choice([-1, 0, 1, 2], (3, 6), p=[0.1, 0.4, 0.4, 0.1]),
            rng.integers(-3, 4, 6),
        )
        most, rhs, sense = rng.integers(1, 3, 6), rng.integers(0, 4, 3), rng.integers(0, 3, 3)
        lower, upper = np.where(sense == 0, -np.inf, rhs), np.where(sense == 1, np.inf, rhs)
        left = upper_bounds_after(Model(costs, matrix, lower, upper, 0, most, 1))
        activity = points @ matrix.T
        holds = ((lower <= activity) & (activity <= upper)).all(axis=1)
        before, after = (
            (points @ costs)[holds & (points <= bounds).all(axis=1)].min(initial=99)
            for bounds in (most, left)
        )
        assert after == before
        n_fixed += (left == 0).sum()
    assert n_fixed > 500


def test_the_optimum_survives_among_continuous_columns():
    """Tight knapsacks, whose optimum has an integer beside a part of a better column."""
    rng, n_checked = np.random.default_rng(0), 0
    for _ in range(200):
        costs, weights = rng.integers(-14, -9, 3), rng.integers(20, 28, (1, 3))
        data, kinds = (costs, weights, None, rng.integers(20, 45), 0), rng.random(3) < 0.6
        left = upper_bounds_after(Model(*data, 1, kinds))
        if not left.all():
            before, after = (costs @ by_highs(Model(*data, most, kinds)) for most in (1, left))
            assert after == pytest.approx(before, abs=1e-5)
            n_checked += 1
    assert n_checked > 20


@pytest.mark.parametrize(("time_limit", "expected"), [(np.inf, [0, 1]), (0.0, [1, 1])])
def test_the_pass_is_left_out_once_the_time_is_up(time_limit, expected):
    model = Model([1, 1], [[1, 1]], 1, 1, 0, 1, 1)
    assert upper_bounds_after(model, time_limit).tolist() == expected
