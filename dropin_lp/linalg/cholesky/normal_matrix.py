"""The entries of A D A' and its border, formed panel by panel as the factorisation wants them."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.cholesky.gram import Gram
    from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
    from dropin_lp.linalg.cholesky.solver import Entries
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy, one_if

# Shares of a diagonal entry that are added to it. The sparse columns alone may lack full rank.
REGULARISATION = cython.declare(cython.double, 1e-15)
WITH_BORDER = cython.declare(cython.double, 1e-14)  # the dense columns' part included
BORDER_ALONE = cython.declare(cython.double, 1e-10)  # of that part, in a row that has no other
GRAM_SLICE = cython.declare(cython.double, 1e8)  # the multiplications of one ``prepare``


class NormalMatrix(Entries):
    original: Ints  # by column in our own numbering, as are the next two
    node_of: Ints
    weight: Doubles
    border: Doubles  # 1 / D of each dense column
    tail: Ints  # by entry of ``rows``: its place in ``columns``, where the lower triangle starts

    def __init__(self, pattern: NormalPattern) -> None:
        self.arena = Arena()
        self.pattern = pattern
        self.shape = self.pattern.shape
        self.columns, self.rows = SparseMatrix(), SparseMatrix()  # with the rows in pivot order
        self.gram = Gram(self.columns)
        with cython.nogil:
            self.shape.lay_out()
        pattern.release_graph()
        self.sign = self.arena.doubles(self.shape.n_nodes)
        with cython.nogil:
            for pivot in range(self.shape.n_nodes):
                self.sign[pivot] = 1.0 if pivot < self.shape.n_positive else -1.0
            self._permute()
            self.gram.allocate(self.filled, self.pattern.n_filled)

    def prepare(self) -> bool:
        work = 0.0
        while self.gram.n_done < self.gram.count:
            if work > GRAM_SLICE:
                return True
            work += self.gram.advance()
        return False

    def write_panel(self, s: int, panel: Doubles, local: Ints) -> None:
        n_rows, height = self.pattern.n_rows, self.shape.row_start[s + 1] - self.shape.row_start[s]
        for row in range(self.shape.first[s], self.shape.first[s + 1]):
            if row < n_rows:
                self._add_row(row, panel, local)
            else:
                panel[row - n_rows] = -self.border[row - n_rows]
            panel += height

    def set_weights(self, weight: Doubles, border: Doubles) -> None:
        for j in range(self.columns.n_vectors):
            self.weight[j] = weight[self.original[j]]
        self.border = border
        self.gram.begin(self.weight)

    def _permute(self) -> int:
        self.columns.copy_from(self.pattern.columns)
        index = self.columns.index
        for k in range(self.columns.n_entries()):
            index[k] = self.shape.place[index[k]]
        self.rows.transpose_from(self.columns)
        self._renumber_columns()
        self.columns.transpose_from(self.rows)
        self._keep_unfilled()
        self.tail = self.arena.ints(self.rows.n_entries())
        cursor = self.arena.ints(self.columns.n_vectors)
        copy(cursor, self.columns.start, self.columns.n_vectors)
        for k in range(self.rows.n_entries()):
            j = self.rows.index[k]
            self.tail[k] = cursor[j] if self.node_of[j] == 0 else -1
            cursor[j] += 1
        self.arena.release(cursor)
        return 0

    def _renumber_columns(self) -> int:
        """Number them as the rows meet them, so that forming the matrix stays in the cache."""
        n, index, count = self.columns.n_vectors, self.rows.index, 0
        self.original, self.node_of = self.arena.ints(n), self.arena.ints(n)
        self.weight, number = self.arena.doubles(n), self.arena.ints(n)
        for k in range(self.rows.n_entries()):
            j = index[k]
            if number[j] == 0:
                self.original[count], self.node_of[count] = j, self.pattern.node_of[j]
                count += 1
                number[j] = count
            index[k] = number[j] - 1
        self.filled = self.arena.ints(self.pattern.n_filled)
        for k in range(self.pattern.n_filled):
            self.filled[k] = number[self.pattern.filled[k]] - 1
        self.arena.release(number)
        return 0

    def _keep_unfilled(self) -> int:
        start, index, value = self.rows.start, self.rows.index, self.rows.value
        first = end = 0
        for row in range(self.rows.n_vectors if self.pattern.n_filled > 0 else 0):
            for k in range(first, start[row + 1]):
                index[end], value[end] = index[k], value[k]
                end += one_if(self.node_of[index[end]] >= 0)
            first, start[row + 1] = start[row + 1], end
        return 0

    def _add_row(self, row: int, column: Doubles, local: Ints) -> None:
        """Write the matrix's column ``row``, from the diagonal down, into the open panel."""
        end, index, value = self.columns.start + 1, self.columns.index, self.columns.value
        weight, tail = self.weight, self.tail
        row_index, row_value = self.rows.index, self.rows.value
        diagonal, in_border = self.gram.add_column(row, column, local), 0.0
        for entry in range(self.rows.start[row], self.rows.start[row + 1]):
            j = row_index[entry]
            factor = weight[j] * row_value[entry]
            if tail[entry] < 0:
                column[local[self.node_of[j]]] = row_value[entry]
                in_border += factor * row_value[entry]
                continue
            diagonal += factor * row_value[entry]
            for k in range(tail[entry] + 1, end[j]):
                column[local[index[k]]] += factor * value[k]
        share = WITH_BORDER if self.pattern.n_dense > 0 else REGULARISATION
        border_share = WITH_BORDER if diagonal > 0.0 else BORDER_ALONE
        column[local[row]] = diagonal * (1.0 + share) + border_share * in_border
