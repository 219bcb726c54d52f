"""Dense work on one panel of the factor L in L S L'. The diagonal holds the inverse of L's.

LAPACK's factorisation stops at a pivot that rounding has made negative, which the normal equations
have as a rule near the optimum. So panels are halved until they are narrow, with the BLAS doing
all the work between the halves.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.cholesky.blas import subtract_columns, subtract_dots, subtract_signed
    from dropin_lp.linalg.native import Doubles, sqrt

NARROW = cython.declare(cython.int, 4)
SMALL_PANEL = cython.declare(cython.double, 2500.0)  # multiplications that do not repay the BLAS
SOLVE_BLOCK = cython.declare(cython.int, 16)


def factorise_panel(
    panel: Doubles,
    height: int,
    width: int,
    stride: int,
    least: Doubles,
    sign: Doubles,
    scratch: Doubles,
) -> None:
    """A pivot up to its ``least`` counts as infinite: its row is taken to depend on the others."""
    if width <= NARROW or 0.5 * height * width * width < SMALL_PANEL:
        _factorise_narrow(panel, height, width, stride, least, sign)
        return
    half = (width // 2 + NARROW - 1) // NARROW * NARROW
    right = panel + cython.cast(cython.Py_ssize_t, half) * (stride + 1)
    factorise_panel(panel, height, half, stride, least, sign, scratch)
    subtract_signed(
        height - half, width - half, half, panel + half, stride, sign, scratch, 1.0, right, stride
    )
    factorise_panel(right, height - half, width - half, stride, least + half, sign + half, scratch)


def solve_panel(panel: Doubles, height: int, width: int, x: Doubles) -> None:
    """Substitute forwards in ``x``, which is indexed by the panel's rows."""
    for block in range((width + SOLVE_BLOCK - 1) // SOLVE_BLOCK):
        first = block * SOLVE_BLOCK
        last = min(first + SOLVE_BLOCK, width)
        for j in range(first, last):
            column = panel + j * height
            value = x[j] = x[j] * column[j]
            for i in range(j + 1, last):
                x[i] -= value * column[i]
        if last < height:
            below = panel + first * height + last
            subtract_columns(height - last, last - first, below, height, x + first, x + last)


def solve_panel_transposed(panel: Doubles, height: int, width: int, x: Doubles) -> None:
    for block in range((width - 1) // SOLVE_BLOCK, -1, -1):
        first = block * SOLVE_BLOCK
        last = min(first + SOLVE_BLOCK, width)
        if last < height:
            below = panel + first * height + last
            subtract_dots(height - last, last - first, below, height, x + last, x + first)
        _solve_triangle_transposed(panel + first * (height + 1), height, last - first, x + first)


def _solve_triangle_transposed(corner: Doubles, stride: int, width: int, x: Doubles) -> None:
    """Two columns in each pass, so that one sum does not wait for its last term."""
    if width % 2 == 1:
        x[width - 1] *= corner[(width - 1) * (stride + 1)]
    for pair in range(width // 2 - 1, -1, -1):
        j = 2 * pair
        one, other = corner + j * stride, corner + (j + 1) * stride
        a, b = x[j], x[j + 1]
        for i in range(width - 1, j + 1, -1):
            a, b = a - one[i] * x[i], b - other[i] * x[i]
        b = x[j + 1] = b * other[j + 1]
        x[j] = (a - one[j + 1] * b) * one[j]


def _factorise_narrow(
    panel: Doubles, height: int, width: int, stride: int, least: Doubles, sign: Doubles
) -> None:
    column = panel
    for j in range(width):
        _subtract_earlier(panel + j, height - j, j, stride, sign, column + j)
        pivot = sign[j] * column[j]
        column[j] = 1.0 / sqrt(pivot) if pivot > least[j] else 0.0
        inverse = sign[j] * column[j]
        for i in range(j + 1, height):
            column[i] *= inverse
        column += stride


def _subtract_earlier(
    a: Doubles, height: int, count: int, stride: int, sign: Doubles, target: Doubles
) -> None:
    """Subtract ``count`` columns, each times its first entry and sign; up to three in a pass."""
    while count >= 3:
        b, c = a + stride, a + 2 * stride
        p, q, r = sign[0] * a[0], sign[1] * b[0], sign[2] * c[0]
        for i in range(height):
            target[i] = target[i] - p * a[i] - q * b[i] - r * c[i]
        a, sign, count = c + stride, sign + 3, count - 3
    if count == 2:
        b = a + stride
        p, q = sign[0] * a[0], sign[1] * b[0]
        for i in range(height):
            target[i] = target[i] - p * a[i] - q * b[i]
    elif count == 1:
        p = sign[0] * a[0]
        for i in range(height):
            target[i] -= p * a[i]
