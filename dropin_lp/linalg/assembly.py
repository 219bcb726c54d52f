"""Turn (row, column, value) triplets, or a dense matrix, into canonical compressed columns."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.buffers import doubles_of, ints_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints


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


def compress_dense(
    dense: NDArray[np.float64], count: int
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """The same for a matrix in row order, with ``count`` nonzeros."""
    n_rows, n_cols = (
        cython.cast(cython.Py_ssize_t, dense.shape[0]),
        cython.cast(cython.Py_ssize_t, dense.shape[1]),
    )
    entries = doubles_of(dense, n_rows * n_cols)
    matrix = SparseMatrix()
    matrix.reset(n_cols, n_rows, count)
    kept, room = 0, cython.cast(cython.int, count)
    for j in range(n_cols):
        for i in range(n_rows):
            if entries[i * n_cols + j] != 0.0 and kept < room:
                matrix.index[kept], matrix.value[kept] = i, entries[i * n_cols + j]
                kept += 1
        matrix.start[j + 1] = kept
    return matrix.arrays()


def stack(
    upper: Any, lower: Any
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Return the rows of two ``inputs.Columns`` with equally many columns, as one matrix."""
    top, bottom, both = SparseMatrix(), SparseMatrix(), SparseMatrix()
    top.borrow(*upper)
    bottom.borrow(*lower)
    both.reset(
        top.n_lines, top.line_length + bottom.line_length, top.n_entries() + bottom.n_entries()
    )
    place = 0
    for j in range(top.n_lines):
        for k in range(top.start[j], top.start[j + 1]):
            both.index[place], both.value[place] = top.index[k], top.value[k]
            place += 1
        for k in range(bottom.start[j], bottom.start[j + 1]):
            both.index[place], both.value[place] = (
                top.line_length + bottom.index[k],
                bottom.value[k],
            )
            place += 1
        both.start[j + 1] = place
    return both.arrays()


def _gather_rows(by_rows: SparseMatrix, rows: Ints, cols: Ints, values: Doubles, count: int) -> int:
    cursor = by_rows.start + 1
    for k in range(count):
        if not (0 <= rows[k] < by_rows.n_lines and 0 <= cols[k] < by_rows.line_length):
            with cython.gil:
                raise ValueError(
                    f"matrix entry ({rows[k]}, {cols[k]}) is outside the shape "
                    f"({by_rows.n_lines}, {by_rows.line_length})"
                )
        cursor[rows[k] + 1] += 1
    for i in range(by_rows.n_lines):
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
    for j in range(matrix.n_lines):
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
