"""The rows of a node LP: the problem's own, and then the cuts in the order of their identities.

An identity is a cut's for good, in every worker's LP and in every stored basis.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.growth import append_vector, begin_vectors, keep_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fill_ints
    from dropin_lp.mip.common.sorting import find_sorted


class LpRows:
    """The arrays are by row. Changes wait for ``commit``; before them comes ``open``."""

    n_own: int
    n_rows: int
    identity: Ints  # -1 for the problem's own
    lower: Doubles
    upper: Doubles
    age: Ints  # for the caller: it stays with its row, and is 0 for a new one
    is_deleted: Bytes
    origin: Ints  # after ``commit``, by variable: its number before, or -1
    added_identity: Ints
    added_upper: Doubles
    capacity: int
    is_odd: bool

    def __init__(self, problem: Problem, own_rows: SparseMatrix) -> None:
        self.arena, self.problem, self.own_rows = Arena(), problem, own_rows
        self.matrix, self.old_cuts, self.added = SparseMatrix(), SparseMatrix(), SparseMatrix()
        self.odd, self.even = Arena(), Arena()
        self.n_own = self.n_rows = self.problem.n_rows

    def open(self) -> int:
        """Prepare for changes, which most small searches never make."""
        if self.identity == cython.NULL:
            self.matrix.copy_from(self.own_rows)
            begin_vectors(self.added, self.problem.n_cols)
            self._allocate(self.n_own)
        return 0

    def row_of(self, identity: int) -> int:
        """Return the row of a cut, or -1 if it is not in the LP."""
        return find_sorted(self.identity, self.n_own, self.n_rows, identity)

    def add(self, identity: int, source: SparseMatrix, vector: int, upper: float) -> int:
        """Add ``source[vector] . x <= upper``. Between two commits, identities must ascend."""
        count = self.added.n_vectors
        if count == self.capacity:
            self.capacity = checked_size(2 * count + 64)
            self.added_identity = self.arena.grow_ints(self.added_identity, count, self.capacity)
            self.added_upper = self.arena.grow_doubles(self.added_upper, count, self.capacity)
        self.added_identity[count], self.added_upper[count] = identity, upper
        return append_vector(self.added, source, vector)

    def delete(self, row: int) -> None:
        self.is_deleted[row] = True

    def commit(self) -> int:
        """Merge the cuts that stay with those that are added."""
        identity, upper, age = self.identity, self.upper, self.age
        is_deleted, n_old, n = self.is_deleted, self.n_rows, self.problem.n_cols
        begin_vectors(self.old_cuts, n)
        for row in range(self.n_own, n_old):
            append_vector(self.old_cuts, self.matrix, row)
        keep_vectors(self.matrix, self.n_own)
        self._allocate(n_old + self.added.n_vectors)
        old, new = self.n_own, 0
        while old < n_old or new < self.added.n_vectors:
            if old == n_old or (
                new < self.added.n_vectors and self.added_identity[new] < identity[old]
            ):
                self._append(self.added_identity[new], self.added_upper[new], 0, -1)
                append_vector(self.matrix, self.added, new)
                new += 1
            else:
                if not is_deleted[old]:
                    self._append(identity[old], upper[old], age[old], n + old)
                    append_vector(self.matrix, self.old_cuts, old - self.n_own)
                old += 1
        self.n_rows = self.matrix.n_vectors
        keep_vectors(self.added, 0)
        return 0

    def _append(self, identity: int, upper: float, age: int, origin: int) -> None:
        row = self.matrix.n_vectors
        self.identity[row], self.lower[row], self.upper[row] = identity, -INFINITY, upper
        self.age[row], self.origin[self.problem.n_cols + row] = age, origin

    def _allocate(self, most: int) -> int:
        """Make new arrays with the problem's own rows. The old ones last until the next call."""
        self.is_odd = not self.is_odd
        if self.is_odd:
            return self._allocate_in(self.odd, most)
        return self._allocate_in(self.even, most)

    def _allocate_in(self, arena: Arena, most: int) -> int:
        arena.release_all()
        self.identity, self.age = arena.ints(most), arena.ints(most)
        self.lower, self.upper = arena.doubles(most), arena.doubles(most)
        self.is_deleted, self.origin = arena.bytes(most), arena.ints(self.problem.n_cols + most)
        fill_ints(self.identity, self.n_own, -1)
        copy(self.lower, self.problem.row_lower, self.n_own)
        copy(self.upper, self.problem.row_upper, self.n_own)
        for var in range(self.problem.n_cols + self.n_own):
            self.origin[var] = var
        return 0
