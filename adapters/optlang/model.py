"""optlang's model, solved by dropin_lp."""

from __future__ import annotations

import copy
import io
from collections.abc import Iterable
from typing import Any, Self

from optlang import interface
from optlang.container import Container

from dropin_lp.adapters.optlang import INTERFACE, storage
from dropin_lp.adapters.optlang.mirror import Mirror
from dropin_lp.adapters.optlang.results import STATUSES, Results
from dropin_lp.adapters.optlang.terms import Products, Terms
from dropin_lp.core.solution import Basis
from dropin_lp.model import model as engine

_MOST_DELETIONS_IN_PLACE = 8


class Model(interface.Model):  # type: ignore[misc]
    """Edits between solves keep the warm start. ``problem`` is the engine's model, to look at."""

    __module__ = INTERFACE
    name: str | None
    _variables: Any
    _constraints: Any
    _objective: Any

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        self._mirror = Mirror()
        self._results = Results(None, {}, {})
        self._first_basis: Basis | None = None  # of the model that this one is a copy of
        super().__init__(*args, **kwargs)

    @property
    def problem(self) -> engine.Model:
        self.update()
        return self._mirror.updated(self._objective)

    @property
    def objective(self) -> Any:
        return self._objective

    @objective.setter
    def objective(self, value: Any) -> None:
        if not isinstance(value, self.interface.Objective):
            raise TypeError(f"the objective must be of the interface dropin, not a {type(value)}")
        self.update()
        value = self._unshared(value)
        terms = self._adopted(value._terms)
        value._products = self._adopted_products(value._products)
        self._mirror.note_costs([*self._objective._terms, *terms])
        self._objective.problem = None
        self._objective, value._terms, value.problem = value, terms, self

    @property
    def is_integer(self) -> bool:
        self.update()
        return bool(self._mirror.integers)

    def optimize(self) -> str:
        """Solve, and return the status. optlang's own would solve again if that is not optimal."""
        model, mirror = self.problem, self._mirror
        arguments = self.configuration.solve_arguments(bool(mirror.integers))
        basis, self._first_basis = self._first_basis, None
        if basis and (basis.row_status.size, basis.col_status.size) == (model.n_rows, model.n_cols):
            arguments["basis"] = basis
        solution = model.solve(**arguments)
        self._results = Results(solution, mirror.cols.number, mirror.rows.number)
        self._status = STATUSES[solution.status]
        return self._status

    def to_lp(self) -> str:
        storage.with_names(self).write(text := io.StringIO(), format="lp")
        return text.getvalue()

    @classmethod
    def from_lp(cls, lp_form: str) -> Self:
        from dropin_lp.formats import read  # on first use: the formats are large

        return cls(problem=read(io.StringIO(lp_form), format="lp"))

    def __getstate__(self) -> dict[str, Any]:
        return storage.state_of(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        Model.__init__(self)
        storage.restore(self, state)

    def _initialize_model_from_problem(self, problem: Any) -> None:
        if not isinstance(problem, engine.Model):
            raise TypeError(f"problem must be a dropin_lp.Model, not {type(problem).__name__}")
        self.name = self.name or problem.name
        storage.fill(self, storage.statement_of(problem))

    def _own(self, variable: Any) -> Any:
        """As in optlang's other interfaces, a copy's variable stands for ours of that name."""
        if variable in self._mirror.rows_of:
            return variable
        try:
            return self._variables[variable.name]
        except KeyError:
            raise KeyError(f"the model has no variable {variable.name}") from None

    def _unshared(self, linear: Any) -> Any:
        """Another model keeps its constraint or objective, and we take a copy."""
        return linear if linear.problem in (None, self) else copy.copy(linear)

    def _adopted(self, terms: Terms) -> Terms:
        """Return the terms in our own variables, after adding those that are new."""
        known = self._mirror.rows_of
        if all(variable in known for variable in terms):
            return terms
        new = [x for x in terms if x.name not in self._variables]
        for variable in terms:
            if variable.problem is None and variable.name in self._variables:
                self._variables.append(variable)  # optlang's error for a name that is taken
        self._add_variables(sorted(new, key=lambda variable: variable.name))
        own: Terms = {}
        for variable, value in terms.items():
            own[self._own(variable)] = own.get(self._own(variable), 0.0) + value
        return own

    def _adopted_products(self, products: Products) -> Products:
        self._adopted({variable: 0.0 for pair in products for variable in pair})
        own: Products = {}
        for (x, y), value in products.items():
            pair = self._own(x), self._own(y)
            own[pair] = own.get(pair, 0.0) + value
        return own

    def _add_variables(self, variables: Iterable[Any]) -> None:
        for variable in variables:
            super()._add_variables([variable])
            self._mirror.add_variable(variable)

    def _add_constraints(self, constraints: Iterable[Any], sloppy: bool = False) -> None:
        for constraint in map(self._unshared, constraints):
            terms = self._adopted(constraint._terms)
            if constraint.indicator_variable is not None:
                (constraint._indicator_variable,) = self._adopted(
                    {constraint.indicator_variable: 1}
                )
            self._constraints.append(constraint)
            constraint._terms, constraint._expression, constraint.problem = terms, None, self
            self._mirror.add_constraint(constraint)

    def _remove_variables(self, variables: Iterable[Any]) -> None:
        self._variables, removed = _without(self._variables, variables)
        if products := getattr(self._objective, "_products", None):
            gone = set(removed)
            self._objective._products = {k: c for k, c in products.items() if gone.isdisjoint(k)}
            self._objective._expression = None
        for variable in removed:
            for linear in (*self._mirror.rows_of[variable], self._objective):
                if linear._terms.pop(variable, None) is not None:
                    linear._expression = None
            self._mirror.remove_variable(variable)
            del self._variables_to_constraints_mapping[variable.name]
            variable.problem = None

    def _remove_constraints(self, constraints: Iterable[Any]) -> None:
        self._constraints, removed = _without(self._constraints, constraints)
        for constraint in removed:
            self._mirror.remove_constraint(constraint)
            constraint.problem = None

    def _set_variable_bounds_on_problem(self, var_lb: list[Any], var_ub: list[Any]) -> None:
        for variable in {variable: None for variable, _ in (*var_lb, *var_ub)}:
            self._mirror.cols.note_bounds(variable)

    def _duals(self) -> Results:
        if self._mirror.integers:
            raise ValueError("Dual values are not well-defined for integer problems")
        return self._results

    def _get_variables_names(self) -> list[str]:
        return self.variables.keys()

    def _get_primal_values(self) -> list[float]:
        return self._results.values("x", self.variables.values())

    def _get_reduced_costs(self) -> list[float]:
        return self._duals().values("reduced_costs", self.variables.values())

    def _get_shadow_prices(self) -> list[float]:
        return self._duals().values("row_duals", self.constraints.values())


def _without(container: Any, elements: Iterable[Any]) -> tuple[Any, list[Any]]:
    """Return a container without these, and its members of their names.

    Each deletion in place renumbers all that follow, so for many the container is made anew.
    """
    names = dict.fromkeys(element.name for element in elements)
    for name in names:
        if name not in container:
            raise LookupError(f"{name} is not in the model")
    removed = [container[name] for name in names]
    if len(names) > _MOST_DELETIONS_IN_PLACE:
        return Container(each for each in container if each.name not in names), removed
    for name in reversed(names):
        del container[name]
    return container, removed
