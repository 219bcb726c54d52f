"""A sparse matrix held by rows and by columns, in which an entry comes or goes in constant time.

Vectors are unordered and without gaps. An entry knows the offset of its twin in the crossing one,
so it is deleted from both by moving their last entries into its place.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, fabs
    from dropin_lp.presolve.limits import LONG_VECTOR


class SparseVectors:
    """Vector ``j`` holds ``index[k]``, ``value[k]`` and ``twin[k]`` from ``k = start[j]`` on.

    A new entry may move any vector, so pointers into the entries do not outlive an insertion.
    """

    arena: Arena
    n_vectors: int
    n_used: int
    n_allocated: int
    start: Ints
    length: Ints
    capacity: Ints
    index: Ints
    twin: Ints
    value: Doubles

    def __init__(self, arena: Arena) -> None:
        self.arena = arena

    def allocate(self, n_vectors: int, n_entries: int) -> int:
        """Become empty vectors. Set each ``capacity``, then call ``lay_out``."""
        self.n_vectors = n_vectors
        self.n_allocated = checked_size(cython.cast(cython.longlong, n_entries) * 5 // 4 + 16)
        self.start = self.arena.ints(n_vectors)
        self.length = self.arena.ints(n_vectors)
        self.capacity = self.arena.ints(n_vectors)
        self.index = self.arena.ints(self.n_allocated)
        self.twin = self.arena.ints(self.n_allocated)
        self.value = self.arena.doubles(self.n_allocated)
        return 0

    def lay_out(self) -> None:
        used = 0
        for vector in range(self.n_vectors):
            self.start[vector] = used
            used += self.capacity[vector]
        self.n_used = used

    def largest(self, vector: int) -> float:
        value = self.value + self.start[vector]
        largest = 0.0
        for k in range(self.length[vector]):
            largest = max(largest, fabs(value[k]))
        return largest

    def _make_room(self, vector: int) -> int:
        """Move a full vector to the end of the storage, with twice the room."""
        length, old, new = self.length[vector], self.start[vector], self.n_used
        capacity = 2 * length + 2
        if capacity > self.n_allocated - new:
            size = checked_size(2 * cython.cast(cython.longlong, new) + capacity)
            self.index = self.arena.grow_ints(self.index, new, size)
            self.twin = self.arena.grow_ints(self.twin, new, size)
            self.value = self.arena.grow_doubles(self.value, new, size)
            self.n_allocated = size
        for k in range(length):
            self.index[new + k] = self.index[old + k]
            self.twin[new + k] = self.twin[old + k]
            self.value[new + k] = self.value[old + k]
        self.start[vector] = new
        self.capacity[vector] = capacity
        self.n_used += capacity
        return 0


class WorkMatrix:
    rows: SparseVectors
    cols: SparseVectors

    def __init__(self, arena: Arena) -> None:
        self.rows = SparseVectors(arena)
        self.cols = SparseVectors(arena)

    def load(self, columns: SparseMatrix) -> int:
        start, index, value = columns.start, columns.index, columns.value
        self.rows.allocate(columns.vector_length, columns.n_entries())
        self.cols.allocate(columns.n_vectors, columns.n_entries())
        row_capacity = self.rows.capacity
        for k in range(columns.n_entries()):
            row_capacity[index[k]] += 1
        for col in range(columns.n_vectors):
            self.cols.capacity[col] = start[col + 1] - start[col]
        self.rows.lay_out()
        self.cols.lay_out()
        for col in range(columns.n_vectors):
            self._load_column(col, index + start[col], value + start[col])
        return 0

    def _load_column(self, col: int, index: Ints, value: Doubles) -> None:
        """``append`` for a whole column, with the pointers hoisted."""
        row_start, row_length = self.rows.start, self.rows.length
        row_index, row_twin, row_value = self.rows.index, self.rows.twin, self.rows.value
        first = self.cols.start[col]
        col_index, col_twin = self.cols.index + first, self.cols.twin + first
        col_value, in_col = self.cols.value + first, 0
        for k in range(self.cols.capacity[col]):
            row, entry = index[k], value[k]
            if entry != 0.0:
                in_row = row_length[row]
                place = row_start[row] + in_row
                row_length[row] = in_row + 1
                row_index[place], row_twin[place], row_value[place] = col, in_col, entry
                col_index[in_col], col_twin[in_col], col_value[in_col] = row, in_row, entry
                in_col += 1
        self.cols.length[col] = in_col

    def append(self, row: int, col: int, value: float) -> None:
        """Add an entry that is not there yet, to vectors that have room."""
        in_row, in_col = self.rows.length[row], self.cols.length[col]
        _write(self.rows, self.rows.start[row] + in_row, col, in_col, value)
        _write(self.cols, self.cols.start[col] + in_col, row, in_row, value)
        self.rows.length[row] = in_row + 1
        self.cols.length[col] = in_col + 1

    def find(self, row: int, col: int) -> int:
        """Return the entry's offset in its row, or -1. May reorder a long vector."""
        if self.rows.length[row] <= self.cols.length[col]:
            return _search(self.rows, self.cols, row, col)
        in_col = _search(self.cols, self.rows, col, row)
        return -1 if in_col < 0 else self.cols.twin[self.cols.start[col] + in_col]

    def value_at(self, row: int, in_row: int) -> float:
        """Return the entry at an offset from ``find``."""
        return 0.0 if in_row < 0 else self.rows.value[self.rows.start[row] + in_row]

    def store(self, row: int, col: int, in_row: int, value: float) -> int:
        """Set, make or (for a zero) delete the entry for which ``find`` returned ``in_row``."""
        if in_row < 0:
            if value == 0.0:
                return 0
            if self.rows.length[row] == self.rows.capacity[row]:
                self.rows._make_room(row)
            if self.cols.length[col] == self.cols.capacity[col]:
                self.cols._make_room(col)
            self.append(row, col, value)
            return 0
        place = self.rows.start[row] + in_row
        in_col = self.rows.twin[place]
        if value == 0.0:
            _unlink(self.rows, self.cols, row, in_row)
            _unlink(self.cols, self.rows, col, in_col)
        else:
            self.rows.value[place] = value
            self.cols.value[self.cols.start[col] + in_col] = value
        return 0

    def clear_row(self, row: int) -> None:
        """Empty a row. Its former entries stay readable until the next insertion."""
        _clear(self.rows, self.cols, row)

    def clear_col(self, col: int) -> None:
        _clear(self.cols, self.rows, col)


