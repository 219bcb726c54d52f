"""The cuts found so far. Each holds in the entire tree; one that stays unused is forgotten."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.growth import (
        append_entry,
        append_vector,
        begin_vectors,
        end_vector,
        keep_vectors,
    )
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints
    from dropin_lp.mip.common.sorting import find_sorted
    from dropin_lp.mip.relaxation.row_sum import RowSum


class CutPool:
    """Cut ``k`` is ``rows[k] . x <= rhs[k]``. Forgetting changes the numbers, but no identity."""

    rhs: Doubles
    norm: Doubles
    identity: Ints  # ascending
    age: Ints  # rounds since it was found, or last in an LP
    n_added: int
    capacity: int

    def __init__(self, n_cols: int) -> None:
        self.arena, self.rows = Arena(), SparseMatrix()
        begin_vectors(self.rows, n_cols)

    def add(self, cut: RowSum, rhs: float, norm: float) -> int:
        """Return the cut's number."""
        number = self.rows.n_vectors
        self._make_room(number + 1)
        self.rhs[number], self.norm[number] = rhs, norm
        self.identity[number], self.age[number] = self.n_added, 0
        self.n_added += 1
        for k in range(cut.count):
            append_entry(self.rows, cut.listed[k], cut.entry[cut.listed[k]])
        end_vector(self.rows)
        return number

    def find(self, identity: int) -> int:
        """Return the number of a cut, or -1 if it has been forgotten."""
        return find_sorted(self.identity, 0, self.rows.n_vectors, identity)

    def copy_from(self, other: CutPool) -> int:
        """Fill this empty pool."""
        self._make_room(other.rows.n_vectors)
        for cut in range(other.rows.n_vectors):
            self.rhs[cut], self.norm[cut] = other.rhs[cut], other.norm[cut]
            self.identity[cut], self.age[cut] = other.identity[cut], other.age[cut]
            append_vector(self.rows, other.rows, cut)
        self.n_added = other.n_added
        return 0

    def forget_from(self, identity: int) -> None:
        count = self.rows.n_vectors
        while count > 0 and self.identity[count - 1] >= identity:
            count -= 1
        keep_vectors(self.rows, count)

    def forget_unused(self, lifetime: int) -> None:
        start, index, value = self.rows.start, self.rows.index, self.rows.value
        n_kept = first = 0
        for cut in range(self.rows.n_vectors):
            last = start[cut + 1]
            if self.age[cut] <= lifetime:
                shift = first - start[n_kept]
                for k in range(first, last if shift > 0 else first):
                    index[k - shift], value[k - shift] = index[k], value[k]
                start[n_kept + 1] = last - shift
                self.rhs[n_kept], self.norm[n_kept] = self.rhs[cut], self.norm[cut]
                self.identity[n_kept], self.age[n_kept] = self.identity[cut], self.age[cut]
                n_kept += 1
            first = last
        keep_vectors(self.rows, n_kept)

    def _make_room(self, count: int) -> int:
        if count > self.capacity:
            kept, self.capacity = self.rows.n_vectors, checked_size(2 * count + 64)
            self.rhs = self.arena.grow_doubles(self.rhs, kept, self.capacity)
            self.norm = self.arena.grow_doubles(self.norm, kept, self.capacity)
            self.identity = self.arena.grow_ints(self.identity, kept, self.capacity)
            self.age = self.arena.grow_ints(self.age, kept, self.capacity)
        return 0
