"""Sparse Gaussian elimination modulo a prime.

Nothing is rounded, so any nonzero is a stable pivot, and Markowitz's count alone chooses. The
active submatrix is kept by rows with values, and by columns as a pattern that may list old rows.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.exact.residues import Modulus, modulus_of, reciprocal, residue, whole
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buckets import Buckets, delist, empty_buckets, enlist
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Ints, fill_ints

ROWS = cython.declare(cython.int, 0)
COLS = cython.declare(cython.int, 1)
CANDIDATES = cython.declare(cython.int, 4)  # rows and columns that are searched for a pivot


class Elimination:
    """Leaves U, without its diagonal, in ``rows``; and the columns of L in ``multipliers``.

    A slot is the number of a pivot. It is -1 for a dependent row or column.
    """

    modulus: Modulus
    buckets: list[Buckets]
    height: Ints  # by column: its active entries
    slot_of_row: Ints
    slot_of_col: Ints
    inverse_pivot: Ints  # by slot
    pivot_entry: Ints  # by column: the pivot row, spread out
    seen: Ints  # by column: whether the row being updated has it
    rank: int
    pivot_row: int
    pivot_col: int

    def __init__(self, size: int, prime: int) -> None:
        self.arena, self.size, self.modulus = Arena(), size, modulus_of(prime)
        self.rows, self.multipliers = DynamicMatrix(self.arena), DynamicMatrix(self.arena)
        self.patterns = DynamicMatrix(self.arena, False)
        self.height, self.inverse_pivot = self.arena.ints(size), self.arena.ints(size)
        self.slot_of_row, self.slot_of_col = self.arena.ints(size), self.arena.ints(size)
        self.pivot_entry, self.seen = self.arena.ints(size), self.arena.ints(size)
        for kind in range(2):
            self.buckets[kind].heads = size
            self.buckets[kind].after = self.arena.ints(2 * size + 1)
            self.buckets[kind].before = self.arena.ints(2 * size + 1)
            empty_buckets(self.buckets[kind], size)

    def run(self, matrix: SparseMatrix, monitor: Monitor) -> int:
        """Take the rows of a matrix of residues. Ends early if the monitor says so."""
        self._load(matrix)
        while monitor.poll() == RUNNING and self._choose_pivot():
            self._eliminate(self.pivot_row, self.pivot_col)
        return 0

    def _load(self, matrix: SparseMatrix) -> int:
        fill_ints(self.slot_of_row, self.size, -1)
        fill_ints(self.slot_of_col, self.size, -1)
        self.rows.clear(self.size)
        self.patterns.clear(self.size)
        self.multipliers.clear(self.size)
        for row in range(self.size):
            self.rows.open(row, matrix.start[row + 1] - matrix.start[row])
            for k in range(matrix.start[row], matrix.start[row + 1]):
                _append(self.rows, row, matrix.index[k], matrix.value[k])
                self._note_entry(row, matrix.index[k])
            enlist(self.buckets[ROWS], row, self._width(row))
        for col in range(self.size):
            enlist(self.buckets[COLS], col, self.height[col])
        return 0

    def _choose_pivot(self) -> bool:
        best, searched = INFINITY + 0.0, 0
        for count in range(1, self.size - self.rank + 1):
            for kind in range(1, -1, -1):
                line = self.buckets[kind].after[self.size + count]
                while line < self.size:
                    if kind == COLS:
                        for k in range(self.patterns.start[line], self.patterns.end[line]):
                            best = self._consider(self.patterns.index[k], line, best)
                    else:
                        for k in range(self.rows.start[line], self.rows.end[line]):
                            best = self._consider(line, self.rows.index[k], best)
                    searched += 1
                    if searched == CANDIDATES or best <= (count - 1.0) * (count - 1.0):
                        return True
                    line = self.buckets[kind].after[line]
        return searched > 0

    def _consider(self, row: int, col: int, best: float) -> float:
        fill = (self._width(row) - 1.0) * (self.height[col] - 1.0)
        if self.slot_of_row[row] >= 0 or fill >= best:
            return best
        self.pivot_row, self.pivot_col = row, col
        return fill

    def _eliminate(self, row: int, col: int) -> int:
        slot = self.slot_of_row[row] = self.slot_of_col[col] = self.rank
        self.rank += 1
        delist(self.buckets[ROWS], row)
        delist(self.buckets[COLS], col)
        inverse = self.inverse_pivot[slot] = reciprocal(self._take_entry(row, col), self.modulus)
        for k in range(self.rows.start[row], self.rows.end[row]):
            self.pivot_entry[self.rows.index[k]] = whole(self.rows.value[k])
        self.multipliers.open(slot, self.height[col])
        for k in range(self.patterns.start[col], self.patterns.end[col]):
            other = self.patterns.index[k]
            if self.slot_of_row[other] < 0:
                factor = residue(self._take_entry(other, col) * inverse, self.modulus)
                _append(self.multipliers, slot, other, factor)
                if self._width(row) > 0:
                    self._subtract(other, factor, row)
                delist(self.buckets[ROWS], other)
                enlist(self.buckets[ROWS], other, self._width(other))
        for k in range(self.rows.start[row], self.rows.end[row]):
            other = self.rows.index[k]
            self.pivot_entry[other] = 0
            self.height[other] -= 1
            delist(self.buckets[COLS], other)
            enlist(self.buckets[COLS], other, self.height[other])
        return 0

    def _subtract(self, row: int, factor: int, pivot_row: int) -> int:
        """Subtract ``factor`` times the pivot row from ``row``."""
        if self.rows.end[row] + self._width(pivot_row) > self.rows.limit[row]:
            self.rows.widen(row, self._width(pivot_row))
        index, value, modulus = self.rows.index, self.rows.value, self.modulus
        pivot_entry, seen, kept = self.pivot_entry, self.seen, self.rows.start[row]
        for k in range(self.rows.start[row], self.rows.end[row]):
            col, entry = index[k], whole(value[k])
            if pivot_entry[col] != 0:
                seen[col], entry = 1, residue(entry - factor * pivot_entry[col], modulus)
            if entry == 0:
                self._forget_entry(row, col)
            else:
                index[kept], value[kept] = col, entry
                kept += 1
        for k in range(self.rows.start[pivot_row], self.rows.end[pivot_row]):
            col = index[k]
            if not seen[col]:
                index[kept], value[kept] = col, residue(-factor * pivot_entry[col], modulus)
                kept += 1
                self._note_entry(row, col)
            seen[col] = 0
        self.rows.end[row] = kept
        return 0

    def _note_entry(self, row: int, col: int) -> int:
        if self.patterns.end[col] == self.patterns.limit[col]:
            self.patterns.widen(col, 1)
        _append(self.patterns, col, row, 0.0)
        self.height[col] += 1
        return 0

    def _forget_entry(self, row: int, col: int) -> None:
        index, k = self.patterns.index, self.patterns.start[col]
        while index[k] != row:
            k += 1
        self.patterns.end[col] = self.patterns.end[col] - 1
        index[k] = index[self.patterns.end[col]]
        self.height[col] -= 1

    def _take_entry(self, row: int, col: int) -> int:
        """Remove an entry from its row, and return it."""
        index, value, k = self.rows.index, self.rows.value, self.rows.start[row]
        while index[k] != col:
            k += 1
        entry, last = whole(value[k]), self.rows.end[row] - 1
        self.rows.end[row] = last
        index[k], value[k] = index[last], value[last]
        return entry

    def _width(self, row: int) -> int:
        return self.rows.end[row] - self.rows.start[row]


def _append(pool: DynamicMatrix, vector: int, index: int, value: float) -> None:
    """The vector must have room."""
    pool.index[pool.end[vector]] = index
    if pool.has_values:
        pool.value[pool.end[vector]] = value
    pool.end[vector] += 1
