"""Small, awkward QPs whose outcome is planted, and the same in other units."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from compat_suite.quadratic.instances import Data
from dropin_lp import Solution, Status
from dropin_lp.core.solution import Vector

SIZES = (2, 4, 8, 12, 12, 25, 40)
OUTCOMES = (Status.OPTIMAL,) * 4 + (Status.INFEASIBLE, Status.UNBOUNDED)


class Planted(NamedTuple):
    data: Data
    status: Status
    objective: float | None


class Units(NamedTuple):
    """A column is ``cols`` times its plain value, and likewise a row and the objective."""

    cols: Vector
    rows: Vector
    objective: float

    def restated(self, data: Data) -> Data:
        cols, rows = self.cols, self.rows
        return {
            "c": self.objective * data["c"] / cols,
            "A": rows[:, None] * data["A"] / cols,
            **{name: rows * data[name] for name in ("row_lower", "row_upper")},
            **{name: cols * data[name] for name in ("col_lower", "col_upper")},
            "maximize": data["maximize"],
            "offset": self.objective * data["offset"],
            "Q": self.objective * data["Q"] / np.outer(cols, cols),
        }

    def plain(self, solution: Solution) -> Solution:
        factors: dict[str, Any] = {
            "objective": 1 / self.objective,
            "x": 1 / self.cols,
            "ray": 1 / self.cols,
            "farkas": self.rows,
            "row_duals": self.rows / self.objective,
            "reduced_costs": self.cols / self.objective,
        }
        given = {name: getattr(solution, name) for name in factors}
        return replace(solution, **{n: v * factors[n] for n, v in given.items() if v is not None})


def draw_units(rng: Generator, n_rows: int, n_cols: int) -> Units:
    """Half are plain. The others are off by up to 1e4, all alike or each by itself."""
    spread, shift = rng.choice([(0, 0), (0, 0), (0, 0), (0, 4), (2, 2), (4, 0)])

    def factors(count: int) -> Vector:
        return 10 ** (rng.uniform(-spread, spread, count) + rng.uniform(-shift, shift))

    return Units(factors(n_cols), factors(n_rows), float(factors(1)[0]))


def generate(rng: Generator, most_cols: int | None = None) -> Planted:
    """Whole numbers make ties, dependent rows and an exactly singular Q; others are drawn too."""
    n = int(rng.integers(1, (most_cols or rng.choice(SIZES)) + 1))
    m, status = int(rng.integers(0, 2 * n + 1)), OUTCOMES[rng.integers(len(OUTCOMES))]
    is_whole = status != Status.OPTIMAL or rng.random() < 0.5

    def numbers(*shape: int, density: float = 1.0) -> Vector:
        values = rng.integers(-3, 4, shape) if is_whole else rng.normal(size=shape)
        return values * (rng.random(shape) < density).astype(float)

    A, root = numbers(m, n, density=rng.choice([0.15, 0.4, 1.0])), _root(rng, n, numbers)
    if m > 2 and rng.random() < 0.3:
        A[-1] = A[0] + rng.integers(-1, 2) * A[1]
    ray = np.zeros(n)
    if status == Status.UNBOUNDED:
        ray = np.r_[1.0, numbers(n - 1, density=0.5)]
        root[:, 0] -= root @ ray
        A[:, 0] -= (A @ ray) * (rng.random(m) < 0.5)
    x, Q = 2 * numbers(n, density=0.8), root.T @ root
    row_lower, row_upper, y = _bounds_around(rng, A @ x, A @ ray)
    col_lower, col_upper, z = _bounds_around(rng, x, ray)
    c = A.T @ y + z - Q @ x
    if status == Status.UNBOUNDED:
        c[0] -= c @ ray + rng.integers(1, 4)
    if status == Status.INFEASIBLE:  # the tight bounds add up to the opposite of one more row
        A, total = np.vstack((A, A.T @ y + z)), y @ (A @ x) + z @ x
        row_lower, row_upper = (
            np.r_[row_lower, -np.inf],
            np.r_[row_upper, total - rng.integers(1, 4)],
        )
    sense, offset = rng.choice([1.0, 1.0, -1.0]), float(numbers(1)[0])
    bounds = {
        "row_lower": row_lower,
        "row_upper": row_upper,
        "col_lower": col_lower,
        "col_upper": col_upper,
    }
    data = {
        "c": sense * c,
        "A": A,
        **bounds,
        "maximize": sense < 0,
        "offset": offset,
        "Q": sense * Q,
    }
    objective = sense * (c @ x + x @ Q @ x / 2) + offset
    return Planted(data, status, objective if status == Status.OPTIMAL else None)


def edited(rng: Generator, data: Data) -> Data:
    """Move some costs, or some bounds; or fix or free some columns. The outcome is not known."""
    data, kind = dict(data), rng.choice(["c", "row", "col", "fix", "free"])
    size = data["row_lower" if kind == "row" else "c"].size
    chosen, change = rng.random(size) < 0.3, rng.integers(-2, 3, size) / 2
    if kind == "c":
        data["c"] = data["c"] + chosen * change
    for side, missing in (("lower", -np.inf), ("upper", np.inf)):
        if kind in ("row", "col"):
            data[f"{kind}_{side}"] = data[f"{kind}_{side}"] + chosen * change
        elif kind != "c":
            new = change if kind == "fix" else missing
            data[f"col_{side}"] = np.where(chosen, new, data[f"col_{side}"])
    return data


def _root(rng: Generator, n: int, numbers: Any) -> Vector:
    """Q is its square: definite, of low rank, diagonal, or on a few of the columns."""
    match rng.integers(5):
        case 0:
            return np.vstack((numbers(n, n), np.eye(n)))
        case 1:
            return numbers(int(rng.integers(1, n + 1)), n)
        case 2:
            return np.diag(numbers(n, density=rng.choice([0.3, 1.0])))
        case 3:
            return numbers(n, n, density=0.2)
    return numbers(n, n) * (rng.random(n) < 0.3)


def _bounds_around(rng: Generator, value: Vector, rate: Vector) -> tuple[Vector, Vector, Vector]:
    """Return bounds that hold ``value`` and let it move at ``rate``, and the tight ones' duals."""
    slacks = [0.0, 0.0, 1.0, 5.0, np.inf, np.inf, 1e9 if rng.random() < 0.1 else np.inf]
    below, above = rng.choice(slacks, value.size), rng.choice(slacks, value.size)
    below[rate < 0], above[rate > 0] = np.inf, np.inf
    up, down = rng.integers(0, 3, (2, value.size))  # a zero makes the bound degenerate
    return value - below, value + above, 1.0 * up * (below == 0) - down * (above == 0)
