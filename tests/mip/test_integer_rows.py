"""Rows of integers with exact entries must hold exactly, however large their terms."""

import itertools

import numpy as np
import pytest

from dropin_lp import Model, milp

either_way = pytest.mark.parametrize("presolve", [True, False])


@either_way
def test_two_items_that_cost_one_cent_too_much(presolve):
    budget = [[6_000_000_001, 4_000_000_000]], 0, 10**10
    options = {"presolve": presolve}
    result = milp([-1, -1], constraints=budget, bounds=(0, 1), integrality=1, options=options)
    assert result.fun == -1


def test_a_modular_inverse():
    result = milp([1, 0], constraints=([[74921, -4194304]], 1, 1), bounds=(0, 1e7), integrality=1)
    assert result.x[0] == pow(74921, -1, 4194304)


@either_way
def test_halves_are_exact_too(presolve):
    model = Model([-1, -1], [[6e13 + 0.5, 4e13]], None, 1e14, 0, 1, 1)
    assert model.solve(presolve=presolve).objective == -1


@either_way
def test_a_big_m_gives_a_continuous_column_no_room(presolve):
    model = Model([-1, 0], [[1, 1e14]], None, 1e14 + 5, [0, 1], [6, 1], [0, 1])
    assert model.solve(presolve=presolve, x0=[6, 1]).objective == -5


def weights(rng, kind, n):
    size = 10 ** int(rng.integers(7, 15))
    if kind == 0:
        return rng.integers(1, size, n)
    if kind == 1:  # nearly equal
        return size + rng.integers(-5, 6, n)
    if kind == 2:  # nearly multiples
        return size // 10 * rng.integers(1, 10, n) + rng.integers(-2, 3, n)
    if kind == 3:  # huge beside tiny
        return np.where(rng.random(n) < 0.5, size + rng.integers(0, 3, n), rng.integers(0, 9, n))
    return rng.integers(-size, size, n)


def tight_problem(seed):
    """Each row's bounds are within a unit or two of its activity at some point."""
    rng = np.random.default_rng(seed)
    n, m = rng.integers(2, 8), rng.integers(1, 4)
    most = np.where(rng.random(n) < 0.2, 3, 1)
    least = np.where(rng.random(n) < 0.1, rng.integers(-1, 2, n), 0)
    matrix = np.array([weights(rng, rng.integers(5), n) for _ in range(m)])
    if m > 1 and rng.random() < 0.2:  # nearly parallel rows
        matrix[1] = matrix[0] + rng.integers(-1, 2, n)
    middle = matrix @ rng.integers(least, most + 1) + rng.choice([0, 0, 0, -1, -1, 1, -2], m)
    sense = rng.choice(4, m, p=[0.5, 0.25, 0.15, 0.1])  # <=, >=, ==, a range
    lower = np.where(sense == 0, -np.inf, middle - (sense == 3))
    upper = np.where(sense == 1, np.inf, middle + (sense == 3))
    costs = rng.integers(1, 50, n) * np.where(rng.random(n) < 0.2, 1, -1) * (1 - 2 * (sense[0] & 1))
    return costs, matrix, lower, upper, least, most


def check_against_enumeration(seed, presolve):
    costs, matrix, lower, upper, least, most = tight_problem(seed)
    grid = np.array(list(itertools.product(*map(range, least, most + 1))))
    activity = grid @ matrix.T  # in integers, which are below 2**53
    feasible = grid[((activity >= lower) & (activity <= upper)).all(axis=1)]
    solution = Model(costs, matrix, lower, upper, least, most, 1).solve(presolve=presolve)
    assert solution.status == ("optimal" if feasible.size else "infeasible"), seed
    if feasible.size:
        assert solution.x.tolist() in feasible.tolist(), seed
        assert solution.objective == (feasible @ costs).min(), seed


@either_way
def test_tight_rows_against_enumeration(presolve):
    for seed in range(1500):
        check_against_enumeration(seed, presolve)


def test_a_bound_is_not_rounded_up_by_the_noise_of_a_huge_offset():
    """Two integers are measured from -1e11, and the offset takes their cost back."""
    plus = [
        (2, 4, 8),
        (7,),
        (3, 6),
        (0, 3, 5),
        (11,),
        (0, 10),
        (0, 1),
        (0, 8),
        (4, 7, 8),
        (8,),
        (1, 3),
    ]
    minus = [(), (0,), (), (10,), (4,), (), (4, 9), (), (), (0,), (6,)]
    unit = np.eye(12)
    rows = [
        unit[[*a]].sum(axis=0) - unit[[*b]].sum(axis=0) for a, b in zip(plus, minus, strict=True)
    ]
    matrix = np.array([*rows, [21, 16, 3, 10, 15, 20, 5, 1, 13, 24, 3, 20]])
    costs = np.array([-8, -3, -20, -20, -13, -16, 0, -12, 0, -18, 1, -2])
    shift = -1e11 * (unit[9] + unit[11])
    upper = np.array([1, 0, 1, 0, 0, 1, 1, 1, 1, 0, 0, 60]) + matrix @ shift
    lower = np.where(np.arange(12) == 8, 1, -np.inf)
    model = Model(costs, matrix, lower, upper, shift, shift + 1, 1, offset=-costs @ shift)
    assert model.solve(presolve=False, mip_rel_gap=0).objective == -34
