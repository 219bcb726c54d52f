"""The matrix by rows, for computing pivot rows, with the columns that these do not need hidden.

Those are the basic columns, and in a tree search the ones fixed at zero. Hiding a column and
showing it again costs as much as several pivot rows spend on it, so it is hidden only after it has
been idle for that long.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Ints, copy

# A column's visibility:
SHOWN = 0
IDLE = 1  # shown, but it was not needed at the last review
HIDDEN = 2
UNPRICED = 3  # hidden while nonbasic, so that its reduced cost is out of date

REVIEW_AFTER = cython.declare(cython.double, 3.0)  # visits of pivot rows to the mean entry


class NonbasicRows:
    """Row ``i`` has the entries of all shown columns in ``matrix.start[i]:end[i]``."""

    end: Ints
    visibility: Bytes  # by column
    place: Ints  # by entry of the columns: where it is in ``matrix``; NULL until one is hidden
    entry: Ints  # the inverse of that
    n_visited: float  # entries, since the last review
    n_moves: int

    def __init__(self) -> None:
        self.matrix = SparseMatrix()

    def build(self, arena: Arena, columns: SparseMatrix) -> int:
        """Start with every column shown."""
        self.matrix.transpose_from(columns)
        self.end = arena.ints(self.matrix.n_vectors)
        self.visibility = arena.bytes(columns.n_vectors)
        copy(self.end, self.matrix.start + 1, self.matrix.n_vectors)
        self.place, self.n_visited = cython.NULL, 0.0
        return 0

    def starts_review(self, arena: Arena, columns: SparseMatrix) -> int:
        """Return 1 if it is time to look for idle columns. No column can be hidden before that."""
        if self.n_visited <= REVIEW_AFTER * columns.n_entries():
            return 0
        self.n_visited = 0.0
        if self.place == cython.NULL:
            self.entry = arena.ints(columns.n_entries())
            self.place = arena.ints(columns.n_entries())
            copy(self.end, self.matrix.start, self.matrix.n_vectors)
            for k in range(columns.n_entries()):  # the rows are still in the order of the columns
                place = self.place[k] = self.end[columns.index[k]]
                self.entry[place], self.end[columns.index[k]] = k, place + 1
        return 1

    def set_visibility(self, columns: SparseMatrix, col: int, visibility: int) -> None:
        if (visibility >= HIDDEN) != (self.visibility[col] >= HIDDEN):
            self._move(columns, col, 1 if visibility >= HIDDEN else 0)
        self.visibility[col] = visibility

    def _move(self, columns: SparseMatrix, col: int, hides: int) -> None:
        """Swap each entry with the one at the border of its row, and move the border past it."""
        index, value, end = self.matrix.index, self.matrix.value, self.end
        place, entry, row_of = self.place, self.entry, columns.index
        for k in range(columns.start[col], columns.start[col + 1]):
            own, border = place[k], end[row_of[k]] - hides
            other = entry[border]
            end[row_of[k]] = border + 1 - hides
            index[own], value[own], entry[own] = index[border], value[border], other
            index[border], value[border], entry[border] = col, columns.value[k], k
            place[other], place[k] = own, border
        self.n_moves += 1
