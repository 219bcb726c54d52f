"""Binaries that switch large quantities."""

import numpy as np
import pytest

from compat_suite.milp.generators import generate
from dropin_lp import Model

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


@pytest.mark.parametrize("presolve", [True, False])
def test_rounding_noise_does_not_become_a_cut(presolve):
    """Three plants ship whole units to two customers. An excess of 6e-11 once opened the third."""
    served, shipped = np.tile(np.eye(2), 3), np.kron(np.eye(3), np.ones(2))
    matrix = np.block([[np.zeros((2, 3)), served], [-1913713 * np.eye(3), shipped]])
    demand, costs = [1041899, 1694710], [6575330, 4613544, 5732018, 9, 10, 18, 11, 9, 17]
    sides, most = ([*demand, *[-np.inf] * 3], [*demand, 0, 0, 0]), [1] * 3 + [np.inf] * 6
    solution = Model(costs, matrix, *sides, 0, most, 1).solve(presolve=presolve, **EXACT)
    assert solution.objective == 38335961


@pytest.mark.parametrize("presolve", [True, False])
def test_a_node_is_not_closed_by_a_dual_that_a_big_m_magnifies(presolve):
    matrix = [[0, 0, 1, -1, -1], [-909451928201439, 0, 0, 1, 0], [0, -1551, 0, 0, 1]]
    sides, most = ([-22, -np.inf, -np.inf], [-22, 0, 0]), [1, 1, np.inf, np.inf, np.inf]
    model = Model([401, 680, 4, 2, 1], matrix, *sides, 0, most, [1, 1, 0, 0, 0])
    assert model.solve(presolve=presolve, **EXACT).objective == 445


def test_a_cut_keeps_a_true_entry_that_is_small_beside_the_rest_of_its_row():
    """Rows with entries of 1e12: the multiplier of such a row's activity is no noise."""
    for seed in range(100):
        given = generate("scaled", seed, 30)
        factors = 10 ** np.random.default_rng(seed).uniform(0, 7, given.n_rows)
        sides = factors * given.row_lower, factors * given.row_upper
        bounds = given.col_lower, given.col_upper, given.integrality
        scaled = Model(given.c, factors[:, None] * given.A.toarray(), *sides, *bounds)
        best = given.solve(**EXACT).objective
        assert scaled.solve(presolve=False, **EXACT).bound <= best + 1e-5, seed


@pytest.mark.parametrize("family", ["facilities", "lots", "arcs", "jobs"])
def test_whole_quantities_cost_neither_more_nor_a_long_search(family):
    """Once the binaries are chosen, these LPs have whole vertices."""
    for seed in range(150):
        given = generate(family, seed, 25)
        data = given.c, given.A, given.row_lower, given.row_upper, 0, given.col_upper
        whole = Model(*data, 1).solve(node_limit=20_000, **EXACT)
        mixed = Model(*data, given.col_upper == 1).solve(**EXACT)
        assert whole.status == mixed.status, seed
        assert whole.objective == pytest.approx(mixed.objective, rel=1e-8), seed


def test_continuous_values_carry_no_trace_of_the_cuts():
    for seed in range(60):
        x = generate("jobs", seed).solve(**EXACT).x
        assert x.tolist() == np.round(x).tolist(), seed
