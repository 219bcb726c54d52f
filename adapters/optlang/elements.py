"""optlang's variables, constraints and objectives. Each tells its model's mirror of an edit."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, Self

from optlang import interface

from dropin_lp.adapters.optlang import INTERFACE
from dropin_lp.adapters.optlang.terms import (
    Products,
    Terms,
    expression_of,
    linear_terms,
    quadratic_terms,
)


class Variable(interface.Variable):  # type: ignore[misc]
    """optlang itself passes a change of bounds on to the model."""

    __module__ = INTERFACE

    @property
    def type(self) -> str:
        return self._type

    @type.setter
    def type(self, value: str) -> None:
        interface.Variable.type.fset(self, value)
        if self.problem is not None:
            self.problem._mirror.note_type(self)

    def _get_primal(self) -> float:
        return self.problem._results.value("x", self.problem._own(self))

    @property
    def dual(self) -> float | None:
        if self.problem is None:
            return None
        return self.problem._duals().value("reduced_costs", self.problem._own(self))


class _Linear(interface.OptimizationExpression):  # type: ignore[misc]
    """``_terms`` and ``_constant`` are the truth. An expression is slow to make, so that waits."""

    _terms: Terms
    _constant: float
    _products: Products  # only an objective has any
    _expression: Any

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self._expression = interface.symbolics.sympify(self._expression)
        self._terms, self._constant, self._products = self._parsed(self._expression)

    def _parsed(self, expression: Any) -> tuple[Terms, float, Products]:
        return *linear_terms(expression), {}

    def _get_expression(self) -> Any:
        if self.problem is not None:
            self.problem.update()  # which may remove variables
        if self._expression is None:
            self._expression = expression_of(self._terms, self._constant, self._products)
        return self._expression

    @property
    def is_Linear(self) -> bool:
        return not self._products

    @property
    def is_Quadratic(self) -> bool:
        return bool(self._products)

    def get_linear_coefficients(self, variables: Iterable[Any]) -> dict[Any, float]:
        model = self._updated_model()
        return {x: self._terms.get(model._variables.get(x.name), 0.0) for x in variables}

    def set_linear_coefficients(self, coefficients: Mapping[Any, Any]) -> None:
        model = self._updated_model()
        self._change({model._own(x): float(value) for x, value in coefficients.items()})

    def _updated_model(self) -> Any:
        if self.problem is None:
            raise ValueError(
                f"{self.name} has no coefficients to get or set until it is in a model"
            )
        self.problem.update()
        return self.problem

    def _change(self, terms: Terms) -> None:
        for variable, value in terms.items():
            if value:
                self._terms[variable] = value
            else:
                self._terms.pop(variable, None)
        self._expression = None
        if self.problem is not None:
            self._note_terms(terms)

    def _note_terms(self, variables: Iterable[Any]) -> None:
        raise NotImplementedError

    def _become(self, expression: Any) -> Self:
        terms, constant, products = self._parsed(expression)
        if self.problem is not None:
            terms, products = self.problem._adopted(terms), self.problem._adopted_products(products)
        self._constant, self._products = constant, products
        self._change(dict.fromkeys(self._terms, 0.0) | terms)
        return self

    def __iadd__(self, other: Any) -> Self:
        return self._become(self.expression + other)

    def __isub__(self, other: Any) -> Self:
        return self._become(self.expression - other)

    def __imul__(self, other: Any) -> Self:
        return self._become(self.expression * other)

    def __itruediv__(self, other: Any) -> Self:
        return self._become(self.expression / other)

    def __copy__(self) -> Self:
        """The copy belongs to no model."""
        twin = object.__new__(type(self))
        twin.__dict__.update(vars(self), _terms=dict(self._terms), _problem=None)
        return twin


class Constraint(_Linear, interface.Constraint):  # type: ignore[misc]
    __module__ = INTERFACE

    @property
    def lb(self) -> Any:
        return self._lb

    @lb.setter
    def lb(self, value: Any) -> None:
        interface.Constraint.lb.fset(self, value)
        self._note_bounds()

    @property
    def ub(self) -> Any:
        return self._ub

    @ub.setter
    def ub(self, value: Any) -> None:
        interface.Constraint.ub.fset(self, value)
        self._note_bounds()

    @property
    def primal(self) -> float | None:
        if self.problem is None:
            return None
        return self.problem._results.value("row_activity", self) + self._constant

    @property
    def dual(self) -> float | None:
        return None if self.problem is None else self.problem._duals().value("row_duals", self)

    def _canonicalize(self, expression: Any) -> Any:
        """optlang moves a constant into the bounds, and would refuse to clone a row without any."""
        is_free = self.lb is None and self.ub is None
        return expression if is_free else super()._canonicalize(expression)

    def _note_bounds(self) -> None:
        if self.problem is not None:
            self.problem._mirror.rows.note_bounds(self)

    def _note_terms(self, variables: Iterable[Any]) -> None:
        self.problem._mirror.note_entries(self, variables)

    def _become(self, expression: Any) -> Self:
        self._note_bounds()  # the row's bounds take in the constant
        return super()._become(expression)


class Objective(_Linear, interface.Objective):  # type: ignore[misc]
    __module__ = INTERFACE

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.direction = self._direction  # which checks it

    @property
    def value(self) -> float | None:
        return None if self.problem is None else self.problem._results.objective

    def _parsed(self, expression: Any) -> tuple[Terms, float, Products]:
        return quadratic_terms(expression)

    def _note_terms(self, variables: Iterable[Any]) -> None:
        self.problem._mirror.note_costs(variables)
