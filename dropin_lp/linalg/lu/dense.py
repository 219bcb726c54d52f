"""The dense finish of a factorisation: left-looking LU with partial pivoting."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.lu.pivots import CANCELLED, SINGULAR, PivotSequence
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, one_if, zero
    from dropin_lp.linalg.pulse import Pulse

QUICK_SIZE = cython.declare(cython.int, 200)  # up to which the clock need not be read


class DenseBlock:
    """A square matrix by columns. ``row_of`` and ``col_of`` give their places in the basis."""

    entries: Doubles
    row_of: Ints
    col_of: Ints
    place_of_row: Ints
    size: int
    max_size: int
    max_rows: int

    def __init__(self, arena: Arena) -> None:
        self.arena = arena

    def load(self, columns: DynamicMatrix, pivots: PivotSequence, n_rows: int) -> int:
        """Take the rows and columns without a pivot, short columns first since they fill least."""
        size = self.size = cython.cast(cython.Py_ssize_t, n_rows - pivots.count)
        if size > self.max_size:
            self.entries = self.arena.grow_doubles(self.entries, 0, size * size)
            self.row_of = self.arena.grow_ints(self.row_of, 0, size)
            self.col_of = self.arena.grow_ints(self.col_of, 0, size)
            self.max_size = size
        if n_rows > self.max_rows:
            self.place_of_row = self.arena.grow_ints(self.place_of_row, 0, n_rows)
            self.max_rows = n_rows
        start, end, col_of = columns.start, columns.end, self.col_of
        height = width = 0
        for i in range(n_rows):
            if pivots.slot_of_row[i] < 0:
                self.row_of[height] = i
                self.place_of_row[i] = height
                height += 1
            if pivots.slot_of_position[i] < 0:
                j = width
                while j > 0 and end[col_of[j - 1]] - start[col_of[j - 1]] > end[i] - start[i]:
                    col_of[j] = col_of[j - 1]
                    j -= 1
                col_of[j] = i
                width += 1
        zero(self.entries, size * size)
        for j in range(size):
            for k in range(start[col_of[j]], end[col_of[j]]):
                self.entries[j * size + self.place_of_row[columns.index[k]]] = columns.value[k]
        return 0

    def factorise(
        self, pivots: PivotSequence, lower: DynamicMatrix, upper: DynamicMatrix, pulse: Pulse
    ) -> int:
        size = self.size
        rank = 0
        for j in range(size):
            if size > QUICK_SIZE and pulse.is_overdue():
                return 0
            column = self.entries + rank * size
            if j > rank:  # close the gap that a dependent column left
                copy(column, self.entries + j * size, size)
                self.col_of[rank] = self.col_of[j]
            self._apply_earlier(column, rank)
            best = rank
            for i in range(rank + 1, size):
                if fabs(column[i]) > fabs(column[best]):
                    best = i
            if fabs(column[best]) > SINGULAR:
                self._swap_rows(rank, best)
                inverse = 1.0 / column[rank]
                for i in range(rank + 1, size):
                    column[i] *= inverse
                rank += 1
        return self._emit(rank, pivots, lower, upper)

    def _apply_earlier(self, column: Doubles, rank: int) -> None:
        """Solve with the first ``rank`` columns of L, four at a time to save loads and stores."""
        size = self.size
        k = 0
        while k + 4 <= rank:
            l0 = self.entries + k * size
            l1, l2, l3 = l0 + size, l0 + 2 * size, l0 + 3 * size
            u0 = column[k]
            u1 = column[k + 1] - u0 * l0[k + 1]
            u2 = column[k + 2] - u0 * l0[k + 2] - u1 * l1[k + 2]
            u3 = column[k + 3] - u0 * l0[k + 3] - u1 * l1[k + 3] - u2 * l2[k + 3]
            column[k + 1], column[k + 2], column[k + 3] = u1, u2, u3
            k += 4
            if fabs(u0) + fabs(u1) + fabs(u2) + fabs(u3) > 0.0:
                for i in range(k, size):
                    column[i] -= (u0 * l0[i] + u1 * l1[i]) + (u2 * l2[i] + u3 * l3[i])
        while k < rank:
            l0, u0 = self.entries + k * size, column[k]
            k += 1
            for i in range(k, size):
                column[i] -= u0 * l0[i]

    def _swap_rows(self, one: int, other: int) -> None:
        if one != other:
            self.row_of[one], self.row_of[other] = self.row_of[other], self.row_of[one]
            for j in range(self.size):
                column = self.entries + j * self.size
                column[one], column[other] = column[other], column[one]

    def _emit(
        self, rank: int, pivots: PivotSequence, lower: DynamicMatrix, upper: DynamicMatrix
    ) -> int:
        size, entries = self.size, self.entries
        for k in range(rank):
            slot = pivots.add(self.row_of[k], self.col_of[k], entries[k * size + k])
            lower.open(slot, size - k)
            end = lower.start[slot]
            for i in range(k + 1, size):
                lower.index[end] = self.row_of[i]
                lower.value[end] = entries[k * size + i]
                end += one_if(fabs(entries[k * size + i]) > CANCELLED)
            lower.end[slot] = end
            upper.open(slot, rank - k)
            end = upper.start[slot]
            for j in range(k + 1, rank):
                upper.index[end] = self.col_of[j]
                upper.value[end] = entries[j * size + k]
                end += one_if(fabs(entries[j * size + k]) > CANCELLED)
            upper.end[slot] = end
        return 0
