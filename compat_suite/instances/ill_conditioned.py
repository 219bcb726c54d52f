"""Small LPs that floating point finds hard, from mildly ill-conditioned to hopeless."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from numpy.random import Generator

from dropin_lp import Model
from dropin_lp.core.solution import Vector


def hilbert_fit(rng: Generator) -> Model:
    n = int(rng.integers(3, 15))
    m = n + int(rng.integers(0, 6))
    matrix = 1.0 / (1.0 + np.arange(m)[:, None] + np.arange(n))
    return _fit(rng, matrix, np.round(matrix.sum(axis=1) + _noise(rng, m), 9))


def vandermonde_fit(rng: Generator) -> Model:
    n = int(rng.integers(3, 13))
    m = n + int(rng.integers(1, 7))
    places = np.round(rng.choice([0, 1, 10, 2000]) + rng.choice([0.1, 1]) * np.arange(m), 1)
    values = np.round(np.sin(3 * np.arange(m) / m) + _noise(rng, m), 9)
    return _fit(rng, np.vander(places, n), values)


def unstable_control(rng: Generator) -> Model:
    """Steer x' = growth x + u to a target, with the least sum of |u|."""
    n, growth = int(rng.integers(8, 32)), np.round(rng.uniform(1.2, 4), 1)
    steps = np.c_[np.eye(n) - growth * np.eye(n, k=-1), -np.eye(n), np.eye(n)]
    start = np.round(rng.uniform(0.1, 1), 2) * np.eye(n)[0]
    most = np.round(start[0] * (growth - 1) / growth * rng.choice([0.9, 1, 1.1, 3]), 12)
    lower = np.r_[np.full(n - 1, -np.inf), -1, np.zeros(2 * n)]
    upper = np.r_[np.full(n - 1, np.inf), rng.choice([1, np.inf]), np.full(2 * n, most)]
    costs = np.r_[np.zeros(n - 1), rng.choice([0, 1]), np.ones(2 * n)]
    return Model(costs, steps, start, start, lower, upper)


def efficiency(rng: Generator) -> Model:
    """Data envelopment analysis of one unit, among others of very different sizes."""
    n, n_inputs, n_outputs = (int(k) for k in rng.integers([6, 2, 1], [16, 5, 4]))
    sizes = 10 ** rng.uniform(0, rng.uniform(2, 9), n)
    units = 10 ** rng.uniform(-3, 6, (n_inputs + n_outputs, 1))
    spread = 10 ** rng.uniform(-9, 0)
    data = units * sizes * (1 + spread * rng.random((n_inputs + n_outputs, n)))
    inputs, outputs = data[:n_inputs], data[n_inputs:]
    matrix = np.block([[inputs[:, :1], -inputs], [0 * outputs[:, :1], outputs], [0, np.ones(n)]])
    convexity = (1, 1) if rng.random() < 0.5 else (0, np.inf)
    lower = np.r_[np.zeros(n_inputs), outputs[:, 0], convexity[0]]
    upper = np.r_[np.full(n_inputs + n_outputs, np.inf), convexity[1]]
    return Model(np.eye(n + 1)[0], matrix, lower, upper)


def near_parallel_rows(rng: Generator) -> Model:
    """Rows through one point that differ from each other, or from their negatives, by a little."""
    n, places = int(rng.integers(2, 7)), int(rng.integers(5, 13))
    m = n + int(rng.integers(0, 4))
    matrix = np.round(rng.integers(1, 9, n) + 10.0**-places * rng.integers(-9, 10, (m, n)), places)
    matrix *= rng.choice([-1, 1], (m, 1))
    sides = np.round(matrix @ rng.integers(0, 5, n), places)
    return Model(rng.integers(-9, 10, n), matrix, None, sides, 0, rng.choice([10, 1000]))


def _noise(rng: Generator, size: int) -> Vector:
    return 10 ** rng.uniform(-8, -1) * rng.normal(size=size)


def _fit(rng: Generator, matrix: Vector, values: Vector) -> Model:
    """The least sum of errors, the least largest error, or no error at the first points."""
    (m, n), kind = matrix.shape, rng.random()
    if kind > 0.8:
        return Model(matrix[-1], matrix[:n], values[:n], values[:n], None)
    if kind < 0.4:
        costs, lower = np.repeat([0, 1], [n, 2 * m]), np.repeat([-np.inf, 0], [n, 2 * m])
        return Model(costs, np.c_[matrix, np.eye(m), -np.eye(m)], values, values, lower)
    both = np.block([[matrix, np.ones((m, 1))], [-matrix, np.ones((m, 1))]])
    return Model(np.eye(n + 1)[-1], both, np.r_[values, -values], None, None)


FAMILIES: dict[str, Callable[[Generator], Model]] = {
    "hilbert": hilbert_fit,
    "vandermonde": vandermonde_fit,
    "control": unstable_control,
    "dea": efficiency,
    "parallel": near_parallel_rows,
}
