"""Seeded LPs that are small and awkward. All data is exact in binary, so the status is certain.

``generate(family, seed)`` always returns the same model. ``FAMILIES[family].status`` is the
status that the construction guarantees, or ``None`` if any can come out.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from dropin_lp import Model, Status
from dropin_lp.core.solution import Vector


@dataclass
class _Draft:
    """A minimisation, feasible at ``x``."""

    A: Vector
    x: Vector
    c: Vector
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector


def generate(family: str, seed: int, max_size: int = 12) -> Model:
    """Return an LP of about ``max_size`` rows and columns at most, minimised or maximised."""
    if family not in ALL_FAMILIES:
        raise ValueError(f"unknown family {family!r}; known: {', '.join(ALL_FAMILIES)}")
    rng = np.random.default_rng([seed, *family.encode()])
    n_rows, n_cols = rng.integers(1, max_size + 1, 2).tolist()
    lp = ALL_FAMILIES[family].build(rng, _matrix(rng, n_rows, n_cols))
    maximize = rng.random() < 0.3
    bounds = lp.row_lower, lp.row_upper, lp.col_lower, lp.col_upper
    return Model(
        -lp.c if maximize else lp.c,
        lp.A,
        *bounds,
        maximize=maximize,
        offset=float(rng.choice([0, 0, 7, -2.5])),
        name=f"{family}-{seed}",
    )


def _matrix(rng: Generator, n_rows: int, n_cols: int) -> Vector:
    density = min(1.0, rng.uniform(1.5, 6) / min(n_rows, n_cols))
    return _integers(rng, 5, (n_rows, n_cols)) * (rng.random((n_rows, n_cols)) < density)


def _integers(rng: Generator, largest: int, shape: int | tuple[int, int]) -> Vector:
    return rng.integers(-largest, largest + 1, shape).astype(float)


def _bounds_around(rng: Generator, value: Vector, tight: float) -> tuple[Vector, Vector]:
    """Return free, one-sided, boxed and fixed bounds; a share ``tight`` of them touch."""
    shape = (2, value.size)
    room = np.where(rng.random(shape) < tight, 0.0, rng.integers(1, 6, shape))
    room[rng.random(shape) < 0.35] = np.inf
    return value - room[0], value + room[1]


def _multipliers(rng: Generator, lower: Vector, upper: Vector, share: float) -> Vector:
    """Return multipliers, a ``share`` of them drawn, whose signs select only finite bounds."""
    values = _integers(rng, 3, lower.size) * (rng.random(lower.size) < share)
    return np.where(np.isfinite(np.where(values > 0, lower, upper)), values, 0.0)


def _solvable(rng: Generator, A: Vector, tight: float = 0.25, share: float = 1.0) -> _Draft:
    """Feasible by a known point, and bounded by known multipliers."""
    x = _integers(rng, 4, A.shape[1]) * (rng.random(A.shape[1]) > tight / 2)
    rows, cols = _bounds_around(rng, A @ x, tight), _bounds_around(rng, x, tight)
    c = A.T @ _multipliers(rng, *rows, share) + _multipliers(rng, *cols, share)
    return _Draft(A, x, c, *rows, *cols)


def _degenerate(rng: Generator, A: Vector) -> _Draft:
    """Far more bounds meet in one point than a vertex needs."""
    lp = _solvable(rng, A, tight=0.9, share=0.6)
    loose = (lp.col_lower == lp.col_upper) & (rng.random(lp.x.size) < 0.8)
    lp.col_upper[loose] += 3  # or most columns would be fixed
    return lp


def _ties(rng: Generator, A: Vector) -> _Draft:
    """Unit entries, repeated rows and columns, and many zero reduced costs."""
    rows, cols = (rng.integers(0, size, size) for size in A.shape)
    return _solvable(rng, np.sign(A)[rows][:, cols], tight=0.5, share=0.3)


def _large_bounds(rng: Generator, A: Vector) -> _Draft:
    """Most missing bounds become finite but far away, as modellers write them."""
    lp = _solvable(rng, A)
    for bound in (lp.row_lower, lp.row_upper, lp.col_lower, lp.col_upper):
        far = np.isinf(bound) & (rng.random(bound.size) < 0.7)
        bound[far] = np.sign(bound[far]) * 10.0 ** rng.integers(5, 10, int(far.sum()))
    return lp


def _rank_deficient(rng: Generator, A: Vector) -> _Draft:
    """Every row is a combination of a few, and most are equations."""
    basis = A[: rng.integers(1, A.shape[0] // 2 + 2)]
    return _solvable(rng, _integers(rng, 2, (A.shape[0], basis.shape[0])) @ basis, tight=0.8)


def _big_m(rng: Generator, A: Vector) -> _Draft:
    """A few entries are up to a million times the others."""
    factors = 10.0 ** rng.integers(3, 7, A.shape)
    return _solvable(rng, A * np.where(rng.random(A.shape) < 0.1, factors, 1.0))


def _badly_scaled(rng: Generator, A: Vector, largest_exponent: int = 7) -> _Draft:
    lp = _solvable(rng, A)
    r, s = (np.exp2(_integers(rng, largest_exponent, size)) for size in A.shape)
    bounds = lp.row_lower * r, lp.row_upper * r, lp.col_lower / s, lp.col_upper / s
    return _Draft(r[:, None] * A * s, lp.x / s, lp.c * s, *bounds)


def _nearly_infeasible(rng: Generator, A: Vector) -> _Draft:
    return _infeasible(rng, A, (0.0, 2**-10, 2**-15, -(2**-15), -(2**-30)))


def _within_tolerance(rng: Generator, A: Vector) -> _Draft:
    return _infeasible(rng, A, (2**-19, 2**-22, 2**-25, 2**-30))


def _wide_range(rng: Generator, A: Vector) -> _Draft:
    return _badly_scaled(rng, A, 14)


def _infeasible(rng: Generator, A: Vector, margins: tuple[float, ...] = (1 / 16, 1, 4)) -> _Draft:
    """A new row denies, by one of the margins, what a combination of the other bounds implies."""
    lp = _solvable(rng, A)
    lower = np.concatenate([lp.row_lower, lp.col_lower])
    upper = np.concatenate([lp.row_upper, lp.col_upper])
    y = _multipliers(rng, lower, upper, 0.7)
    least = y[y > 0] @ lower[y > 0] + y[y < 0] @ upper[y < 0]
    place = rng.integers(A.shape[0] + 1)
    lp.A = np.insert(A, place, y @ np.vstack([A, np.eye(A.shape[1])]), axis=0)
    lp.row_lower = np.insert(lp.row_lower, place, -np.inf)
    lp.row_upper = np.insert(lp.row_upper, place, least - rng.choice(margins))
    if rng.random() < 0.5:  # the dual may then be infeasible too
        lp.c = _integers(rng, 5, lp.c.size)
    return lp


def _unbounded(rng: Generator, A: Vector) -> _Draft:
    """Every bound in the way of a chosen direction is removed."""
    ray, pivot = _integers(rng, 2, A.shape[1]), rng.integers(A.shape[1])
    ray[pivot] = 1.0
    A[:, pivot] -= (A @ ray) * (rng.random(A.shape[0]) < 0.5)  # these rows may stay two-sided
    lp = _solvable(rng, A)
    lp.col_upper[ray > 0], lp.row_upper[A @ ray > 0] = np.inf, np.inf
    lp.col_lower[ray < 0], lp.row_lower[A @ ray < 0] = -np.inf, -np.inf
    lp.c[pivot] -= lp.c @ ray + rng.integers(1, 4)
    return lp


def _arbitrary(rng: Generator, A: Vector) -> _Draft:
    lp = _solvable(rng, A)
    lp.c = _integers(rng, 5, lp.c.size)
    shift = _integers(rng, 6, A.shape[0]) * (rng.random(A.shape[0]) < 0.4)
    lp.row_lower += shift
    lp.row_upper += shift
    return lp


class Family(NamedTuple):
    build: Callable[[Generator, Vector], _Draft]
    status: Status | None


FAMILIES = {
    "mixed_bounds": Family(_solvable, Status.OPTIMAL),  # ranged rows; free and boxed columns
    "degenerate": Family(_degenerate, Status.OPTIMAL),
    "ties": Family(_ties, Status.OPTIMAL),
    "large_bounds": Family(_large_bounds, Status.OPTIMAL),
    "badly_scaled": Family(_badly_scaled, Status.OPTIMAL),
    "rank_deficient": Family(_rank_deficient, Status.OPTIMAL),
    "big_m": Family(_big_m, Status.OPTIMAL),
    "nearly_infeasible": Family(_nearly_infeasible, None),
    "infeasible": Family(_infeasible, Status.INFEASIBLE),
    "unbounded": Family(_unbounded, Status.UNBOUNDED),
    "arbitrary": Family(_arbitrary, None),
}
# On these the tolerance can decide the status, so two right answers may differ.
BORDERLINE = {
    "within_tolerance": Family(_within_tolerance, None),
    "wide_range": Family(_wide_range, None),
}
ALL_FAMILIES = FAMILIES | BORDERLINE
