"""The p-adic digits of the solution of B x = f b, one vector of them for each step.

After John Dixon, "Exact solution of linear equations using p-adic expansions". B, b and the factor
f are themselves written in digits of base p, so that every number fits a word. With B_l for the
digits of weight p^l, step k solves

    B_0 x_k = carry + sum(b_l f_(k-l), l >= 0) - sum(B_l x_(k-l), l >= 1)   modulo p,

and carries on what is left, divided by p.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.exact.modular_lu import ModularLu
    from dropin_lp.exact.residues import Division, divided, sparse_dot
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import ints_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Ints, one_if


class Lifting:
    """The matrices are by rows. An index counts from the present step's digits, back if need be."""

    n_idle: int  # the latest steps in a row that found only zeros and carried nothing

    def __init__(
        self, lu: ModularLu, transposed: bool, low: Any, high: Any, rhs: Any, monitor: Monitor
    ) -> None:
        self.lu, self.transposed, self.monitor = lu, transposed, monitor
        self.arena, self.arrays = Arena(), (low, high, rhs)
        self.low, self.high, self.rhs = SparseMatrix(), SparseMatrix(), SparseMatrix()
        self.low.borrow(*low)
        self.high.borrow(*high)
        self.rhs.borrow(*rhs)
        self.carry = cython.cast(cython.p_longlong, self.arena.words(self.lu.size))
        self.target = self.arena.ints(self.lu.size)

    def advance(self, digits: Any, factor: Any, first: int) -> None:
        """Fill ``digits`` from row ``first`` on, unless the monitor says to stop.

        The rows before are those of earlier steps. ``factor`` has f's digit for each row.
        """
        start, stop = cython.cast(cython.Py_ssize_t, first), len(digits)
        found, known = ints_of(digits, stop * self.lu.size), ints_of(factor, stop)
        with cython.nogil:
            for step in range(start, stop):
                if self.monitor.poll() != RUNNING:
                    break
                self._step(found + step * self.lu.size, known + step)

    def _step(self, digits: Ints, factor: Ints) -> None:
        carry, target, modulus, n_busy = self.carry, self.target, self.lu.modulus, 0
        for row in range(self.lu.size):
            given = self._row_times(self.rhs, row, factor)
            earlier = self._row_times(self.high, row, digits)
            rest = divided(carry[row] + given.remainder - earlier.remainder, modulus)
            carry[row] = rest.quotient + given.quotient - earlier.quotient
            target[row] = rest.remainder
        self.lu.solve(target, digits, self.transposed)
        for row in range(self.lu.size):
            met = self._row_times(self.low, row, digits)
            carry[row] += divided(target[row] - met.remainder, modulus).quotient - met.quotient
            n_busy += one_if(carry[row] != 0) + one_if(digits[row] != 0)
        self.n_idle = 0 if n_busy else self.n_idle + 1

    def _row_times(self, matrix: SparseMatrix, row: int, vector: Ints) -> Division:
        first, last = matrix.start[row], matrix.start[row + 1]
        return sparse_dot(matrix.index, matrix.value, first, last, vector, self.lu.modulus)
