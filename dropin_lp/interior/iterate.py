"""A primal-dual point of the standard form, and its distance from optimality.

    A x = rhs,   x + w = width,   A' y + z - s = cost + Q x,   x z = 0,   w s = 0

The slack ``w`` of the boxed column ``j`` is kept as ``x[j + n_boxed]``, and ``s`` likewise in
``z``. So the complementary pairs are simply all entries after the free ones, whose ``z`` is 0.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.tolerances import ROUNDING, SUM_NOISE
    from dropin_lp.interior.standard import StandardForm
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.kernels import add_multiple, dot, dot_columns, largest_size
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, fabs


class Iterate:
    """The residuals are right-hand side minus left, and the errors are relative."""

    x: Doubles
    z: Doubles
    y: Doubles
    best: Doubles
    row_residual: Doubles
    box_residual: Doubles  # by column
    dual_residual: Doubles
    gradient: Doubles
    mu: float  # the mean product of a pair
    objective: float
    row_error: float  # this one is absolute
    primal_error: float
    dual_error: float
    gap: float

    def __init__(self, lp: StandardForm) -> None:
        self.arena = Arena()
        self.lp = lp
        self.size: int = self.lp.n_cols + self.lp.n_boxed
        self.n_pairs: int = self.size - self.lp.n_free
        self.x = self.arena.doubles(2 * self.size + self.lp.n_rows)
        self.z, self.y = self.x + self.size, self.x + 2 * self.size
        self.best = self.arena.doubles(2 * self.size + self.lp.n_rows)
        self.row_residual = self.arena.doubles(self.lp.n_rows)
        self.box_residual = self.arena.doubles(self.lp.n_cols)
        self.dual_residual = self.arena.doubles(self.lp.n_cols)
        self.gradient = self.arena.doubles(self.lp.n_cols) if self.lp.is_quadratic else self.lp.cost
        self.rhs_size: float = 1.0 + largest_size(self.lp.rhs, self.lp.n_rows)
        self.cost_size: float = 1.0 + largest_size(self.lp.cost, self.lp.n_cols)

    def measure(self) -> None:
        m, n, n_boxed = self.lp.n_rows, self.lp.n_cols, self.lp.n_boxed
        start, index, value = self.lp.columns.start, self.lp.columns.index, self.lp.columns.value
        x, y, z, cost, width = self.x, self.y, self.z, self.lp.cost, self.lp.width
        by_row, by_col = self.row_residual, self.dual_residual
        gradient, bent = self.gradient, self.update_gradient()
        copy(by_row, self.lp.rhs, m)
        for j in range(n):
            total, level = gradient[j] - z[j], x[j]
            for k in range(start[j], start[j + 1]):
                total -= value[k] * y[index[k]]
                by_row[index[k]] -= value[k] * level
            by_col[j] = total
        box_error = 0.0
        for j in range(n - n_boxed, n):
            by_col[j] += z[j + n_boxed]
            self.box_residual[j] = width[j] - x[j] - x[j + n_boxed]
            box_error = max(box_error, fabs(self.box_residual[j]) / (self.rhs_size + width[j]))
        self.row_error = largest_size(by_row, m)
        self.primal_error = max(self.row_error / self.rhs_size, box_error)
        # A QP has no crossover to shed huge duals, so what they lose to rounding must not count.
        noise = ROUNDING * largest_size(y, m) if self.lp.is_quadratic else 0.0
        self.dual_error = max(largest_size(by_col, n) - noise, 0.0) / self.cost_size
        products = dot(x, z, self.size)
        self.mu = products / max(self.n_pairs, 1)
        primal = dot(cost, x, n) + bent
        dual = dot(self.lp.rhs, y, m) - dot(width + (n - n_boxed), z + n, n_boxed) - bent
        self.objective = primal + self.lp.offset
        with_offset = self.objective + self.lp.form.offset * self.lp.form.cost_scale
        size = 1.0 + min(
            fabs(self.objective), fabs(with_offset)
        )  # a constant must not hide the gap
        self.gap = max(products, fabs(primal - dual) - SUM_NOISE * bent) / size
        if not fabs(primal) + fabs(dual) + products < INFINITY:
            self.gap = INFINITY

    def update_gradient(self) -> float:
        """Return x Q x / 2."""
        if not self.lp.is_quadratic:
            return 0.0
        n = self.lp.n_cols
        dot_columns(self.lp.hessian, self.x, self.gradient)
        bent = 0.5 * dot(self.gradient, self.x, n)
        self.cost_size = 1.0 + max(largest_size(self.gradient, n), largest_size(self.lp.cost, n))
        add_multiple(self.gradient, 1.0, self.lp.cost, n)
        return bent

    def error(self) -> float:
        return max(self.gap, self.primal_error, self.dual_error)

    def indecision(self) -> float:
        """Return the largest change needed to make one of each pair zero."""
        largest = 0.0
        for k in range(self.lp.n_free, self.size):
            largest = max(largest, min(self.x[k], self.z[k]))
        return largest

    def save(self) -> None:
        copy(self.best, self.x, 2 * self.size + self.lp.n_rows)

    def restore(self) -> None:
        copy(self.x, self.best, 2 * self.size + self.lp.n_rows)

    def columns(self) -> NDArray[np.float64]:
        """Return the values of the problem's own columns, in the caller's units."""
        n_cols = self.lp.form.n_cols
        result = double_array(self.lp.origin, n_cols)
        x = doubles_of(result, n_cols)
        for j in range(self.lp.n_cols):
            if self.lp.var[j] < n_cols:
                var = self.lp.var[j]
                x[var] += self.lp.sign[j] * self.x[j]
                if self.x[j] == self.lp.width[j]:  # the sum may have missed the bound by rounding
                    x[var] = (
                        self.lp.form.upper[var]
                        if self.lp.sign[j] > 0.0
                        else self.lp.form.lower[var]
                    )
        for j in range(n_cols):
            x[j] *= self.lp.form.scale[j]
        return result

    def row_duals(self) -> NDArray[np.float64]:
        result = double_array(self.y, self.lp.n_rows)
        y, scale = doubles_of(result, self.lp.n_rows), self.lp.form.scale + self.lp.form.n_cols
        for i in range(self.lp.n_rows):
            y[i] = -y[i] / (scale[i] * self.lp.form.cost_scale)
        return result
