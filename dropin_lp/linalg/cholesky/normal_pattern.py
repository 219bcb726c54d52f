"""The pattern of the normal equations A D A', with its ordering and the shape of its factor.

A dense column would fill the matrix. Those columns, V, border the rest, U, instead:

    [ U D U'     V   ]
    [   V'    -1 / D ]

and are eliminated last. This module needs no BLAS, so a prediction of the cost loads none.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import int_array, ints_of
    from dropin_lp.linalg.cholesky.ordering import Ordering
    from dropin_lp.linalg.cholesky.supernodes import Supernodes
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Ints, copy, fill_ints, one_if

SLICE = cython.declare(cython.double, 1e6)  # the work of one ``advance``
NEVER_DENSE = cython.declare(cython.int, 15)  # entries
MOST_DENSE = cython.declare(cython.int, 1000)  # columns
BORDER_GAIN = cython.declare(cython.double, 4.0)  # a border is less stable, so must save this much
BLAS_PRODUCT = cython.declare(cython.double, 0.06)  # its cost beside a scattered multiplication


class NormalPattern:
    """Call ``begin``, then ``advance`` until it returns 0; then ``shape`` is measured."""

    node_of: Ints  # by column: its node if it is dense, -1 if it is filled, else 0
    dense: Ints
    filled: Ints  # the columns outside the border that are best multiplied as if dense
    start: Ints
    neighbours: Ints
    latest: Ints  # by row: the last row that took it for a neighbour
    order: Ints
    n_rows: int
    n_dense: int
    n_filled: int
    n_linked: int
    capacity: int
    n_products: float  # the multiplications that form the matrix

    def __init__(self, columns: SparseMatrix) -> None:
        self.arena, self.graph = Arena(), Arena()
        self.columns, self.rows = columns, SparseMatrix()
        self.ordering, self.shape = Ordering(), Supernodes()

    def begin(self, spread: float = 1.0) -> int:
        """Set the dense columns apart, and count ``n_products``.

        ``spread`` is the work that long columns may cause, over that of the longest alone.
        """
        self.n_rows = self.columns.vector_length
        longest = self._longest_sparse(spread)
        self.node_of = self.arena.ints(self.columns.n_vectors)
        self.dense = self.arena.ints(min(MOST_DENSE, self.columns.n_vectors))
        for j in range(self.columns.n_vectors):
            length = self.columns.start[j + 1] - self.columns.start[j]
            if length > longest:
                self.node_of[j], self.dense[self.n_dense] = self.n_rows + self.n_dense, j
                self.n_dense += 1
            else:
                self.n_products += 0.5 * length * (length + 1.0)
        self._choose_filled()
        self.order = self.graph.ints(self.n_rows + self.n_dense)
        self.start = self.graph.ints(self.n_rows + self.n_dense + 1)
        self.latest = self.graph.ints(self.n_rows)
        fill_ints(self.latest, self.n_rows, -1)
        return 0

    def advance(self) -> int:
        """Work for a few milliseconds; return whether there is more to do."""
        if self.n_linked == 0:
            self.rows.transpose_from(self.columns)
        if self.n_linked < self.n_rows:
            work = 0.0
            while self.n_linked < self.n_rows and work < SLICE:
                self._reserve(self.n_linked)
                work += self._link_row(self.n_linked)
                self.n_linked += 1
            if self.n_linked == self.n_rows:
                self._link_dense_columns()
                self.ordering.begin(self.n_rows, self.start, self.neighbours, self.order)
            return 1
        if self.ordering.advance(SLICE) > 0:
            return 1
        n_nodes = self.n_rows + self.n_dense
        return self.shape.measure(n_nodes, self.n_rows, self.start, self.neighbours, self.order)

    def release_graph(self) -> None:
        """Free all that served the ordering, once the shape is laid out."""
        self.graph.release_all()
        self.rows, self.ordering = SparseMatrix(), Ordering()

    def graph_of_rows(self) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """Return the starts and the neighbours, without the border."""
        start = int_array(self.start, self.n_rows + 1)
        neighbours = int_array(self.neighbours, self.start[self.n_rows])
        n_skipped = np.searchsorted(np.flatnonzero(neighbours >= self.n_rows), start)
        return (start - n_skipped).astype(np.int32), neighbours[neighbours < self.n_rows]

    def try_order(self, rows: NDArray[np.int32]) -> bool:
        """Take this order of the rows if its factor is less work; return whether it is."""
        copy(self.order, ints_of(rows, self.n_rows), self.n_rows)
        shape, n_nodes = Supernodes(), self.n_rows + self.n_dense
        shape.measure(n_nodes, self.n_rows, self.start, self.neighbours, self.order)
        if shape.flops < self.shape.flops:
            self.shape = shape
        return self.shape is shape

    def _longest_sparse(self, spread: float) -> int:
        """Weigh the clique of the longest column that stays against the border of those longer."""
        with_length = self.graph.ints(self.n_rows + 1)
        for j in range(self.columns.n_vectors):
            with_length[self.columns.start[j + 1] - self.columns.start[j]] += 1
        best, least_cost, n_longer = self.n_rows, -1.0, 0
        for length in range(self.n_rows, -1, -1):
            if n_longer > MOST_DENSE:
                break
            if with_length[length] > 0 or length <= NEVER_DENSE:
                cost = (
                    spread * length / 3.0 * length * length
                    + 1.0 * self.n_rows * n_longer * n_longer
                )
                cost += 10.0 * self.columns.n_entries()
                cost *= BORDER_GAIN if n_longer > 0 else 1.0
                if least_cost < 0.0 or cost < least_cost:
                    best, least_cost = length, cost
            if length <= NEVER_DENSE:
                break
            n_longer += with_length[length]
        return best

    def _choose_filled(self) -> int:
        start, m = self.columns.start, 1.0 * self.n_rows
        self.filled = self.arena.ints(self.columns.n_vectors)
        gain, dense_work = -m * m, BLAS_PRODUCT * 0.5 * m * m + 2.0 * m
        for j in range(self.columns.n_vectors):
            length = start[j + 1] - start[j]
            if self.node_of[j] == 0 and 0.5 * length * (length + 1.0) > dense_work:
                gain += 0.5 * length * (length + 1.0) - dense_work
                self.filled[self.n_filled] = j
                self.n_filled += 1
        if gain <= 0.0:
            self.n_filled = 0
        for k in range(self.n_filled):
            self.node_of[self.filled[k]] = -1
        self.n_products -= max(gain, 0.0)
        return 0

    def _reserve(self, node: int) -> int:
        needed = cython.cast(cython.longlong, self.start[node]) + self.n_rows + self.n_dense + 1
        if needed > self.capacity:
            self.capacity = checked_size(2 * needed + self.columns.n_entries())
            self.neighbours = self.graph.grow_ints(self.neighbours, self.start[node], self.capacity)
        return 0

    def _link_row(self, row: int) -> float:
        start, index = self.columns.start, self.columns.index
        neighbours, latest, end = self.neighbours, self.latest, self.start[row]
        latest[row], work = row, 1.0
        for entry in range(self.rows.start[row], self.rows.start[row + 1]):
            j = self.rows.index[entry]
            if self.node_of[j] > 0:
                neighbours[end] = self.node_of[j]
                end += 1
                continue
            if end - self.start[row] == self.n_rows + self.n_dense - 1:  # it has them all
                break
            work += start[j + 1] - start[j]
            for k in range(start[j], start[j + 1]):
                other = neighbours[end] = index[k]
                end += one_if(latest[other] != row)
                latest[other] = row
        self.start[row + 1] = end
        return work

    def _link_dense_columns(self) -> int:
        """The first is linked to all the others, which makes them one supernode."""
        for d in range(self.n_dense):
            node, j = self.n_rows + d, self.dense[d]
            self._reserve(node)
            self.order[node], end = node, self.start[node]
            for k in range(self.columns.start[j], self.columns.start[j + 1]):
                self.neighbours[end] = self.columns.index[k]
                end += 1
            for other in range(self.n_dense if d == 0 else 1):
                self.neighbours[end] = self.n_rows + other
                end += one_if(other != d)
            self.start[node + 1] = end
        return 0
