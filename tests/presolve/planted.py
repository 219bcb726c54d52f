"""Seeded small problems that are sparse, full of ties, and hold the structure of every rule."""

import numpy as np

from dropin_lp import Model

FACTORS = [1, 1, -1, -1, 2, -2, 0.5, 3, -0.1]


def planted_matrix(rng, max_size, factors=FACTORS):
    n_rows, n_cols = rng.integers(1, max_size + 1, 2)
    density = rng.uniform(1.5, 4) / max(n_rows, n_cols)
    A = rng.choice(factors, (n_rows, n_cols)) * (rng.random((n_rows, n_cols)) < density)
    for _ in range(rng.integers(0, 6)):
        transposed = rng.random() < 0.5
        A = A.T if transposed else A
        A = np.vstack([A, _planted_row(rng, A, factors)])
        A = A.T if transposed else A
    A[abs(A) < 1e-12] = 0
    return rng.permutation(rng.permutation(A), axis=1)


def _planted_row(rng, A, factors):
    """Return a multiple of a row, a combination of two, a singleton or a doubleton."""
    kind = rng.integers(4)
    if kind < 2:
        return rng.choice(factors, kind + 1) @ A[rng.integers(len(A), size=kind + 1)]
    row = np.zeros(A.shape[1])
    row[rng.integers(row.size, size=kind - 1)] = rng.choice(factors, kind - 1)
    return row


def _bounds(rng, value, tight, far):
    gaps = rng.choice([0, 1, 2, far, np.inf], (2, value.size), p=_shares(tight))
    return value - gaps[0], value + gaps[1]


def _shares(tight):
    return [tight, *((1 - tight) * np.array([0.2, 0.15, 0.1, 0.55]))]


def _multipliers(rng, lower, upper):
    dual = rng.integers(-2, 3, lower.size) * (rng.random(lower.size) < 0.6)
    return np.where(np.isfinite(np.where(dual > 0, lower, upper)), dual, 0)


def planted_lp(seed, max_size=10):
    """Return an LP that is feasible and bounded, unless ``seed`` is a multiple of 5."""
    rng = np.random.default_rng(seed)
    A = planted_matrix(rng, max_size)
    x = rng.integers(-2, 4, A.shape[1]) * (rng.random(A.shape[1]) < 0.6)
    far = rng.choice([5, 1e3, 1e6])
    col_lower, col_upper = _bounds(rng, x, rng.uniform(0.05, 0.4), far)
    row_lower, row_upper = _bounds(rng, A @ x, rng.uniform(0.2, 0.9), far)
    c = A.T @ _multipliers(rng, row_lower, row_upper) + _multipliers(rng, col_lower, col_upper)
    c[abs(c) < 1e-12] = 0
    if seed % 5 == 0:
        shift = rng.integers(-1, 2, len(A)) * (rng.random(len(A)) < 0.2)
        row_lower, row_upper = row_lower + shift, row_upper + shift
        c += rng.integers(-1, 2, c.size) * (rng.random(c.size) < 0.3)
    return Model(c, A, row_lower, row_upper, col_lower, col_upper, offset=3)


def planted_milp(seed, continuous_share):
    """Return a MILP with few enough integer points to list them."""
    rng = np.random.default_rng(seed)
    A = planted_matrix(rng, 5, [1, 1, -1, -1, 2, -2, 3, 0.5])[:, :7]
    n_rows, n_cols = A.shape
    integer = rng.random(n_cols) >= continuous_share
    integer[0] = True
    x = rng.integers(-1, 3, n_cols)
    col_lower, col_upper = _bounds(rng, x, 0.3, 5)
    col_lower[integer] = (x - rng.choice([0, 1, 1.5], n_cols))[integer]
    col_upper[integer] = (x + rng.choice([0, 1, 1.5], n_cols))[integer]
    activity = A @ x + rng.choice([0, 0.5], n_rows, p=[0.9, 0.1])
    row_lower, row_upper = _bounds(rng, activity, rng.uniform(0.2, 0.8), 5)
    c = A.T @ _multipliers(rng, row_lower, row_upper) + _multipliers(rng, col_lower, col_upper)
    return Model(c, A, row_lower, row_upper, col_lower, col_upper, integer.astype(int))
