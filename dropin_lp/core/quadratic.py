"""The matrix Q of the objective ``c @ x + x @ Q @ x / 2 + offset``, and a problem that has one."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import Columns, as_columns
from dropin_lp.core.matrix_edits import only_cols, only_rows
from dropin_lp.core.solution import Vector

if not cython.compiled:
    from dropin_lp.core.codes import LOCKED
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.kernels import copy_diagonal, dot_columns
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, copy, fabs, one_if, sqrt

# Shares of the geometric mean of two diagonal entries, by which their mirrored entries may differ:
ASYMMETRY = cython.declare(cython.double, 1e-6)  # as single precision leaves them
LONE_ENTRY = cython.declare(cython.double, 1e-12)  # if one is missing, as in a triangle
# The share by which Q may fall short of being convex, without a word: see solve/convexity.py.
SINGLE_PRECISION = 3e-7


class Quadratic:
    """Never changes, but for what has been proved of it. Columns added later have no entries."""

    matrix: Columns  # both triangles
    convex_sense: int  # 1 or -1 once that multiple of Q is known to be convex
    is_rough: bool  # whether it is so only if its entries have as few as six digits

    def __init__(self, matrix: Columns) -> None:
        self.matrix = matrix
        self.negated: Columns | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickled, tuple(self.matrix)

    def columns(self, n_cols: int, negate: bool = False) -> Columns:
        """Return Q or -Q, for a model that may have grown."""
        matrix = self.matrix
        if negate:
            matrix = self.negated = self.negated or matrix._replace(value=-matrix.value)
        if matrix.n_rows == n_cols:
            return matrix
        start = np.pad(matrix.start, (0, n_cols - matrix.n_rows), "edge")
        return matrix._replace(n_rows=n_cols, start=start)

    def on_kept_cols(self, keep: NDArray[np.bool_]) -> Quadratic | None:
        matrix = only_rows(only_cols(self.columns(keep.size), keep), keep)
        return Quadratic(matrix) if matrix.value.size else None

    def times(self, x: Vector) -> Vector:
        """Return ``Q @ x``."""
        matrix, product, x = SparseMatrix(), np.zeros(len(x)), np.ascontiguousarray(x, np.float64)
        matrix.borrow(*self.matrix)
        n = cython.declare(cython.int, max(len(x), matrix.n_vectors))
        dot_columns(matrix, doubles_of(x, n), doubles_of(product, n))
        return product


class QuadraticProblem:
    """Minimise the objective of ``linear`` plus ``x @ hessian @ x / 2``, within its constraints."""

    linear: Problem
    hessian: SparseMatrix
    curvature: Doubles  # its diagonal
    n_curved: int  # the nonzeros of that

    def __init__(self, linear: Problem, matrix: Columns) -> None:
        self.arena, self.linear, self.matrix = Arena(), linear, matrix
        self.hessian = SparseMatrix()
        self.hessian.borrow(*matrix)
        if self.hessian.n_vectors != self.linear.n_cols:
            raise ValueError("Q must have a column for each of the problem's")
        self.curvature = self.arena.doubles(self.linear.n_cols)
        copy_diagonal(self.hessian, self.curvature)
        for j in range(self.linear.n_cols):
            self.n_curved += one_if(self.curvature[j] != 0.0)

    def lower(self, var: int) -> float:
        """The rows follow the columns."""
        n = self.linear.n_cols
        return self.linear.col_lower[var] if var < n else self.linear.row_lower[var - n]

    def upper(self, var: int) -> float:
        n = self.linear.n_cols
        return self.linear.col_upper[var] if var < n else self.linear.row_upper[var - n]

    def count_singleton_rows(self) -> int:
        arena, index, count = Arena(), self.linear.columns.index, 0
        length = arena.ints(self.linear.n_rows)
        for k in range(self.linear.columns.n_entries()):
            length[index[k]] += 1
        for i in range(self.linear.n_rows):
            count += one_if(length[i] == 1)
        return count

    def row_activity(self, x: Vector) -> Vector:
        m, activity = self.linear.n_rows, np.zeros(self.linear.n_rows)
        self.linear.columns.add_vectors(doubles_of(x, self.linear.n_cols), doubles_of(activity, m))
        return activity

    def diagonal(self) -> Vector:
        return double_array(self.curvature, self.linear.n_cols)

    def reduced_costs(self, x: Vector, y: Vector) -> Vector:
        """Return ``c + Q x - A' y``."""
        n, result = self.linear.n_cols, np.empty(self.linear.n_cols)
        total, priced = doubles_of(result, n), self.arena.doubles(n)
        dot_columns(self.hessian, doubles_of(x, n), total)
        dot_columns(self.linear.columns, doubles_of(y, self.linear.n_rows), priced)
        for j in range(n):
            total[j] += self.linear.cost[j] - priced[j]
        self.arena.release(priced)
        return result

    def lock_columns(self) -> None:
        """Make presolve keep the columns of Q, and reason by none of their costs."""
        for j in range(self.linear.n_cols):
            if self.hessian.start[j] < self.hessian.start[j + 1]:
                self.linear.kind[j] |= LOCKED

    def on_locked_columns(self, reduced: Problem) -> QuadraticProblem:
        """Return what presolve has left of ``linear``, with Q on the same columns."""
        old = np.flatnonzero(self.hessian.lengths())
        new = np.flatnonzero(reduced.vectors()["integrality"] & LOCKED)
        if old.size != new.size:
            raise RuntimeError("presolve has removed a column of Q")
        number = np.zeros(self.linear.n_cols, np.int32)
        number[old] = new
        lengths = np.zeros(reduced.n_cols + 1, np.int32)
        lengths[new + 1] = self.hessian.lengths()[old]
        start, index = lengths.cumsum(dtype=np.int32), number[self.matrix.index]
        return QuadraticProblem(reduced, Columns(reduced.n_cols, start, index, self.matrix.value))


