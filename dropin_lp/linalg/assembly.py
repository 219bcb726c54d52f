"""Turn (row, column, value) triplets, or a dense matrix, into canonical compressed columns."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.buffers import doubles_of, ints_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy

_INT = cython.declare(object, np.dtype(np.int32))
_empty = cython.declare(object, np.empty)


def compress(
    n_rows: int,
    n_cols: int,
    rows: NDArray[np.int32],
    cols: NDArray[np.int32],
    values: NDArray[np.float64],
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Return ``start, index, value``: rows ascending, duplicates summed, zeros dropped."""
    count = len(values)
    by_rows, by_cols = SparseMatrix(), SparseMatrix()
    by_rows.reset(n_rows, n_cols, count)
    _gather_rows(
        by_rows, ints_of(rows, count), ints_of(cols, count), doubles_of(values, count), count
    )
    by_cols.transpose_from(by_rows)
    _merge_duplicates(by_cols)
    return by_cols.arrays()


def is_canonical(
    n_rows: int,
    n_cols: int,
    starts: NDArray[np.int32],
    rows: NDArray[np.int32],
    values: NDArray[np.float64],
) -> bool:
    """Return whether these are compressed columns as ``compress`` makes them."""
    m, n, count = n_rows, n_cols, len(values)
    if len(starts) != n + 1 or len(rows) != count:
        return False
    start, index, value = ints_of(starts, n + 1), ints_of(rows, count), doubles_of(values, count)
    for j in range(n):
        if not 0 <= start[j] <= start[j + 1] <= count:
            return False
        last = -1
        for k in range(start[j], start[j + 1]):
            if not last < index[k] < m or value[k] == 0.0:
                return False
            last = index[k]
    return start[0] == 0 and start[n] == count


def count_by_column(entries: Doubles, n_rows: int, n_cols: int, counts: Doubles) -> int:
    """Count the nonzeros of a matrix in row order, and return their total.

    The counts start as zeros. They are doubles so that the compiler can vectorise the loop.
    """
    for i in range(n_rows):
        row = entries + i * n_cols
        for j in range(n_cols):
            counts[j] += 1.0 if row[j] != 0.0 else 0.0
    total = 0.0
    for j in range(n_cols):
        total += counts[j]
    return cython.cast(cython.Py_ssize_t, total)


def compress_dense(
    entries: Doubles, n_rows: int, n_cols: int, counts: Doubles, total: int
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """As ``compress``, for a matrix that ``count_by_column`` has seen."""
    arrays = _new_arrays(n_cols, total)
    start, index = ints_of(arrays[0], n_cols + 1), ints_of(arrays[1], total)
    value = doubles_of(arrays[2], total)
    kept = start[0] = 0
    for j in range(n_cols):
        column, end = entries + j, kept + cython.cast(cython.int, counts[j])
        if end - kept == n_rows:  # full, as in a covariance
            for i in range(n_rows):
                index[kept + i], value[kept + i] = i, column[i * n_cols]
            kept = end
        for i in range(n_rows if kept < end else 0):
            if column[i * n_cols] != 0.0:
                index[kept], value[kept] = i, column[i * n_cols]
                kept += 1
                if kept == end:
                    break
        start[j + 1] = kept
    return arrays


def stack(
    upper: Any, lower: Any
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Return the rows of two ``inputs.Columns`` with equally many columns, as one matrix."""
    top, bottom = SparseMatrix(), SparseMatrix()
    top.borrow(*upper)
    bottom.borrow(*lower)
    n_cols, count = top.n_vectors, top.n_entries() + bottom.n_entries()
    arrays = _new_arrays(n_cols, count)
    start, index = ints_of(arrays[0], n_cols + 1), ints_of(arrays[1], count)
    value = doubles_of(arrays[2], count)
    for j in range(n_cols + 1):
        start[j] = top.start[j] + bottom.start[j]
    # The upper entries move in runs, from one column with lower entries to the next.
    done = 0
    for j in range(n_cols):
        if bottom.start[j] < bottom.start[j + 1] or j == n_cols - 1:
            end = top.start[j + 1]
            copy(index + done + bottom.start[j], top.index + done, end - done)
            copy(value + done + bottom.start[j], top.value + done, end - done)
            for k in range(bottom.start[j], bottom.start[j + 1]):
                index[end + k], value[end + k] = (
                    top.vector_length + bottom.index[k],
                    bottom.value[k],
                )
            done = end
    return arrays


def _new_arrays(
    n_cols: int, count: int
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    return _empty(n_cols + 1, _INT), _empty(count, _INT), _empty(count)


def _gather_rows(by_rows: SparseMatrix, rows: Ints, cols: Ints, values: Doubles, count: int) -> int:
    cursor = by_rows.start + 1
    for k in range(count):
        if not (0 <= rows[k] < by_rows.n_vectors and 0 <= cols[k] < by_rows.vector_length):
            with cython.gil:
                raise ValueError(
                    f"matrix entry ({rows[k]}, {cols[k]}) is outside the shape "
                    f"({by_rows.n_vectors}, {by_rows.vector_length})"
                )
        cursor[rows[k] + 1] += 1
    for i in range(by_rows.n_vectors):
        cursor[i + 1] += cursor[i]
    for k in range(count):
        place = cursor[rows[k]]
        cursor[rows[k]] += 1
        by_rows.index[place] = cols[k]
        by_rows.value[place] = values[k]
    return 0


def _merge_duplicates(matrix: SparseMatrix) -> None:
    start, index, value = matrix.start, matrix.index, matrix.value
    kept = k = 0
    for j in range(matrix.n_vectors):
        end = start[j + 1]
        while k < end:
            row, total = index[k], 0.0
            while k < end and index[k] == row:
                total += value[k]
                k += 1
            if total != 0.0:
                index[kept] = row
                value[kept] = total
                kept += 1
        start[j + 1] = kept
