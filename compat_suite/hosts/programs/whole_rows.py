"""Small integer programs with rows of large whole numbers, and their optima by enumeration.

Every term and every sum is exact in a double, so a row missed by one unit is a wrong answer.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.random import Generator

from compat_suite.hosts.programs.arrays import Arrays, check_point
from compat_suite.hosts.programs.verdict import require
from dropin_lp.core.solution import Vector

LARGEST_POWER = 14


def draw(rng: Generator) -> Arrays:
    """The sides are within a unit of the activity of a point that the objective likes."""
    most = int(rng.choice([1, 1, 2, 3]))
    n, m = rng.integers(2, 9 if most == 1 else 6), rng.integers(1, 3)
    size = 10 ** int(rng.integers(6, LARGEST_POWER + 1))
    A = rng.integers(size // 10, size, (m, n))
    if rng.random() < 0.25:  # round sums of money, but for a cent or two
        A = A // (size // 10) * (size // 10) + rng.integers(0, 3, (m, n))
    if rng.random() < 0.25:
        A *= rng.choice([-1, 1], (m, n))
    activity = A @ rng.integers(0, most + 1, n)
    shape = rng.choice(["budget", "budget", "target", "equation"])
    miss = rng.choice([0, 1, 1], m)
    lower = {"budget": np.full(m, -np.inf), "target": activity + miss}.get(shape, activity - miss)
    upper = np.full(m, np.inf) if shape == "target" else activity - miss
    worth = rng.integers(1, 30, n) if rng.random() < 0.5 else A[0] * 100 // size + 1
    c = worth if shape == "target" else -worth
    numbers = (c, A, lower, upper, np.zeros(n), np.full(n, most))
    return Arrays._make([*(np.asarray(v, np.float64) for v in numbers), np.ones(n, int)])


def judge(arrays: Arrays, x: Vector | None) -> str:
    """``x`` is our optimal point, or ``None`` for infeasible."""
    if x is not None:
        check_point(arrays, x)
    ours = math.inf if x is None else sum(int(c) * int(v) for c, v in zip(arrays.c, x, strict=True))
    right = _minimum(arrays)
    require(ours == right, f"minimum {ours}, but enumeration finds {right}")
    return f"whole rows: {'infeasible' if x is None else 'optimal'}"


def _minimum(arrays: Arrays) -> float:
    """Arrays of objects keep the arithmetic in Python's integers."""
    points = np.indices(arrays.col_upper.astype(int) + 1).reshape(arrays.c.size, -1).T
    activity = points.astype(object) @ arrays.A.astype(np.int64).astype(object).T
    holds = (arrays.row_lower <= activity) & (activity <= arrays.row_upper)
    return min((points[holds.all(axis=1)] @ arrays.c.astype(int)).tolist(), default=math.inf)
