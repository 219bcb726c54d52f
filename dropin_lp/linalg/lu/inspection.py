"""The basis factors with NumPy arrays in and out, to hold them against dense linear algebra."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of, int_array, ints_of
    from dropin_lp.linalg.lu.factors import BasisFactor
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy
    from dropin_lp.linalg.pulse import Pulse
    from dropin_lp.linalg.vector import PackedVector

Vector = NDArray[np.float64]


class FactorView:
    """The factors of the columns ``basic`` of [A I], where A is given as ``inputs.Columns``."""

    basic: Ints
    second: Doubles
    dense: Doubles
    n_rows: int

    def __init__(self, columns: Any, basic: NDArray[np.int32]) -> None:
        self.arena, self.arrays, self.matrix = Arena(), columns, SparseMatrix()
        self.matrix.borrow(*columns)
        m = self.n_rows = self.matrix.vector_length
        self.factor = BasisFactor()
        self.factor.resize(m, True)
        self.rhs, self.other, self.result = PackedVector(), PackedVector(), PackedVector()
        self.rhs.allocate(self.arena, m)
        self.other.allocate(self.arena, m)
        self.result.allocate(self.arena, m)
        self.second, self.dense = self.arena.doubles(m + 1), self.arena.doubles(m)
        self.basic = self.arena.ints(m)
        copy(self.basic, ints_of(basic, m), m)

    def basis(self) -> NDArray[np.int32]:
        return int_array(self.basic, self.n_rows)

    def expect_density(self, density: float) -> None:
        """Overrule the observed densities, which choose how the next solve is done."""
        self.factor.spike_size = self.factor.column_size = density * self.n_rows
        self.factor.eta_size = self.factor.row_size = self.factor.other_size = density * self.n_rows

    def factorise(self) -> int:
        return self.factor.factorise(self.matrix, self.basic, Pulse())

    def ftran(self, rhs: Vector) -> Vector:
        self.rhs.pack(doubles_of(rhs, self.n_rows), self.n_rows)
        self.factor.ftran(self.rhs, self.result)
        return self._unpacked()

    def btran(self, rhs: Vector) -> Vector:
        self.rhs.pack(doubles_of(rhs, self.n_rows), self.n_rows)
        self.factor.btran(self.rhs, self.result)
        return self._unpacked()

    def inverse_row(self, position: int) -> Vector:
        self.factor.btran_unit(position, self.result)
        return self._unpacked()

    def ftran_pair(self, column: Vector, other: Vector) -> tuple[Vector, Vector]:
        self.rhs.pack(doubles_of(column, self.n_rows), self.n_rows)
        self.other.pack(doubles_of(other, self.n_rows), self.n_rows)
        self.factor.ftran_pair(self.rhs, self.other, self.result, self.second)
        first = self._unpacked()
        copy(self.result.value, self.second, self.result.count)
        return first, self._unpacked()

    def update(self, position: int, var: int, pivot: float) -> bool:
        """Bring in ``var``, whose column was the last given to ``ftran_pair``."""
        self.basic[position] = var
        return self.factor.update(position, pivot) == 1

    def _unpacked(self) -> Vector:
        self.result.unpack(self.dense, self.n_rows)
        return double_array(self.dense, self.n_rows)
