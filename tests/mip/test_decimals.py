"""Integer problems whose data is not exact in binary."""

import numpy as np
import pytest
from pytest import approx

from dropin_lp import Model
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import Options
from dropin_lp.core.outcomes import RUNNING
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.presolve.presolver import Presolver

either_way = pytest.mark.parametrize("presolve", [True, False])


@either_way
@pytest.mark.parametrize(("total", "status"), [(13.66, "infeasible"), (13.65, "optimal")])
def test_prices_must_divide_the_total(total, status, presolve):
    model = Model([1, 1, 1, 1.1, 1], [[2.75, 0.1, -0.1, 0.2, 5.8]], total, total, integrality=1)
    assert model.solve(presolve=presolve, node_limit=10_000).status == status


@either_way
def test_the_last_digits_of_a_side_prove_nothing(presolve):
    matrix = [[1 / 7, -100, 0.05], [1250, 0, -0.01], [-1 / 7, 0, 0]]
    sides = [-99.664285714286, 2499.99, -0.285714285714]
    model = Model([0, 0, 0], matrix, sides, sides, [0, -np.inf, 0], [3, np.inf, 1], 1)
    assert model.solve(presolve=presolve).x.tolist() == [2, 1, 1]


def test_presolve_allows_for_its_own_rounding_in_the_bound_of_an_integer():
    rows = [[-1 / 7, 0, -0.05, -7], [1 / 7, 0.05, 1250, -0.01], [0, -100, -0.25, 0]]
    matrix = np.array([*rows, [-1250, -0.25, 0, 0]])
    lower = (matrix @ [5, 4, 8, 21]).round(12)
    upper = np.where([1, 0, 1, 1], lower, np.inf)
    model = Model([-0.05, 0, 1 / 7, 0], matrix, lower, upper, [0, 0, -1, 5], [7, 7, 19, 25], 1)
    assert Presolver(Problem(model), Settings(Options()), Monitor(np.inf)).run() == RUNNING


def test_a_gap_that_is_only_the_tolerance_is_not_branched_on():
    bounds = [-0.5, 0, 0, -4.5], [20.3, np.inf, np.inf, 16.3]
    model = Model([99.67, 0, 0, 0], [[-87.8, -99.47, 0, 0]], 6.77, 6.77, *bounds, [0, 1, 1, 2])
    solution = model.solve(mip_rel_gap=0, node_limit=100)
    assert (solution.status, solution.objective) == ("optimal", approx(-99.67 * 6.77 / 87.8))


@pytest.mark.parametrize("big", [1e9, 1e10, 1e12])
def test_a_tightened_big_m_row_is_idle_where_it_was(big):
    matrix = [[8189.7, 2245.4, 5207.1, 4801.7, big], [-2, -3, 3, -1, 3], [-3, 1, -1, -3, -2]]
    model = Model([-7, -4, -5, -8, -1], matrix, None, [big + 13899, -2, -6], 0, 1, 1)
    assert model.solve().objective == -24


@pytest.mark.parametrize("fixed", range(10_000_001, 10_000_005))
def test_a_substitution_passes_on_the_rounding_of_its_side(fixed):
    matrix, side = [[1, -1, 0, 0.7], [1000, -1000, 1, 0]], round(1 + 0.7 * fixed, 1)
    bounds = [0, 0, 0, fixed], [10, 10, 1, fixed]
    model = Model([0, 0, -1, 0], matrix, [side, -np.inf], [side, 1001], *bounds, [0, 0, 1, 0])
    assert model.solve().objective == -1


@pytest.mark.parametrize("seed", range(10))
def test_exact_substitutions_along_a_chain_loosen_no_row(seed):
    """Free states with given second differences; the last one takes room in a knapsack."""
    rng, n = np.random.default_rng(seed), 120
    chain = np.eye(n) - 2 * np.eye(n, k=-1) + np.eye(n, k=-2)
    pushes, weights = np.zeros((n, 12)), rng.integers(1, 30, (2, 12))
    pushes[rng.integers(n, size=3), [0, 1, 2]] = 1
    matrix = np.block([[chain, pushes], [np.eye(2, n, n - 1), weights]])
    upper = matrix @ np.r_[rng.integers(-50, 50, n), rng.integers(0, 2, 12)]
    sides = np.r_[upper[:n], -np.inf, -np.inf], upper
    bounds = np.repeat([-np.inf, 0], [n, 12]), np.repeat([np.inf, 1], [n, 12])
    model = Model(np.r_[np.zeros(n), -rng.integers(1, 30, 12)], matrix, *sides, *bounds, 1)
    solution = model.solve(node_limit=100)
    assert solution.status == "optimal"
    assert solution.objective == model.solve(presolve=False).objective


@either_way
@pytest.mark.parametrize("size", [10**9, 10**11, 10**13])
def test_items_that_fit_to_the_cent_beside_a_large_commitment(size, presolve):
    for seed in range(40):
        rng = np.random.default_rng(seed)
        committed, prices = rng.integers(100 * size, 1000 * size), rng.integers(10**8, 10**10, 6)
        budget, least = (committed + prices.sum()) / 100, [committed / 100] + [0] * 6
        lower = budget if seed % 2 else None
        data = [[1, *prices / 100]], lower, budget, least, [np.inf] + [1] * 6, [0] + [1] * 6
        assert Model([0] + [-1] * 6, *data).solve(presolve=presolve).objective == -6, seed


def test_decimal_entries_are_not_exact_beside_huge_integers():
    row, x = np.array([4.8, 1, -5.8]), 1e9 + np.array([0, 0, 1])
    side = -5.800000190734863
    assert row @ x == approx(side, abs=2e-6)
    assert Model([1, 1, 1], [row], side, side, 1e9, 1e9 + 3, 1).solve().status == "optimal"


@either_way
@pytest.mark.parametrize("penalty", [18, 1800, 1e5])
def test_an_optimum_keeps_no_gain_from_missing_a_row_within_the_tolerance(penalty, presolve):
    matrix = [
        [9, 0, 0, 0, 0, -8, 5, 5, 0],
        [-1, 6, 0, 0, 0, -7, 5, -8, -3],
        [0, 0, 0, 0, 0, -1.19, 8.26, 3.31, 0],
        [0, -4, 1, 1, 1, -3, -3, -6, 2],
    ]
    sides = [-np.inf, 26, 23.4, -3], [62, np.inf, 23.4, -3]
    bounds = [1, 1, -0.03, -np.inf, 0, -5, 1, 1, 1], [3, 3, 0.03, 0, np.inf, 5, 3, 3, 3]
    costs = [8, -2, 0, -penalty, penalty, 1, -6, 0, 0]
    model = Model(costs, matrix, *sides, *bounds, [1, 1, 0, 0, 0, 0, 1, 1, 1])
    solution = model.solve(mip_rel_gap=0, presolve=presolve)
    assert solution.x == approx([1, 2, 0.03, 0, 3.97, -3, 2, 1, 2], abs=1e-12)
    assert solution.objective == approx(3.97 * penalty - 11, rel=1e-13)
