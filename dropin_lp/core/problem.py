"""A model as compiled code sees it.

minimise    cost . x + offset
subject to  row_lower <= A x <= row_upper,   col_lower <= x <= col_upper

A missing bound is an infinity. ``kind`` holds each column's flags, which codes.pxd lists.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import byte_array, bytes_of, double_array, doubles_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles, copy


class Problem:
    """Owns its vectors. The matrix of a loaded model is borrowed, and must not be written."""

    n_rows: int
    n_cols: int
    offset: float
    cost: Doubles
    col_lower: Doubles
    col_upper: Doubles
    row_lower: Doubles
    row_upper: Doubles
    kind: Bytes

    def __init__(self, model: Any = None, linear_part: bool = False) -> None:
        """Start empty, or as the minimisation form of a ``Model``.

        So that no step loses a Q unawares, a model that has one gives only its ``linear_part``.
        """
        self.arena = Arena()
        self.columns = SparseMatrix()
        if model is None:
            return
        if model._quadratic is not None and not linear_part:
            raise ValueError("this needs a linear objective, but the model has a quadratic one")
        matrix = self.borrowed = model._matrix
        self.columns.borrow(matrix.n_rows, matrix.start, matrix.index, matrix.value)
        m, n = self.columns.vector_length, self.columns.n_vectors
        self._allocate_vectors(m, n)
        sense = -1.0 if model._maximize else 1.0
        cost = doubles_of(model._c, n)
        for j in range(n):
            self.cost[j] = sense * cost[j]
        self.offset = sense * model._offset
        copy(self.col_lower, doubles_of(model._col_lower, n), n)
        copy(self.col_upper, doubles_of(model._col_upper, n), n)
        copy(self.row_lower, doubles_of(model._row_lower, m), m)
        copy(self.row_upper, doubles_of(model._row_upper, m), m)
        copy(self.kind, bytes_of(model._integrality, n), n)

    @property
    def n_entries(self) -> int:
        return self.columns.n_entries()

    def vectors(self) -> dict[str, Any]:
        """Return copies of everything but the matrix, under the names that ``Model`` takes."""
        return {
            "c": double_array(self.cost, self.n_cols),
            "row_lower": double_array(self.row_lower, self.n_rows),
            "row_upper": double_array(self.row_upper, self.n_rows),
            "col_lower": double_array(self.col_lower, self.n_cols),
            "col_upper": double_array(self.col_upper, self.n_cols),
            "integrality": byte_array(self.kind, self.n_cols),
            "offset": self.offset,
        }

    def clone(self) -> Problem:
        other = Problem()
        other.copy_from(self)
        return other

    def reset(self, n_rows: int, n_cols: int, n_entries: int) -> int:
        """Become all zeros in the given shape, for the caller to fill in."""
        self._allocate_vectors(n_rows, n_cols)
        self.columns.reset(n_cols, n_rows, n_entries)
        self.offset = 0.0
        return 0

    def copy_from(self, other: Problem) -> int:
        m, n = other.n_rows, other.n_cols
        self._allocate_vectors(m, n)
        self.columns.copy_from(other.columns)
        self.offset = other.offset
        copy(self.cost, other.cost, n)
        copy(self.col_lower, other.col_lower, n)
        copy(self.col_upper, other.col_upper, n)
        copy(self.row_lower, other.row_lower, m)
        copy(self.row_upper, other.row_upper, m)
        copy(self.kind, other.kind, n)
        return 0

    def objective(self, x: Doubles) -> float:
        total = 0.0
        for j in range(self.n_cols):
            total += self.cost[j] * x[j]
        return total + self.offset

    def _allocate_vectors(self, n_rows: int, n_cols: int) -> int:
        self.arena.release_all()
        self.n_rows = n_rows
        self.n_cols = n_cols
        self.cost = self.arena.doubles(n_cols)
        self.col_lower = self.arena.doubles(n_cols)
        self.col_upper = self.arena.doubles(n_cols)
        self.row_lower = self.arena.doubles(n_rows)
        self.row_upper = self.arena.doubles(n_rows)
        self.kind = self.arena.bytes(n_cols)
        return 0
