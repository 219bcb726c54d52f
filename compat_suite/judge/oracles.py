"""Optima of small, bounded minimisations with integers, found without our engine."""

from __future__ import annotations

import numpy as np

from compat_suite.judge import referee
from dropin_lp import Model
from dropin_lp.core.solution import Vector

MOST_POINTS = 20_000
BIG = 1e5  # an entry that HiGHS's usual integrality tolerance would let trickle flow through


def best_point(model: Model) -> Vector | None:
    n_points = np.prod(model.col_upper - model.col_lower + 1)
    is_small = model.integrality.all() and n_points <= MOST_POINTS
    return by_enumeration(model) if is_small else by_highs(model)


def by_enumeration(model: Model) -> Vector | None:
    lower = np.ceil(model.col_lower)
    shape = np.maximum(np.floor(model.col_upper) - lower + 1, 0).astype(int)
    grid = np.indices(tuple(shape)).reshape(model.n_cols, int(shape.prod())).T + lower
    activity = grid @ model.A.toarray().T
    excess = np.maximum(model.row_lower - activity, activity - model.row_upper)
    grid = grid[(excess <= 1e-9).all(axis=1)]
    return grid[np.argmin(grid @ model.c)] if len(grid) else None


def by_highs(model: Model) -> Vector | None:
    """HiGHS chooses the integers, and an LP with those fixed takes out what a big M let through."""
    highs = referee.loaded(referee.as_lp(model), presolve=False)
    if abs(model.A.data).max(initial=0.0) >= BIG:
        highs.setOptionValue("mip_feasibility_tolerance", 1e-10)
    referee.run(highs)
    x = referee.answer(highs, 0.0).x
    if x is None or not x.size:
        return x
    is_integer = model.integrality != 0
    lower, upper = np.where(is_integer, np.round(x), [model.col_lower, model.col_upper])
    return referee.solve(Model(model.c, model.A, model.row_lower, model.row_upper, lower, upper)).x
