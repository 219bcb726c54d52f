"""Semi-continuous columns and sets, with presolve and cuts, against models with binaries."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import milp

from dropin_lp import Model, Sos

EXACT = {"mip_rel_gap": 0.0, "mip_abs_gap": 0.0}


def reducible_model(seed):
    """Short rows, equations and parallel columns give every rule of presolve something to do."""
    rng = np.random.default_rng(seed)
    n, m = rng.integers(4, 14), rng.integers(1, 9)
    matrix = rng.integers(-4, 6, (m, n)) * (rng.random((m, n)) < rng.uniform(0.1, 0.6, (m, 1)))
    costs = rng.integers(-6, 7, n) * (rng.random(n) < 0.8)
    if rng.random() < 0.4:
        matrix[:, 1], costs[1] = 2 * matrix[:, 0], 2 * costs[0] + rng.integers(2)
    matrix = matrix / rng.choice([1, 1, 10], (m, 1))
    kinds = rng.choice(4, n, p=[0.45, 0.2, 0.25, 0.1])
    lower = np.where(kinds & 2, rng.choice([1, 2, 3, -7], n), rng.choice([0, 0, 0, -2], n))
    upper = lower + rng.integers(2, 6, n)
    x = np.where((kinds != 1) & (rng.random(n) < 0.6), 0, rng.integers(lower, upper + 1))
    row_upper = (matrix @ x).round(6) + rng.choice([0, 0, 1, 3], m)
    row_lower = np.where(rng.random(m) < 0.4, (matrix @ x).round(6), -np.inf)
    if seed % 2:  # no semi-continuous column gets a binary if it has no bound of its own
        is_open = (kinds & 2 != 0) & (lower > 0)
        matrix, row_lower = np.r_[matrix, [is_open]], np.r_[row_lower, -np.inf]
        row_upper, upper = np.r_[row_upper, x @ is_open + 3], np.where(is_open, np.inf, upper)
    sets = [Sos(rng.integers(1, 3), rng.permutation(n)[:4]) for _ in range(seed % 3)]
    return Model(costs, matrix, row_lower, row_upper, lower, upper, kinds, sos=sets)


def optimum_with_binaries(model):
    """One binary for each semi-continuous column, and for each window of a set."""
    n, semis = model.n_cols, np.flatnonzero(model.integrality & 2)
    size = n + len(semis) + sum(len(sos.cols) - sos.kind + 1 for sos in model.sos)
    unit, lower, upper = np.eye(size), model.col_lower.copy(), np.minimum(model.col_upper, 100)
    rows, low, high = [*(model.A @ unit[:n])], [*model.row_lower], [*model.row_upper]

    def link(col, on, least, most):
        rows.extend([unit[col] - least * on, unit[col] - most * on])
        low.extend([0, -np.inf])
        high.extend([np.inf, 0])

    for k, col in enumerate(semis):
        link(col, unit[n + k], lower[col], upper[col])
        lower[col], upper[col] = min(lower[col], 0), max(upper[col], 0)
    first = n + len(semis)
    for sos in model.sos:
        windows = unit[first : first + len(sos.cols) - sos.kind + 1]
        rows, low, high = [*rows, windows.sum(axis=0)], [*low, 1], [*high, 1]
        for k, col in enumerate(sos.cols):
            link(col, windows[max(k - sos.kind + 1, 0) : k + 1].sum(axis=0), -100, 100)
        first += len(windows)
    ones = np.ones(size - n)
    return milp(
        model.c @ unit[:n],
        constraints=(np.array(rows), low, high),
        bounds=(np.r_[lower, 0 * ones], np.r_[upper, ones]),
        integrality=np.r_[model.integrality & 1, ones],
        options={"mip_rel_gap": 0, "presolve": False},
    ).fun


def check_against_binaries(seed):
    model = reducible_model(seed)
    best = optimum_with_binaries(model)
    for presolve in (True, False):
        solution = model.solve(presolve=presolve, **EXACT)
        assert solution.status == ("infeasible" if best is None else "optimal"), seed
        assert solution.objective == approx(best, abs=1e-4), seed
        for sos in model.sos if best is not None else ():
            used = np.flatnonzero(solution.x[sos.cols])
            assert used.size == 0 or used[-1] - used[0] < sos.kind, seed


def test_reducible_models_against_binaries():
    for seed in range(400):
        check_against_binaries(seed)


@pytest.mark.parametrize("extra", [{"integrality": 2}, {"sos": [Sos(1, [0, 1])]}], ids=str)
def test_presolve_and_cuts_stay_on(extra):
    rng, lines = np.random.default_rng(0), []
    weights = np.c_[np.zeros((3, 2)), rng.integers(20, 100, (3, 20))]
    matrix = np.r_[weights, np.ones((1, 22))]  # the last row is redundant
    kinds = [extra.get("integrality", 0)] * 2 + [1] * 20
    lower = [0.5 if "integrality" in extra else 0] * 2 + [0] * 20
    bounds = None, [*weights.sum(axis=1) / 2, 30], lower, 1, kinds
    Model(
        -1 - weights.sum(axis=0) - rng.random(22), matrix, *bounds, sos=extra.get("sos", ())
    ).solve(log=lines.append)
    assert any(line.startswith("Presolve left 3 rows") for line in lines)
    assert any("rounds of cuts" in line for line in lines)


def test_an_unrelated_semi_continuous_column_hides_no_parity():
    rows, free = [[0, 4, -1, 0], [8, 0, 1, 0]], [np.inf] * 3
    model = Model(
        [0, 0, 0, 1], rows, [0, -19], [0, -19], [*np.negative(free), 1], [*free, 2], [1, 1, 1, 2]
    )
    assert model.solve(node_limit=1000).status == "infeasible"


def test_a_bound_that_presolve_rounds_down_keeps_the_least_batch():
    assert 0.3 / 0.1 < 3
    assert Model([-1], [[0.1]], None, 0.3, 3, 10, 2).solve().objective == approx(-3)


@pytest.mark.parametrize("seed", range(8))
def test_overlapping_sets_are_cut_by_their_cliques(seed):
    """Every two columns of a group exclude each other. The last set is left to its handler."""
    rng, n = np.random.default_rng(seed), 40
    pairs = [Sos(1, [a, b]) for a in range(n) for b in range(a) if a // 5 == b // 5]
    gains, upper = rng.integers(5, 20, n), rng.integers(5, 20, n)
    sets = [*pairs, Sos(2, rng.permutation(n)[:4])] if seed % 2 else pairs
    model = Model(-gains, [np.ones(n)], None, 1000, 0, upper, sos=sets)
    solution = model.solve(node_limit=10, **EXACT)
    assert solution.status == "optimal"
    assert all(np.count_nonzero(solution.x[sos.cols]) <= sos.kind for sos in sets)
    assert solution.objective == approx(optimum_with_binaries(model))
