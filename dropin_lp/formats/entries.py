"""The entries of a matrix, in the order in which a file gives them."""

from __future__ import annotations

import cython

from dropin_lp.core.inputs import Triplets

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, int_array
    from dropin_lp.linalg.native import Doubles, Ints


class EntryList:
    count: int
    room: int
    row: Ints
    col: Ints
    value: Doubles

    def __init__(self) -> None:
        self.arena = Arena()

    def add(self, row: int, col: int, value: float) -> int:
        if self.count == self.room:
            self._grow()
        self.row[self.count], self.col[self.count], self.value[self.count] = row, col, value
        self.count += 1
        return 0

    def triplets(self, n_rows: int, n_cols: int) -> Triplets:
        rows, cols = int_array(self.row, self.count), int_array(self.col, self.count)
        return Triplets((n_rows, n_cols), rows, cols, double_array(self.value, self.count))

    def _grow(self) -> int:
        size = 2 * self.room + 64
        self.row = self.arena.grow_ints(self.row, self.count, size)
        self.col = self.arena.grow_ints(self.col, self.count, size)
        self.value = self.arena.grow_doubles(self.value, self.count, size)
        self.room = size
        return 0
