"""Form, factorise and solve the normal equations A D A' y = r, for one A and many diagonals D."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.cholesky.factor import Cholesky
    from dropin_lp.linalg.cholesky.gram import Gram
    from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy, one_if

SLICE = cython.declare(cython.double, 1e7)  # the multiplications of one ``advance``
# Shares of a diagonal entry that are added to it. The sparse columns alone may lack full rank.
REGULARISATION = cython.declare(cython.double, 1e-15)
WITH_BORDER = cython.declare(cython.double, 1e-14)
BORDER_REGULARISATION = cython.declare(cython.double, 1e-20)  # of the dense columns' part
BORDER_ALONE = cython.declare(cython.double, 1e-10)  # the same, in a row that has no other


class NormalEquations:
    """For a complete pattern. To factorise, call ``begin``, then ``advance`` while it is true."""

    weight: Doubles
    permuted: Doubles
    tail: Ints  # by entry of ``rows``: its place in ``columns``, where the lower triangle starts
    n_done: int

    def __init__(self, pattern: NormalPattern) -> None:
        self.arena = Arena()
        self.pattern, self.shape = pattern, pattern.shape
        self.factor = Cholesky(self.shape)
        self.columns, self.rows = SparseMatrix(), SparseMatrix()  # with the rows in pivot order
        self.gram = Gram(self.columns)
        with cython.nogil:
            self._allocate()

    def solution(
        self, weight: NDArray[np.float64], rhs: NDArray[np.float64]
    ) -> NDArray[np.float64]:
        """Factorise and solve at one go."""
        result = np.concatenate((rhs, np.zeros(self.pattern.n_dense)))
        self.begin(doubles_of(weight, self.columns.n_vectors))
        while self.advance():
            pass
        self.solve(doubles_of(result, self.shape.n_nodes))
        return result[: self.pattern.n_rows]

    def _allocate(self) -> int:
        self.shape.lay_out()
        self.pattern.graph.release_all()
        self.factor.allocate()
        self.permuted = self.arena.doubles(self.shape.n_nodes)
        self._permute()
        return self.gram.allocate(self.pattern.filled, self.pattern.n_filled)

    def begin(self, weight: Doubles) -> None:
        self.weight, self.n_done = weight, 0
        self.gram.begin(weight)

    def advance(self) -> bool:
        first, row_start, n_rows = self.shape.first, self.shape.row_start, self.pattern.n_rows
        work = 0.0
        while self.gram.n_done < self.gram.count and work < SLICE:
            work += self.gram.advance()
        while self.n_done < self.shape.count and work < SLICE:
            s = self.n_done
            column = self.factor.open_panel(s)
            for row in range(first[s], first[s + 1]):
                if row < n_rows:
                    self._add_row(row, column)
                else:
                    column[row - n_rows] = -1.0 / self.weight[self.pattern.dense[row - n_rows]]
                column += row_start[s + 1] - row_start[s]
            work += self.factor.close_panel(s)
            self.n_done += 1
        return self.n_done < self.shape.count

    def solve(self, x: Doubles) -> None:
        """``x`` has an entry for each row, and then one for each column of the border."""
        permuted, order = self.permuted, self.shape.order
        for i in range(self.shape.n_nodes):
            permuted[i] = x[order[i]]
        self.factor.solve(permuted)
        for i in range(self.shape.n_nodes):
            x[order[i]] = permuted[i]

    def _permute(self) -> int:
        self.columns.copy_from(self.pattern.columns)
        index = self.columns.index
        for k in range(self.columns.n_entries()):
            index[k] = self.shape.place[index[k]]
        self.rows.transpose_from(self.columns)
        self.columns.transpose_from(self.rows)
        self._keep_unfilled()
        self.tail = self.arena.ints(self.rows.n_entries())
        cursor = self.arena.ints(self.columns.n_vectors)
        copy(cursor, self.columns.start, self.columns.n_vectors)
        for k in range(self.rows.n_entries()):
            j = self.rows.index[k]
            self.tail[k] = cursor[j] if self.pattern.node_of[j] == 0 else -1
            cursor[j] += 1
        self.arena.release(cursor)
        return 0

    def _keep_unfilled(self) -> int:
        start, index, value = self.rows.start, self.rows.index, self.rows.value
        first = end = 0
        for row in range(self.rows.n_vectors if self.pattern.n_filled > 0 else 0):
            for k in range(first, start[row + 1]):
                index[end], value[end] = index[k], value[k]
                end += one_if(self.pattern.node_of[index[end]] >= 0)
            first, start[row + 1] = start[row + 1], end
        return 0

    def _add_row(self, row: int, column: Doubles) -> None:
        """Write the matrix's column ``row``, from the diagonal down, into the open panel."""
        end, index, value = self.columns.start + 1, self.columns.index, self.columns.value
        local, weight, tail = self.factor.local, self.weight, self.tail
        row_index, row_value = self.rows.index, self.rows.value
        diagonal, in_border = self.gram.add_column(row, column, local), 0.0
        for entry in range(self.rows.start[row], self.rows.start[row + 1]):
            j = row_index[entry]
            factor = weight[j] * row_value[entry]
            if tail[entry] < 0:
                column[local[self.pattern.node_of[j]]] = row_value[entry]
                in_border += factor * row_value[entry]
                continue
            diagonal += factor * row_value[entry]
            for k in range(tail[entry] + 1, end[j]):
                column[local[index[k]]] += factor * value[k]
        share = WITH_BORDER if self.pattern.n_dense > 0 else REGULARISATION
        border_share = BORDER_REGULARISATION if diagonal > 0.0 else BORDER_ALONE
        column[local[row]] = diagonal * (1.0 + share) + border_share * in_border
