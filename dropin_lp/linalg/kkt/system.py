"""The KKT system of a step, for one A and one Q, and many positive diagonals D:

    A' dy - (Q + D) dx = r,        A dx = rhs

To factorise, call ``begin``, and then ``solver.advance`` while it is true. With several threads,
all work must be done ``with solver.team``.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.cholesky.solver import SymmetricSolver
    from dropin_lp.linalg.kernels import copy_diagonal
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles
    from dropin_lp.linalg.pulse import Pulse

TIGHT = cython.declare(cython.double, 1e-12)  # the errors of a ``solution``


class KktSystem:
    solver: SymmetricSolver
    n_extra: int  # the entries of room that ``dy`` needs after those of the rows
    n_refinements: int  # since the last factorisation
    factor_work: float
    solve_work: float

    def __init__(self, columns: SparseMatrix, hessian: SparseMatrix | None) -> None:
        self.arena, self.columns = Arena(), columns
        self.n_rows, self.n_cols = self.columns.vector_length, self.columns.n_vectors
        self.curvature = self.arena.doubles(self.n_cols)  # the diagonal of Q
        if hessian is not None:
            copy_diagonal(hessian, self.curvature)

    def begin(self, diagonal: Doubles) -> None:
        """``diagonal`` must stay as it is until the last solve with these factors."""

    def solve(self, dx: Doubles, dy: Doubles, rhs: Doubles) -> None:
        """``dx`` holds r on entry."""

    def refine(
        self,
        dx: Doubles,
        dy: Doubles,
        rhs: Doubles,
        row_error: float,
        col_error: float,
        pulse: Pulse,
    ) -> float:
        """Improve the last solve until its residuals are within these errors, or it is futile.

        Return what rounding has left of them, as a multiple of those errors.
        """
        return 0.0

    def regularise(self) -> bool:
        """Make the next factors more stable; false if only a larger D can do that."""
        return False

    def factorise(self, diagonal: NDArray[np.float64], pulse: Pulse) -> bool:
        """For plain Python. Return false if ``pulse`` has broken it off."""
        typed, self.given_diagonal = cython.declare(Pulse, pulse), diagonal
        self.begin(doubles_of(diagonal, self.n_cols))
        with cython.nogil:
            while self.solver.advance():
                if typed.is_overdue():
                    with cython.gil:
                        return False
        return True

    def solution(
        self, r: NDArray[np.float64], rhs: NDArray[np.float64], refines: bool = False
    ) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """For plain Python. Return dx and dy."""
        result, pulse = np.zeros(self.n_cols + self.n_rows + self.n_extra), Pulse()
        result[: self.n_cols] = r
        dx, given = doubles_of(result, result.size), doubles_of(rhs, self.n_rows)
        self.solve(dx, dx + self.n_cols, given)
        if refines:
            self.refine(dx, dx + self.n_cols, given, TIGHT, TIGHT, pulse)
        return result[: self.n_cols], result[self.n_cols : self.n_cols + self.n_rows]
