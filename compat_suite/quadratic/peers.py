"""PIQP and DAQP. Each is given its data in its own form beforehand, and only its call is timed."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from dropin_lp import Model

Call = Callable[[], float | None]  # returns the objective, or None if the peer has failed


def piqp_call(model: Model) -> Call:
    import piqp

    A, lower, upper = model.A.tocsr(), model.row_lower, model.row_upper
    is_equation = lower == upper
    P, equations, others = map(
        sparse.csc_matrix, (sparse.triu(model.Q), A[is_equation], A[~is_equation])
    )
    sides = lower[~is_equation], upper[~is_equation], model.col_lower, model.col_upper
    arguments = P, model.c, equations, lower[is_equation], others, *sides

    def call() -> float | None:
        solver: Any = piqp.SparseSolver()
        solver.setup(*arguments)
        is_solved = solver.solve() == piqp.PIQP_SOLVED
        return solver.result.info.primal_obj + model.offset if is_solved else None

    return call


def daqp_call(model: Model) -> Call:
    """For a model of free columns and inequalities."""
    import daqp

    matrices = (np.ascontiguousarray(matrix.toarray()) for matrix in (model.Q, model.A))
    Q, A = matrices
    c, upper, lower = model.c.copy(), model.row_upper.copy(), model.row_lower.clip(-1e30)
    sense = np.zeros(model.n_rows, np.int32)

    def call() -> float | None:
        _, objective, flag, _ = daqp.solve(Q, c, A, upper, lower, sense)
        return objective + model.offset if flag == 1 else None

    return call