def checked_quadratic(Q: Any, n_cols: int) -> Quadratic | None:
    """Return None for a matrix of zeros. One that is unsymmetric beyond rounding is refused."""
    columns = as_columns(Q, n_cols, "Q")
    if columns[0] != n_cols:
        raise ValueError(f"Q must be square, but its shape is {(columns[0], n_cols)}")
    matrix = SparseMatrix()
    matrix.borrow(*columns)
    if matrix.n_entries() == 0:
        return None
    return Quadratic(columns if _is_symmetric(matrix) else _symmetric_part(matrix))


def _unpickled(size: int, *arrays: NDArray[Any]) -> Quadratic:
    start, index, value = [np.require(array, requirements="A") for array in arrays]
    return Quadratic(Columns(size, start, index, value))


def _is_symmetric(matrix: SparseMatrix) -> bool:
    """The entries below the diagonal, column by column, meet those above it row by row."""
    arena, start, index, value = Arena(), matrix.start, matrix.index, matrix.value
    cursor = arena.ints(matrix.n_vectors)
    copy(cursor, start, matrix.n_vectors)
    for j in range(matrix.n_vectors):
        for k in range(cursor[j], start[j + 1]):
            i = index[k]
            mirror = cursor[i]
            if i < j or mirror == start[i + 1] or index[mirror] != j or value[mirror] != value[k]:
                return False
            cursor[i] = mirror + 1
    return True


def _symmetric_part(matrix: SparseMatrix) -> Columns:
    """Merge each column with its row."""
    n, arena, rows, mean = matrix.n_vectors, Arena(), SparseMatrix(), SparseMatrix()
    rows.transpose_from(matrix)
    mean.reset(n, n, checked_size(2 * cython.cast(cython.longlong, matrix.n_entries())))
    root, count = arena.doubles(n), 0
    copy_diagonal(matrix, root)
    for j in range(n):
        root[j] = sqrt(fabs(root[j]))
    for j in range(n):
        p, q, p_end, q_end = matrix.start[j], rows.start[j], matrix.start[j + 1], rows.start[j + 1]
        while p < p_end or q < q_end:
            i = min(matrix.index[p] if p < p_end else n, rows.index[q] if q < q_end else n)
            one = matrix.value[p] if p < p_end and matrix.index[p] == i else 0.0
            other = rows.value[q] if q < q_end and rows.index[q] == i else 0.0
            if _differ(one, other, root[i] * root[j]):
                raise ValueError(
                    f"Q must be symmetric, but Q[{i}, {j}] is {one} and Q[{j}, {i}] is {other}. "
                    "For a triangle T of a symmetric matrix pass T + T.T - diag(T); for a matrix "
                    "M that stands in x @ M @ x / 2 as it is, pass (M + M.T) / 2"
                )
            p, q = p + one_if(one != 0.0), q + one_if(other != 0.0)
            mean.index[count], mean.value[count] = i, 0.5 * one + 0.5 * other
            count += one_if(mean.value[count] != 0.0)
        mean.start[j + 1] = count
    return Columns(n, *mean.arrays())


def _differ(one: float, other: float, diagonals: float) -> bool:
    share = LONE_ENTRY if one == 0.0 or other == 0.0 else ASYMMETRY
    return fabs(one - other) > share * max(diagonals, fabs(one))
