"""Equations of integers that branching alone does not finish."""

import itertools

import numpy as np
import pytest

from dropin_lp import Model
from dropin_lp.mip.presolving.lattice import integer_solutions


def test_the_solutions_are_exactly_those_of_the_equations():
    for seed in range(200):
        rng = np.random.default_rng(seed)
        matrix = rng.integers(-6, 7, (rng.integers(1, 4), 4)) * rng.choice([1, 2], 4)
        rhs = matrix @ rng.integers(-2, 3, 4) + (seed % 3 == 0)
        grid = np.array(list(itertools.product(range(-4, 5), repeat=4)))
        known = grid[(grid @ matrix.T == rhs).all(axis=1)]
        found = integer_solutions(matrix.tolist(), rhs.tolist(), [0] * 4)
        if found is None:
            assert known.size == 0, seed
            continue
        point, basis = np.array(found[0]), np.reshape(found[1], (-1, 4))
        assert (matrix @ point == rhs).all() and not (basis @ matrix.T).any(), seed
        weights = np.linalg.lstsq(basis.T, (known - point).T)[0].round()
        assert (point + weights.T @ basis == known).all(), seed


def test_two_free_integers():
    x, y = Model([0, 0], [[74921, 4194304]], 1, 1, None, None, 1).solve(node_limit=10).x
    assert 74921 * int(x) + 4194304 * int(y) == 1


@pytest.mark.parametrize(("total", "status"), [(89643481, "infeasible"), (89643482, "optimal")])
def test_the_largest_total_that_five_coins_cannot_make(total, status):
    model = Model([0] * 5, [[12223, 12224, 36674, 61119, 85569]], total, total, integrality=1)
    assert model.solve(node_limit=1000).status == status


def test_equations_that_have_no_common_solution():
    """Their difference is 2 x + 2 z = 1."""
    model = Model([0] * 3, [[103, 107, 111], [101, 107, 109]], [1, 0], [1, 0], None, None, 1)
    assert model.solve(node_limit=1000).status == "infeasible"


def check_against_dynamic_programming(seed):
    rng = np.random.default_rng(seed)
    n = rng.integers(4, 9)
    weights, costs = rng.integers(100, 900, n), rng.integers(-9, 30, n)
    total = int(rng.integers(3000, 20000))
    least = np.r_[0, np.full(total, np.inf)]
    for weight, cost in zip(weights, costs, strict=True):
        for first in range(weight, total + 1, weight):
            block = least[first : first + weight]
            np.minimum(block, least[first - weight :][: block.size] + cost, out=block)
    solution = Model(costs, [weights], total, total, integrality=1).solve(mip_rel_gap=0)
    assert solution.status == ("optimal" if least[total] < np.inf else "infeasible"), seed
    assert solution.objective in (least[total], None), seed


def test_equality_knapsacks_against_dynamic_programming():
    for seed in range(150):
        check_against_dynamic_programming(seed)
