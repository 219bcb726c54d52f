"""Collect the columns, rows and terms of an LP file."""

from __future__ import annotations

from typing import NamedTuple

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import INFINITE_BOUND, Triplets
from dropin_lp.core.solution import Vector

if not cython.compiled:
    from dropin_lp.formats.entries import EntryList
    from dropin_lp.formats.lp.scanner import LpScanner
    from dropin_lp.formats.names import NameTable
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import byte_array, double_array
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints

HUGE = cython.declare(cython.double, INFINITE_BOUND)
OBJECTIVE = -1  # in place of a row


class LpTables(NamedTuple):
    """The file's data as stated."""

    row_names: list[str]  # empty for a row without a label
    row_lower: Vector
    row_upper: Vector
    col_names: list[str]
    costs: Vector
    lower: Vector
    upper: Vector
    has_lower: NDArray[np.bool_]
    marks: NDArray[np.int8]  # the sum of keywords.MARKS of the sections that list the column
    entries: Triplets
    products: Triplets  # a triangle of Q, in which entries add up


class LpRecords:
    """A column is the one named by the token on which the scanner stands."""

    n_rows: int
    max_rows: int
    max_cols: int
    row_start: int  # the first entry of the last row
    last_entry: Ints  # per column: one more than its last entry
    has_lower: Bytes
    marks: Bytes
    cost: Doubles
    lower: Doubles
    upper: Doubles
    row_lower: Doubles
    row_upper: Doubles

    def __init__(self, scanner: LpScanner) -> None:
        self.scanner = cython.cast(LpScanner, scanner, typecheck=True)
        self.arena, self.cols, self.entries = Arena(), NameTable(), EntryList()
        self.products = EntryList()
        self.cols.reset(self.scanner.text)
        self.row_names: list[str] = []

    def find_col(self) -> int:
        """Return the column, or -1 if it is new."""
        return self.cols.find(self.scanner.start, self.scanner.end - self.scanner.start)

    def col(self) -> int:
        """Return the column, which is added if it is new."""
        col = self.find_col()
        return col if col >= 0 else self.add_col(self.scanner.start, self.scanner.end)

    def add_col(self, start: int, end: int) -> int:
        if self.cols.count == self.max_cols:
            self._grow_cols()
        col = self.cols.add(start, end - start)
        self.upper[col] = INFINITY
        return col

    def add_row(self, name: str) -> int:
        row = self.n_rows
        if row == self.max_rows:
            self.max_rows = 2 * row + 64
            self.row_lower = self.arena.grow_doubles(self.row_lower, row, self.max_rows)
            self.row_upper = self.arena.grow_doubles(self.row_upper, row, self.max_rows)
        self.row_lower[row], self.row_upper[row] = -INFINITY, INFINITY
        self.row_names.append(name)
        self.n_rows += 1
        self.row_start = self.entries.count
        return row

    def add_term(self, row: int, value: float) -> int:
        col = self.col()
        if row == OBJECTIVE:
            self.cost[col] += value
            return 0
        entries, last = self.entries, self.last_entry[col] - 1
        if self.row_start <= last < entries.count and entries.col[last] == col:
            entries.value[last] += value  # here, so that a term that is repeated takes no room
            return 0
        self.last_entry[col] = entries.count + 1
        return entries.add(row, col, value)

    def take_back_terms(self) -> dict[int, float]:
        """Remove the last row, and return its terms."""
        entries = self.entries
        terms = {entries.col[k]: entries.value[k] for k in range(self.row_start, entries.count)}
        entries.count = self.row_start
        self.n_rows -= 1
        self.row_names.pop()
        return terms

    def take_back_row(self, row: int) -> int:
        """Empty the last row, which has one term, and return that term's column."""
        entries = self.entries
        entries.count -= 1
        self.row_lower[row], self.row_upper[row] = -INFINITY, INFINITY
        return entries.col[entries.count]

    def bound_row(self, row: int, comparison: float, value: float) -> int:
        """State that the row is at most (-1), exactly (0) or at least (1) the value."""
        self._check_bound(comparison, value)
        if comparison >= 0:
            self.row_lower[row] = value
        if comparison <= 0:
            self.row_upper[row] = value
        return 0

    def bound_col(self, col: int, comparison: float, value: float) -> int:
        self._check_bound(comparison, value)
        if comparison >= 0:
            self.lower[col], self.has_lower[col] = value, 1
        if comparison <= 0:
            self.upper[col] = value
        return 0

    def tables(self) -> LpTables:
        m, n = self.n_rows, self.cols.count
        return LpTables(
            self.row_names,
            double_array(self.row_lower, m),
            double_array(self.row_upper, m),
            self.cols.strings(),
            double_array(self.cost, n),
            double_array(self.lower, n),
            double_array(self.upper, n),
            byte_array(self.has_lower, n) != 0,
            byte_array(self.marks, n),
            self.entries.triplets(m, n),
            self.products.triplets(self.cols.count, self.cols.count),
        )

    def _check_bound(self, comparison: float, value: float) -> int:
        if comparison >= 0 and value >= HUGE:
            self.scanner.fail(f"a lower bound of {value} counts as plus infinity")
        if comparison <= 0 and value <= -HUGE:
            self.scanner.fail(f"an upper bound of {value} counts as minus infinity")
        return 0

    def _grow_cols(self) -> int:
        kept, size = self.max_cols, 2 * self.max_cols + 64
        self.last_entry = self.arena.grow_ints(self.last_entry, kept, size)
        self.has_lower = self.arena.grow_bytes(self.has_lower, kept, size)
        self.marks = self.arena.grow_bytes(self.marks, kept, size)
        self.cost = self.arena.grow_doubles(self.cost, kept, size)
        self.lower = self.arena.grow_doubles(self.lower, kept, size)
        self.upper = self.arena.grow_doubles(self.upper, kept, size)
        self.max_cols = size
        return 0
