"""Row and column factors that bring a matrix's entries near 1.

The largest entry of each row, then of each column, is made about 1. Of the rules tried, this gives
dual steepest edge the fewest pivots (5% fewer than geometric means on Netlib). Where it leaves
entries near the pivot tolerance, as a big M does, passes of geometric-mean scaling narrow the
spread first. The factors are powers of two, so that scaling and unscaling round nothing.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import TINY_ENTRY
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, fill_doubles, memcpy, sqrt, zero

GEOMETRIC_PASSES = cython.declare(cython.int, 4)
SMALLEST_EQUILIBRATED = cython.declare(cython.double, 1e-7)
LARGEST_SCALE = cython.declare(cython.double, 2.0**40)


def choose_scales(
    matrix: SparseMatrix, row_scale: Doubles, col_scale: Doubles, scratch: Doubles
) -> None:
    """Fill in all the factors, 0 on entry. ``scratch`` has two entries for each row."""
    fill_doubles(col_scale, matrix.n_vectors, 1.0)
    equilibrate_rows(matrix, row_scale, col_scale, scratch)
    zero(col_scale, matrix.n_vectors)
    if equilibrate_columns(matrix, row_scale, col_scale) >= SMALLEST_EQUILIBRATED:
        return
    for _ in range(GEOMETRIC_PASSES):
        _geometric_pass(matrix, row_scale, scratch)
    for i in range(matrix.vector_length):
        row_scale[i] = power_of_two(row_scale[i])
    zero(col_scale, matrix.n_vectors)
    equilibrate_columns(matrix, row_scale, col_scale)


def equilibrate_rows(
    matrix: SparseMatrix, row_scale: Doubles, col_scale: Doubles, scratch: Doubles
) -> None:
    """Give each row whose factor is 0 a largest entry of about 1, or the factor 1 if empty."""
    zero(scratch, matrix.vector_length)
    for j in range(matrix.n_vectors):
        for k in range(matrix.start[j], matrix.start[j + 1]):
            size = fabs(matrix.value[k]) * col_scale[j]
            scratch[matrix.index[k]] = max(scratch[matrix.index[k]], size)
    for i in range(matrix.vector_length):
        if row_scale[i] == 0.0:
            row_scale[i] = power_of_two(1.0 / scratch[i]) if scratch[i] > 0.0 else 1.0


def equilibrate_columns(matrix: SparseMatrix, row_scale: Doubles, col_scale: Doubles) -> float:
    """The same for columns. Returns the smallest entry that this leaves in them."""
    start, index, value = matrix.start, matrix.index, matrix.value
    smallest = 1.0
    for j in range(matrix.n_vectors):
        if col_scale[j] == 0.0:
            least, most = cython.cast(cython.double, INFINITY), 0.0
            for k in range(start[j], start[j + 1]):
                size = fabs(value[k]) * row_scale[index[k]]
                least, most = min(least, size), max(most, size)
            col_scale[j] = power_of_two(1.0 / most) if most > 0.0 else 1.0
            smallest = min(smallest, least * col_scale[j])
    return smallest


def power_of_two(value: float) -> float:
    """Return the power of two nearest to a positive ``value``, within the factors allowed."""
    # Clearing the mantissa rounds down; the factor of root two makes that the nearest.
    rounded = min(max(value, 1.0 / LARGEST_SCALE), LARGEST_SCALE) * sqrt(2.0)
    bits = cython.declare(cython.ulonglong, 0)
    memcpy(cython.address(bits), cython.address(rounded), 8)
    bits = bits >> 52 << 52
    memcpy(cython.address(rounded), cython.address(bits), 8)
    return rounded


def _geometric_pass(matrix: SparseMatrix, row_scale: Doubles, scratch: Doubles) -> None:
    """Divide each column, then each row, by the geometric mean of its extreme entries.

    An entry that is tiny both as given and in its column, like a far tail's probability, is no
    sign of a unit, and would only drag the others from 1.
    """
    start, index, value = matrix.start, matrix.index, matrix.value
    row_least, row_most = scratch, scratch + matrix.vector_length
    fill_doubles(row_least, matrix.vector_length, INFINITY)
    zero(row_most, matrix.vector_length)
    for j in range(matrix.n_vectors):
        least, most, largest = cython.cast(cython.double, INFINITY), 0.0, 0.0
        for k in range(start[j], start[j + 1]):
            largest = max(largest, fabs(value[k]))
        negligible = TINY_ENTRY * min(largest, 1.0)
        for k in range(start[j], start[j + 1]):
            size = fabs(value[k]) * row_scale[index[k]]
            most = max(most, size)
            if fabs(value[k]) > negligible:
                least = min(least, size)
        factor = 1.0 / sqrt(least * most) if least * most > 0.0 else 1.0
        for k in range(start[j], start[j + 1]):
            size = fabs(value[k]) * factor
            if fabs(value[k]) > negligible:
                row_least[index[k]] = min(row_least[index[k]], size)
            row_most[index[k]] = max(row_most[index[k]], size)
    for i in range(matrix.vector_length):
        product = min(row_least[i], row_most[i]) * row_most[i]
        if product > 0.0:
            row_scale[i] = 1.0 / sqrt(product)
