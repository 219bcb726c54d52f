"""Build a ``SparseMatrix`` line by line, when its size is not known beforehand.

The entries of the open line end at ``start[n_lines + 1]``.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import checked_size
    from dropin_lp.linalg.matrix import SparseMatrix


def begin_lines(matrix: SparseMatrix, line_length: int) -> int:
    matrix.reset(1, line_length, 1)
    keep_lines(matrix, 0)
    return 0


def keep_lines(matrix: SparseMatrix, count: int) -> None:
    matrix.n_lines, matrix.start[count + 1] = count, matrix.start[count]


def append_entry(matrix: SparseMatrix, index: int, value: float) -> int:
    start = matrix.start
    place = start[matrix.n_lines + 1]
    if place == matrix.max_entries:
        size = checked_size(2 * cython.cast(cython.longlong, place) + 64)
        matrix.index = matrix.arena.grow_ints(matrix.index, place, size)
        matrix.value = matrix.arena.grow_doubles(matrix.value, place, size)
        matrix.max_entries = size
    matrix.index[place], matrix.value[place] = index, value
    start[matrix.n_lines + 1] = place + 1
    return 0


def end_line(matrix: SparseMatrix) -> int:
    if matrix.n_lines == matrix.max_lines:
        size = checked_size(2 * cython.cast(cython.longlong, matrix.n_lines) + 64)
        matrix.start = matrix.arena.grow_ints(matrix.start, matrix.n_lines + 2, size + 2)
        matrix.max_lines = size
    matrix.n_lines += 1
    matrix.start[matrix.n_lines + 1] = matrix.start[matrix.n_lines]
    return 0


def append_line(matrix: SparseMatrix, source: SparseMatrix, line: int) -> int:
    for k in range(source.start[line], source.start[line + 1]):
        append_entry(matrix, source.index[k], source.value[k])
    return end_line(matrix)
