"""Binaries that switch large quantities."""

import numpy as np
import pytest

from compat_suite.instances.milp_generators import generate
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


def test_a_quantity_is_not_split_while_a_binary_leaks_through_its_big_m():
    demand, eye = [186258, 104124, 25902, 109224, 200114, 155922], np.eye(6)
    most = np.diag([164966247908] * 3 + [781544] + [164966247908] * 2)
    matrix = np.block([[0 * eye, eye, np.eye(6, k=-1) - eye], [-most, eye, 0 * eye]])
    costs = [575519, 323351, 329354, 746119, 557811, 288129, 1, 4, 3, 2, 2, 3, 2, 2, 2, 3, 3, 4]
    sides = demand + [-np.inf] * 6, demand + [0] * 6
    model = Model(costs, matrix, *sides, 0, [1] * 6 + [np.inf] * 12, 1)
    assert model.solve(node_limit=1000, **EXACT).status == "optimal"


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


@pytest.mark.parametrize("presolve", [True, False])
@pytest.mark.parametrize("fee", [0, 1])
def test_a_total_in_the_billions_is_no_drift(fee, presolve):
    most = [np.inf, np.inf, 2.005e9]
    model = Model([-5, -4, 0], [[7e7, 6e7, -1]], -fee, -fee, 0, most, [1, 1, 0])
    assert model.solve(presolve=presolve).objective == -142
