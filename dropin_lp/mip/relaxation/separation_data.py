"""The LP's optimum as the separators see it, in the caller's units.

Variable ``n_cols + i`` is the activity of row ``i``, so that every sum of rows is an equation. The
bounds are the global ones, so that a cut holds in the entire tree.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.core.tolerances import DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, ceil, copy, fabs, floor
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.relaxation.relaxation import Relaxation


class SeparationData:
    """``rows`` are those of the LP: the problem's own ``n_own``, and then the cuts."""

    value: Doubles
    lower: Doubles
    upper: Doubles
    is_integral: Bytes
    largest: Doubles  # by row: the size of its largest entry
    n_cols: int
    n_own: int
    n_vars: int

    def __init__(self, lp: Relaxation, global_bounds: Domain) -> None:
        self.arena, self.lp, self.bounds = Arena(), lp, global_bounds
        self.problem, self.rows = self.bounds.problem, self.lp.rows.matrix
        self.n_cols, self.n_own = self.problem.n_cols, self.problem.n_rows

    def take(self) -> int:
        """Read the LP's optimum. Its rows must be open."""
        n, x, self.n_vars = self.n_cols, self.lp.x, self.n_cols + self.rows.n_vectors
        self.arena.release_all()
        self.value = self.arena.doubles(self.n_vars)
        self.is_integral = self.arena.bytes(self.n_vars)
        self.lower, self.upper = self.arena.doubles(self.n_vars), self.arena.doubles(self.n_vars)
        self.largest = self.arena.doubles(self.rows.n_vectors)
        copy(self.value, x, n)
        copy(self.lower, self.bounds.lower, n)
        copy(self.upper, self.bounds.upper, n)
        for j in range(n):
            self.is_integral[j] = self.problem.kind[j] & INTEGRAL != 0
        for i in range(self.rows.n_vectors):
            self._take_row(i)
        return 0

    def room(self, var: int) -> float:
        """Return the distance to the nearer bound."""
        return min(self.value[var] - self.lower[var], self.upper[var] - self.value[var])

    def fraction(self, var: int) -> float:
        """Return the distance to the nearest integer, or 0 if the variable need not be one."""
        return (
            fabs(self.value[var] - floor(self.value[var] + 0.5)) if self.is_integral[var] else 0.0
        )

    def _take_row(self, row: int) -> None:
        index, entry, var = self.rows.index, self.rows.value, self.n_cols + row
        activity, largest, is_integral = 0.0, 0.0, True
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            activity += entry[k] * self.value[index[k]]
            largest = max(largest, fabs(entry[k]))
            is_integral = (
                is_integral and self.is_integral[index[k]] != 0 and entry[k] == floor(entry[k])
            )
        lower, upper = self.lp.problem.row_lower[row], self.lp.problem.row_upper[row]
        if is_integral:
            lower, upper = ceil(lower - DEDUCTION_MARGIN), floor(upper + DEDUCTION_MARGIN)
        self.value[var], self.lower[var], self.upper[var] = activity, lower, upper
        self.is_integral[var], self.largest[row] = is_integral, largest
