"""A model's matrix while it is edited: the last compressed columns, and a log of entries since.

An entry of the log replaces what stands in its place, or adds to it. ``editor.py`` says how the
matrix is lent and returned. Deletions wait too, if they come before all entries of the log.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.inputs import Columns
from dropin_lp.core.matrix_edits import all_but, only_cols, only_rows

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of, ints_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, copy, one_if

_LEAST_LOG = cython.declare(cython.int, 4096)


class EntryLog:
    rows: Ints
    cols: Ints
    values: Doubles
    replaces: Bytes
    n_base: int  # entries
    size: int
    room: int
    n_replacing: int

    def __init__(self) -> None:
        self.arena = Arena()
        self.base: Any = None
        self.changed_cols: set[int] = set()  # with a replaced entry, as of the last ``publish``
        self.gone_rows: list[int] = []  # by their numbers in ``base``, ascending
        self.gone_cols: list[int] = []

    def open(self, fields: dict[str, Any]) -> int:
        """Take the matrix from the model.

        A log that has outgrown the model is merged first: so memory is bounded, at a constant
        cost for each entry.
        """
        if self.n_replacing > _LEAST_LOG + self.n_base:
            if self.n_replacing > fields["_n_rows"] + fields["_n_cols"]:
                self.publish(fields)
        matrix = fields.get("_matrix")
        if matrix is not None:
            self.base, self.n_base = matrix, len(matrix.value)
            del fields["_matrix"]
        return 0

    def append(self, row: int, col: int, value: float, replaces: bool) -> None:
        k = self.size
        self.rows[k], self.cols[k], self.values[k], self.replaces[k] = row, col, value, replaces
        self.size += 1
        self.n_replacing += one_if(replaces)

    def may_delete(self, fields: dict[str, Any]) -> bool:
        """Return whether nothing but deletions has come since the warm start was last told."""
        if self.changed_cols or "_matrix" in fields:
            return not self.changed_cols
        n_rows, n_cols = self.base[0], len(self.base[1]) - 1
        n_left = n_rows + n_cols - len(self.gone_rows) - len(self.gone_cols)
        return self.size == 0 and fields["_n_rows"] + fields["_n_cols"] == n_left

    def delete(self, place: int, is_row: bool) -> int:
        """Note the deletion of a row or column, by its present number."""
        gone = self.gone_rows if is_row else self.gone_cols
        low, high = 0, len(gone)
        while low < high:  # ``gone[k] - k`` of those that stay come before ``gone[k]``
            middle = (low + high) // 2
            if gone[middle] <= place + middle:
                low = middle + 1
            else:
                high = middle
        gone.insert(low, place + low)
        return 0

    def extend(
        self,
        rows: NDArray[np.int32],
        cols: NDArray[np.int32],
        values: NDArray[np.float64],
        replaces: bool,
    ) -> int:
        count = len(values)
        row, col, value = ints_of(rows, count), ints_of(cols, count), doubles_of(values, count)
        for k in range(count):
            self.append(row[k], col[k], value[k], replaces)
        return 0

    def publish(self, fields: dict[str, Any]) -> int:
        """Give the model compressed columns, unless it has them."""
        if "_matrix" in fields:
            return 0
        self._drop_deleted()
        n_rows = cython.declare(cython.int, fields["_n_rows"])
        n_cols = cython.declare(cython.int, fields["_n_cols"])
        if self.size == 0 and self.base[0] == n_rows and len(self.base[1]) == n_cols + 1:
            fields["_matrix"], self.base = self.base, None
            return 0
        old, scratch, most = SparseMatrix(), Arena(), self.n_base + self.size
        old.borrow(*self.base)
        order = _sorted_by(scratch, self.rows, n_rows, cython.NULL, self.size)
        order = _sorted_by(scratch, self.cols, n_cols, order, self.size)
        start, index = np.empty(n_cols + 1, np.int32), np.empty(most, np.int32)
        value = np.empty(most)
        starts = ints_of(start, n_cols + 1)
        count = self._merge(
            old, order, n_cols, starts, ints_of(index, most), doubles_of(value, most)
        )
        index.resize(count, refcheck=False)
        value.resize(count, refcheck=False)
        for k in range(self.size):
            if self.replaces[k]:
                self.changed_cols.add(self.cols[k])
        fields["_matrix"] = tuple.__new__(Columns, (n_rows, start, index, value))
        self.arena.release_all()
        self.rows = self.cols = cython.NULL
        self.values, self.replaces = cython.NULL, cython.NULL
        self.base, self.size, self.room, self.n_replacing = None, 0, 0, 0
        return 0

    def reserve(self, n_more: int) -> int:
        size = self.size + n_more
        if size >= self.room:
            room = size + size // 2 + 8
            self.rows = self.arena.grow_ints(self.rows, self.size, room)
            self.cols = self.arena.grow_ints(self.cols, self.size, room)
            self.values = self.arena.grow_doubles(self.values, self.size, room)
            self.replaces = self.arena.grow_bytes(self.replaces, self.size, room)
            self.room = room
        return 0

    def _drop_deleted(self) -> int:
        if self.gone_cols:
            self.base = only_cols(self.base, all_but(self.gone_cols, len(self.base[1]) - 1))
            self.gone_cols.clear()
        if self.gone_rows:
            self.base = only_rows(self.base, all_but(self.gone_rows, self.base[0]))
            self.gone_rows.clear()
        return 0

    def _merge(
        self, old: SparseMatrix, order: Ints, n_cols: int, start: Ints, index: Ints, value: Doubles
    ) -> int:
        """Write the new matrix, given the log's ``order`` by column, row and time."""
        taken = count = k = j = 0  # of the old entries, the new, the log and the columns
        while True:
            col = self.cols[order[k]] if k < self.size else n_cols
            row = self.rows[order[k]] if k < self.size else 0
            while j <= col:
                start[j] = count + old.start[min(j, old.n_vectors)] - taken
                j += 1
            # The old entries before this place move in one run.
            end = max(taken, old.start[min(col, old.n_vectors)])
            col_end = old.start[min(col + 1, old.n_vectors)]
            while end < col_end and old.index[end] < row:
                end += 1
            copy(index + count, old.index + taken, end - taken)
            copy(value + count, old.value + taken, end - taken)
            count, taken = count + end - taken, end
            if k == self.size:
                return count
            total = 0.0
            if taken < col_end and old.index[taken] == row:
                total, taken = old.value[taken], taken + 1
            while k < self.size and self.cols[order[k]] == col and self.rows[order[k]] == row:
                total = self.values[order[k]] + (0.0 if self.replaces[order[k]] else total)
                k += 1
            if total != 0.0:
                index[count], value[count] = row, total
                count += 1


def _sorted_by(arena: Arena, key: Ints, n_keys: int, order: Ints, count: int) -> Ints:
    """Return ``order``, which is 0, 1, ... if NULL, after a stable counting sort."""
    cursor, result = arena.ints(n_keys + 1), arena.ints(count)
    for k in range(count):
        cursor[key[k] + 1] += 1
    for k in range(n_keys):
        cursor[k + 1] += cursor[k]
    for k in range(count):
        entry = k if order == cython.NULL else order[k]
        result[cursor[key[entry]]] = entry
        cursor[key[entry]] += 1
    return result
