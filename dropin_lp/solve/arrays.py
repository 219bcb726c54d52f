"""Problems and points to and from NumPy's and SciPy's arrays."""

from __future__ import annotations

from types import SimpleNamespace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import Columns
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.solution import Vector


def matrix_of(problem: Problem) -> Any:
    from scipy import sparse  # on first use: it would double the import's time

    start, index, value = problem.columns.arrays()
    return sparse.csc_array((value, index, start), (problem.n_rows, problem.n_cols))


def problem_of(
    cost: Vector,
    matrix: Any,
    row_lower: Vector,
    row_upper: Vector,
    col_lower: Vector,
    col_upper: Vector,
    offset: float,
) -> Problem:
    """Return the LP with this CSC matrix. Unlike a model's, its bounds may have any size."""
    matrix.sort_indices()
    start, index = (np.asarray(part, np.int32) for part in (matrix.indptr, matrix.indices))
    data = SimpleNamespace(
        _c=cost,
        _matrix=Columns(matrix.shape[0], start, index, matrix.data),
        _row_lower=row_lower,
        _row_upper=row_upper,
        _col_lower=col_lower,
        _col_upper=col_upper,
        _integrality=np.zeros(cost.size, np.int8),
        _maximize=False,
        _offset=offset,
        _quadratic=None,
    )
    return Problem(data)


def point_of(
    x: Vector,
    row_duals: Vector,
    reduced_costs: Vector,
    col_status: NDArray[np.int8],
    row_status: NDArray[np.int8],
) -> Point:
    point = Point(row_duals.size, x.size)
    point.set_x(x)
    point.set_row_duals(row_duals)
    point.set_reduced_costs(reduced_costs)
    point.set_statuses(col_status, row_status)
    return point
