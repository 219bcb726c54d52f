"""A compressed sparse matrix, stored by vectors: columns, or rows in a transposed copy."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of, int_array, ints_of
    from dropin_lp.linalg.native import Doubles, Ints, copy, zero


class SparseMatrix:
    """Vector ``j`` holds ``index[k]`` and ``value[k]`` for ``start[j] <= k < start[j + 1]``."""

    n_vectors: int
    vector_length: int
    max_vectors: int
    max_entries: int
    start: Ints
    index: Ints
    value: Doubles

    def __init__(self) -> None:
        self.arena = Arena()
        self.max_vectors = -1

    def borrow(
        self,
        vector_length: int,
        start: NDArray[np.int32],
        index: NDArray[np.int32],
        value: NDArray[np.float64],
    ) -> None:
        """Point at valid arrays, which the caller keeps alive."""
        self.n_vectors = len(start) - 1
        self.vector_length = vector_length
        self.max_vectors = -1
        self.start = ints_of(start, self.n_vectors + 1)
        self.index = ints_of(index, self.n_entries())
        self.value = doubles_of(value, self.n_entries())

    def arrays(self) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
        """Return copies of ``start``, ``index`` and ``value``."""
        return (
            int_array(self.start, self.n_vectors + 1),
            int_array(self.index, self.n_entries()),
            double_array(self.value, self.n_entries()),
        )

    def lengths(self) -> NDArray[np.int32]:
        start = int_array(self.start, self.n_vectors + 1)
        return start[1:] - start[: self.n_vectors]

    def reset(self, n_vectors: int, vector_length: int, n_entries: int) -> int:
        """Become ``n_vectors`` empty vectors, with room for ``n_entries``."""
        if n_vectors > self.max_vectors or n_entries > self.max_entries:
            self.max_vectors = -1
            self.arena.release_all()
            self.start = self.arena.ints(n_vectors + 2)
            self.index = self.arena.ints(n_entries)
            self.value = self.arena.doubles(n_entries)
            self.max_vectors = n_vectors
            self.max_entries = n_entries
        else:
            zero(self.start, n_vectors + 2)
        self.n_vectors = n_vectors
        self.vector_length = vector_length
        return 0

    def copy_from(self, other: SparseMatrix) -> int:
        self.reset(other.n_vectors, other.vector_length, other.n_entries())
        copy(self.start, other.start, other.n_vectors + 1)
        copy(self.index, other.index, other.n_entries())
        copy(self.value, other.value, other.n_entries())
        return 0

    def transpose_from(self, other: SparseMatrix) -> int:
        """Become the transpose of ``other``, with the indices of each vector ascending."""
        self.reset(other.vector_length, other.n_vectors, other.n_entries())
        index, value = self.index, self.value
        other_start, other_index, other_value = other.start, other.index, other.value
        # Counting two places ahead lets start[i + 1] serve as vector i's cursor, and end up right.
        cursor = self.start + 1
        for k in range(other.n_entries()):
            cursor[other_index[k] + 1] += 1
        for i in range(self.n_vectors):
            cursor[i + 1] += cursor[i]
        for j in range(other.n_vectors):
            for k in range(other_start[j], other_start[j + 1]):
                place = cursor[other_index[k]]
                cursor[other_index[k]] = place + 1
                index[place] = j
                value[place] = other_value[k]
        return 0

    def n_entries(self) -> int:
        return self.start[self.n_vectors]

    def dot_vectors(self, x: Doubles, result: Doubles) -> None:
        """Set ``result[j]`` to the product of vector ``j`` with ``x``."""
        start, index, value = self.start, self.index, self.value
        for j in range(self.n_vectors):
            total = 0.0
            for k in range(start[j], start[j + 1]):
                total += value[k] * x[index[k]]
            result[j] = total

    def add_vectors(self, weight: Doubles, result: Doubles) -> None:
        """Add ``weight[j]`` times vector ``j`` to ``result``, for every vector."""
        start, index, value = self.start, self.index, self.value
        for j in range(self.n_vectors):
            factor = weight[j]
            if factor != 0.0:
                for k in range(start[j], start[j + 1]):
                    result[index[k]] += factor * value[k]

    def add_vectors_exactly(self, weight: Doubles, result: Doubles, error: Doubles) -> None:
        """As ``add_vectors``, as if in twice the precision. ``error`` gets what ``result`` lost.

        Dekker's product and Knuth's sum each give the exact error of their rounding.
        """
        start, index, value = self.start, self.index, self.value
        zero(error, self.vector_length)
        for j in range(self.n_vectors):
            factor = weight[j]
            if factor == 0.0:
                continue
            factor_high = _high_half(factor)
            factor_low = factor - factor_high
            for k in range(start[j], start[j + 1]):
                product, high = factor * value[k], _high_half(value[k])
                low = value[k] - high
                lost = factor_high * high - product + factor_high * low + factor_low * high
                old = result[index[k]]
                total = result[index[k]] = old + product
                added = total - old
                error[index[k]] += (
                    lost + factor_low * low + (old - (total - added)) + (product - added)
                )
        for i in range(self.vector_length):
            total = result[i] + error[i]
            result[i], error[i] = total, error[i] - (total - result[i])


def _high_half(value: float) -> float:
    spread = value * 134217729.0  # 2**27 + 1
    return spread - (spread - value)
