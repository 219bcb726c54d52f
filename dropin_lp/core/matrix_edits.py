"""Edits of a model's matrix. Each returns a new one, so a failure leaves the old one intact."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import MAX_INDEX, Columns
from dropin_lp.core.solution import Vector
from dropin_lp.linalg.assembly import compress, stack

Indices = NDArray[np.int32]


def with_rows(matrix: Columns, below: Columns) -> Columns:
    _check_size(matrix, below)
    return Columns(matrix.n_rows + below.n_rows, *stack(matrix, below))


def with_cols(matrix: Columns, beside: Columns) -> Columns:
    _check_size(matrix, beside)
    return Columns(
        matrix.n_rows,
        np.concatenate((matrix.start, beside.start[1:] + matrix.start[-1])),
        np.concatenate((matrix.index, beside.index)),
        np.concatenate((matrix.value, beside.value)),
    )


def only_rows(matrix: Columns, keep: NDArray[np.bool_]) -> Columns:
    stays = keep[matrix.index]
    new_row = np.cumsum(keep, dtype=np.int32) - 1
    start = _running_total(stays)[matrix.start]
    return Columns(int(keep.sum()), start, new_row[matrix.index[stays]], matrix.value[stays])


def only_cols(matrix: Columns, keep: NDArray[np.bool_]) -> Columns:
    lengths = np.diff(matrix.start)
    stays = keep.repeat(lengths)
    start = _running_total(lengths[keep])
    return Columns(matrix.n_rows, start, matrix.index[stays], matrix.value[stays])


def with_entries(matrix: Columns, rows: Indices, cols: Indices, values: Vector) -> Columns:
    """Replace or add entries. Of several values for one place, the last holds."""
    n_cols = matrix.start.size - 1
    old_cols = np.arange(n_cols, dtype=np.int32).repeat(np.diff(matrix.start))
    places, last = np.unique(
        (cols.astype(np.int64) * matrix.n_rows + rows)[::-1], return_index=True
    )
    chosen = rows.size - 1 - last
    stays = ~np.isin(old_cols.astype(np.int64) * matrix.n_rows + matrix.index, places)
    arrays = compress(
        matrix.n_rows,
        n_cols,
        np.concatenate((matrix.index[stays], rows[chosen])),
        np.concatenate((old_cols[stays], cols[chosen])),
        np.concatenate((matrix.value[stays], values[chosen])),
    )
    return Columns(matrix.n_rows, *arrays)


def _running_total(counts: NDArray[np.bool_ | np.int32]) -> Indices:
    return np.concatenate(([0], np.cumsum(counts))).astype(np.int32)


def _check_size(one: Columns, other: Columns) -> None:
    if (
        one.n_rows
        + other.n_rows
        + one.start.size
        + other.start.size
        + one.value.size
        + other.value.size
        > MAX_INDEX
    ):
        raise ValueError("too large: rows, columns and nonzeros must total under 2**31")
