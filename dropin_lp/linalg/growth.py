"""Build a ``SparseMatrix`` vector by vector, when its size is not known beforehand.

The entries of the open vector end at ``start[n_vectors + 1]``.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import checked_size
    from dropin_lp.linalg.matrix import SparseMatrix


def begin_vectors(matrix: SparseMatrix, vector_length: int) -> int:
    matrix.reset(1, vector_length, 1)
    keep_vectors(matrix, 0)
    return 0


def keep_vectors(matrix: SparseMatrix, count: int) -> None:
    matrix.n_vectors, matrix.start[count + 1] = count, matrix.start[count]


def append_entry(matrix: SparseMatrix, index: int, value: float) -> int:
    start = matrix.start
    place = start[matrix.n_vectors + 1]
    if place == matrix.max_entries:
        size = checked_size(2 * cython.cast(cython.longlong, place) + 64)
        matrix.index = matrix.arena.grow_ints(matrix.index, place, size)
        matrix.value = matrix.arena.grow_doubles(matrix.value, place, size)
        matrix.max_entries = size
    matrix.index[place], matrix.value[place] = index, value
    start[matrix.n_vectors + 1] = place + 1
    return 0


def end_vector(matrix: SparseMatrix) -> int:
    if matrix.n_vectors == matrix.max_vectors:
        size = checked_size(2 * cython.cast(cython.longlong, matrix.n_vectors) + 64)
        matrix.start = matrix.arena.grow_ints(matrix.start, matrix.n_vectors + 2, size + 2)
        matrix.max_vectors = size
    matrix.n_vectors += 1
    matrix.start[matrix.n_vectors + 1] = matrix.start[matrix.n_vectors]
    return 0


def append_vector(matrix: SparseMatrix, source: SparseMatrix, vector: int) -> int:
    for k in range(source.start[vector], source.start[vector + 1]):
        append_entry(matrix, source.index[k], source.value[k])
    return end_vector(matrix)
