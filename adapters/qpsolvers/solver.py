"""Minimise ``x @ P @ x / 2 + q @ x`` subject to ``G @ x <= h``, ``A @ x == b`` and bounds."""

from __future__ import annotations

import time
from typing import Any

import numpy as np
import qpsolvers
from scipy import sparse

from dropin_lp.adapters.bounds import cross_unreachable
from dropin_lp.adapters.option_names import add_option
from dropin_lp.core import inputs
from dropin_lp.core.solution import Status
from dropin_lp.model.model import Model


def solve_problem(problem: Any, initvals: Any = None, verbose: bool = False, **options: Any) -> Any:
    """``extras`` has the engine's ``model`` and ``solution``. Their duals have the other sign."""
    started = time.perf_counter()
    arguments: dict[str, Any] = {"verbose": bool(verbose)}
    for name, value in options.items():
        add_option(arguments, name, value)
    model = _model(problem)
    result = qpsolvers.Solution(problem)
    result.build_time = time.perf_counter() - started
    solution = model.solve(x0=initvals, **arguments)
    result.found, result.solve_time = solution.status is Status.OPTIMAL, solution.seconds
    result.extras = {"status": solution.status, "model": model, "solution": solution}
    if solution.row_duals is not None and solution.reduced_costs is not None:
        n_inequalities = 0 if problem.G is None else problem.G.shape[0]
        result.x, result.obj, duals = solution.x, solution.objective, 0.0 - solution.row_duals
        result.z, result.y = duals[:n_inequalities], duals[n_inequalities:]
        has_box = problem.lb is not None or problem.ub is not None
        result.z_box = 0.0 - solution.reduced_costs if has_box else np.empty(0)
    return result


def _model(problem: Any) -> Model:
    P, q, G, h, A, b, lb, ub = problem.unpack()
    blocks = [matrix for matrix in (G, A) if matrix is not None]
    if len(blocks) > 1:
        blocks = [sparse.vstack(blocks) if any(map(sparse.issparse, blocks)) else np.vstack(blocks)]
    h = np.empty(0) if G is None else inputs.vector(h, "h", G.shape[0])
    b = np.empty(0) if A is None else inputs.vector(b, "b", A.shape[0])
    rows = cross_unreachable(np.append(np.full(h.size, -np.inf), b), np.append(h, b))
    return Model(q, blocks[0] if blocks else None, *rows, lb, ub, Q=P)
