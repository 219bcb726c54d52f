"""Make ``"dropin"`` known to linopy, which has no way to register a solver."""

from __future__ import annotations

import functools
from collections.abc import Callable
from contextlib import ExitStack
from typing import Any

from linopy import Model, solvers

from dropin_lp.adapters.linopy.solver import NAME, Dropin
from dropin_lp.adapters.patches import add_entry, replace


def register(undo: ExitStack, default: bool) -> None:
    """We come last among the available solvers, since the first also gets the MIQPs."""
    names = solvers.SolverName  # extended in place, since programs may have imported it
    add_entry(undo, names._member_map_, NAME.name, NAME)
    add_entry(undo, names._value2member_map_, NAME.value, NAME)
    names._member_names_.append(NAME.name)
    undo.callback(names._member_names_.remove, NAME.name)
    add_entry(undo, vars(solvers), NAME.name, Dropin)
    undo.callback(_forget_available)
    replace(undo, solvers, "_SOLVER_PROBE_ORDER", (*solvers._SOLVER_PROBE_ORDER, NAME.value))
    kind = type(solvers.quadratic_solvers)
    replace(undo, kind, "_filter", kind._filter | {NAME.value})
    _forget_available()
    replace(undo, Model, "compute_infeasibilities", _also_ours(Model.compute_infeasibilities))


def _forget_available() -> None:
    for listing in (solvers.available_solvers, solvers.licensed_solvers, solvers.quadratic_solvers):
        vars(listing).pop("_names", None)


def _also_ours(original: Callable[[Any], list[int]]) -> Callable[[Any], list[int]]:
    @functools.wraps(original)
    def compute_infeasibilities(self: Any) -> list[int]:
        is_ours = isinstance(self.solver, Dropin) and self.solver_model is not None
        return self.solver.conflict() if is_ours else original(self)

    return compute_infeasibilities
