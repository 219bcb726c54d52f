"""A sparse matrix of integers of any length."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.rationals import Integers
from dropin_lp.exact.limits import check_clock

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_BATCH = 4096  # products between two looks at the clock


class IntegerMatrix(NamedTuple):
    n_rows: int
    n_cols: int
    rows: Indices
    cols: Indices
    values: Integers

    def transposed(self) -> IntegerMatrix:
        return IntegerMatrix(self.n_cols, self.n_rows, self.cols, self.rows, self.values)

    def part(self, rows: Mask, cols: Mask) -> IntegerMatrix:
        kept = np.flatnonzero(rows[self.rows] & cols[self.cols])
        new_row, new_col = np.cumsum(rows) - 1, np.cumsum(cols) - 1
        entries = new_row[self.rows[kept]], new_col[self.cols[kept]], self.values[kept]
        return IntegerMatrix(int(rows.sum()), int(cols.sum()), *entries)

    def times(self, vector: Integers, monitor: Monitor) -> Integers:
        result, needed = np.zeros(self.n_rows, object), np.flatnonzero((vector != 0)[self.cols])
        for first in range(0, needed.size, _BATCH):
            check_clock(monitor)
            batch = needed[first : first + _BATCH]
            np.add.at(result, self.rows[batch], self.values[batch] * vector[self.cols[batch]])
        return result
