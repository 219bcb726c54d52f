"""Edits of a model's matrix. Each returns a new one, so a failure leaves the old one whole."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp.inputs import MAX_INDEX, Columns
from dropin_lp.linalg.assembly import compress
from dropin_lp.solution import Vector

Indices = NDArray[np.int32]


def with_rows(matrix: Columns, below: Columns) -> Columns:
    _check_size(matrix, below)
    is_old = np.ones(matrix.value.size + below.value.size, bool)
    # A new entry follows the old ones of its column, and all the new ones before it.
    places = matrix.start[1:].repeat(below.start[1:] - below.start[:-1]) + np.arange(
        below.value.size
    )
    is_old[places] = False
    index, value = np.empty(is_old.size, np.int32), np.empty(is_old.size)
    index[is_old], value[is_old] = matrix.index, matrix.value
    index[places], value[places] = below.index + matrix.n_rows, below.value
    return Columns(matrix.n_rows + below.n_rows, matrix.start + below.start, index, value)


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


def _check_size(*parts: Columns) -> None:
    if sum(part.n_rows + part.start.size + part.value.size for part in parts) > MAX_INDEX:
        raise ValueError("too large: rows, columns and nonzeros must total under 2**31")
