"""Newton's direction towards given products of the pairs.

Eliminating dz and ds leaves a KKT system with the diagonal D = z / x + s / w.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.interior.iterate import Iterate
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.kernels import largest_size, least_product
    from dropin_lp.linalg.kkt.system import KktSystem
    from dropin_lp.linalg.native import Doubles, fabs

PROXIMAL = cython.declare(cython.double, 1e-12)  # beside the size of the costs over that of x
MOST_PROXIMAL = cython.declare(cython.double, 1e-4)
PROXIMAL_GROWTH = cython.declare(cython.double, 100.0)
PROXIMAL_DECAY = cython.declare(cython.double, 0.3)
FAILED = cython.declare(cython.double, 100.0)  # times the error allowed
FREE_REACH = cython.declare(cython.double, 10.0)  # to a free column's imagined bound, over 1 + |x|
ERROR_SHARE = cython.declare(cython.double, 0.05)  # of the row residual, that a solve may leave
GAP_SHARE = cython.declare(cython.double, 1e-4)  # likewise of the gap, once the rows hold
LAST_DIGITS = cython.declare(cython.double, 1e-14)  # of the gradient; no solve gets below them
ERROR_FLOOR = cython.declare(cython.double, 1e-11)


class Newton:
    """``solve`` leaves the direction in ``dx``, ``dy`` and ``dz``, laid out as in ``Iterate``."""

    dx: Doubles
    dy: Doubles
    dz: Doubles
    primal_step: float  # to the boundary
    dual_step: float
    is_accurate: bool  # of the last refined solve

    def __init__(self, point: Iterate, kkt: KktSystem, monitor: Monitor) -> None:
        self.arena = Arena()
        self.point, self.kkt, self.monitor = point, kkt, monitor
        self.lp = self.point.lp
        self.proximal = PROXIMAL
        self.diagonal = self.arena.doubles(self.lp.n_cols)
        self.inverse_x = self.arena.doubles(self.point.size)
        self.inverse_z = self.arena.doubles(self.point.size)
        self.dx = self.arena.doubles(self.point.size)
        self.dz = self.arena.doubles(self.point.size)
        self.dy = self.arena.doubles(self.lp.n_rows + self.kkt.n_extra)

    def linearise(self) -> int:
        """Factorise at the point. A proximal term keeps D positive, for free columns too."""
        x, z, diagonal = self.point.x, self.point.z, self.diagonal
        n, n_boxed = self.lp.n_cols, self.lp.n_boxed
        inverse_x, inverse_z, n_free = self.inverse_x, self.inverse_z, self.lp.n_free
        for k in range(n_free, self.point.size):
            inverse_x[k], inverse_z[k] = 1.0 / x[k], 1.0 / z[k]
        for j in range(n_free):
            reach = FREE_REACH * (1.0 + fabs(x[j]))
            diagonal[j] = self.point.mu / (reach * reach)
        for j in range(n_free, n):
            diagonal[j] = z[j] * inverse_x[j]
        for j in range(n - n_boxed, n):
            diagonal[j] += z[j + n_boxed] * inverse_x[j + n_boxed]
        if self.kkt.n_refinements == 0:
            self.proximal = max(PROXIMAL_DECAY * self.proximal, PROXIMAL)
        proximal = self.proximal * self.point.cost_size / (1.0 + largest_size(x, n))
        for j in range(n):
            diagonal[j] += proximal
        return self.factorise()

    def regularise(self) -> bool:
        """Strengthen the proximal term after an inaccurate solve; false if it is at its limit."""
        if self.kkt.regularise():
            return True
        if self.proximal >= MOST_PROXIMAL:
            return False
        self.proximal *= PROXIMAL_GROWTH
        return True

    def factorise(self) -> int:
        """Return RUNNING, or the reason why the factorisation was broken off."""
        self.kkt.begin(self.diagonal)
        status = self.monitor.poll()
        while status == RUNNING and self.kkt.solver.advance():
            status = self.monitor.poll()
        return status

    def solve(self, target: Doubles, refine: bool) -> int:
        """Find the direction that changes the product of pair ``k`` by ``target[k]``."""
        n, n_boxed, size = self.lp.n_cols, self.lp.n_boxed, self.point.size
        dx, dz, z, inverse_x = self.dx, self.dz, self.point.z, self.inverse_x
        dual_residual, box_residual = self.point.dual_residual, self.point.box_residual
        for j in range(n):
            dx[j] = dual_residual[j] - target[j] * inverse_x[j]
        for k in range(n, size):
            dx[k - n_boxed] += (target[k] - z[k] * box_residual[k - n_boxed]) * inverse_x[k]
        self.kkt.solve(dx, self.dy, self.point.row_residual)
        if refine:
            self.is_accurate = self._refine() <= FAILED
        for k in range(n, size):
            dx[k] = box_residual[k - n_boxed] - dx[k - n_boxed]
        for k in range(size):
            dz[k] = (target[k] - z[k] * dx[k]) * inverse_x[k]
        self.primal_step = -1.0 / min(least_product(dx, inverse_x, size), -1e-30)
        self.dual_step = -1.0 / min(least_product(dz, self.inverse_z, size), -1e-30)
        return 0

    def _refine(self) -> float:
        """Return the residual as a multiple of what a solve may leave."""
        allowed = max(ERROR_FLOOR, GAP_SHARE * min(self.point.gap, 1e-3))
        rows = max(ERROR_SHARE * self.point.row_error, allowed * self.point.rhs_size)
        costs = max(ERROR_SHARE * self.point.dual_error, allowed) * self.point.cost_size
        if self.lp.is_quadratic:  # far out where Q is flat, x magnifies this residual in the gap
            gap = self.point.gap * (1.0 + fabs(self.point.objective))
            harmless = ERROR_SHARE * gap / (1.0 + largest_size(self.point.x, self.lp.n_cols))
            costs = min(costs, max(harmless, LAST_DIGITS * self.point.cost_size))
        return self.kkt.refine(self.dx, self.dy, self.point.row_residual, rows, costs, self.monitor)
