"""Check a QP's answer in plain NumPy on the original data, with no code of the engine's.

A point is optimal for a convex objective just if it is so for its tangent there, which is an LP.
"""

from __future__ import annotations

from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np
from scipy import sparse

from compat_suite.judge import evidence
from compat_suite.quadratic.instances import FIELDS
from dropin_lp import Solution, Status
from dropin_lp.core.solution import Vector


def plain(model: Any) -> Any:
    """Return the model's data, as attributes that can be changed."""
    data = SimpleNamespace(**{name: getattr(model, name) for name in FIELDS})
    data.n_rows, data.n_cols = data.A.shape
    data.Q = np.zeros((data.n_cols, data.n_cols)) if data.Q is None else data.Q
    return data


def faults_of(model: Any, solution: Solution) -> list[str]:
    """Return why ``solution`` does not prove its status; nothing if it does."""
    data, x = plain(model), solution.x
    if solution.status == Status.OPTIMAL and x is not None and np.shape(x) == (data.n_cols,):
        data, solution = _tangent(data, solution, x)
    faults = evidence.evidence_faults(data, solution)
    if solution.status == Status.UNBOUNDED and solution.ray is not None and not faults:
        ray = solution.ray / abs(solution.ray).max()
        allowed = evidence.NOISE * (abs(data.Q) @ (ray != 0))
        faults += ["the objective curves along the ray"] * bool((abs(data.Q @ ray) > allowed).any())
    return faults


def _tangent(data: Any, solution: Solution, x: Vector) -> tuple[Any, Solution]:
    """Return that LP, and the solution for it.

    Its constant, -x Q x / 2, is the cost of one more column, which is fixed at 1. So the gap is
    held against that term too, as it is against those of a linear objective.
    """
    bent = data.Q @ x
    constant, hstack = -x @ bent / 2, np.hstack if isinstance(data.A, np.ndarray) else sparse.hstack
    data.c, data.n_cols = np.append(data.c + bent, constant), data.n_cols + 1
    data.A = hstack((data.A, np.zeros((data.n_rows, 1))))
    data.col_lower, data.col_upper = np.append(data.col_lower, 1), np.append(data.col_upper, 1)
    reduced = (
        None if solution.reduced_costs is None else np.append(solution.reduced_costs, constant)
    )
    return data, replace(solution, x=np.append(x, 1), reduced_costs=reduced)


def objective_faults(solution: Solution, known: float, what: str) -> list[str]:
    objective = np.nan if solution.objective is None else solution.objective
    if abs(objective - known) <= evidence.TOLERANCE * max(1.0, abs(known)):
        return []
    return [f"objective {objective:.10g}, but {what} is {known:.10g}"]
