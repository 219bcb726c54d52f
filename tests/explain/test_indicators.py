"""Conflicts and least violations of models with indicators, against enumeration."""

import itertools

import numpy as np
import pytest

from dropin_lp import Model

REACH = range(-14, 15)  # of an integer whose bounds are dropped: beyond every right side


def random_model(seed):
    """Two binaries and one general integer."""
    rng = np.random.default_rng(seed)
    lower = rng.integers(-2, 5, 5)
    upper = lower + rng.choice([-1, 0, 1, 3, np.inf], 5, p=[0.1, 0.2, 0.2, 0.2, 0.3])
    indicators = [(row, row % 2, rng.integers(2)) for row in range(1, 5)]
    matrix, col_lower = rng.integers(-2, 3, (5, 3)), [seed % 3 == 0, 0, -2]
    return Model([1, 1, 1], matrix, lower, upper, col_lower, [1, 1, 3], 1, indicators=indicators)


def applies(model, points):
    on = np.ones((len(points), model.n_rows), bool)
    for row, col, value in model.indicators:
        on[:, row] = points[:, col] == value
    return on


def can_hold(model, members):
    points = np.array(list(itertools.product(range(2), range(2), REACH)))
    activity, on = points @ model.A.toarray().T, applies(model, points)
    holds = np.ones(len(points), bool)
    for kind, k, _, side, bound in members:
        value = (activity if kind == "row" else points)[:, k]
        is_met = value >= bound if side == "lower" else value <= bound
        holds &= is_met | ~on[:, k] if kind == "row" else is_met
    return holds.any()


@pytest.mark.parametrize("seed", range(60))
def test_the_least_violation_and_the_conflict(seed):
    model = random_model(seed)
    ranges = map(range, model.col_lower.astype(int), model.col_upper.astype(int) + 1)
    points = np.array(list(itertools.product(*ranges)))
    activity = points @ model.A.toarray().T
    excess = np.maximum(model.row_lower - activity, 0) + np.maximum(activity - model.row_upper, 0)
    excess *= applies(model, points)
    nearest = model.least_violation()
    assert nearest.total == pytest.approx(excess.sum(axis=1).min())
    place = points.tolist().index(nearest.x.tolist())
    assert nearest.row_violations == pytest.approx(excess[place])
    if nearest.total < 1e-9:
        with pytest.raises(ValueError, match="no conflict"):
            model.iis()
        return
    conflict = model.iis()
    assert conflict.irreducible and not can_hold(model, conflict.members)
    if conflict.discrete:
        for rest in itertools.combinations(conflict.members, len(conflict.members) - 1):
            assert can_hold(model, rest)
    else:
        assert set(conflict.rows) <= {0}


def test_ranging_is_refused():
    with pytest.raises(ValueError, match="optimal basis of an LP"):
        random_model(0).sensitivity()
