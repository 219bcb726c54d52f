"""The arrays of the LPs and MILPs that SciPy's programs solve."""

from __future__ import annotations

import numpy as np
from numpy.random import Generator

from compat_suite.hosts.programs.arrays import INTEGER, SEMI, Arrays
from dropin_lp.core.solution import Vector


def general(rng: Generator, kinds: tuple[int, ...]) -> Arrays:
    """Rows of every sense, most of which hold at one point, and columns of the given kinds."""
    m, n = rng.integers([0, 1], [7, 9]).tolist()
    decimals = int(rng.choice([0, 0, 2]))  # whole numbers make ties and degenerate vertices
    A = _numbers(rng, (m, n), decimals) * (rng.random((m, n)) < rng.choice([0.5, 1]))
    A *= 10.0 ** rng.choice([0, 0, 0, 1, 3], (m, 1))
    integrality = rng.choice(kinds, n)
    point = rng.integers(-2, 5, n).astype(float)
    lower, upper = _around(rng, point, 0.2 * (integrality == 0))
    is_semi = (integrality & SEMI) != 0
    lower[is_semi], upper[is_semi], point[is_semi] = 2, 6, rng.choice([0, 3], is_semi.sum())
    if rng.random() < 0.3:
        lower, upper = lower - 0.5, upper + 0.5
    activity = np.round(A @ point, decimals) + (rng.random(m) < 0.08) * rng.integers(-9, 10, m)
    rows = _around(rng, activity, np.full(m, 0.4))
    return Arrays(_numbers(rng, (n,), decimals), A, *rows, lower, upper, integrality)


def production(rng: Generator, kinds: tuple[int, ...]) -> Arrays:
    """The most profit from some stock, or the cheapest cover of some demand."""
    m, n = rng.integers([1, 2], [6, 8]).tolist()
    A = rng.integers(0, 10, (m, n)).astype(float)
    c, side, none = _whole(rng, 1, 50, n) / 4, _whole(rng, 5, 40, m), np.full(m, np.inf)
    columns = np.zeros(n), np.full(n, np.inf), rng.choice(kinds, n) & INTEGER
    if rng.random() < 0.5:
        return Arrays(-c, A, -none, side, *columns)
    return Arrays(c, A, side, none, *columns)


def transport(rng: Generator, kinds: tuple[int, ...]) -> Arrays:
    """Balanced, so that one equation is redundant; now and then one unit short."""
    m, n = rng.integers(2, 5, 2)
    A = np.vstack([np.kron(np.eye(m), np.ones(n)), np.kron(np.ones(m), np.eye(n))])
    side = A @ rng.integers(0, 6, m * n)
    side[0] += rng.random() < 0.1
    columns = np.zeros(m * n), np.full(m * n, np.inf), np.full(m * n, max(kinds) & INTEGER)
    return Arrays(_whole(rng, 1, 9, m * n), A, side, side.copy(), *columns)


def fixed_charge(rng: Generator) -> Arrays:
    """Amounts that meet a demand, each switched on by a binary through a big M."""
    n, big = int(rng.integers(2, 6)), 10.0 ** rng.integers(2, 8)
    A = np.vstack([np.hstack([np.eye(n), -big * np.eye(n)]), np.repeat([1.0, 0.0], n)])
    rows = np.append(np.full(n, -np.inf), rng.integers(1, 60)), np.append(np.zeros(n), np.inf)
    c = np.append(_whole(rng, 1, 9, n), _whole(rng, 10, 200, n))
    upper = np.append(rng.choice([20, 40, np.inf], n), np.ones(n))
    return Arrays(c, A, *rows, np.zeros(2 * n), upper, np.repeat([0, INTEGER], n))


def _whole(rng: Generator, low: int, high: int, size: int) -> Vector:
    return rng.integers(low, high, size).astype(np.float64)


def _numbers(rng: Generator, shape: tuple[int, ...], decimals: int) -> Vector:
    return np.round(3 * rng.normal(size=shape), decimals)


def _around(rng: Generator, middle: Vector, absent: Vector) -> tuple[Vector, Vector]:
    """Return bounds about ``middle``, each of which is missing with the chance ``absent``."""
    widths = rng.integers(0, 4, (2, middle.size))
    below, above = np.where(rng.random(widths.shape) < absent, np.inf, widths)
    return middle - below, middle + above
