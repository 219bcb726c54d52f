"""Equivalent forms of an LP, each with the way back for an answer."""

from __future__ import annotations

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from dropin_lp import Model, Solution
from dropin_lp.core.solution import Vector


def relaxed(model: Model) -> Model:
    """Return a new model without integrality, names or a basis from an earlier solve."""
    bounds = model.row_lower, model.row_upper, model.col_lower, model.col_upper
    return Model(model.c, model.A, *bounds, None, model.maximize, model.offset, name=model.name)


class Shuffle:
    """``model`` is the given LP with its rows and columns in a seeded random order."""

    def __init__(self, original: Model, seed: int) -> None:
        rng = np.random.default_rng(seed)
        rows = self._rows = rng.permutation(original.n_rows)
        cols = self._cols = rng.permutation(original.n_cols)
        self.model = Model(
            original.c[cols],
            original.A[rows][:, cols],
            original.row_lower[rows],
            original.row_upper[rows],
            original.col_lower[cols],
            original.col_upper[cols],
            maximize=original.maximize,
            offset=original.offset,
        )

    def undo(self, solution: Solution) -> Solution:
        return replace(
            solution,
            x=_restore(solution.x, self._cols),
            reduced_costs=_restore(solution.reduced_costs, self._cols),
            ray=_restore(solution.ray, self._cols),
            row_activity=_restore(solution.row_activity, self._rows),
            row_duals=_restore(solution.row_duals, self._rows),
            farkas=_restore(solution.farkas, self._rows),
            basis=None,
        )


class OneSided:
    """The rows as ``A_ub x <= b_ub`` and ``A_eq x = b_eq``: a ranged row twice, a free one not."""

    def __init__(self, model: Model) -> None:
        lower, upper = model.row_lower, model.row_upper
        equal = np.flatnonzero(lower == upper)
        capped = np.flatnonzero(np.isfinite(upper) & (lower != upper))
        floored = np.flatnonzero(np.isfinite(lower) & (lower != upper))
        rows = np.concatenate([capped, floored, equal])
        signs = np.repeat([1.0, -1.0, 1.0], [capped.size, floored.size, equal.size])
        self._picks = csr_array((signs, (np.arange(rows.size), rows)), (rows.size, model.n_rows))
        matrix, n_ub = csr_array(self._picks @ model.A), capped.size + floored.size
        self.A_ub, self.b_ub = matrix[:n_ub], np.concatenate([upper[capped], -lower[floored]])
        self.A_eq, self.b_eq = matrix[n_ub:], upper[equal]

    def row_multipliers(self, multipliers: Vector) -> Vector:
        """Turn multipliers of the inequalities, then the equations, into those of the model."""
        return self._picks.T @ multipliers


def _restore(values: Vector | None, order: NDArray[np.int64]) -> Vector | None:
    return None if values is None else values[np.argsort(order)]
