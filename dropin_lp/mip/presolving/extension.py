"""Add columns and rows to a problem."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike, NDArray

from dropin_lp.core.inputs import Triplets
from dropin_lp.core.model_data import ModelData
from dropin_lp.core.problem import Problem

Indices = NDArray[np.intp]


class Extension:
    """Of the columns' flags, only integrality is kept. The old columns' arrays may be edited."""

    def __init__(self, problem: Problem) -> None:
        data = problem.vectors()
        start, self.entry_row, self.entry_value = problem.columns.arrays()
        self.entry_col = np.arange(problem.n_cols, dtype=np.int32).repeat(np.diff(start))
        self.cost, self.offset, self.is_integer = data["c"], data["offset"], data["integrality"] & 1
        self.col_lower, self.col_upper = data["col_lower"], data["col_upper"]
        self.row_lower, self.row_upper = data["row_lower"], data["row_upper"]
        self._entries = [(self.entry_row, self.entry_col, self.entry_value)]
        self._n_rows, self._n_cols = problem.n_rows, problem.n_cols
        self._row_bounds = [(self.row_lower, self.row_upper)]
        self._columns = [(self.cost, self.col_lower, self.col_upper, self.is_integer)]

    def add_columns(self, count: int, lower: float, upper: float, is_integer: bool) -> Indices:
        """Return the numbers of the new columns, which have no cost."""
        bounds = np.full(count, lower), np.full(count, upper)
        self._columns.append((np.zeros(count), *bounds, np.full(count, is_integer, np.int8)))
        self._n_cols += count
        return np.arange(self._n_cols - count, self._n_cols)

    def add_rows(self, lower: ArrayLike, upper: ArrayLike) -> Indices:
        """Return the numbers of the new rows, which have no entries yet."""
        self._row_bounds.append((lower, upper))
        self._n_rows += np.size(lower)
        return np.arange(self._n_rows - np.size(lower), self._n_rows)

    def add_entries(self, rows: ArrayLike, cols: ArrayLike, values: ArrayLike) -> None:
        """The arguments are broadcast. Entries in one place add up."""
        rows, cols, values = np.broadcast_arrays(rows, cols, values)
        self._entries.append(
            (rows.astype(np.int32).ravel(), cols.astype(np.int32).ravel(), values.ravel())
        )

    def problem(self) -> Problem:
        entries = map(np.concatenate, zip(*self._entries, strict=True))
        matrix = Triplets((self._n_rows, self._n_cols), *entries)
        row_lower, row_upper = map(np.concatenate, zip(*self._row_bounds, strict=True))
        cost, lower, upper, kinds = map(np.concatenate, zip(*self._columns, strict=True))
        return Problem(
            ModelData(cost, matrix, row_lower, row_upper, lower, upper, kinds, offset=self.offset)
        )
