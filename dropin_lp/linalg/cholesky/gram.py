"""The part of A D A' that comes from well-filled columns, as one dense matrix made by the BLAS."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.cholesky.blas import subtract_product
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, sqrt, zero

DEPTH = cython.declare(cython.int, 256)  # columns unpacked at a time
STRIP = cython.declare(cython.int, 96)  # columns of the product made at a time


class Gram:
    """Call ``begin``, then ``advance`` while ``n_done < count``."""

    chosen: Ints
    weight: Doubles
    block: Doubles
    product: Doubles  # minus the lower triangle
    size: int
    count: int
    n_done: int
    next_row: int

    def __init__(self, columns: SparseMatrix) -> None:
        self.arena = Arena()
        self.columns = columns

    def allocate(self, chosen: Ints, count: int) -> int:
        self.chosen, self.count = chosen, count
        self.size = self.columns.vector_length if count > 0 else 0
        self.block = self.arena.doubles(self.size * min(count, DEPTH))
        self.product = self.arena.doubles(self.size * self.size)
        return 0

    def begin(self, weight: Doubles) -> None:
        self.weight, self.n_done, self.next_row = weight, 0, 0

    def advance(self) -> float:
        """Take one block of columns into one strip; return the multiplications made."""
        row, size, depth = self.next_row, self.size, min(self.count - self.n_done, DEPTH)
        if row == 0:
            self._unpack(depth)
        width, keep = min(size - row, STRIP), 1.0 if self.n_done > 0 else 0.0
        corner = self.product + row * (size + 1)
        subtract_product(size - row, width, depth, self.block + row, size, keep, corner, size)
        self.next_row += width
        if self.next_row == size:
            self.n_done, self.next_row = self.n_done + depth, 0
        return 1.0 * (size - row) * width * depth

    def add_column(self, row: int, column: Doubles, local: Ints) -> float:
        """Add the entries below the diagonal to a panel's column, and return the diagonal one."""
        if self.count == 0:
            return 0.0
        entries = self.product + row * self.size
        for i in range(row + 1, self.size):
            if entries[i] != 0.0:  # the panel has no place for a structural zero
                column[local[i]] -= entries[i]
        return -entries[row]

    def _unpack(self, depth: int) -> None:
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        zero(self.block, self.size * depth)
        for place in range(depth):
            j, column = self.chosen[self.n_done + place], self.block + place * self.size
            root = sqrt(self.weight[j])
            for k in range(start[j], start[j + 1]):
                column[index[k]] = root * value[k]
