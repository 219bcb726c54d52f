"""The LU factors of a square integer matrix modulo a prime, and solves with them."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.exact.elimination import Elimination
    from dropin_lp.exact.residues import residue, sparse_dot
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import int_array
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Ints, copy


class ModularLu:
    """L and U are indexed by slot, and kept both ways: a dot product needs only one division."""

    def __init__(self, rows: Any, prime: int, monitor: Monitor) -> None:
        """``rows`` holds residues. The factors are of use only if no row is ``dependent``."""
        matrix, clock = SparseMatrix(), cython.declare(Monitor, monitor)
        matrix.borrow(*rows)
        self.arena, self.size = Arena(), matrix.n_vectors
        self.elimination = Elimination(self.size, prime)
        self.modulus, self.work = self.elimination.modulus, self.arena.ints(self.size)
        self.l_cols, self.l_rows = self.elimination.multipliers, DynamicMatrix(self.arena)
        self.u_rows, self.u_cols = DynamicMatrix(self.arena), DynamicMatrix(self.arena)
        with cython.nogil:
            self.elimination.run(matrix, clock)
            if self.elimination.rank == self.size:
                self._assemble()

    def dependent(self) -> tuple[Any, Any]:
        """Return masks of the rows and the columns without a pivot."""
        rows, cols = self.elimination.slot_of_row, self.elimination.slot_of_col
        return int_array(rows, self.size) < 0, int_array(cols, self.size) < 0

    def solve(self, rhs: Ints, result: Ints, transposed: bool) -> None:
        rows, cols = self.elimination.slot_of_row, self.elimination.slot_of_col
        source, target = (cols if transposed else rows), (rows if transposed else cols)
        for i in range(self.size):
            self.work[source[i]] = rhs[i]
        if transposed:
            for slot in range(self.size):
                self._substitute(self.u_cols, slot, True)
            for slot in range(self.size - 1, -1, -1):
                self._substitute(self.l_cols, slot, False)
        else:
            for slot in range(self.size):
                self._substitute(self.l_rows, slot, False)
            for slot in range(self.size - 1, -1, -1):
                self._substitute(self.u_rows, slot, True)
        for i in range(self.size):
            result[i] = self.work[target[i]]

    def _substitute(self, factor: DynamicMatrix, slot: int, divides: bool) -> None:
        first, last = factor.start[slot], factor.end[slot]
        known = sparse_dot(factor.index, factor.value, first, last, self.work, self.modulus)
        scale = self.elimination.inverse_pivot[slot] if divides else 1
        self.work[slot] = residue((self.work[slot] - known.remainder) * scale, self.modulus)

    def _assemble(self) -> int:
        rows, cols = self.elimination.slot_of_row, self.elimination.slot_of_col
        self.u_rows.clear(self.size)
        for row in range(self.size):
            first, slot = self.elimination.rows.start[row], rows[row]
            length = self.elimination.rows.end[row] - first
            self.u_rows.open(slot, length)
            place = self.u_rows.start[slot]
            self.u_rows.end[slot] = place + length
            copy(self.u_rows.value + place, self.elimination.rows.value + first, length)
            for k in range(length):
                self.u_rows.index[place + k] = cols[self.elimination.rows.index[first + k]]
            for k in range(self.l_cols.start[slot], self.l_cols.end[slot]):
                self.l_cols.index[k] = rows[self.l_cols.index[k]]
        self.u_cols.clear(self.size)
        self.u_cols.transpose_from(self.u_rows, 0, self.size, 0)
        self.l_rows.clear(self.size)
        return self.l_rows.transpose_from(self.l_cols, 0, self.size, 0)
