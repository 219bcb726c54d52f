"""Kernels on dense vectors. A reduction runs in lanes, so that no step waits for the last."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, fabs

LONG_RUN = cython.declare(cython.int, 8)  # entries without a gap, that count as a dense vector


def dot(a: Doubles, b: Doubles, count: int) -> float:
    p = q = r = s = 0.0
    for k in range(count // 4):
        p += a[4 * k] * b[4 * k]
        q += a[4 * k + 1] * b[4 * k + 1]
        r += a[4 * k + 2] * b[4 * k + 2]
        s += a[4 * k + 3] * b[4 * k + 3]
    for k in range(count - count % 4, count):
        p += a[k] * b[k]
    return (p + q) + (r + s)


def largest_size(a: Doubles, count: int) -> float:
    p = q = r = s = 0.0
    for k in range(count // 4):
        p = max(p, fabs(a[4 * k]))
        q = max(q, fabs(a[4 * k + 1]))
        r = max(r, fabs(a[4 * k + 2]))
        s = max(s, fabs(a[4 * k + 3]))
    for k in range(count - count % 4, count):
        p = max(p, fabs(a[k]))
    return max(p, q, r, s)


def least_product(a: Doubles, b: Doubles, count: int) -> float:
    """Return the least of 0 and all ``a[k] * b[k]``."""
    p = q = r = s = 0.0
    for k in range(count // 4):
        p = min(p, a[4 * k] * b[4 * k])
        q = min(q, a[4 * k + 1] * b[4 * k + 1])
        r = min(r, a[4 * k + 2] * b[4 * k + 2])
        s = min(s, a[4 * k + 3] * b[4 * k + 3])
    for k in range(count - count % 4, count):
        p = min(p, a[k] * b[k])
    return min(p, q, r, s)


def add_multiple(target: Doubles, factor: float, source: Doubles, count: int) -> None:
    for k in range(count):
        target[k] += factor * source[k]


def add_combination(
    target: Doubles, vectors: Doubles, stride: int, weight: Doubles, n_vectors: int, count: int
) -> None:
    """Add ``weight[j]`` times the vector at ``vectors + j * stride``, four in each pass."""
    for j in range(n_vectors // 4):
        a = vectors + 4 * j * stride
        b, c, d = a + stride, a + 2 * stride, a + 3 * stride
        p, q, r, s = weight[4 * j], weight[4 * j + 1], weight[4 * j + 2], weight[4 * j + 3]
        if p != 0.0 or q != 0.0 or r != 0.0 or s != 0.0:
            for k in range(count):
                target[k] += (p * a[k] + q * b[k]) + (r * c[k] + s * d[k])
    for j in range(n_vectors - n_vectors % 4, n_vectors):
        add_multiple(target, weight[j], vectors + j * stride, count)


def is_run(matrix: SparseMatrix, j: int) -> bool:
    """Return whether a vector with ascending indices is long, and has no gaps."""
    first, last = matrix.start[j], matrix.start[j + 1] - 1
    return last - first >= LONG_RUN - 1 and matrix.index[last] - matrix.index[first] == last - first


def dot_column(matrix: SparseMatrix, j: int, x: Doubles) -> float:
    first, end, index, value = matrix.start[j], matrix.start[j + 1], matrix.index, matrix.value
    if is_run(matrix, j):
        return dot(value + first, x + index[first], end - first)
    total = 0.0
    for k in range(first, end):
        total += value[k] * x[index[k]]
    return total


def add_column(matrix: SparseMatrix, j: int, factor: float, target: Doubles) -> None:
    first, end, index, value = matrix.start[j], matrix.start[j + 1], matrix.index, matrix.value
    if is_run(matrix, j):
        add_multiple(target + index[first], factor, value + first, end - first)
        return
    for k in range(first, end):
        target[index[k]] += factor * value[k]


def dot_columns(matrix: SparseMatrix, x: Doubles, result: Doubles) -> None:
    """As ``matrix.dot_vectors``, but quicker on the dense blocks that QPs often have."""
    start, index, value = matrix.start, matrix.index, matrix.value
    for j in range(matrix.n_vectors):
        if start[j + 1] - start[j] >= LONG_RUN:
            result[j] = dot_column(matrix, j, x)
            continue
        total = 0.0
        for k in range(start[j], start[j + 1]):
            total += value[k] * x[index[k]]
        result[j] = total


def add_columns(matrix: SparseMatrix, weight: Doubles, result: Doubles) -> None:
    """The same for ``matrix.add_vectors``."""
    for j in range(matrix.n_vectors):
        if weight[j] != 0.0:
            add_column(matrix, j, weight[j], result)


def multiply_both_ways(
    matrix: SparseMatrix, x: Doubles, y: Doubles, by_row: Doubles, by_col: Doubles
) -> None:
    """Add A x to ``by_row``, and set ``by_col`` to A' y, in one pass."""
    start, index, value = matrix.start, matrix.index, matrix.value
    for j in range(matrix.n_vectors):
        if is_run(matrix, j):
            by_col[j] = dot_column(matrix, j, y)
            add_column(matrix, j, x[j], by_row)
            continue
        total, level = 0.0, x[j]
        for k in range(start[j], start[j + 1]):
            total += value[k] * y[index[k]]
            by_row[index[k]] += value[k] * level
        by_col[j] = total


def copy_diagonal(matrix: SparseMatrix, diagonal: Doubles) -> None:
    """The indices of each vector must ascend."""
    start, index = matrix.start, matrix.index
    for j in range(matrix.n_vectors):
        low, high = start[j], start[j + 1]
        while low < high:
            middle = low + (high - low) // 2
            if index[middle] < j:
                low = middle + 1
            else:
                high = middle
        diagonal[j] = matrix.value[low] if low < start[j + 1] and index[low] == j else 0.0


def sort_by_key(key: Ints, count: int, n_keys: int, order: Ints, start: Ints) -> None:
    """A stable counting sort. ``start`` must have ``n_keys + 2`` zeros."""
    for k in range(count):
        start[key[k] + 2] += 1
    for k in range(n_keys):
        start[k + 2] += start[k + 1]
    for k in range(count):
        order[start[key[k] + 1]] = k
        start[key[k] + 1] += 1
