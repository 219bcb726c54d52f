"""Make ``"dropin"`` known to qpsolvers, whose every call names its solver."""

from __future__ import annotations

from contextlib import ExitStack

import qpsolvers

from dropin_lp.adapters.patches import add_entry, add_item
from dropin_lp.adapters.qpsolvers.solver import solve_problem

NAME = "dropin"


def register(undo: ExitStack, default: bool) -> None:
    # Some releases solve by a private copy of the public table.
    add_entry(undo, qpsolvers.solve_problem.__globals__["solve_function"], NAME, solve_problem)
    for listing in (qpsolvers.available_solvers, qpsolvers.dense_solvers, qpsolvers.sparse_solvers):
        add_item(undo, listing, NAME)
