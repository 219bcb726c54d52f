"""The lazy rows that are known so far, in the columns of one problem.

Those of a presolved problem follow its parent's. Each column that a lazy row can have is HELD, so
presolve has either kept or fixed it.
"""

from __future__ import annotations

import cython

from dropin_lp.mip.points.lazy_separator import RowBlock

if not cython.compiled:
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.core.tolerances import SHIFT_ROUNDING
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import double_array, doubles_of, int_array
    from dropin_lp.linalg.growth import append_entry, append_vector, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, copy, fabs, fill_doubles, fill_ints
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.verify.primal import is_exact


class LazyRows:
    """Row ``k`` is ``rows[k] . x <= rhs[k]``, and has that number in every problem."""

    rows: SparseMatrix
    rhs: Doubles
    capacity: int
    parent: LazyRows  # or None
    new_col: Ints  # by the parent's column: its number here, or -1
    fixed: Point  # of the parent: it has the values of those that are gone

    def __init__(self, n_cols: int) -> None:
        self.arena, self.rows = Arena(), SparseMatrix()
        begin_vectors(self.rows, n_cols)

    def presolved(self, presolver: Presolver) -> LazyRows:
        typed = cython.declare(Presolver, presolver)
        child = LazyRows(typed.n_cols)
        child.parent, child.fixed = self, Point()
        typed.restore(Point(typed.n_rows, typed.n_cols), child.fixed)
        child.new_col = child.arena.ints(typed.problem.n_cols)
        fill_ints(child.new_col, typed.problem.n_cols, -1)
        for j in range(typed.n_cols):
            child.new_col[typed.original_col[j]] = j
        return child

    def add(self, block: RowBlock) -> None:
        source = SparseMatrix()
        source.borrow(self.rows.vector_length, block.start, block.index, block.value)
        rhs = doubles_of(block.rhs, source.n_vectors)
        for row in range(source.n_vectors):
            for k in range(source.start[row], source.start[row + 1]):
                append_entry(self.rows, source.index[k], source.value[k])
            self._end_row(rhs[row])

    def since(self, first: int) -> RowBlock:
        """Return a copy of the rows from this one on."""
        row = cython.declare(cython.int, first)
        count, begin = self.rows.n_vectors - row, self.rows.start[row]
        n_entries = self.rows.n_entries() - begin
        return RowBlock(
            int_array(self.rows.start + row, count + 1) - begin,
            int_array(self.rows.index + begin, n_entries),
            double_array(self.rows.value + begin, n_entries),
            double_array(self.rhs + row, count),
        )

    def added_to(self, problem: Problem) -> Problem:
        """Return a copy of the problem with these rows after its own."""
        extended = cython.declare(Problem, problem.clone())
        arena, own, rows = Arena(), SparseMatrix(), SparseMatrix()
        m, count = extended.n_rows, self.rows.n_vectors
        own.transpose_from(extended.columns)
        begin_vectors(rows, extended.n_cols)
        for row in range(m):
            append_vector(rows, own, row)
        for row in range(count):
            append_vector(rows, self.rows, row)
        lower, upper = arena.doubles(m + count), arena.doubles(m + count)
        copy(lower, extended.row_lower, m)
        fill_doubles(lower + m, count, -INFINITY)
        copy(upper, extended.row_upper, m)
        copy(upper + m, self.rhs, count)
        replace_rows(extended, rows, lower, upper)
        return extended

    def update(self) -> int:
        """Take the rows that have become known since the last call."""
        if self.parent is not None:
            self.parent.update()
            for row in range(self.rows.n_vectors, self.parent.rows.n_vectors):
                self._carry(row)
        return 0

    def _carry(self, row: int) -> int:
        start, index = self.parent.rows.start, self.parent.rows.index
        value, rhs = self.parent.rows.value, self.parent.rhs[row]
        for k in range(start[row], start[row + 1]):
            if self.new_col[index[k]] >= 0:
                append_entry(self.rows, self.new_col[index[k]], value[k])
            else:
                term = value[k] * self.fixed.x[index[k]]
                if not (is_exact(term) and is_exact(rhs)):
                    rhs += SHIFT_ROUNDING * fabs(term)
                rhs -= term
        return self._end_row(rhs)

    def _end_row(self, rhs: float) -> int:
        row = self.rows.n_vectors
        if row == self.capacity:
            self.capacity = checked_size(2 * row + 64)
            self.rhs = self.arena.grow_doubles(self.rhs, row, self.capacity)
        self.rhs[row] = rhs
        return end_vector(self.rows)
