"""The values, slacks and duals that PuLP's variables and constraints receive."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np

from dropin_lp.adapters.pulp.lazy import Rows
from dropin_lp.adapters.pulp.solver_model import SolverModel
from dropin_lp.adapters.pulp.versions import Results
from dropin_lp.core.indicators import switched_off, without_bounds
from dropin_lp.core.options import make_options
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.model.model import Model
from dropin_lp.solve import route

# How far finding the duals of a MILP may run past the time limit.
_GRACE_SHARE = 0.05
_GRACE_SECONDS = 0.05


def results(loaded: SolverModel, solution: Solution, options: dict[str, Any]) -> Results:
    """``options`` are those of the solve. A slack is the right side less the activity."""
    model, x, activity = loaded.model, solution.x, solution.row_activity
    if x is None or activity is None or solution.status is Status.UNBOUNDED:
        return Results(None, None, None, None)
    sides = np.where(np.isinf(model.row_upper), model.row_lower, model.row_upper)
    for row in np.isinf(sides).nonzero()[0]:  # a side from 1e20 is no bound in the model
        sides[row] = -loaded.constraints[row].constant
    priced, lazy = solution, options.get("lazy")
    if lazy or not model.is_lp:
        priced = _solve_fixed(
            _fixed(model, x, lazy.rows if lazy else ()), solution.seconds, options
        )
    duals = None if priced.row_duals is None else priced.row_duals[: model.n_rows]
    return Results(_plain(x), _plain(priced.reduced_costs), _plain(sides - activity), _plain(duals))


def _plain(values: Vector | None) -> list[float] | None:
    return None if values is None else (values + 0.0).tolist()  # the sum turns -0.0 into 0.0


def _fixed(model: Model, x: Vector, lazy_rows: Sequence[Rows]) -> Model:
    """Return the LP that is left when a MILP's discrete choices are held at ``x``.

    Its duals are what CBC, PuLP's usual solver, reports for a MILP.
    """
    held = model.integrality != 0
    for group in model.sos:
        members = np.asarray(group.cols)
        largest_first = members[np.argsort(-abs(x[members]))]
        held[largest_first[group.kind :]] = True  # zero, if only within tolerance
        held[members[x[members] == 0.0]] = True
    lower, upper = np.where(held, x, model.col_lower), np.where(held, x, model.col_upper)
    off = switched_off(model.indicators, model.n_rows, x)
    row_bounds = without_bounds(model.row_lower, model.row_upper, off)
    fixed = Model(model.c, model.A, *row_bounds, lower, upper, maximize=model.maximize)
    for matrix, row_lower, row_upper in lazy_rows:
        if not held[matrix.cols].all():  # a row of constants changes no dual
            fixed.add_rows(matrix, row_lower, row_upper)
    return fixed


def _solve_fixed(fixed: Model, spent: float, options: dict[str, Any]) -> Solution:
    """After a time limit it gets a moment, since programs print duals if there is a solution."""
    limit = options.get("time_limit", np.inf)
    chosen = {name: options.get(name) for name in ("primal_tolerance", "dual_tolerance")}
    chosen["time_limit"] = max(limit - spent, _GRACE_SHARE * limit, _GRACE_SECONDS)
    return route.solve(fixed, make_options(chosen))[0]  # which warns of no doubt about this LP
