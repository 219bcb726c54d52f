"""Our copy of the model that HiGHS holds.

An edit only marks its rows or columns. They are read back before the next solve, so HiGHS alone
checks the input, drops small entries and decides what is infinite.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
from highspy import HessianFormat, MatrixFormat, ObjSense
from highspy._core import _Highs
from numpy.typing import NDArray

from dropin_lp.core.inputs import Triplets, mirrored
from dropin_lp.model.model import Model


class Mirror:
    """Reading raises ``ValueError`` for what ``Model`` refuses; the mirror is then spoilt."""

    def __init__(self, highs: Any, is_relaxed: bool) -> None:
        self.is_relaxed = is_relaxed
        self.model = _read_model(_Highs.getLp(highs), is_relaxed)
        if _Highs.getHessianNumNz(highs):
            self.model.set_quadratic(
                _read_hessian(_Highs.getModel(highs).hessian_, self.model.n_cols)
            )
        self.is_lp = self.model.is_lp
        self.has_new_objective = False  # its sense or its constant
        self.has_grown = False
        self.costs: set[int] = set()
        self.col_bounds: set[int] = set()
        self.row_bounds: set[int] = set()
        self.kinds: set[int] = set()
        self.entries: set[tuple[int, int]] = set()

    def update(self, highs: Any) -> None:
        if self.has_grown:
            self._add_cols(highs)
            self._add_rows(highs)
            self.has_grown = False
        if self.costs:
            cols, costs, _, _ = _read(highs, self.costs, _Highs.getCol, _Highs.getCols)
            self.model.set_costs(cols, costs)
        if self.col_bounds:
            cols, _, lower, upper = _read(highs, self.col_bounds, _Highs.getCol, _Highs.getCols)
            self.model.set_col_bounds(cols, lower, upper)
        if self.row_bounds:
            self.model.set_row_bounds(*_read(highs, self.row_bounds, _Highs.getRow, _Highs.getRows))
        if self.entries:
            self._set_entries(highs)
        if self.kinds and not self.is_relaxed:
            cols = _taken(self.kinds)
            kinds = [int(_Highs.getColIntegrality(highs, col)[1]) for col in cols]
            self.model.set_integrality(cols, kinds)
            self.is_lp = self.model.is_lp
        if self.has_new_objective:
            is_maximised = _Highs.getObjectiveSense(highs)[1] == ObjSense.kMaximize
            self.model.set_objective(
                self.model.c, is_maximised, _Highs.getObjectiveOffset(highs)[1]
            )
            self.has_new_objective = False

    def delete(self, numbers: list[int], is_row: bool) -> None:
        """The mirror must be up to date."""
        (self.model.delete_rows if is_row else self.model.delete_cols)(numbers)
        self.is_lp = self.is_lp or self.model.is_lp

    def _add_cols(self, highs: Any) -> None:
        """Their entries in new rows come with those rows."""
        first, n_rows = self.model.n_cols, self.model.n_rows
        count = _Highs.getNumCol(highs) - first
        if count == 1 and n_rows == _Highs.getNumRow(highs):
            _, cost, lower, upper, size = _Highs.getCol(highs, first)
            _, rows, values = _Highs.getColEntries(highs, first)
            self.model.add_col(cost, rows[:size], values[:size], lower, upper)
        elif count:
            cols = np.arange(first, first + count, dtype=np.int32)
            _, _, costs, lower, upper, size = _Highs.getCols(highs, count, cols)
            place, rows, values = _unpacked(size, *_Highs.getColsEntries(highs, count, cols)[1:])
            old = rows < n_rows
            block = Triplets((n_rows, count), rows[old], place[old], values[old])
            self.model.add_cols(costs, block, lower, upper)

    def _add_rows(self, highs: Any) -> None:
        first = self.model.n_rows
        count = _Highs.getNumRow(highs) - first
        if count == 1:
            _, lower, upper, size = _Highs.getRow(highs, first)
            _, cols, values = _Highs.getRowEntries(highs, first)
            self.model.add_row(cols[:size], values[:size], lower, upper)
        elif count:
            rows = np.arange(first, first + count, dtype=np.int32)
            _, _, lower, upper, size = _Highs.getRows(highs, count, rows)
            entries = _unpacked(size, *_Highs.getRowsEntries(highs, count, rows)[1:])
            self.model.add_rows(Triplets((count, self.model.n_cols), *entries), lower, upper)

    def _set_entries(self, highs: Any) -> None:
        columns: dict[int, dict[int, float]] = {}
        for row, col in self.entries:
            if col not in columns:
                columns[col] = _column(highs, col)
            self.model.set_coefficients(row, col, columns[col].get(row, 0.0))
        self.entries.clear()


def _read_model(lp: Any, is_relaxed: bool) -> Model:
    """A refused edit may have left HiGHS's arrays longer than its counts."""
    matrix, (m, n) = lp.a_matrix_, (lp.num_row_, lp.num_col_)
    is_colwise = matrix.format_ == MatrixFormat.kColwise
    start = matrix.start_[: (n if is_colwise else m) + 1]
    major, minor, values = _unpacked(start[-1], start[:-1], matrix.index_, matrix.value_)
    rows, cols = (minor, major) if is_colwise else (major, minor)
    kinds = None if is_relaxed else list(map(int, lp.integrality_[:n]))
    return Model(
        lp.col_cost_[:n],
        Triplets((m, n), rows, cols, values),
        np.fromiter(lp.row_lower_, float, m),
        np.fromiter(lp.row_upper_, float, m),
        np.fromiter(lp.col_lower_, float, n),
        np.fromiter(lp.col_upper_, float, n),
        kinds or None,
        lp.sense_ == ObjSense.kMaximize,
        lp.offset_,
    )


def _read_hessian(hessian: Any, n_cols: int) -> Triplets:
    start = hessian.start_[: hessian.dim_ + 1]
    cols, rows, values = _unpacked(start[-1], start[:-1], hessian.index_, hessian.value_)
    entries = Triplets((n_cols, n_cols), rows, cols, values)
    return mirrored(entries) if hessian.format_ == HessianFormat.kTriangular else entries


def _unpacked(
    size: int, start: Any, index: Any, value: Any
) -> tuple[NDArray[np.int32], NDArray[np.int32], NDArray[np.float64]]:
    """Return the major and the minor index and the value of each entry. HiGHS pads its arrays."""
    edges = np.array([*start, size], np.int32)
    major = np.arange(len(start), dtype=np.int32).repeat(edges[1:] - edges[:-1])
    return major, np.fromiter(index, np.int32, size), np.fromiter(value, np.float64, size)


def _column(highs: Any, col: int) -> dict[int, float]:
    _, rows, values = _Highs.getColEntries(highs, col)
    return dict(zip(rows.tolist(), values.tolist(), strict=True))


def _read(highs: Any, marked: set[int], get_one: Any, get_many: Any) -> Iterable[Any]:
    """Return the marked numbers and the data of those rows or columns. One needs no arrays."""
    if len(marked) == 1:
        number = marked.pop()
        return number, *get_one(highs, number)[1:-1]
    numbers = np.array(_taken(marked), np.int32)
    return numbers, *get_many(highs, numbers.size, numbers)[2:-1]


def _taken(marked: set[Any]) -> list[Any]:
    result = sorted(marked)
    marked.clear()
    return result
