"""The pattern of the augmented system, with its ordering and the shape of its factor.

A short column that Q couples to no other is folded into its rows, as in the normal equations. The
others, V, are kept as nodes beside the rows, and the ordering is free to mix the two kinds:

    [ U theta U'       V    ]
    [     V'       -(Q + D) ]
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
    from dropin_lp.linalg.native import Ints, fill_ints, one_if

SLICE = cython.declare(cython.double, 1e6)  # the work of one ``advance``
LEAST_HUB = cython.declare(cython.double, 32.0)  # neighbours
HUB_FACTOR = cython.declare(cython.double, 3.0)  # times the mean number


class AugmentedPattern:
    """Call ``advance`` until it returns 0; then ``shape`` is measured."""

    node_of: Ints  # by column: its node, or -1 if it is folded
    kept: Ints  # the column of each node after the rows
    start: Ints
    neighbours: Ints
    order: Ints
    n_rows: int
    n_kept: int
    n_needed: int  # those that are kept whatever their length
    n_nodes: int
    n_products: int  # of two entries of a folded column, in the lower triangle
    n_constants: int  # the other entries below the diagonal, at most
    is_linked: bool

    def __init__(
        self, columns: SparseMatrix, hessian: SparseMatrix, longest: int, n_free: int
    ) -> None:
        """Columns of up to ``longest`` entries may be folded; of the first ``n_free``, whose
        D is tiny, only those with an entry in Q, or at most one in A."""
        self.arena, self.graph = Arena(), Arena()
        self.columns, self.hessian, self.rows = columns, hessian, SparseMatrix()
        self.ordering, self.shape = Ordering(), Supernodes()
        self.n_rows = self.columns.vector_length
        self._choose_kept(longest, n_free)

    def advance(self) -> int:
        """Work for a few milliseconds; return whether there is more to do."""
        if not self.is_linked:
            self._link()
            self.ordering.most_neighbours = self._hub_degree()
            self.ordering.begin(self.n_nodes, self.start, self.neighbours, self.order)
        if self.ordering.advance(SLICE) > 0:
            return 1
        n = self.n_nodes
        return self.shape.measure(n, n, self.start, self.neighbours, self.order)

    def kept_columns(self) -> NDArray[np.int32]:
        return int_array(self.kept, self.n_kept)

    def graph_of_rows(self) -> tuple[NDArray[np.int32], NDArray[np.int32]]:
        """Return the starts and the neighbours of the matrix's rows: all nodes."""
        n = self.n_nodes
        return int_array(self.start, n + 1), int_array(self.neighbours, self.start[n])

    def try_order(self, nodes: NDArray[np.int32]) -> bool:
        """Take this order if its factor is less work; return whether it is."""
        shape, n = Supernodes(), self.n_nodes
        shape.measure(n, n, self.start, self.neighbours, ints_of(nodes, n))
        if shape.flops < self.shape.flops:
            self.shape = shape
        return self.shape is shape

    def _choose_kept(self, longest: int, n_free: int) -> int:
        n, start = self.columns.n_vectors, self.columns.start
        self.node_of, self.kept = self.arena.ints(n), self.arena.ints(n)
        n_products = n_constants = cython.cast(cython.longlong, 0)
        for j in range(n):
            length = start[j + 1] - start[j]
            is_flat = one_if(self.hessian.start[j] == self.hessian.start[j + 1])
            is_needed = one_if(self._is_coupled(j) or (is_flat > 0 and j < n_free and length > 1))
            self.n_needed += is_needed
            if length > longest or is_needed:
                self.node_of[j], self.kept[self.n_kept] = self.n_rows + self.n_kept, j
                self.n_kept += 1
                n_constants += length
            else:
                self.node_of[j] = -1
                n_products += length * (length + 1) // 2
        n_constants += self.hessian.n_entries() // 2
        checked_size(2 * (n_products + n_constants + 1))
        self.n_nodes = self.n_rows + self.n_kept
        self.n_products, self.n_constants = n_products, n_constants
        return 0

    def _is_coupled(self, j: int) -> bool:
        first, end = self.hessian.start[j], self.hessian.start[j + 1]
        return end > first + 1 or (end > first and self.hessian.index[first] != j)

    def _link(self) -> int:
        self.rows.transpose_from(self.columns)
        self.order, self.start = self.graph.ints(self.n_nodes), self.graph.ints(self.n_nodes + 1)
        self.neighbours = self.graph.ints(2 * (self.n_products + self.n_constants + 1))
        latest = self.graph.ints(self.n_rows)
        fill_ints(latest, self.n_rows, -1)
        for row in range(self.n_rows):
            self._link_row(row, latest)
        for node in range(self.n_rows, self.n_nodes):
            self._link_column(node)
        self.is_linked = True
        return 0

    def _hub_degree(self) -> int:
        """Return the degree above which nodes may simply go last, or 0.

        Such hubs, like the weights of a regression, make the ordering slower than all the
        factorisations. If they are few, a dense block of them is no larger than their own edges.
        """
        start, count, total = self.start, 0.0, 0.0
        least = max(LEAST_HUB, HUB_FACTOR * start[self.n_nodes] / max(self.n_nodes, 1))
        for node in range(self.n_nodes):
            if start[node + 1] - start[node] > least:
                count, total = count + 1.0, total + (start[node + 1] - start[node])
        return cython.cast(cython.int, least) if count * count <= total else 0

    def _link_row(self, row: int, latest: Ints) -> None:
        """``latest`` gives for each row the last one that took it for a neighbour."""
        start, index = self.columns.start, self.columns.index
        neighbours, end = self.neighbours, self.start[row]
        latest[row] = row
        for entry in range(self.rows.start[row], self.rows.start[row + 1]):
            j = self.rows.index[entry]
            if self.node_of[j] >= 0:
                neighbours[end] = self.node_of[j]
                end += 1
                continue
            for k in range(start[j], start[j + 1]):
                other = neighbours[end] = index[k]
                end += one_if(latest[other] != row)
                latest[other] = row
        self.start[row + 1] = end

    def _link_column(self, node: int) -> None:
        j, neighbours, end = self.kept[node - self.n_rows], self.neighbours, self.start[node]
        index, node_of = self.columns.index, self.node_of
        for k in range(self.columns.start[j], self.columns.start[j + 1]):
            neighbours[end] = index[k]
            end += 1
        index = self.hessian.index
        for k in range(self.hessian.start[j], self.hessian.start[j + 1]):
            neighbours[end] = node_of[index[k]]
            end += one_if(index[k] != j)
        self.start[node + 1] = end
