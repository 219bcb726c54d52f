"""The shape of a Cholesky factor: its elimination tree, column counts and supernodes.

A supernode is a run of columns stored as one dense panel, column by column, over a shared list of
rows that starts with the columns themselves. A few zeros are stored to make the panels wider.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import int_array
    from dropin_lp.linalg.native import Ints, Words, copy, fill_ints, one_if

WIDEST = cython.declare(cython.int, 128)  # enough for the BLAS to reach its speed
ZEROS_ALLOWED = cython.declare(cython.double, 24.0)  # in any panel, beside the share below
ZERO_SHARE = cython.declare(cython.double, 0.15)


class Supernodes:
    """``measure`` predicts the cost, in time near the graph's size; ``lay_out`` does the rest."""

    start: Ints  # the graph, which the caller keeps until ``lay_out``
    neighbours: Ints
    order: Ints  # by column of the factor: its node
    place: Ints  # by node: its column
    parent: Ints  # by column, as are the next two
    counts: Ints
    owner: Ints
    first: Ints  # by supernode, as are the next two
    row_start: Ints
    offset: Words
    rows: Ints
    n_nodes: int
    n_positive: int  # the columns from here on form the last supernode
    count: int
    tallest: int
    n_entries: float
    flops: float

    def __init__(self) -> None:
        self.arena, self.scratch = Arena(), Arena()

    def pivot_order(self) -> NDArray[np.int32]:
        return int_array(self.order, self.n_nodes)

    def measure(
        self, n_nodes: int, n_positive: int, start: Ints, neighbours: Ints, order: Ints
    ) -> int:
        """Node ``n_positive`` must be next to all later ones, and these last in ``order``."""
        self.n_nodes, self.n_positive = n_nodes, n_positive
        self.start, self.neighbours = start, neighbours
        self.order = self.arena.ints(n_nodes)
        copy(self.order, order, n_nodes)
        self.place = self.arena.ints(n_nodes)
        self.parent = self.arena.ints(n_nodes)
        self.counts = self.arena.ints(n_nodes)
        self._find_parents()
        self._postorder()
        self._count_columns()
        self.scratch.release_all()
        self.n_entries = self.flops = 0.0
        for col in range(n_nodes):
            self.n_entries += self.counts[col]
            self.flops += 1.0 * self.counts[col] * self.counts[col]
        return 0

    def lay_out(self) -> int:
        self.first = self.arena.ints(self.n_nodes + 1)
        self.owner = self.arena.ints(self.n_nodes)
        self._group_columns()
        self.row_start = self.arena.ints(self.count + 1)
        self.offset = self.arena.words(self.count + 1)
        self.tallest = 0
        for s in range(self.count):
            width = cython.cast(cython.longlong, self.first[s + 1] - self.first[s])
            height = width + self.counts[self.first[s + 1] - 1] - 1
            self.row_start[s + 1] = checked_size(self.row_start[s] + height)
            self.offset[s + 1] = self.offset[s] + width * height
            self.tallest = max(self.tallest, height)
        self._list_rows()
        self.scratch.release_all()
        return 0

    def _find_parents(self) -> int:
        ancestor, place, neighbours = self.scratch.ints(self.n_nodes), self.place, self.neighbours
        for col in range(self.n_nodes):
            place[self.order[col]] = col
        for col in range(self.n_nodes):
            self.parent[col], ancestor[col] = -1, col
            for k in range(self.start[self.order[col]], self.start[self.order[col] + 1]):
                if place[neighbours[k]] < col:
                    root = _root(ancestor, place[neighbours[k]])
                    if root != col:
                        self.parent[root] = ancestor[root] = col
        return 0

    def _postorder(self) -> int:
        """Renumber so that each subtree is a run of columns, with siblings in their old order."""
        n, parent = self.n_nodes, self.parent
        size, new, end = self.scratch.ints(n), self.scratch.ints(n), self.scratch.ints(n + 1)
        for col in range(n):
            size[col] += 1
            if parent[col] >= 0:
                size[parent[col]] += size[col]
        end[0] = n  # end[p + 1] is where the next child of p ends
        for col in range(n - 1, -1, -1):
            new[col] = end[col + 1] = end[parent[col] + 1] - 1
            end[parent[col] + 1] -= size[col]
        for col in range(n):
            self.place[self.order[col]] = new[col]
            size[new[col]] = new[parent[col]] if parent[col] >= 0 else -1
        copy(parent, size, n)
        for node in range(n):
            self.order[self.place[node]] = node
        return 0

    def _count_columns(self) -> int:
        """Row i of the factor is a subtree with root i; count the subtrees through each column.

        Each adds 1 at its leaves, and -1 where consecutive leaves meet and above its root. The
        count of a column is then the sum over its descendants.
        """
        n, parent, counts = self.n_nodes, self.parent, self.counts
        lowest, ancestor = self.scratch.ints(n), self.scratch.ints(n)
        last_leaf = self.scratch.ints(n)
        fill_ints(last_leaf, n, -1)
        for col in range(n):
            lowest[col] = ancestor[col] = col
        for col in range(n):
            counts[col] += one_if(lowest[col] == col)
            for k in range(self.start[self.order[col]], self.start[self.order[col] + 1]):
                row = self.place[self.neighbours[k]]
                if row > col and last_leaf[row] < lowest[col]:
                    counts[col] += 1
                    if last_leaf[row] >= 0:
                        counts[_root(ancestor, last_leaf[row])] -= 1
                    last_leaf[row] = col
            if parent[col] >= 0:
                ancestor[col] = parent[col]
                lowest[parent[col]] = min(lowest[parent[col]], lowest[col])
                counts[parent[col]] += counts[col] - 1
        return 0

    def _group_columns(self) -> None:
        self.count = 0
        n_entries = 0.0
        for col in range(self.n_nodes):
            n_entries += self.counts[col]
            if col == 0 or not self._extends(self.first[self.count - 1], col, n_entries):
                self.first[self.count] = col
                self.count += 1
                n_entries = self.counts[col]
            self.owner[col] = self.count - 1
        self.first[self.count] = self.n_nodes

    def _extends(self, first: int, col: int, n_entries: float) -> bool:
        if col >= self.n_positive:
            return col > self.n_positive
        width = col + 1.0 - first
        if self.parent[col - 1] != col or width > WIDEST:
            return False
        stored = width * (self.counts[col] + 0.5 * (width - 1.0))
        return stored - n_entries <= ZEROS_ALLOWED + ZERO_SHARE * n_entries

    def _list_rows(self) -> int:
        """Hand each row to the supernodes of its subtree, so that every list comes out sorted."""
        rows = self.rows = self.arena.ints(self.row_start[self.count])
        end, latest = self.scratch.ints(self.count), self.scratch.ints(self.count)
        copy(end, self.row_start, self.count)
        for row in range(self.n_nodes):
            s = self.owner[row]
            rows[end[s]] = latest[s] = row
            end[s] += 1
            for k in range(self.start[self.order[row]], self.start[self.order[row] + 1]):
                col = self.place[self.neighbours[k]]
                if col < row:
                    s = self.owner[col]
                    while latest[s] != row:
                        rows[end[s]] = latest[s] = row
                        end[s] += 1
                        s = self.owner[self.parent[self.first[s + 1] - 1]]
        return 0


def _root(ancestor: Ints, node: int) -> int:
    while ancestor[node] != node:
        ancestor[node] = ancestor[ancestor[node]]
        node = ancestor[node]
    return node
