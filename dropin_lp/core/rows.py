"""Give a problem other rows."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, copy


def replace_rows(problem: Problem, rows: SparseMatrix, lower: Doubles, upper: Doubles) -> int:
    """Its arrays by column stay where they are."""
    m = problem.n_rows = rows.n_vectors
    problem.columns.transpose_from(rows)
    problem.row_lower = problem.arena.grow_doubles(problem.row_lower, 0, m)
    problem.row_upper = problem.arena.grow_doubles(problem.row_upper, 0, m)
    copy(problem.row_lower, lower, m)
    copy(problem.row_upper, upper, m)
    return 0
