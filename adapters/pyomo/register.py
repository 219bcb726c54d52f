"""Make ``"dropin"`` known to both of Pyomo's solver factories."""

from __future__ import annotations

from contextlib import ExitStack

from pyomo.contrib.solver.common.factory import SolverFactory
from pyomo.opt.base.solvers import LegacySolverFactory

from dropin_lp.adapters.pyomo.legacy import LegacyDropinSolver
from dropin_lp.adapters.pyomo.solver import DropinPyomoSolver

_NAME = DropinPyomoSolver.name
_DOC = "The LP, MILP and QP solver dropin_lp, in process"


def register(undo: ExitStack, default: bool) -> None:
    """Pyomo has no default solver, so ``default`` changes nothing."""
    # The first registration enters Pyomo's own wrapper in the second factory; ours replaces it.
    classes = (SolverFactory, DropinPyomoSolver), (LegacySolverFactory, LegacyDropinSolver)
    for factory, solver in classes:
        factory.register(_NAME, doc=_DOC)(solver)
        undo.callback(factory.unregister, _NAME)
