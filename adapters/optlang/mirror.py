"""The engine's copy of an optlang model.

COBRApy edits one number at a time, and often undoes the edit before any solve. So an edit is only
noted, and ``updated`` passes all of them on in a few calls, which keep the warm start.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from typing import Any

from dropin_lp.adapters.optlang.terms import Products
from dropin_lp.core.inputs import Triplets, mirrored
from dropin_lp.model.model import Model

_MOST_SINGLE_EDITS = 16  # an edit with arrays costs about as much as these


class Axis:
    """The variables or the constraints. Dictionaries serve as sets that keep their order."""

    def __init__(self) -> None:
        self.number: dict[Any, int] = {}  # of those that the engine has
        self.new: dict[Any, None] = {}
        self.with_new_bounds: dict[Any, None] = {}
        self._removed: list[int] = []

    def note_bounds(self, element: Any) -> None:
        if element in self.number:
            self.with_new_bounds[element] = None

    def remove(self, element: Any) -> None:
        self.new.pop(element, None)
        self.with_new_bounds.pop(element, None)
        if element in self.number:
            self._removed.append(self.number.pop(element))

    def pass_removals(self, delete: Callable[[list[int]], None]) -> None:
        if self._removed:
            delete(self._removed)
            self._removed = []
            # A new dictionary, since the last results go by the old numbers.
            self.number = {element: k for k, element in enumerate(self.number)}

    def pass_bounds(self, set_bounds: Callable[..., None]) -> None:
        if changed := self.with_new_bounds:
            _edit(set_bounds, [self.number[each] for each in changed], *_bounds(changed))
            changed.clear()

    def number_new(self, numbers: range) -> None:
        self.number.update(zip(self.new, numbers, strict=True))
        self.new = {}


class Mirror:
    def __init__(self) -> None:
        self.rows, self.cols = Axis(), Axis()
        self.rows_of: dict[Any, set[Any]] = {}  # the constraints that each variable may be in
        self.integers: set[Any] = set()
        self._model = Model([])
        self._types: set[Any] = set()
        self._costs: set[Any] = set()
        self._products: Products = {}  # those that the engine has
        self._entries: dict[Any, set[Any]] = {}

    def add_variable(self, variable: Any) -> None:
        self.cols.new[variable] = None
        self.rows_of[variable] = set()
        self.note_type(variable)

    def remove_variable(self, variable: Any) -> None:
        self.cols.remove(variable)
        del self.rows_of[variable]
        self.integers.discard(variable)

    def add_constraint(self, constraint: Any) -> None:
        self.rows.new[constraint] = None
        self.note_entries(constraint, constraint._terms)

    def remove_constraint(self, constraint: Any) -> None:
        self.rows.remove(constraint)
        self._entries.pop(constraint, None)
        for variable in constraint._terms:
            self.rows_of[variable].discard(constraint)

    def note_type(self, variable: Any) -> None:
        if variable.type == "continuous":
            self.integers.discard(variable)
        else:
            self.integers.add(variable)
        if variable in self.cols.number:
            self._types.add(variable)
            self.cols.note_bounds(variable)

    def note_costs(self, variables: Iterable[Any]) -> None:
        self._costs.update(variables)

    def note_entries(self, constraint: Any, variables: Iterable[Any]) -> None:
        for variable in variables:
            if variable in constraint._terms:
                self.rows_of[variable].add(constraint)
            else:
                self.rows_of[variable].discard(constraint)
        if constraint in self.rows.number:
            self._entries.setdefault(constraint, set()).update(variables)

    def updated(self, objective: Any) -> Model:
        """Return the engine's model. An edit that it refuses stays noted, until it is put right."""
        model = self._model
        self.rows.pass_removals(model.delete_rows)
        self.cols.pass_removals(model.delete_cols)
        self._pass_new_cols()
        self.cols.pass_bounds(model.set_col_bounds)
        self._pass_types()
        self._pass_new_rows()
        self.rows.pass_bounds(model.set_row_bounds)
        if self._entries:
            self._pass_entries()
        self._pass_objective(objective)
        return model

    def _pass_new_cols(self) -> None:
        if new := self.cols.new:
            kinds = [int(variable in self.integers) for variable in new]
            self.cols.number_new(self._model.add_cols([0.0] * len(new), None, *_bounds(new), kinds))

    def _pass_types(self) -> None:
        if self._types:
            cols = self._numbered(self._types)
            self._model.set_integrality(
                list(cols), [int(x in self.integers) for x in cols.values()]
            )
            self._types.clear()

    def _pass_new_rows(self) -> None:
        if not (new := self.rows.new):
            return
        model, col = self._model, self.cols.number
        switches = [self._switch(k, row) for k, row in enumerate(new, model.n_rows)]
        block = Triplets(
            (len(new), model.n_cols),
            [i for i, row in enumerate(new) for _ in row._terms],
            [col[variable] for row in new for variable in row._terms],
            [value for row in new for value in row._terms.values()],
        )
        self.rows.number_new(model.add_rows(block, *_bounds(new)))
        if any(switches):
            model.set_indicators(*zip(*filter(None, switches), strict=True))

    def _switch(self, number: int, row: Any) -> tuple[int, int, int] | None:
        if (variable := row.indicator_variable) is None:
            return None
        if variable.type != "binary" or variable not in self.cols.number:
            raise ValueError(f"the indicator of {row.name} must be a binary variable of its model")
        return number, self.cols.number[variable], row.active_when

    def _pass_entries(self) -> None:
        entries = [
            (self.rows.number[row], j, row._terms.get(variable, 0.0))
            for row, variables in self._entries.items()
            for j, variable in self._numbered(variables).items()
        ]
        if entries:
            self._model.set_coefficients(*zip(*entries, strict=True))
        self._entries.clear()

    def _pass_objective(self, objective: Any) -> None:
        model, maximize = self._model, objective.direction == "max"
        if self._costs:
            cols, terms = self._numbered(self._costs), objective._terms
            _edit(model.set_costs, list(cols), [terms.get(x, 0.0) for x in cols.values()])
            self._costs.clear()
        if objective._products is not self._products:
            model.set_quadratic(
                self._matrix_of(objective._products) if objective._products else None
            )
            self._products = objective._products
        if model.maximize != maximize or model.offset != objective._constant:
            model.set_objective(model.c, maximize, objective._constant)

    def _matrix_of(self, products: Products) -> Triplets:
        rows, cols = ([self.cols.number[pair[k]] for pair in products] for k in (0, 1))
        values = [2 * value if x is y else value for (x, y), value in products.items()]
        return mirrored(Triplets((self._model.n_cols,) * 2, rows, cols, values))

    def _numbered(self, variables: Iterable[Any]) -> dict[int, Any]:
        """Some may have been removed since they were noted."""
        number = self.cols.number
        return {number[variable]: variable for variable in variables if variable in number}


def _edit(method: Callable[..., None], *lists: list[Any]) -> None:
    if len(lists[0]) > _MOST_SINGLE_EDITS:
        method(*lists)
    else:
        for arguments in zip(*lists, strict=True):
            method(*arguments)


def _bounds(elements: Iterable[Any]) -> tuple[list[float], list[float]]:
    lower, upper = [], []
    for each in elements:
        shift = getattr(each, "_constant", 0.0)
        lower.append(-math.inf if each.lb is None else float(each.lb) - shift)
        upper.append(math.inf if each.ub is None else float(each.ub) - shift)
    return lower, upper
