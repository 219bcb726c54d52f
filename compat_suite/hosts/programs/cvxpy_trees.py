"""Random piecewise-linear expressions that follow CVXPY's rules of curvature.

Every expression is a vector; matrices appear inside the atoms that need them.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cvxpy as cp
import numpy as np
import scipy.sparse
from numpy.random import Generator

from compat_suite.hosts.programs.choice import pick
from compat_suite.hosts.programs.cvxpy_leaves import Leaves

Atom = Callable[["Trees", Any], Any]


class Trees:
    def __init__(self, rng: Generator, leaves: Leaves) -> None:
        self.rng, self.leaves = rng, leaves

    def affine(self, depth: int) -> Any:
        if depth <= 0:
            return _vector(pick(self.rng, self.leaves.unknowns).variable)
        return _vector(pick(self.rng, _AFFINE + _MONOTONE)(self, self.affine(depth - 1)))

    def convex(self, depth: int) -> Any:
        way = self.rng.random()
        if depth <= 1 or way < 0.45:
            inner = self.affine(depth) + (self.leaves.data() if way < 0.7 else 0)
            return _vector(pick(self.rng, _CONVEX + _CONVEX_INCREASING)(self, inner))
        if way < 0.9:
            atom = pick(self.rng, _CONVEX_INCREASING + _MONOTONE)
            return _vector(atom(self, self.convex(depth - 1)))
        return -self.concave(depth)

    def concave(self, depth: int) -> Any:
        inner = self.affine(depth) if self.rng.random() < 0.7 else -self.convex(depth - 1)
        return _vector(pick(self.rng, _CONCAVE_INCREASING)(self, inner))

    def other(self, size: int) -> Any:
        """Return another affine expression, of this size."""
        expression = self.affine(int(self.rng.integers(2)))
        return expression if expression.size == size else self.entries(expression, size)

    def entries(self, x: Any, size: int) -> Any:
        return x[self.rng.integers(x.size, size=size)]

    def matrix(self, x: Any) -> Any:
        entries = x if x.size in (4, 6) else self.entries(x, 4)
        return cp.reshape(entries, (2, entries.size // 2), order=pick(self.rng, "CF"))

    def axis(self) -> Any:
        return pick(self.rng, [0, 1])

    def count(self, most: int = 4) -> int:
        return int(self.rng.integers(1, most + 1))


def _vector(expression: Any) -> Any:
    return expression if expression.ndim == 1 else cp.vec(expression, order="F")


def _longer(x: Any) -> Any:
    """Some atoms need two entries."""
    return x if x.size > 1 else cp.hstack([x, 2 * x])


_AFFINE: list[Atom] = [
    *[lambda t, x: t.leaves.data(t.count(), x.size) @ x] * 6,
    *[lambda t, x: t.leaves.data() * x] * 2,
    *[lambda t, x: cp.multiply(t.leaves.data(x.size), x)] * 2,
    *[lambda t, x: cp.multiply(t.leaves.data(3), t.leaves.numbers(3, x.size) @ x)] * 4,  # a fit
    lambda t, x: scipy.sparse.csr_matrix(t.leaves.numbers(t.count(), x.size)) @ x,
    lambda t, x: x @ t.leaves.data(x.size, t.count()),
    lambda t, x: t.leaves.data(2, 2) @ t.matrix(x),
    lambda t, x: -x,
    lambda t, x: x - t.other(x.size),
    lambda t, x: cp.diff(_longer(x)),
    lambda t, x: cp.convolve(t.leaves.numbers(2), x),
    lambda t, x: cp.kron(t.leaves.numbers(1, 2), t.matrix(x)),
    lambda t, x: cp.outer(x, t.leaves.numbers(2)),
]
# Affine, and increasing in each entry: they keep the curvature.
_MONOTONE: list[Atom] = [
    lambda t, x: pick(t.rng, [0.01, 0.5, 2, 30]) * x,
    lambda t, x: x / pick(t.rng, [0.1, 3, 60]),
    lambda t, x: cp.multiply(t.leaves.data(x.size, nonneg=True), x),
    lambda t, x: t.leaves.data(t.count(), x.size, nonneg=True) @ x,
    lambda t, x: x + t.leaves.data(x.size),
    lambda t, x: x + t.other(x.size),
    lambda t, x: x[:: pick(t.rng, [-1, 2])],
    lambda t, x: t.entries(x, t.count()),
    lambda t, x: x[np.arange(x.size) % 3 == 0],
    lambda t, x: cp.hstack([x, t.other(1)]),
    lambda t, x: cp.vstack([x, t.other(x.size)]).T,
    lambda t, x: cp.sum(t.matrix(x), axis=t.axis()),
    lambda t, x: cp.trace(t.matrix(x)[:, :2]),
    lambda t, x: cp.cumsum(x),
    lambda t, x: cp.mean(x),
]
_CONVEX: list[Atom] = [
    *[lambda t, x: cp.abs(x)] * 4,
    lambda t, x: cp.neg(x),
    lambda t, x: cp.scalene(x, t.count(), 0.5),
    lambda t, x: cp.norm1(x),
    lambda t, x: cp.norm_inf(x),
    lambda t, x: cp.pnorm(x, pick(t.rng, [1, "inf"])),
    lambda t, x: cp.norm(t.matrix(x), pick(t.rng, [1, "inf"])),
    lambda t, x: cp.norm(t.matrix(x), pick(t.rng, [1, "inf"]), axis=t.axis()),
    lambda t, x: cp.mixed_norm(t.matrix(x), 1, "inf"),
    lambda t, x: cp.tv(_longer(x)),
    lambda t, x: cp.ptp(x),
    lambda t, x: cp.dotsort(x, t.leaves.numbers(t.count(x.size))),
]
_CONVEX_INCREASING: list[Atom] = [
    *[lambda t, x: cp.pos(x)] * 2,
    lambda t, x: cp.maximum(x, t.leaves.data(x.size)),
    lambda t, x: cp.maximum(x, t.other(x.size), t.leaves.data()),
    lambda t, x: cp.max(x),
    lambda t, x: cp.max(t.matrix(x), axis=t.axis(), keepdims=bool(t.axis())),
    lambda t, x: cp.sum_largest(_longer(x), t.count(max(x.size - 1, 1))),
    lambda t, x: cp.cummax(_longer(x)),
    lambda t, x: cp.cvar(t.entries(x, 4), pick(t.rng, [0.5, 0.75])),
]
_CONCAVE_INCREASING: list[Atom] = [
    lambda t, x: cp.minimum(x, t.leaves.data(x.size)),
    lambda t, x: cp.minimum(x, t.other(x.size)),
    lambda t, x: cp.min(x),
    lambda t, x: cp.min(t.matrix(x), axis=t.axis()),
    lambda t, x: cp.sum_smallest(_longer(x), t.count(max(x.size - 1, 1))),
    lambda t, x: -cp.neg(x),
]
