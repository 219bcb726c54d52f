"""Add columns and rows to a problem."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from dropin_lp.core.inputs import Triplets
from dropin_lp.core.model_data import ModelData
from dropin_lp.core.problem import Problem


class Extension:
    """Of the columns' flags, only integrality is kept. The old columns' arrays may be edited."""

    def __init__(self, problem: Problem) -> None:
        data = problem.vectors()
        start, self.entry_row, self.entry_value = problem.columns.arrays()
        self.entry_col = np.arange(problem.n_cols).repeat(np.diff(start))
        self.cost, self.offset, self.is_integer = data["c"], data["offset"], data["integrality"] & 1
        self.col_lower, self.col_upper = data["col_lower"], data["col_upper"]
        self.row_lower, self.row_upper = data["row_lower"], data["row_upper"]
        self._cols: list[tuple[float, float, bool]] = []
        self._rows: list[tuple[float, float]] = []
        self._entries: list[tuple[int, int, float]] = []

    def add_integer(self, lower: float, upper: float) -> int:
        return self.add_column(lower, upper, is_integer=True)

    def add_column(self, lower: float, upper: float, is_integer: bool = False) -> int:
        """Return the number of the new column, which has no cost."""
        self._cols.append((lower, upper, is_integer))
        return int(self.cost.size) + len(self._cols) - 1

    def add_row(self, terms: Mapping[int, float], lower: float, upper: float) -> None:
        row = self.row_lower.size + len(self._rows)
        self._entries += [(row, col, value) for col, value in terms.items()]
        self._rows.append((lower, upper))

    def problem(self) -> Problem:
        cols, rows = np.reshape(self._cols, (-1, 3)), np.reshape(self._rows, (-1, 2))
        entries = np.reshape(np.array(self._entries, float), (-1, 3))
        matrix = Triplets(
            (self.row_lower.size + len(rows), self.cost.size + len(cols)),
            np.r_[self.entry_row, entries[:, 0].astype(int)],
            np.r_[self.entry_col, entries[:, 1].astype(int)],
            np.r_[self.entry_value, entries[:, 2]],
        )
        data = ModelData(
            np.r_[self.cost, np.zeros(len(cols))],
            matrix,
            np.r_[self.row_lower, rows[:, 0]],
            np.r_[self.row_upper, rows[:, 1]],
            np.r_[self.col_lower, cols[:, 0]],
            np.r_[self.col_upper, cols[:, 1]],
            np.r_[self.is_integer, cols[:, 2]],
            offset=self.offset,
        )
        return Problem(data)
