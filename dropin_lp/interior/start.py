"""Mehrotra's starting point: the least-squares solutions, shifted well inside the bounds."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.interior.iterate import Iterate
    from dropin_lp.interior.newton import Newton
    from dropin_lp.linalg.kernels import add_multiple, dot
    from dropin_lp.linalg.native import Doubles, copy, fill_doubles, zero

LEAST_START = cython.declare(cython.double, 1.0)
LEAST_QP_START = cython.declare(cython.double, 0.3)  # its scaling has brought values near 1
FREE_WEIGHT = cython.declare(cython.double, 1e-6)  # of a QP's free column, in the least squares


def start(point: Iterate, newton: Newton) -> int:
    """Return RUNNING, or the reason to stop."""
    fill_doubles(newton.diagonal, point.lp.n_cols, 1.0)
    if point.lp.is_quadratic:
        fill_doubles(newton.diagonal, point.lp.n_free, FREE_WEIGHT)
    status = newton.factorise()
    if status != RUNNING:
        return status
    _least_squares(point, newton)
    x, z, count = point.x + point.lp.n_free, point.z + point.lp.n_free, point.n_pairs
    if count > 0:
        margin = LEAST_QP_START if point.lp.is_quadratic else LEAST_START
        x_total, z_total = _make_positive(x, count, margin), _make_positive(z, count, margin)
        products = dot(x, z, count)
        _shift(x, count, 0.5 * products / z_total)
        _shift(z, count, 0.5 * products / x_total)
    return RUNNING


def _least_squares(point: Iterate, newton: Newton) -> None:
    """Take the shortest x with A x = rhs, and the shortest z with A' y + z = cost."""
    n, n_boxed, x, z = point.lp.n_cols, point.lp.n_boxed, point.x, point.z
    zero(newton.dx, n)
    newton.kkt.solve(newton.dx, newton.dy, point.lp.rhs)
    copy(x, newton.dx, n)
    point.update_gradient()
    copy(newton.dx, point.gradient, n)
    newton.kkt.solve(newton.dx, newton.dy, point.y)  # which is still zero
    copy(point.y, newton.dy, point.lp.n_rows)
    for j in range(point.lp.n_free, n):
        z[j] = -newton.dx[j]
    if point.lp.is_quadratic:  # a free column has no z to take up its cost, but Q does
        add_multiple(x, 1.0, newton.dx, point.lp.n_free)
    for j in range(n - n_boxed, n):
        x[j + n_boxed] = point.lp.width[j] - x[j]
        z[j] *= 0.5
        z[j + n_boxed] = -z[j]


def _make_positive(values: Doubles, count: int, margin: float) -> float:
    """Return the sum afterwards."""
    least = total = 0.0
    for k in range(count):
        least = min(least, values[k])
        total += values[k]
    shift = margin - 1.5 * least
    _shift(values, count, shift)
    return total + count * shift


def _shift(values: Doubles, count: int, shift: float) -> None:
    for k in range(count):
        values[k] += shift
