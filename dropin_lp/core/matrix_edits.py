"""Edits of a whole matrix. Each returns a new one, so a failure leaves the old one intact."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.core.inputs import MAX_INDEX, Columns
from dropin_lp.linalg.assembly import stack

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import bytes_of, doubles_of, ints_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import copy, one_if


def with_rows(matrix: Columns, below: Columns) -> Columns:
    n_rows = matrix.n_rows + below.n_rows
    if n_rows + matrix.start.size + matrix.value.size + below.value.size > MAX_INDEX:
        raise ValueError("too large: rows, columns and nonzeros must total under 2**31")
    return Columns(n_rows, *stack(matrix, below))


def all_but(indices: ArrayLike, size: int) -> NDArray[np.bool_]:
    keep = np.empty(size, bool)
    keep.fill(True)  # several times quicker than ``np.ones``
    keep[indices] = False  # type: ignore[index]
    return keep


def only_rows(matrix: Columns, keep: NDArray[np.bool_]) -> Columns:
    old, arena = SparseMatrix(), Arena()
    old.borrow(*matrix)
    stays, new_row = bytes_of(keep.view(np.int8), old.vector_length), arena.ints(old.vector_length)
    n_rows = count = 0
    for i in range(old.vector_length):
        new_row[i] = n_rows if stays[i] else -1
        n_rows += stays[i]
    size, n_cols = old.n_entries(), old.n_vectors
    arrays = np.empty(n_cols + 1, np.int32), np.empty(size, np.int32), np.empty(size)
    start, index = ints_of(arrays[0], n_cols + 1), ints_of(arrays[1], size)
    value, old_index, old_value = doubles_of(arrays[2], size), old.index, old.value
    start[0] = 0
    for j in range(n_cols):
        for k in range(old.start[j], old.start[j + 1]):
            row = new_row[old_index[k]]
            index[count], value[count] = row, old_value[k]
            count += one_if(row >= 0)
        start[j + 1] = count
    arrays[1].resize(count, refcheck=False)
    arrays[2].resize(count, refcheck=False)
    return Columns(n_rows, *arrays)


def only_cols(matrix: Columns, keep: NDArray[np.bool_]) -> Columns:
    old = SparseMatrix()
    old.borrow(*matrix)
    stays, n_cols, size = bytes_of(keep.view(np.int8), old.n_vectors), 0, 0
    for j in range(old.n_vectors):
        n_cols += stays[j]
        size += stays[j] * (old.start[j + 1] - old.start[j])
    arrays = np.empty(n_cols + 1, np.int32), np.empty(size, np.int32), np.empty(size)
    start, index = ints_of(arrays[0], n_cols + 1), ints_of(arrays[1], size)
    value = doubles_of(arrays[2], size)
    start[0] = col = first = n_gone = 0  # entries move in runs, from ``first`` to a deleted column
    for j in range(old.n_vectors + 1):
        if j < old.n_vectors and stays[j]:
            start[col + 1] = old.start[j + 1] - n_gone
            col += 1
        else:
            length = old.start[j] - old.start[first]
            copy(index + (start[col] - length), old.index + old.start[first], length)
            copy(value + (start[col] - length), old.value + old.start[first], length)
            first = j + 1
            n_gone += old.start[min(first, old.n_vectors)] - old.start[j]
    return Columns(matrix.n_rows, *arrays)