def _write(vectors: SparseVectors, place: int, index: int, twin: int, value: float) -> None:
    vectors.index[place] = index
    vectors.twin[place] = twin
    vectors.value[place] = value


def _move(
    vectors: SparseVectors, crossing: SparseVectors, start: int, source: int, target: int
) -> None:
    index, twin = vectors.index[start + source], vectors.twin[start + source]
    _write(vectors, start + target, index, twin, vectors.value[start + source])
    crossing.twin[crossing.start[index] + twin] = target


def _unlink(vectors: SparseVectors, crossing: SparseVectors, vector: int, offset: int) -> None:
    last = vectors.length[vector] - 1
    vectors.length[vector] = last
    if offset != last:
        _move(vectors, crossing, vectors.start[vector], last, offset)


def _clear(vectors: SparseVectors, crossing: SparseVectors, vector: int) -> None:
    start = vectors.start[vector]
    for k in range(start, start + vectors.length[vector]):
        _unlink(crossing, vectors, vectors.index[k], vectors.twin[k])
    vectors.length[vector] = 0


def _search(vectors: SparseVectors, crossing: SparseVectors, vector: int, wanted: int) -> int:
    start = vectors.start[vector]
    index = vectors.index + start
    for offset in range(vectors.length[vector]):
        if index[offset] != wanted:
            continue
        if offset <= LONG_VECTOR:
            return offset
        # Where a dense row meets a dense column the same entry is wanted again and again.
        front = offset % LONG_VECTOR
        twin, value = vectors.twin[start + offset], vectors.value[start + offset]
        _move(vectors, crossing, start, front, offset)
        _write(vectors, start + front, wanted, twin, value)
        crossing.twin[crossing.start[wanted] + twin] = front
        return front
    return -1
