"""Turn the active parts of a Pyomo model into a ``Model``, and keep that up to date."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from pyomo.core.expr import value

from dropin_lp.adapters.pyomo.components import Components, refusal
from dropin_lp.adapters.pyomo.layout import Layout, Numbers
from dropin_lp.adapters.pyomo.rows import Rows, places_in
from dropin_lp.adapters.pyomo.terms import MARKERS
from dropin_lp.adapters.successor import go_on_from
from dropin_lp.core.inputs import Sos, Triplets, mirrored
from dropin_lp.model.model import Model


class Form(NamedTuple):
    with_names: bool = False
    keeps_fixed: bool = False  # a fixed variable is a column with equal bounds
    relaxes: bool = False  # integers are continuous


class Translation:
    """``model`` is edited while its matrix stays, and so keeps its factors. Otherwise it is new.

    Its rows are the constraints in the order given, and its columns are ``layout.variables``.
    After an exception, the object is of no further use.
    """

    model: Model
    layout: Layout
    _numbers: Numbers

    def __init__(self) -> None:
        self._rows = Rows()
        self._last_form: tuple[str, Form] | None = None

    def update(self, parts: Components, name: str, form: Form) -> bool:
        """Return whether ``model`` is a new one."""
        has_new_terms = self._rows.update([parts.objective, *parts.constraints])
        sets = [(sos, members) for sos in parts.sos if (members := _members(sos))]
        stays = not (has_new_terms or sets) and (name, form) == self._last_form
        stays = stays and self.layout.has_same_fixings()
        if not stays:
            kept = self._rows.targets[len(MARKERS) :] if form.keeps_fixed else []
            kept += [variable for _, members in sets for variable, _ in members]
            self.layout = Layout(self._rows, kept, getattr(self, "layout", None))
        numbers = self.layout.numbers()
        if form.relaxes:
            numbers.integrality[:] = False
        maximize = parts.objective is not None and not parts.objective.is_minimizing()
        stays = stays and np.array_equal(numbers.A.values, self._numbers.A.values)
        if stays:
            self._edit(numbers, maximize)
        else:
            names = _names(parts.constraints, self.layout.variables) if form.with_names else {}
            sos = _all_sos(sets, self.layout.variables)
            model = _model(numbers, maximize=maximize, sos=sos, name=name, **names)
            if self._rows.products:
                self._add_products(model, parts.objective)
            self.model = model
        self._numbers = numbers
        self._last_form = None if sets or form.with_names else (name, form)  # no edit follows those
        return not stays

    def _add_products(self, model: Model, objective: Any) -> None:
        """A square is half of its entry in Q, and a product the sum of half of two."""
        ones, others, coefficients = map(list, zip(*self._rows.products, strict=True))
        rows, cols = (places_in(self.layout.variables, each) for each in (ones, others))
        values = np.where(rows == cols, 2.0, 1.0) * coefficients
        try:
            model.set_quadratic(mirrored(Triplets((model.n_cols,) * 2, rows, cols, values)))
            if hasattr(self, "model"):
                go_on_from(self.model, model)
            if model._quadratic is not None:
                _check_solvable(model, self.layout.variables)
        except ValueError as error:
            raise refusal(f"objective '{objective.name}' is quadratic, but {error}") from None

    def _edit(self, new: Numbers, maximize: bool) -> None:
        model, old = self.model, self._numbers
        for edit, before, after in (
            (model.set_integrality, (old.integrality,), (new.integrality,)),
            (model.set_col_bounds, old.col_bounds, new.col_bounds),
            (model.set_row_bounds, old.row_bounds, new.row_bounds),
        ):
            changed = np.flatnonzero(np.not_equal(before, after).any(axis=0))
            if changed.size:
                edit(changed, *(array[changed] for array in after))
        if (maximize, new.offset) != (model.maximize, old.offset) or (new.c != old.c).any():
            model.set_objective(new.c, maximize, new.offset)


def _model(numbers: Numbers, **rest: Any) -> Model:
    c, A, row_bounds, col_bounds, integrality, offset = numbers
    return Model(c, A, *row_bounds, *col_bounds, integrality, offset=offset, **rest)


def _check_solvable(model: Model, variables: list[Any]) -> None:
    """Names are slow to make, so only an error gets them."""
    from dropin_lp.solve.qp import check_solvable  # on first use

    try:
        check_solvable(model)
    except ValueError:
        model._col_names = tuple(variable.name for variable in variables)
        check_solvable(model)


def _names(constraints: list[Any], variables: list[Any]) -> dict[str, list[str]]:
    return {
        "row_names": [constraint.name for constraint in constraints],
        "col_names": [variable.name for variable in variables],
    }


def _members(sos: Any) -> list[tuple[Any, Any]]:
    """Return each variable with its weight. The kernel's sets have another word for that."""
    return list(sos.get_items() if hasattr(sos, "get_items") else sos.items())


def _all_sos(sets: list[tuple[Any, list[tuple[Any, Any]]]], variables: list[Any]) -> list[Sos]:
    column_of = {id(variable): j for j, variable in enumerate(variables)} if sets else {}
    return [_sos(sos, members, column_of) for sos, members in sets]


def _sos(sos: Any, members: list[tuple[Any, Any]], column_of: dict[int, int]) -> Sos:
    if sos.level not in (1, 2):
        raise refusal(f"SOS '{sos.name}' has level {sos.level}, and only 1 and 2 are supported")
    cols = [column_of[id(variable)] for variable, _ in members]
    if len(set(cols)) < len(cols):
        raise refusal(f"SOS '{sos.name}' holds a variable twice")
    return Sos(sos.level, cols, [value(weight) for _, weight in members])
