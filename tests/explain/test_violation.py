"""The point of least violation, against another formulation solved by HiGHS."""

import numpy as np
import pytest
from pytest import approx

from compat_suite.instances.lp_generators import generate
from compat_suite.judge import referee
from dropin_lp import Model, Sos


def outside(value, lower, upper):
    return np.maximum(lower - value, 0) + np.maximum(value - upper, 0)


def least_total(model, hard):
    """Write every soft bound as a row of its own, with a slack."""
    soft = 0 if hard else model.n_cols
    matrix = np.vstack([model.A.toarray(), np.eye(model.n_cols)[:soft]])
    lower = np.concatenate([model.row_lower, model.col_lower[:soft]])
    upper = np.concatenate([model.row_upper, model.col_upper[:soft]])
    rows, sides = np.vstack([matrix, -matrix]), np.concatenate([lower, -upper])
    elastic = Model(np.zeros(model.n_cols), rows, sides, None, None)
    if hard:
        elastic.set_col_bounds(range(model.n_cols), model.col_lower, model.col_upper)
    elastic.add_cols(np.ones(sides.size), np.eye(sides.size))
    return referee.solve(elastic).objective


@pytest.mark.parametrize("hard", [False, True])
@pytest.mark.parametrize("family", ["infeasible", "arbitrary", "unbounded"])
def test_seeded_models(family, hard):
    for seed in range(20):
        model = generate(family, seed)
        found = model.least_violation(hard_col_bounds=hard)
        assert found.total == approx(least_total(model, hard), abs=1e-7)
        assert found.row_activity == approx(model.A @ found.x)
        rows = outside(found.row_activity, model.row_lower, model.row_upper)
        cols = outside(found.x, model.col_lower, model.col_upper)
        assert found.row_violations == approx(rows, abs=1e-7)
        assert found.col_violations == approx(cols, abs=1e-7)
        assert not (hard and found.col_violations.any())


def test_a_bound_gives_way_unless_it_is_hard():
    model = Model([1], [[3]], 6, None, 0, 1, row_names=["need"], col_names=["C1"])
    soft, hard = model.least_violation(), model.least_violation(hard_col_bounds=True)
    assert (soft.x, soft.col_violations, soft.total) == (approx([2]), approx([1]), approx(1))
    assert (hard.x, hard.row_violations, hard.total) == (approx([1]), approx([3]), approx(3))


def test_crossed_bounds():
    model = Model([1, 1], [[1, 0], [0, 2]], [5, 8], [3, np.inf], [0, 2], [np.inf, 1])
    found = model.least_violation()
    assert found.total == approx(least_total(model, False)) == 5
    assert (found.row_violations, found.col_violations) == (approx([2, 0]), approx([0, 3]))
    with pytest.raises(ValueError, match="hard column bounds"):
        model.least_violation(hard_col_bounds=True)


def test_discrete_columns_keep_their_conditions_and_bounds():
    found = Model([1, 1], [[4, 0], [0, 4]], [9, 1], [9, 1], 0, 1, integrality=1).least_violation()
    assert (found.x, found.row_violations) == (approx([1, 0]), approx([5, 1]))
    sets = Model([1, 1], [[2, 3]], 9, None, 0, 2, sos=[Sos(1, [0, 1])])
    assert sets.least_violation().x == approx([0, 2])


def test_models_without_rows_or_columns():
    assert Model([1], col_lower=None).least_violation().total == 0
    assert Model([], np.zeros((1, 0)), 2).least_violation().total == 2


def test_a_time_limit():
    with pytest.raises(TimeoutError):
        generate("infeasible", 3, 40).least_violation(time_limit=0)
