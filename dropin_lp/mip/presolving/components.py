"""The connected components of a problem: the sets of its open columns that no row links."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints
    from dropin_lp.mip.common.disjoint_sets import group, join, separate_all


class Components:
    """Node ``col`` is a column, and ``n_cols + row`` a row. A component is named by its least node.

    ``solved`` changes the problem.
    """

    leader: Ints
    following: Ints
    new_row: Ints  # by row: its number in its component
    fixed_activity: Doubles  # by row

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        m, n = self.problem.n_rows, self.problem.n_cols
        self.leader, self.following = self.arena.ints(n + m), self.arena.ints(n + m)
        self.new_row, self.fixed_activity = self.arena.ints(m), self.arena.doubles(m)
        separate_all(self.leader, n + m)
        for col in range(n):
            self._link(col)
        group(self.leader, n + m, self.following)

    def with_integers(self) -> list[int]:
        """Return the components that have an open integer, those with the fewest first."""
        sizes = []
        for first in range(self.problem.n_cols):
            if self.leader[first] == first and self._is_open(first):
                size = self._count_integers(first)
                if size > 0:
                    sizes.append((size, first))
        return [pair[1] for pair in sorted(sizes)]

    def columns(self, component: int) -> list[int]:
        cols = []
        node = cython.declare(cython.int, component)
        while 0 <= node < self.problem.n_cols:
            cols.append(node)
            node = self.following[node]
        return cols

    def extract(self, component: int) -> Problem:
        """Return a component as a problem of its own."""
        cols, part = self.columns(component), Problem()
        first_row, n_entries = self.following[cython.cast(cython.int, cols[len(cols) - 1])], 0
        for col in cols:
            n_entries += self._length(col)
        part.reset(self._number_rows(first_row), len(cols), n_entries)
        self._copy_rows(first_row, part)
        for number, col in enumerate(cols):
            self._copy_column(col, part, number)
        return part

    def solved(self, component: int, x: NDArray[np.float64]) -> None:
        """Fix its columns, and free its rows: presolve must not hold a tolerance against them."""
        n, number = self.problem.n_cols, 0
        node = cython.declare(cython.int, component)
        while node >= 0:
            if node < n:
                self.problem.col_lower[node] = self.problem.col_upper[node] = x[number]
                self.problem.kind[node] &= INTEGER
            else:
                self.problem.row_lower[node - n] = -INFINITY
                self.problem.row_upper[node - n] = INFINITY
            node, number = self.following[node], number + 1

    def _is_open(self, col: int) -> bool:
        return self.problem.col_lower[col] < self.problem.col_upper[col]

    def _length(self, col: int) -> int:
        return self.problem.columns.start[col + 1] - self.problem.columns.start[col]

    def _link(self, col: int) -> None:
        start, index = self.problem.columns.start, self.problem.columns.index
        for k in range(start[col], start[col + 1]):
            if self._is_open(col):
                join(self.leader, col, self.problem.n_cols + index[k])
            else:
                term = self.problem.columns.value[k] * self.problem.col_lower[col]
                self.fixed_activity[index[k]] += term

    def _count_integers(self, node: int) -> int:
        count = 0
        while 0 <= node < self.problem.n_cols:
            count += self.problem.kind[node] & INTEGER
            node = self.following[node]
        return count

    def _number_rows(self, node: int) -> int:
        count = 0
        while node >= 0:
            self.new_row[node - self.problem.n_cols] = count
            node, count = self.following[node], count + 1
        return count

    def _copy_rows(self, node: int, part: Problem) -> None:
        while node >= 0:
            row = node - self.problem.n_cols
            number, activity = self.new_row[row], self.fixed_activity[row]
            part.row_lower[number] = self.problem.row_lower[row] - activity
            part.row_upper[number] = self.problem.row_upper[row] - activity
            node = self.following[node]

    def _copy_column(self, col: int, part: Problem, number: int) -> None:
        part.cost[number], part.kind[number] = self.problem.cost[col], self.problem.kind[col]
        part.col_lower[number] = self.problem.col_lower[col]
        part.col_upper[number] = self.problem.col_upper[col]
        first, place = self.problem.columns.start[col], part.columns.start[number]
        for k in range(self._length(col)):
            part.columns.index[place + k] = self.new_row[self.problem.columns.index[first + k]]
            part.columns.value[place + k] = self.problem.columns.value[first + k]
        part.columns.start[number + 1] = place + self._length(col)
