"""Ask the user's function about a candidate, and check what it returns."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core import inputs
from dropin_lp.core.solution import Vector
from dropin_lp.core.units import Units

Separate = Callable[[Vector], Any]


class RowBlock(NamedTuple):
    """Compressed rows, each of the form ``row . x <= rhs``."""

    start: NDArray[np.int32]
    index: NDArray[np.int32]  # type: ignore[assignment]
    value: Vector
    rhs: Vector


NO_ROWS = RowBlock(np.zeros(1, np.int32), np.zeros(0, np.int32), np.zeros(0), np.zeros(0))


class UserSeparator:
    """Called with a point, it returns None to accept it, or else rows of which some cut it off.

    Both are in the search's units, and the point may have further columns after the model's own.
    """

    def __init__(self, separate: Separate, units: Units, tolerance: float) -> None:
        self.separate, self.units, self.tolerance = separate, units.col_units(), tolerance
        self.n_cols = self.units.size
        self.n_calls = self.n_rows = 0

    def __call__(self, x: Vector) -> RowBlock | None:
        self.n_calls += 1
        answer = self.separate(x[: self.n_cols] * self.units + 0.0)
        if answer is None:
            return None
        matrix, lower, upper = self._checked(answer)
        if matrix.n_rows == 0:
            return None
        self.n_rows += matrix.n_rows
        block = _one_sided(matrix, lower, upper)
        block = block._replace(value=block.value * self.units[block.index])
        self._require_violation(block, x)
        return block

    def _checked(self, answer: Any) -> tuple[inputs.Columns, Vector, Vector]:
        if not isinstance(answer, tuple | list) or len(answer) != 3:
            raise TypeError(
                f"lazy must return None or (A, lower, upper), not {type(answer).__name__}"
                + (f" of length {len(answer)}" if isinstance(answer, tuple | list) else "")
            )
        given, lower, upper = answer
        is_empty = isinstance(given, list | tuple) and len(given) == 0
        matrix = inputs.as_columns(None if is_empty else given, self.n_cols, "lazy's A")
        return (
            matrix,
            inputs.bound_vector(lower, "lazy's lower", matrix.n_rows, -np.inf),
            inputs.bound_vector(upper, "lazy's upper", matrix.n_rows, np.inf),
        )

    def _require_violation(self, block: RowBlock, x: Vector) -> None:
        rows = np.arange(block.rhs.size).repeat(np.diff(block.start))
        terms = block.value * x[block.index]
        excess = np.bincount(rows, terms, block.rhs.size) - block.rhs
        if excess.max(initial=0.0) <= self.tolerance:
            raise ValueError(
                "lazy returned rows that do not cut off the candidate: their largest violation is "
                f"{excess.max(initial=0.0):.3g}, and primal_tolerance is {self.tolerance:g}. "
                "Return None for a candidate that is within that"
            )


def _one_sided(matrix: inputs.Columns, lower: Vector, upper: Vector) -> RowBlock:
    cols = np.arange(matrix.start.size - 1, dtype=np.int32).repeat(np.diff(matrix.start))
    order = np.argsort(matrix.index, kind="stable")
    rows, cols, values = matrix.index[order], cols[order], matrix.value[order]
    lengths = np.bincount(rows, minlength=matrix.n_rows)
    below, above = upper < np.inf, lower > -np.inf
    return RowBlock(
        np.r_[0, lengths[below], lengths[above]].cumsum().astype(np.int32),
        np.r_[cols[below[rows]], cols[above[rows]]],
        np.r_[values[below[rows]], -values[above[rows]]],
        np.r_[upper[below], -lower[above]],
    )
