"""An LP seen as a circulation of least cost.

The rows are nodes, and one more node is the root. Once rows and columns are scaled, a column has +1
at its tail and -1 at its head; an end that is missing is the root. After the columns come the rows'
logicals, as arcs between their nodes and the root. An arc's flow is its variable times its scale.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import PROPORTIONAL
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, fabs

# Gains along a chain can always be scaled away, but one tolerance then suits no longer all flows.
WIDEST_SCALE = cython.declare(cython.double, 1e6)


class Graph:
    root: int  # also the number of rows
    n_arcs: int
    tail: Ints
    head: Ints
    cost: Doubles  # of a unit of flow
    row_scale: Doubles  # with its sign

    def __init__(self, problem: Problem) -> None:
        self.arena = Arena()
        self.problem = problem
        self.root = self.problem.n_rows
        self.n_arcs = self.problem.n_cols + self.problem.n_rows

    def recognise(self) -> bool:
        """Return whether the matrix is a network. Only then may the graph be used."""
        found = 0
        with cython.nogil:
            if self._has_short_columns() and self._find_scales():
                found = self._find_arcs()
        return found == 1

    def scale(self, arc: int) -> float:
        if arc >= self.problem.n_cols:
            return fabs(self.row_scale[arc - self.problem.n_cols])
        k = self.problem.columns.start[arc]
        if k == self.problem.columns.start[arc + 1]:
            return 1.0
        return fabs(self.problem.columns.value[k] * self.row_scale[self.problem.columns.index[k]])

    def lower(self, arc: int) -> float:
        row = arc - self.problem.n_cols
        bound = self.problem.col_lower[arc] if row < 0 else self.problem.row_lower[row]
        return bound * self.scale(arc)

    def upper(self, arc: int) -> float:
        row = arc - self.problem.n_cols
        bound = self.problem.col_upper[arc] if row < 0 else self.problem.row_upper[row]
        return bound * self.scale(arc)

    def _has_short_columns(self) -> bool:
        start = self.problem.columns.start
        for j in range(self.problem.n_cols):
            if start[j + 1] - start[j] > 2:
                return False
        return True

    def _find_scales(self) -> int:
        """Scale the rows so that the two entries cancel in the columns of a spanning forest."""
        start, index = self.problem.columns.start, self.problem.columns.index
        value, m = self.problem.columns.value, self.root
        leader, size = self.arena.ints(m), self.arena.ints(m)
        scale = self.row_scale = self.arena.doubles(m)
        for i in range(m):
            leader[i], size[i], scale[i] = i, 1, 1.0
        for j in range(self.problem.n_cols):
            k = start[j]
            if start[j + 1] - k < 2:
                continue
            one, other = _leader(index[k], leader, scale), _leader(index[k + 1], leader, scale)
            if one != other:
                ratio = -value[k] * scale[index[k]] / (value[k + 1] * scale[index[k + 1]])
                if size[one] < size[other]:
                    one, other, ratio = other, one, 1.0 / ratio
                leader[other], scale[other] = one, ratio
                size[one] += size[other]
        for i in range(m):
            _leader(i, leader, scale)
            if not 1.0 / WIDEST_SCALE <= fabs(scale[i]) <= WIDEST_SCALE:
                return 0
        return 1

    def _find_arcs(self) -> int:
        """Return 0 if the entries of some column fail to cancel."""
        start, index = self.problem.columns.start, self.problem.columns.index
        value, scale, n = self.problem.columns.value, self.row_scale, self.problem.n_cols
        tail = self.tail = self.arena.ints(self.n_arcs)
        head = self.head = self.arena.ints(self.n_arcs)
        self.cost = self.arena.doubles(self.n_arcs)
        for j in range(n):
            k, one, other, entry = start[j], self.root, self.root, 1.0
            if start[j + 1] > k:
                one, entry = index[k], value[k] * scale[index[k]]
            if start[j + 1] > k + 1:
                other = index[k + 1]
                if not fabs(entry + value[k + 1] * scale[other]) < PROPORTIONAL * fabs(entry):
                    return 0
            tail[j], head[j] = (one, other) if entry > 0.0 else (other, one)
            self.cost[j] = self.problem.cost[j] / fabs(entry)
        for i in range(self.root):
            tail[n + i], head[n + i] = (self.root, i) if scale[i] > 0.0 else (i, self.root)
        return 1


def _leader(row: int, leader: Ints, scale: Doubles) -> int:
    """Return the leader of the row's component, and make its scale relative to that."""
    while leader[leader[row]] != leader[row]:
        scale[row] *= scale[leader[row]]
        leader[row] = leader[leader[row]]
    return leader[row]
