"""Solve a QP on a guess of its active bounds, by the sparse factors, and mend the guess.

This finishes an interior solution, so that what is at a bound is exactly there, and it starts a
large QP from its last solve. A huge diagonal holds a column, and a tiny one frees it. The last
factors of the interior-point method are of that kind already, so the first guess needs no others.
Between guesses all wrong statuses are changed at once, as in a primal-dual active-set method. That
is quick from a good guess and may never end from a poor one, so the caller limits it.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, BASIC, NUMERICAL_ERROR, OPTIMAL, RUNNING
    from dropin_lp.core.tolerances import ROUNDING
    from dropin_lp.interior.newton import Newton
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import bytes_of, doubles_of
    from dropin_lp.linalg.kernels import add_multiple, largest_size
    from dropin_lp.linalg.native import INFINITY, Bytes, fabs, one_if, zero

HELD_WEIGHT = cython.declare(cython.double, 1e9)
FREE_WEIGHT = cython.declare(cython.double, 1e-8)
MOST_SOLVES = cython.declare(cython.int, 10)  # for one guess
SOLVED = cython.declare(cython.double, 1e-13)  # a relative residual that needs no further solve
ACCURATE = cython.declare(cython.double, 1e-10)  # one that will do; and so will such a wrong sign


class Face:
    """Works in the arrays of a ``Newton`` and its point."""

    status: Bytes  # by column of the standard form
    n_factorisations: int
    is_finishing: bool  # then each guess must halve the wrong statuses, or the interior point stays

    def __init__(self, newton: Newton, dual_tolerance: float) -> None:
        self.arena, self.newton, self.dual_tolerance = Arena(), newton, dual_tolerance
        self.point, self.lp = self.newton.point, self.newton.lp
        self.status = self.arena.bytes(self.lp.n_cols)

    def guess_from_point(self) -> None:
        """A bound is active if the distance to it is less than its dual."""
        x, z, n, n_boxed = self.point.x, self.point.z, self.lp.n_cols, self.lp.n_boxed
        self.is_finishing = True
        for j in range(n):
            self.status[j] = AT_LOWER if j >= self.lp.n_free and x[j] < z[j] else BASIC
            if j >= n - n_boxed and x[j + n_boxed] < z[j + n_boxed]:
                if x[j + n_boxed] * z[j] < x[j] * z[j + n_boxed]:
                    self.status[j] = AT_UPPER

    def guess_from(
        self, statuses: NDArray[np.int8], values: NDArray[np.float64], duals: NDArray[np.float64]
    ) -> None:
        """Take the statuses and values of the problem's columns and rows, and its row duals."""
        form, n_unboxed = self.lp.form, self.lp.n_cols - self.lp.n_boxed
        given, value = bytes_of(statuses, form.n_vars), doubles_of(values, form.n_vars)
        y = doubles_of(duals, form.n_rows)
        for j in range(self.lp.n_cols):
            var = self.lp.var[j]
            self.point.x[j] = self.lp.sign[j] * (value[var] / form.scale[var] - self.lp.origin[var])
            side = one_if(given[var] == AT_LOWER) - one_if(given[var] == AT_UPPER)
            inwards = side * self.lp.sign[j] * form.scale[var] if j >= self.lp.n_free else 0.0
            self.status[j] = AT_LOWER if inwards > 0.0 else BASIC
            if inwards < 0.0 and j >= n_unboxed:
                self.status[j] = AT_UPPER
        for i in range(form.n_rows):
            self.point.y[i] = -y[i] * form.scale[form.n_cols + i] * form.cost_scale

    def run(self, has_factors: bool, most_factorisations: int) -> int:
        """Return OPTIMAL, a limit, or NUMERICAL_ERROR if no guess was right."""
        uses_factors = cython.declare(cython.bint, has_factors)
        most = cython.declare(cython.int, most_factorisations)
        with cython.nogil:
            code = self._run(uses_factors, most)
        return code

    def give_up(self) -> None:
        """Put back the interior point."""
        self.point.restore()
        self.point.measure()

    def _run(self, has_factors: bool, most_factorisations: int) -> int:
        zero(self.point.z, self.point.size)
        n_wrong = 2 * self.lp.n_cols
        while has_factors or self.n_factorisations < most_factorisations:
            if not has_factors and (code := self._factorise()) != RUNNING:
                return code
            self._put_on_bounds()
            error = self._settle()
            previous, n_wrong = n_wrong, self._exchange()
            if self.is_finishing and 2 * n_wrong > previous:
                break
            if n_wrong == 0:
                if error <= ACCURATE:
                    self._put_on_bounds()
                    return OPTIMAL
                if not has_factors:
                    break
            has_factors = False
        return NUMERICAL_ERROR

    def _factorise(self) -> int:
        unit = self.point.cost_size / (1.0 + largest_size(self.point.x, self.lp.n_cols))
        for j in range(self.lp.n_cols):
            self.newton.diagonal[j] = unit * (
                FREE_WEIGHT if self.status[j] == BASIC else HELD_WEIGHT
            )
        self.n_factorisations += 1
        return self.newton.factorise()

    def _settle(self) -> float:
        """Go to the minimum on the face, by iterative refinement. Return the residual."""
        x, dx, dy, error = self.point.x, self.newton.dx, self.newton.dy, self._measure()
        for count in range(MOST_SOLVES):
            if (error <= SOLVED and self._is_priced()) or self.newton.monitor.poll() != RUNNING:
                break
            self.newton.kkt.solve(dx, dy, self.point.row_residual)
            for j in range(self.lp.n_cols):
                x[j] += dx[j] if self.status[j] == BASIC else 0.0
            add_multiple(self.point.y, 1.0, dy, self.lp.n_rows)
            previous, error = error, self._measure()
            if count > 0 and error > 0.1 * previous:
                break
        return error

    def _measure(self) -> float:
        """Leave the reduced costs of the columns that are not held in ``newton.dx``."""
        self.point.measure()
        dx, reduced_cost = self.newton.dx, self.point.dual_residual
        for j in range(self.lp.n_cols):
            dx[j] = reduced_cost[j] if self.status[j] == BASIC else 0.0
        dual_error = largest_size(dx, self.lp.n_cols) / self.point.cost_size
        if self.point.gap == INFINITY:
            return INFINITY
        return max(self.point.row_error / self.point.rhs_size, dual_error)

    def _exchange(self) -> int:
        """Hold what has passed a bound, and free what pulls away from one; return their number."""
        x, width, reduced_cost = self.point.x, self.lp.width, self.point.dual_residual
        count = 0
        for j in range(self.lp.n_free, self.lp.n_cols):
            old = self.status[j]
            if old != BASIC:
                if (reduced_cost[j] if old == AT_UPPER else -reduced_cost[j]) > self._allowance(j):
                    self.status[j] = BASIC
                    count += 1
            elif min(x[j], width[j] - x[j]) < SOLVED:
                self.status[j] = AT_LOWER if x[j] < 0.5 * width[j] else AT_UPPER
                count += one_if(min(x[j], width[j] - x[j]) < -ACCURATE)
        return count

    def _is_priced(self) -> bool:
        """Return whether the check of the answer would bear the residuals in ``newton.dx``."""
        for j in range(self.lp.n_cols):
            if fabs(self.newton.dx[j]) > self._allowance(j):
                return False
        return True

    def _allowance(self, j: int) -> float:
        """A reduced cost that is small beside the others may still be beyond the tolerance."""
        unit = self.lp.form.cost_scale * fabs(self.lp.form.scale[self.lp.var[j]])
        allowed = self.dual_tolerance * unit + ROUNDING * fabs(self.point.gradient[j])
        return min(ACCURATE * self.point.cost_size, allowed)

    def _put_on_bounds(self) -> None:
        """Also make the dual of each row that is not held exactly zero."""
        x, n, n_boxed = self.point.x, self.lp.n_cols, self.lp.n_boxed
        for j in range(n):
            if self.status[j] == BASIC and self.lp.var[j] >= self.lp.form.n_cols:
                self.point.y[self.lp.var[j] - self.lp.form.n_cols] = 0.0
            if self.status[j] != BASIC:
                x[j] = 0.0 if self.status[j] == AT_LOWER else self.lp.width[j]
        for j in range(n - n_boxed, n):
            x[j + n_boxed] = self.lp.width[j] - x[j]
