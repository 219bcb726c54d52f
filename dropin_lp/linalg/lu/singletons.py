"""The triangular part of a basis, which needs no arithmetic: logicals, then singletons.

Column singletons come first and give rows of U. Row singletons follow and give columns of L;
they cannot uncover new column singletons. What remains is the nucleus.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.lu.pivots import SINGULAR, PivotSequence
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Ints, fabs, one_if, zero


class Singletons:
    """After ``eliminate``, ``columns`` holds each structural's entries outside logical rows.

    The ``*_sum`` of a vector is the exclusive-or of its remaining indices: once one is left, it
    names that one without a search.
    """

    col_count: Ints
    row_count: Ints
    col_sum: Ints
    row_sum: Ints
    queue: Ints
    structurals: Ints  # their basis positions
    n_rows: int
    n_logicals: int
    n_structurals: int
    n_upper: int  # logicals and column singletons

    def __init__(self, arena: Arena, pivots: PivotSequence) -> None:
        self.pivots = pivots
        self.columns = DynamicMatrix(arena)
        self.rows = DynamicMatrix(arena, False)

    def allocate(self, arena: Arena, n_rows: int) -> int:
        self.n_rows = n_rows
        self.col_count = arena.ints(n_rows)
        self.row_count = arena.ints(n_rows)
        self.col_sum = arena.ints(n_rows)
        self.row_sum = arena.ints(n_rows)
        self.queue = arena.ints(n_rows + 1)
        self.structurals = arena.ints(n_rows)
        self.columns.clear(n_rows)
        return 0

    def eliminate(self, matrix: SparseMatrix, basic: Ints) -> int:
        self.pivots.clear(self.n_rows)
        self._gather(matrix, basic, self._take_logicals(matrix, basic))
        self._take_column_singletons()
        self.n_upper = self.pivots.count
        self._take_row_singletons()
        return 0

    def _take_logicals(self, matrix: SparseMatrix, basic: Ints) -> int:
        """Pivot on the logicals, list the structurals, and return how many entries those have."""
        n_entries = 0
        self.n_structurals = 0
        for position in range(self.n_rows):
            var = basic[position]
            if var >= matrix.n_vectors:
                self.pivots.add(var - matrix.n_vectors, position, 1.0)
            else:
                self.structurals[self.n_structurals] = position
                self.n_structurals += 1
                n_entries += matrix.start[var + 1] - matrix.start[var]
        self.n_logicals = self.pivots.count
        return n_entries

    def _gather(self, matrix: SparseMatrix, basic: Ints, n_entries: int) -> int:
        self.columns.used = 0
        self.columns.reserve(n_entries)
        self.rows.clear(self.n_rows)
        start, end = self.columns.start, self.columns.end
        index, value = self.columns.index, self.columns.value
        slot_of_row, row_count = self.pivots.slot_of_row, self.row_count
        used = 0
        for s in range(self.n_structurals):
            position = self.structurals[s]
            start[position] = used
            for k in range(matrix.start[basic[position]], matrix.start[basic[position] + 1]):
                row = matrix.index[k]
                index[used] = row
                value[used] = matrix.value[k]
                used += one_if(slot_of_row[row] < 0)
            end[position] = used
        zero(row_count, self.n_rows)
        zero(self.row_sum, self.n_rows)
        for k in range(used):
            row_count[index[k]] += 1
        for row in range(self.n_rows):
            self.rows.limit[row] = row_count[row]
        self.rows.lay_out(self.n_rows, 0)
        row_end, row_index, row_sum = self.rows.end, self.rows.index, self.row_sum
        for s in range(self.n_structurals):
            position = self.structurals[s]
            total = 0
            for k in range(start[position], end[position]):
                row = index[k]
                row_index[row_end[row]] = position
                row_end[row] += 1
                row_sum[row] ^= position
                total ^= row
            self.col_count[position] = end[position] - start[position]
            self.col_sum[position] = total
        return 0

    def _take_column_singletons(self) -> None:
        count, total, queue, index = self.col_count, self.col_sum, self.queue, self.rows.index
        head = tail = 0
        for s in range(self.n_structurals):
            queue[tail] = self.structurals[s]
            tail += one_if(count[self.structurals[s]] == 1)
        while head < tail:
            position = queue[head]
            head += 1
            row = total[position]
            if count[position] == 1 and self._pivot(row, position):
                for k in range(self.rows.start[row], self.rows.end[row]):
                    other = index[k]
                    count[other] -= 1
                    total[other] ^= row
                    queue[tail] = other
                    tail += one_if(count[other] == 1)
                self.row_count[row] = 0

    def _take_row_singletons(self) -> None:
        count, total, queue, index = self.row_count, self.row_sum, self.queue, self.columns.index
        head = tail = 0
        for row in range(self.n_rows):
            queue[tail] = row
            tail += one_if(count[row] == 1)
        while head < tail:
            row = queue[head]
            head += 1
            position = total[row]
            if count[row] == 1 and self._pivot(row, position):
                for k in range(self.columns.start[position], self.columns.end[position]):
                    other = index[k]
                    count[other] -= 1
                    total[other] ^= position
                    queue[tail] = other
                    tail += one_if(count[other] == 1)

    def _pivot(self, row: int, position: int) -> bool:
        k = self.columns.start[position]
        while self.columns.index[k] != row:
            k += 1
        if fabs(self.columns.value[k]) <= SINGULAR:
            return False
        self.pivots.add(row, position, self.columns.value[k])
        return True
