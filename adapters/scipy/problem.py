"""The arrays that ``linprog`` and ``milp`` reduce their arguments to, and their solve."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.adapters.bounds import cross_unreachable
from dropin_lp.core.inputs import Triplets, as_triplets
from dropin_lp.core.solution import Solution, Vector
from dropin_lp.linalg.scans import first_not_finite
from dropin_lp.model.model import Model

Matrix = Vector | Triplets


class Problem(NamedTuple):
    """The leading arguments of ``Model``, of matching shapes and without NaN."""

    c: Vector
    A: Matrix | None
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector
    integrality: NDArray[np.int8] | None

    def solve(self, **arguments: Any) -> Solution:
        try:
            model = Model(*self)
        except ValueError:  # rare, so not looked for beforehand; any other cause is raised again
            rows = cross_unreachable(self.row_lower, self.row_upper)
            cols = cross_unreachable(self.col_lower, self.col_upper)
            model = Model(self.c, self.A, *rows, *cols, self.integrality)
        return model.solve(**arguments)

    def activity(self, x: Vector) -> Vector:
        """Return ``A @ x``."""
        if self.A is None:
            return np.zeros(0)
        if isinstance(self.A, Triplets):
            shape, rows, cols, values = self.A
            terms = np.multiply(values, x.take(np.asarray(cols)))
            return np.bincount(rows, terms, shape[0]).astype(np.float64)
        return self.A @ x


def stack(blocks: Sequence[Matrix]) -> Matrix | None:
    """Return the rows of ``blocks``, which have equally many columns, as one matrix."""
    if len(blocks) <= 1:
        return blocks[0] if blocks else None
    if all(isinstance(block, np.ndarray) for block in blocks):
        return np.concatenate([np.asarray(block) for block in blocks])
    parts = [as_triplets(block) for block in blocks]
    first_rows = np.cumsum([0] + [part.shape[0] for part in parts])
    return Triplets(
        (int(first_rows[-1]), parts[0].shape[1]),
        np.concatenate([np.add(part.rows, first_rows[k]) for k, part in enumerate(parts)]),
        np.concatenate([part.cols for part in parts]),
        np.concatenate([part.values for part in parts]),
    )


def entries(matrix: Matrix) -> Any:
    """Return the stored values of a matrix."""
    return matrix.values if isinstance(matrix, Triplets) else matrix


def all_finite(values: Any) -> bool:
    flat = np.asarray(values, np.float64).ravel("K")
    return first_not_finite(flat if flat.flags.aligned else flat.copy()) < 0
