"""Nonzero cancellation: where a row repeats the terms of an equation, put in what they add up to.

With ``total = a + b + c``, the row ``a + b + c + d <= 9`` becomes ``total + d <= 9``. An equation
is only added or subtracted as it is, and the shared terms must cancel, so no entry is rounded.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, append_vector, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, one_if

LEAST_SHARED = cython.declare(cython.int, 4)  # terms; the equation may have one more
LARGEST_RHS = cython.declare(cython.double, 1e6)  # a larger one would cost the row's bounds digits
PASSES = cython.declare(cython.double, 20.0)  # over the matrix


class Cancellation:
    """``entry`` has the row in hand by column; ``listed`` are the columns that it has had."""

    entry: Doubles
    listed: Ints
    n_listed: int
    hits: Ints  # by equation: its columns in that row
    met: Ints  # the equations with any
    lower: Doubles  # of the new rows
    upper: Doubles
    work: float

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        self.rows, self.equations, self.new_rows = SparseMatrix(), SparseMatrix(), SparseMatrix()

    def run(self) -> int:
        """Change the problem's rows, and return by how many entries they are shorter."""
        m, n = self.problem.n_rows, self.problem.n_cols
        self.rows.transpose_from(self.problem.columns)
        if self._list_equations() == 0:
            return 0
        self.entry, self.listed = self.arena.doubles(n), self.arena.ints(n + m)
        self.hits, self.met = self.arena.ints(m), self.arena.ints(m)
        self.lower, self.upper = self.arena.doubles(m), self.arena.doubles(m)
        copy(self.lower, self.problem.row_lower, m)
        copy(self.upper, self.problem.row_upper, m)
        begin_vectors(self.new_rows, n)
        for row in range(m):
            if self._length(row) >= LEAST_SHARED and self.work < PASSES * self.rows.n_entries():
                self._shorten(row)
            else:
                append_vector(self.new_rows, self.rows, row)
        n_saved = self.rows.n_entries() - self.new_rows.n_entries()
        if n_saved > 0:
            replace_rows(self.problem, self.new_rows, self.lower, self.upper)
        return n_saved

    def _length(self, row: int) -> int:
        return self.rows.start[row + 1] - self.rows.start[row]

    def _list_equations(self) -> int:
        """Give ``equations`` those of each column; return its number of entries."""
        begin_vectors(self.new_rows, self.problem.n_cols)
        for row in range(self.problem.n_rows):
            rhs = self.problem.row_lower[row]
            is_equation = one_if(rhs == self.problem.row_upper[row] and fabs(rhs) <= LARGEST_RHS)
            if is_equation and self._length(row) >= LEAST_SHARED:
                append_vector(self.new_rows, self.rows, row)
            else:
                end_vector(self.new_rows)
        self.equations.transpose_from(self.new_rows)
        return self.equations.n_entries()

    def _shorten(self, row: int) -> int:
        for k in range(self._load(row)):
            equation = self.met[k]
            least = max(self._length(equation) - 1, LEAST_SHARED)
            if self.hits[equation] >= least and self._may_serve(equation, row):
                for side in range(2):
                    if self._cancels(equation, 2.0 * side - 1.0):
                        self._subtract(equation, 2.0 * side - 1.0, row)
            self.hits[equation] = 0
        for k in range(self.n_listed):
            col = self.listed[k]
            if self.entry[col] != 0.0:
                append_entry(self.new_rows, col, self.entry[col])
                self.entry[col] = 0.0
        return end_vector(self.new_rows)

    def _load(self, row: int) -> int:
        """Take a row in hand, and return the number of equations that it meets."""
        start, index, n_met = self.equations.start, self.equations.index, 0
        self.n_listed = self._length(row)
        for k in range(self.n_listed):
            col = self.listed[k] = self.rows.index[self.rows.start[row] + k]
            self.entry[col] = self.rows.value[self.rows.start[row] + k]
            for place in range(start[col], start[col + 1]):
                if self.hits[index[place]] == 0:
                    self.met[n_met], n_met = index[place], n_met + 1
                self.hits[index[place]] += 1
            self.work += start[col + 1] - start[col]
        return n_met

    def _may_serve(self, equation: int, row: int) -> bool:
        """Among equations only the shorter or earlier serves the other, so that none is lost."""
        if self.problem.row_lower[row] < self.problem.row_upper[row]:
            return True
        difference = self._length(row) - self._length(equation)
        return difference > 0 or (difference == 0 and equation < row)

    def _cancels(self, equation: int, sign: float) -> bool:
        n_new = 0
        for k in range(self.rows.start[equation], self.rows.start[equation + 1]):
            entry = self.entry[self.rows.index[k]]
            n_new += one_if(entry == 0.0)
            if n_new > 1 or (entry != 0.0 and entry != sign * self.rows.value[k]):
                return False
        return True

    def _subtract(self, equation: int, sign: float, row: int) -> None:
        for k in range(self.rows.start[equation], self.rows.start[equation + 1]):
            col = self.rows.index[k]
            if self.entry[col] == 0.0:
                self.listed[self.n_listed] = col
                self.n_listed += 1
            self.entry[col] -= sign * self.rows.value[k]
        self.lower[row] -= sign * self.problem.row_lower[equation]
        self.upper[row] -= sign * self.problem.row_lower[equation]
