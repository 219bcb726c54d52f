"""The KKT system by the normal equations, for a Q that is diagonal. With theta = 1 / (Q + D):

    A theta A' dy = rhs + A theta r,        dx = theta (A' dy - r)

The dense columns V keep their dx as unknowns, with the equations V' dy - dx / theta = r. Their
theta is huge near the optimum, and would magnify any error of dy.

An inexact solve spoils only A dx = rhs and those equations, so that is what refinement watches.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.cholesky.normal_matrix import NormalMatrix
    from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
    from dropin_lp.linalg.cholesky.solver import SymmetricSolver
    from dropin_lp.linalg.kernels import add_multiple, dot, largest_size
    from dropin_lp.linalg.kkt.system import KktSystem
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, copy, zero
    from dropin_lp.linalg.pulse import Pulse

MOST_REFINEMENTS = cython.declare(cython.int, 20)
FUTILE_REFINEMENTS = cython.declare(cython.int, 3)


class NormalEquations(KktSystem):
    """For a complete pattern. The dense columns are the ``n_extra``."""

    theta: Doubles  # 0 for a dense column
    border: Doubles  # 1 / theta of each of those

    def __init__(
        self, pattern: NormalPattern, n_threads: int = 1, hessian: SparseMatrix | None = None
    ) -> None:
        typed = cython.declare(NormalPattern, pattern)
        KktSystem.__init__(self, typed.columns, hessian)
        self.matrix = NormalMatrix(pattern)
        self.solver = SymmetricSolver(typed.shape, self.matrix, n_threads)
        self.dense, self.n_extra = typed.dense, typed.n_dense
        self.theta = self.arena.doubles(self.n_cols)
        self.border = self.arena.doubles(self.n_extra)
        self.border_rhs = self.arena.doubles(self.n_extra)
        self.residual = self.arena.doubles(self.n_rows + self.n_extra)
        self.factor_work = 0.03 * typed.shape.flops + 3.0 * typed.shape.n_entries + typed.n_products
        self.solve_work = typed.shape.n_entries + 2.0 * self.columns.n_entries()

    def begin(self, diagonal: Doubles) -> None:
        theta, curvature = self.theta, self.curvature
        for j in range(self.n_cols):
            theta[j] = 1.0 / (diagonal[j] + curvature[j])
        self.matrix.set_weights(theta, self.border)
        for d in range(self.n_extra):
            self.border[d] = 1.0 / theta[self.dense[d]]
            theta[self.dense[d]] = 0.0
        self.n_refinements = 0
        self.solver.begin()

    def solve(self, dx: Doubles, dy: Doubles, rhs: Doubles) -> None:
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        theta = self.theta
        copy(dy, rhs, self.n_rows)
        for j in range(self.n_cols):
            factor = theta[j] * dx[j]
            for k in range(start[j], start[j + 1]):
                dy[index[k]] += factor * value[k]
        in_border = dy + self.n_rows
        for d in range(self.n_extra):
            in_border[d] = self.border_rhs[d] = dx[self.dense[d]]
        self.solver.solve(dy)
        for j in range(self.n_cols):
            total = -dx[j]
            for k in range(start[j], start[j + 1]):
                total += value[k] * dy[index[k]]
            dx[j] = theta[j] * total
        for d in range(self.n_extra):
            dx[self.dense[d]] = in_border[d]

    def refine(
        self,
        dx: Doubles,
        dy: Doubles,
        rhs: Doubles,
        row_error: float,
        col_error: float,
        pulse: Pulse,
    ) -> float:
        """Conjugate gradients, preconditioned by the factors; return the least error reached."""
        m, n, residual = self.n_rows + self.n_extra, self.n_cols, self.residual
        self._apply(dx, dy, residual)
        for i in range(self.n_rows):
            residual[i] = rhs[i] - residual[i]
        for d in range(self.n_extra):
            residual[self.n_rows + d] = self.border_rhs[d] - residual[self.n_rows + d]
        least, product, n_futile = self._error(row_error, col_error), 0.0, 0
        for round_ in range(MOST_REFINEMENTS):
            if least <= 1.0 or n_futile >= FUTILE_REFINEMENTS or pulse.is_overdue():
                break
            if self.search == cython.NULL:
                self._allocate_search(m, n)
            if n_futile == 0:
                zero(self.extra_x, n)
                zero(self.extra_y, m)
            self.n_refinements += 1
            copy(self.solved, residual, m)
            self.solver.solve(self.solved)
            previous, product = product, dot(residual, self.solved, m)
            if round_ > 0:
                add_multiple(self.solved, product / previous, self.search, m)
            copy(self.search, self.solved, m)
            self._multiply()
            curvature = dot(self.search, self.image, m)
            if not product * curvature > 0.0:
                break
            add_multiple(self.extra_x, product / curvature, self.search_x, n)
            add_multiple(self.extra_y, product / curvature, self.search, m)
            add_multiple(residual, -product / curvature, self.image, m)
            error = self._error(row_error, col_error)
            n_futile += 1
            if error < 0.9 * least:
                least, n_futile = error, 0
                add_multiple(dx, 1.0, self.extra_x, n)
                add_multiple(dy, 1.0, self.extra_y, m)
        return least

    def _allocate_search(self, m: int, n: int) -> int:
        """Many problems need no refinement, and so none of this memory."""
        self.image, self.solved = self.arena.doubles(m), self.arena.doubles(m)
        self.search_x, self.extra_x = self.arena.doubles(n), self.arena.doubles(n)
        self.extra_y, self.search = self.arena.doubles(m), self.arena.doubles(m)
        return 0

    def _multiply(self) -> None:
        """Set ``search_x`` to theta A' ``search``, and ``image`` to A times that."""
        self.columns.dot_vectors(self.search, self.search_x)
        for j in range(self.n_cols):
            self.search_x[j] *= self.theta[j]
        for d in range(self.n_extra):
            self.search_x[self.dense[d]] = self.search[self.n_rows + d]
        self._apply(self.search_x, self.search, self.image)

    def _apply(self, x: Doubles, y: Doubles, image: Doubles) -> None:
        """Set ``image`` to A x, and after it V' y - x / theta."""
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        zero(image, self.n_rows)
        self.columns.add_vectors(x, image)
        for d in range(self.n_extra):
            j = self.dense[d]
            total = -self.border[d] * x[j]
            for k in range(start[j], start[j + 1]):
                total += value[k] * y[index[k]]
            image[self.n_rows + d] = total

    def _error(self, row_error: float, col_error: float) -> float:
        in_border = largest_size(self.residual + self.n_rows, self.n_extra)
        return max(largest_size(self.residual, self.n_rows) / row_error, in_border / col_error)
