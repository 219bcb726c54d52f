"""Random linear problems for CVXPY, and cones to add to them."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cvxpy as cp
import numpy as np
from numpy.random import Generator

from compat_suite.hosts.programs.choice import pick
from compat_suite.hosts.programs.cvxpy_leaves import Leaves
from compat_suite.hosts.programs.cvxpy_trees import Trees


def _perspective(x: Any) -> Any:
    """The second term keeps the scale from 0, where CVXPY cannot evaluate the first."""
    scale = cp.Variable(nonneg=True)
    return cp.perspective(cp.square(x[0]), scale) + 9 * cp.abs(scale - 1)


# Convex terms in a vector of two entries. CVXPY does not foresee the cones of the first six.
CONES: dict[str, Callable[[Any], Any]] = {
    "complex abs": lambda x: cp.abs(x[0] + 1j * x[1]),
    "complex variable": lambda x: cp.abs(cp.Variable(complex=True) - x[0]),
    "complex norm1": lambda x: cp.norm1(x + 1j),
    "indicator of SOC": lambda x: cp.transforms.indicator([cp.SOC(cp.Constant(50), x)]),
    "indicator of ExpCone": lambda x: cp.transforms.indicator([cp.ExpCone(x[0], 1, x[1] + 50)]),
    "perspective": _perspective,
    "norm2": cp.norm2,
    "sum_squares": cp.sum_squares,
    "huber": lambda x: cp.sum(cp.huber(x)),
    "log_sum_exp": cp.log_sum_exp,
    "geo_mean": lambda x: -cp.geo_mean(x + 50),
    "lambda_max": lambda x: cp.lambda_max(cp.diag(x)),
}
QUADRATIC = ("sum_squares", "huber")  # cones only in a constraint


def linear_problem(rng: Generator, leaves: Leaves) -> Any:
    """Most constraints hold at the leaves' point, and most objectives are bounded."""
    trees = Trees(rng, leaves)
    for unknown in leaves.unknowns:
        unknown.variable.save_value(unknown.point)
    constraints = [_constraint(rng, trees) for _ in range(rng.integers(0, 3))]
    if any(np.any(unknown.is_integer) for unknown in leaves.unknowns) and rng.random() < 0.15:
        entry = trees.affine(1)[0]
        constraints.append(cp.FiniteSet(entry, entry.value + np.array([-2.5, 0, 1])))
    cost = cp.sum(trees.convex(trees.count(3)))
    if rng.random() < 0.5:
        cost += cp.sum(trees.affine(1)) / 4 + leaves.data()
    if rng.random() < 0.3:
        cost += cp.norm1(trees.affine(0))
    objective = cp.Minimize(cost) if rng.random() < 0.7 else cp.Maximize(-cost)
    for unknown in leaves.unknowns:
        unknown.variable.save_value(None)
    return cp.Problem(objective, constraints + leaves.constraints)


def conic_problem(rng: Generator, cone: str) -> Any:
    x = cp.Variable(2)
    term = CONES[cone](x)
    cost = cp.norm1(x - rng.normal(size=2))
    if rng.random() < 0.5 and cone not in QUADRATIC:
        return cp.Problem(cp.Minimize(cost + term), [cp.sum(x) <= 1])
    return cp.Problem(cp.Maximize(-cost), [term <= 1 + rng.random()])


def _constraint(rng: Generator, trees: Trees) -> Any:
    kind = pick(rng, ["convex", "convex", "concave", "<=", ">=", "=="])
    tree = {"convex": trees.convex, "concave": trees.concave}.get(kind, trees.affine)
    left = tree(trees.count(2))
    here = np.reshape(left.value, left.shape)
    room = rng.choice([0, 0.5, 1, 3, -1], left.shape, p=[0.2, 0.25, 0.25, 0.25, 0.05])
    if kind == "==":
        return left == here
    return left <= here + room if kind in ("convex", "<=") else left >= here - room
