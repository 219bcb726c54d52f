"""What a solver remembers of the Pyomo model that it solved last."""

from __future__ import annotations

import copy
from collections.abc import Iterable, Sequence
from typing import Any

from pyomo.common.gc_manager import PauseGC
from pyomo.core.staleflag import StaleFlagManager

from dropin_lp.adapters.pyomo.components import Components, active_components
from dropin_lp.adapters.pyomo.options import without_solution_limit
from dropin_lp.adapters.pyomo.solver_model import SolverModel
from dropin_lp.adapters.pyomo.translation import Form, Translation
from dropin_lp.model.model import Model

_KINDS = ("constraints", "sos")


class Instance:
    """``parts`` says which objective and constraints are solved. They are read as they stand."""

    def __init__(self, block: Any) -> None:
        self.block = block
        self.solved: SolverModel | None = None
        self._parts = active_components(block)
        self._changes: list[tuple[str, list[Any], bool]] = []
        self._translation: Translation | None = None
        self._is_model_new = True

    def __reduce__(self) -> tuple[Any, ...]:
        """Identities mean nothing in a copy, so a copy of a solver starts afresh."""
        return type(None), ()

    @property
    def parts(self) -> Components:
        """Changes are gathered, so that each costs no more than its own length."""
        if self._changes:
            members = {k: {id(x): x for x in getattr(self._parts, k)} for k in _KINDS}
            for kind, items, is_added in self._changes:
                for item in items:
                    if is_added:
                        members[kind][id(item)] = item
                    else:
                        members[kind].pop(id(item), None)
            lists = (list(members[kind].values()) for kind in _KINDS)
            self._parts, self._changes = Components(self._parts.objective, *lists), []
        return self._parts

    def follow(self, checks: Sequence[Any]) -> None:
        """Take the active constraints and objective, unless one of Pyomo's settings says no."""
        constraints = all(map(finds_constraints, checks))
        objective = all(each.check_for_new_objective for each in checks)
        if constraints or objective:
            found = active_components(self.block, with_objective=objective)
            chosen = found.objective if objective else self._parts.objective
            if constraints:
                self._parts, self._changes = found, []
            self.set_objective(chosen)

    def set_objective(self, objective: Any | None) -> None:
        self._parts = self._parts._replace(objective=objective)

    def change(self, kind: str, items: Iterable[Any], is_added: bool) -> None:
        """Add or remove ``"constraints"`` or ``"sos"``."""
        self._changes.append((kind, list(items), is_added))

    def change_block(self, block: Any, is_added: bool) -> None:
        found = active_components(block)
        for kind in _KINDS:
            self.change(kind, getattr(found, kind), is_added)
        if is_added and found.objective is not None:
            self.set_objective(found.objective)

    def read(self, form: Form) -> Model:
        """Return the native model, up to date, or raise if the parts are no LP, MILP or QP."""
        translation, self._translation = self._translation or Translation(), None
        with PauseGC():  # reading makes many small objects, and none is garbage in a cycle
            self._is_model_new |= translation.update(self.parts, self.block.name or "", form)
        self._translation = translation
        return translation.model

    def solve(self, arguments: dict[str, Any], from_values: bool) -> SolverModel:
        """Solve what `read` has read. A MILP may start ``from_values`` of the variables."""
        assert self._translation is not None
        model, last = self._translation.model, self.solved
        solved = SolverModel(self.block, self.parts, self._translation.layout, model)
        if not model.is_lp:
            arguments = {**arguments, "x0": solved._current_point() if from_values else None}
        else:
            arguments = without_solution_limit(arguments)
            if last is not None and self._is_model_new and arguments.get("warm_start", True):
                arguments = {**arguments, "basis": solved._basis_from(last)}
        solved.solution = model.solve(**arguments)
        solved.model = copy.copy(model)  # ours is edited for the next solve
        self.solved, self._is_model_new = solved, False
        StaleFlagManager.mark_all_as_stale()
        return solved


def finds_constraints(checks: Any) -> bool:
    """Pyomo's solvers look for new and removed constraints if either of two settings is on."""
    return bool(checks.check_for_new_or_removed_constraints or checks.update_constraints)


def instance_for(block: Any, last: Instance | None, checks: Sequence[Any] = ()) -> Instance:
    """Return the last instance brought up to date, or a new one for another block."""
    if last is None or last.block is not block:
        return Instance(block)
    last.follow(checks)
    return last
