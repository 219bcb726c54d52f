"""Indicator constraints: where a big M is found, and what is done without one."""

import numpy as np
import pytest
from pytest import approx

from dropin_lp import Indicator, Model
from dropin_lp.core.problem import Problem
from dropin_lp.mip.presolving.indicator_rows import with_indicator_rows
from tests.mip.models import JobShop


def n_slacks(model, cutoff=np.inf):
    return with_indicator_rows(Problem(model), model.indicators, cutoff)[0].n_cols - model.n_cols


def plants(count, most):
    """Each makes nothing if it is closed, and at most ``most`` if open; no column says so."""
    made = np.eye(count, 2 * count)
    return Model(
        np.r_[np.ones(count), -np.arange(count) * most / 20],
        np.r_[made, made],
        None,
        np.repeat([0, most], count),
        0,
        np.repeat([np.inf, 1], count),
        np.repeat([0, 1], count),
        maximize=True,
        indicators=[Indicator(k, count + k % count, k // count) for k in range(2 * count)],
    )


def test_both_values_of_a_binary_bound_a_column_together():
    model = plants(40, 10)
    assert n_slacks(model) == 0
    assert model.solve().objective == approx(10 * (1 - np.arange(20) / 20).sum())


def test_a_huge_m_is_not_used_and_nothing_trickles():
    model = plants(6, 1e11)
    solution = model.solve(mip_rel_gap=0)
    assert n_slacks(model) > 0 and solution.objective == approx(1e11 * (6 - 15 / 20), rel=1e-12)


@pytest.mark.parametrize("presolve", [True, False])
def test_a_job_shop_without_a_horizon(presolve):
    for seed in range(3):
        shop = JobShop(5, 4, seed)
        seen = []
        solution = shop.model.solve(presolve=presolve, callback=seen.append)
        assert solution.objective == approx(shop.optimum())
        assert {progress.x.size for progress in seen} == {solution.x.size} == {shop.model.n_cols}


def test_a_cutoff_gives_the_big_ms_and_limits_count_both_searches():
    shop, lines = JobShop(7, 6, 0), []
    assert n_slacks(shop.model) == 2 * len(shop.pairs) and n_slacks(shop.model, 500) == 0
    solution = shop.model.solve(log=lines.append)
    assert solution.objective == approx(shop.optimum()) and solution.nodes > 50
    for node_limit in (10, 50, 52):
        stopped = shop.model.solve(node_limit=node_limit)
        assert stopped.nodes <= node_limit and stopped.bound <= solution.objective + 1e-6


def test_a_start_need_not_meet_a_row_that_it_switches_off():
    shop = JobShop(5, 4, 0)
    best = shop.model.solve()
    assert shop.model.solve(x0=best.x, node_limit=0).objective == approx(best.objective)


def test_a_row_that_cannot_hold_switches_itself_off():
    model = Model([1, 1], [[1, 0]], 3, 2, 0, [5, 1], [0, 1], True, indicators=[(0, 1, 1)])
    assert model.solve().x.tolist() == [5, 0]


def test_unbounded_only_with_the_row_off():
    model = Model([1, 5], [[1, 0]], None, 2, 0, [np.inf, 1], [0, 1], True, indicators=[(0, 1, 1)])
    solution = model.solve()
    assert solution.status == "unbounded" and solution.ray.tolist() == [1, 0] and solution.x[1] == 0
    model.set_col_bounds(1, 1, 1)
    assert model.solve().objective == 7
