"""Long rows, dense columns and very many discrete conditions: right answers, for little work."""

import numpy as np
import pytest
from scipy.optimize import linprog

from compat_suite.instances import shapes
from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.problem import Problem
from dropin_lp.mip.presolving.indicator_rows import with_indicator_rows


def greedy_value(profits, weights, room):
    order = np.argsort(-profits / weights)
    left = room - np.r_[0, np.cumsum(weights[order])[:-1]]
    return profits[order] @ np.clip(left / weights[order], 0, 1)


def log_of(model, **options):
    lines = []
    return model.solve(log=lines.append, **options), "\n".join(lines)


@pytest.mark.parametrize("presolve", [True, False])
def test_a_long_knapsack_is_solved_in_a_few_long_steps(presolve):
    model = shapes.knapsack(120_000)
    solution = model.solve(presolve=presolve)
    best = greedy_value(model.c, model.A.toarray()[0], model.row_upper[0])
    assert solution.objective == pytest.approx(best, rel=1e-12)
    assert solution.iterations < 50


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("n_ratios", [3, 200, 10**9])
def test_a_long_step_ends_at_its_breakpoint_among_ties_and_tiny_pivots(seed, n_ratios):
    rng, n = np.random.default_rng(seed), 20_000
    ratios = 1 + rng.integers(0, n_ratios, n) / n_ratios
    weights = rng.uniform(1, 2, n) * np.where(abs(ratios - 1.5) < 0.01, 1e-3, 1.0) / 10
    room = weights[ratios > 1.5].sum() + 1e-5
    model = Model(ratios * weights, [weights], row_upper=room, col_upper=1, maximize=True)
    solution = model.solve(algorithm="dual", presolve=False, scaling=False, perturbation=False)
    assert solution.objective == pytest.approx(greedy_value(model.c, weights, room), rel=1e-9)
    assert solution.iterations < 150


def test_a_long_row_that_no_flips_can_meet_is_infeasible():
    weights = np.random.default_rng(0).uniform(1, 9, 20_000)
    model = Model(weights + 1, [weights], row_lower=weights.sum() + 1, col_upper=1)
    assert model.solve(algorithm="dual", presolve=False).status == "infeasible"


def test_tied_columns_are_flipped_together():
    model = shapes.cardinality(100_000)
    solution = model.solve(presolve=False)
    assert solution.objective == np.sort(model.c)[:50_000].sum()
    assert solution.iterations < 5


def test_sifting_gives_way_when_many_columns_end_at_their_upper_bounds():
    model = shapes.covering(40_000)
    solution, log = log_of(model)
    assert 0 < log.count("Sifting") < 10
    y = solution.row_duals
    bound = y @ model.row_lower + np.minimum(model.c - y @ model.A, 0).sum()
    assert solution.objective == pytest.approx(bound, rel=1e-9)


def test_a_network_on_a_few_hubs_is_left_to_the_other_methods():
    assert "Network simplex" in log_of(shapes.three_depots(3000))[1]
    solution, log = log_of(shapes.three_depots(33_000), presolve=False)
    assert solution.status == "optimal"
    assert "Network simplex" not in log


def test_median_regression_takes_few_pivots():
    model = shapes.median_regression(30_000)
    solution, line, y = model.solve(), model.A[:, -2:], model.row_lower
    dual = linprog(-y, A_eq=line.T, b_eq=[0, 0], bounds=(-1, 1), method="highs-ipm")
    assert solution.objective == pytest.approx(-dual.fun, rel=1e-9)
    assert solution.iterations < 50


def test_a_dense_column_ends_at_the_weighted_quantile():
    model = shapes.shared_capacity(50_000)
    demands, prices = model.row_lower, model.c[:-1]
    order = np.argsort(-demands)
    capacity = demands[order[np.searchsorted(np.cumsum(prices[order]), model.c[-1])]]
    best = model.c[-1] * capacity + prices @ np.maximum(demands - capacity, 0)
    assert model.solve(presolve=False).objective == pytest.approx(best, rel=1e-12)


def test_semi_continuous_columns_get_switches_only_in_short_rows():
    assert "Presolve left 201 rows" in log_of(shapes.minimum_lots(100))[1]
    model = shapes.minimum_lots(5000)
    solution, log = log_of(model)
    assert "Presolve left 1 row " in log
    assert solution.iterations < 100
    assert ((solution.x == 0) | (solution.x >= model.col_lower)).all()
    assert solution.objective == pytest.approx(np.sort(model.c)[:1250].sum() * 20, rel=2e-4)


def test_many_indicators_open_the_plants_that_pay():
    model = shapes.fixed_charges(5000)
    assert model.solve().objective == np.minimum(10 * model.c[:5000] + model.c[5000:], 0).sum()


def test_rewriting_indicators_looks_at_the_clock():
    model = shapes.conditional_gaps(1000)
    with pytest.raises(TimeoutError):
        with_indicator_rows(Problem(model), model.indicators, monitor=Monitor(0.0))


@pytest.mark.parametrize("least", [8, 19.99, 20])
@pytest.mark.parametrize("is_demand", [True, False])
def test_lots_without_switches_are_rounded_at_the_root(least, is_demand):
    n = 100_000
    prices, total = np.random.default_rng(0).uniform(1, 9, n), 5.0 * n + (1 if is_demand else 15)
    sides = (total, None) if is_demand else (None, total)
    model = Model(prices, np.ones((1, n)), *sides, least, 20, 2, maximize=not is_demand)
    solution = model.solve(node_limit=1)
    best = 20 * np.sort(prices)[:: 1 if is_demand else -1][: n // 4].sum()
    assert solution.status == "optimal"
    assert solution.objective == pytest.approx(best, rel=2e-4)
