"""Make ``"DROPIN"`` known to PuLP, and on request its default solver."""

from __future__ import annotations

import sys
from contextlib import ExitStack

import pulp

from dropin_lp.adapters.patches import replace
from dropin_lp.adapters.pulp.solver import DropinSolver


def register(undo: ExitStack, default: bool) -> None:
    solvers = pulp.apis._all_solvers  # PuLP 3 has no public way in, and neither version a way out
    if DropinSolver not in solvers:
        solvers.append(DropinSolver)
        undo.callback(solvers.remove, DropinSolver)
    if default:
        # Programs silence PuLP by setting LpSolverDefault.msg, perhaps before they call us.
        solver = DropinSolver(msg=getattr(pulp.LpSolverDefault, "msg", True))
        for module in (pulp, pulp.apis, sys.modules[pulp.LpProblem.__module__]):
            replace(undo, module, "LpSolverDefault", solver)
        replace(undo, pulp.LpProblem.setSolver, "__defaults__", (solver,))
