"""Continuous columns that act as the potentials of a network, like the start times of a schedule.

If each row has at most two of them, as a difference, their matrix is totally unimodular. With
integral data they are then integral at every vertex, whatever values the integers take. See Rolf
van der Hulst and Matthias Walter, *Implied integrality in mixed-integer optimization*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import IMPLIED, INTEGRAL
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Ints, fabs, floor, one_if
    from dropin_lp.mip.common.disjoint_sets import join, least_of, separate_all


def mark_potentials(problem: Problem, rows: SparseMatrix, arena: Arena) -> int:
    """Flag them as implied integers.

    Node ``2 * col`` is a column and ``2 * col + 1`` its negative. A difference joins two nodes.
    """
    n = problem.n_cols
    leader = arena.ints(2 * n)
    separate_all(leader, 2 * n)
    for j in range(n):
        if problem.kind[j] != 0 or not _are_multiples(
            problem.col_lower[j], problem.col_upper[j], 1.0
        ):
            _spoil(leader, j)
    for row in range(problem.n_rows):
        if not _join_row(problem, rows, row, leader):
            for k in range(rows.start[row], rows.start[row + 1]):
                _spoil(leader, rows.index[k])
    for j in range(n):
        if least_of(leader, 2 * j) != least_of(leader, 2 * j + 1):
            problem.kind[j] = IMPLIED
    return 0


def _join_row(problem: Problem, rows: SparseMatrix, row: int, leader: Ints) -> bool:
    """Return false unless the row is an integral one with at most two potentials."""
    first, second, unit = -1, -1, 0.0
    for k in range(rows.start[row], rows.start[row + 1]):
        if not problem.kind[rows.index[k]] & INTEGRAL:
            if second >= 0 or (first >= 0 and fabs(rows.value[k]) != unit):
                return False
            second, first = first, 2 * rows.index[k] + one_if(rows.value[k] < 0.0)
            unit = fabs(rows.value[k])
    if first < 0:
        return True
    for k in range(rows.start[row], rows.start[row + 1]):
        if not _are_multiples(rows.value[k], 0.0, unit):
            return False
    if second >= 0:
        join(leader, first, second ^ 1)
        join(leader, first ^ 1, second)
    return _are_multiples(problem.row_lower[row], problem.row_upper[row], unit)


def _are_multiples(one: float, other: float, unit: float) -> bool:
    return one / unit == floor(one / unit) and other / unit == floor(other / unit)


def _spoil(leader: Ints, col: int) -> None:
    """Join the column to its negative, which rules out all that are joined to it."""
    join(leader, 2 * col, 2 * col + 1)
