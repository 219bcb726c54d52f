"""Find flow networks among a problem's rows.

A node is a row of flows with entries of one size. An arc is a column in at most two nodes. The rows
get the signs by which most arcs leave one node and enter the other.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_ints, one_if
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class Network:
    """End ``2 * col`` of an arc is where its entry is positive, and ``2 * col + 1`` negative."""

    factor: Doubles  # by row: it makes the entries 1 or -1; 0 for a row that is no node
    node_at: Ints  # by end: the row, or -1 for the outside
    ends: SparseMatrix  # by row
    n_nodes: int

    def __init__(self, data: SeparationData) -> None:
        self.arena, self.data, self.ends = Arena(), data, SparseMatrix()

    def find(self) -> int:
        m, n = self.data.n_own, self.data.n_cols
        self.factor, self.node_at = self.arena.doubles(m), self.arena.ints(2 * n)
        fill_ints(self.node_at, 2 * n, -1)
        for wants_equation in range(1, -1, -1):
            for row in range(m):
                is_equation = one_if(self.data.lower[n + row] == self.data.upper[n + row])
                if is_equation == wants_equation and self._may_be_node(row):
                    self._take(row)
        self._orient()
        return self._list_ends()

    def _may_be_node(self, row: int) -> bool:
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col = self.data.rows.index[k]
            if (
                fabs(self.data.rows.value[k]) != self.data.largest[row]
                or self.node_at[2 * col + 1] >= 0
            ):
                return False
            if self.data.bounds.is_binary(col) or self.data.lower[col] == -INFINITY:
                return False
        return self.data.largest[row] > 0.0

    def _take(self, row: int) -> None:
        """For now, the ends of an arc are in the order of the rows."""
        self.n_nodes += 1
        self.factor[row] = INFINITY
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            end = 2 * self.data.rows.index[k]
            self.node_at[end + one_if(self.node_at[end] >= 0)] = row

    def _orient(self) -> int:
        """Pass the signs on along the arcs, breadth first."""
        queue, n_queued, n_done = self.arena.ints(self.n_nodes), 0, 0
        for first in range(self.data.n_own):
            if self.factor[first] == INFINITY:
                self.factor[first], queue[n_queued] = 1.0 / self.data.largest[first], first
                n_queued += 1
            while n_done < n_queued:
                row = queue[n_done]
                n_done += 1
                for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
                    col = self.data.rows.index[k]
                    other = self.node_at[2 * col + one_if(self.node_at[2 * col] == row)]
                    if other >= 0 and self.factor[other] == INFINITY:
                        sign = 1.0 if self.factor[row] * self.data.rows.value[k] > 0.0 else -1.0
                        self.factor[other], queue[n_queued] = -sign / self._entry(other, col), other
                        n_queued += 1
        return 0

    def _entry(self, row: int, col: int) -> float:
        k = self.data.problem.columns.start[col]
        while self.data.problem.columns.index[k] != row:
            k += 1
        return self.data.problem.columns.value[k]

    def _list_ends(self) -> int:
        """An arc with the same sign at two nodes belongs to the first alone."""
        fill_ints(self.node_at, 2 * self.data.n_cols, -1)
        begin_vectors(self.ends, 2 * self.data.n_cols)
        for row in range(self.data.n_own):
            for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
                end = 2 * self.data.rows.index[k] + one_if(
                    self.factor[row] * self.data.rows.value[k] < 0.0
                )
                if self.factor[row] != 0.0 and self.node_at[end] < 0:
                    self.node_at[end] = row
                    append_entry(self.ends, end, 1.0)
            end_vector(self.ends)
        return 0
