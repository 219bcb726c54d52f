"""The LP's optimum as the separators see it, in the caller's units.

Variable ``n_cols + i`` is the activity of row ``i``, so that every sum of rows is an equation.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles, ceil, copy, fabs, floor
    from dropin_lp.mip.domain import Domain


class Vertex:
    """``rows`` are those of the LP: the problem's own ``n_own``, and then the cuts."""

    value: Doubles
    lower: Doubles
    upper: Doubles
    is_whole: Bytes
    largest: Doubles  # by row: the size of its largest entry
    n_cols: int
    n_own: int
    n_vars: int

    def __init__(self, domain: Domain) -> None:
        self.arena, self.domain, self.rows = Arena(), domain, SparseMatrix()
        self.n_cols, self.n_own = self.domain.problem.n_cols, self.domain.problem.n_rows

    def take(self, x: Doubles) -> int:
        """``rows`` must be up to date."""
        n, self.n_vars = self.n_cols, self.n_cols + self.rows.n_vectors
        self.arena.release_all()
        self.value, self.is_whole = self.arena.doubles(self.n_vars), self.arena.bytes(self.n_vars)
        self.lower, self.upper = self.arena.doubles(self.n_vars), self.arena.doubles(self.n_vars)
        self.largest = self.arena.doubles(self.rows.n_vectors)
        copy(self.value, x, n)
        copy(self.lower, self.domain.lower, n)
        copy(self.upper, self.domain.upper, n)
        for j in range(n):
            self.is_whole[j] = self.domain.problem.kind[j] & INTEGRAL != 0
        for i in range(self.rows.n_vectors):
            self._take_row(i)
        return 0

    def room(self, var: int) -> float:
        """Return the distance to the nearer bound."""
        return min(self.value[var] - self.lower[var], self.upper[var] - self.value[var])

    def fraction(self, var: int) -> float:
        """Return the distance to the nearest whole number, or 0 if the variable need not be one."""
        return fabs(self.value[var] - floor(self.value[var] + 0.5)) if self.is_whole[var] else 0.0

    def _take_row(self, row: int) -> None:
        index, entry, var = self.rows.index, self.rows.value, self.n_cols + row
        activity, largest, is_whole = 0.0, 0.0, True
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            activity += entry[k] * self.value[index[k]]
            largest = max(largest, fabs(entry[k]))
            is_whole = is_whole and self.is_whole[index[k]] != 0 and entry[k] == floor(entry[k])
        lower, upper = self.domain.problem.row_lower[row], self.domain.problem.row_upper[row]
        if is_whole:
            lower, upper = ceil(lower - 1e-6), floor(upper + 1e-6)
        self.value[var], self.lower[var], self.upper[var] = activity, lower, upper
        self.is_whole[var], self.largest[row] = is_whole, largest
