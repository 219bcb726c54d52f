"""The public QPs, each as the arguments of ``Model``."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import numpy as np

from compat_suite.instances.catalogue import Instance, read_model
from dropin_lp import Model
from dropin_lp.core.solution import Vector

Data = dict[str, Any]
FIELDS = ("c", "A", "row_lower", "row_upper", "col_lower", "col_upper", "maximize", "offset", "Q")
DENSE = "dense"
DENSE_SIZES = (10, 20, 40, 80, 120)


def data_of(model: Model) -> Data:
    return {name: getattr(model, name) for name in FIELDS}


def load(instance: Instance) -> Data:
    """The matrices of ``control`` and ``dense`` are dense arrays."""
    if instance.path is None:
        size, seed = map(int, instance.name.split("-"))
        return random_dense(size, seed)
    if instance.path.suffix != ".npz":
        return data_of(read_model(instance))
    with np.load(instance.path) as file:  # its other entries are pickles of None
        A, upper = file["G"], file["h"]
        return {"c": file["q"], "A": A, "row_upper": upper, "col_lower": None, "Q": file["P"]}


def dense_instances() -> list[Instance]:
    return [Instance(DENSE, f"{size}-{seed}") for size in DENSE_SIZES for seed in range(3)]


def random_dense(n: int, seed: int) -> Data:
    """Twice as many inequalities as columns; at the optimum about 0.8 n of them are active."""
    rng = np.random.default_rng([n, seed])
    root, A = rng.normal(size=(n, n)), rng.normal(size=(2 * n, n))
    Q = root @ root.T / n + 0.1 * np.eye(n)
    upper = A @ rng.normal(size=n) + rng.uniform(0, 2, 2 * n)
    return {"c": rng.normal(size=n), "A": A, "row_upper": upper, "col_lower": None, "Q": Q}


def market(path: Path) -> tuple[Vector, Vector]:
    """Return the mean returns and the covariance of one of John Beasley's markets."""
    numbers = np.array(path.read_text(encoding="ascii").split(), float)
    n = int(numbers[0])
    mean, deviation = numbers[1 : 1 + 2 * n].reshape(n, 2).T
    i, j, value = numbers[1 + 2 * n :].reshape(-1, 3).T
    correlation, i, j = np.zeros((n, n)), i.astype(int) - 1, j.astype(int) - 1
    correlation[i, j] = correlation[j, i] = value
    return mean, correlation * np.outer(deviation, deviation)


def frontier(path: Path) -> Vector:
    """Return the published return and variance of each point, for the market in this file."""
    return np.loadtxt(path.with_name(path.name.replace("port", "portef")))
