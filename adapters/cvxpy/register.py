"""Make ``"DROPIN"`` known to CVXPY, and on request its choice for LPs and MILPs."""

from __future__ import annotations

import functools
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any
from weakref import WeakKeyDictionary

from cvxpy import Problem
from cvxpy.problems.problem_form import make_problem_form
from cvxpy.reductions.solvers.defines import SOLVER_MAP_CONIC

from dropin_lp.adapters.cvxpy.solver import DropinCvxpySolver
from dropin_lp.adapters.patches import replace


def register(undo: ExitStack, default: bool) -> None:
    solver = DropinCvxpySolver()
    if solver.name() not in SOLVER_MAP_CONIC:
        SOLVER_MAP_CONIC[solver.name()] = solver  # there is no public way in
        undo.callback(SOLVER_MAP_CONIC.pop, solver.name(), None)
    if default:
        replace(undo, Problem, "get_problem_data", _preferring(solver, Problem.get_problem_data))


def _preferring(ours: DropinCvxpySolver, original: Callable[..., Any]) -> Callable[..., Any]:
    """Name our solver for the caller, ahead of CVXPY's cache of compiled problems.

    Changing CVXPY's own choice instead would miss problems solved before ``install``, and would
    outlast ``uninstall``.
    """
    linear: WeakKeyDictionary[Any, bool] = WeakKeyDictionary()  # problems are immutable

    @functools.wraps(original)
    def get_problem_data(self: Any, solver: Any, gp: bool = False, *args: Any, **kw: Any) -> Any:
        if solver is None and not gp:
            if self not in linear:
                linear[self] = ours.can_solve(make_problem_form(self, gp=False, ignore_dpp=False))
            if linear[self]:
                solver = ours
        return original(self, solver, gp, *args, **kw)

    return get_problem_data
