"""Primal values, duals and basis of a ``Problem``: what the stages of a solve hand each other.

Signs are those of minimisation, with ``reduced_costs = cost - A' row_duals``. A dual or reduced
cost is >= 0 AT_LOWER and <= 0 AT_UPPER, where a row's status says which bound its activity is at.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import byte_array, bytes_of, double_array, doubles_of
    from dropin_lp.linalg.native import Bytes, Doubles, copy


class Point:
    n_rows: int
    n_cols: int
    x: Doubles
    reduced_costs: Doubles
    row_activity: Doubles
    row_duals: Doubles
    col_status: Bytes
    row_status: Bytes

    def __init__(self, n_rows: int = 0, n_cols: int = 0) -> None:
        self.arena = Arena()
        self.reset(n_rows, n_cols)

    def reset(self, n_rows: int, n_cols: int) -> int:
        """Become all zeros in the given shape."""
        self.arena.release_all()
        self.n_rows = n_rows
        self.n_cols = n_cols
        self.x = self.arena.doubles(n_cols)
        self.reduced_costs = self.arena.doubles(n_cols)
        self.row_activity = self.arena.doubles(n_rows)
        self.row_duals = self.arena.doubles(n_rows)
        self.col_status = self.arena.bytes(n_cols)
        self.row_status = self.arena.bytes(n_rows)
        return 0

    def primal_arrays(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Return copies of ``x`` and ``row_activity``."""
        return double_array(self.x, self.n_cols), double_array(self.row_activity, self.n_rows)

    def dual_arrays(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Return copies of ``reduced_costs`` and ``row_duals``."""
        return (
            double_array(self.reduced_costs, self.n_cols),
            double_array(self.row_duals, self.n_rows),
        )

    def status_arrays(self) -> tuple[NDArray[np.int8], NDArray[np.int8]]:
        """Return read-only copies of ``col_status`` and ``row_status``."""
        cols, rows = (
            byte_array(self.col_status, self.n_cols),
            byte_array(self.row_status, self.n_rows),
        )
        cols.setflags(False)  # type: ignore[call-arg, unused-ignore]
        rows.setflags(False)  # type: ignore[call-arg, unused-ignore]
        return cols, rows

    def set_x(self, x: NDArray[np.float64]) -> None:
        copy(self.x, doubles_of(x, self.n_cols), self.n_cols)

    def set_row_duals(self, row_duals: NDArray[np.float64]) -> None:
        copy(self.row_duals, doubles_of(row_duals, self.n_rows), self.n_rows)

    def set_reduced_costs(self, reduced_costs: NDArray[np.float64]) -> None:
        copy(self.reduced_costs, doubles_of(reduced_costs, self.n_cols), self.n_cols)

    def set_statuses(self, cols: NDArray[np.int8], rows: NDArray[np.int8]) -> None:
        copy(self.col_status, bytes_of(cols, self.n_cols), self.n_cols)
        copy(self.row_status, bytes_of(rows, self.n_rows), self.n_rows)
