"""Read Pyomo's linear expressions into flat lists of terms, with their parameters left open."""

from __future__ import annotations

import math
from typing import Any

from pyomo.common.numeric_types import native_numeric_types, native_types
from pyomo.core.base.constraint import ConstraintData, ScalarConstraint
from pyomo.core.expr import (
    DivisionExpression,
    EqualityExpression,
    Expr_ifExpression,
    InequalityExpression,
    LinearExpression,
    MonomialTermExpression,
    NegationExpression,
    ProductExpression,
    SumExpression,
    is_fixed,
    value,
)
from pyomo.repn.linear import LinearRepnVisitor
from pyomo.repn.quadratic import QuadraticRepnVisitor

# In the place of a variable, these mark a term as part of a row's bound or of its constant.
MARKERS = LOWER, UPPER, CONSTANT = object(), object(), object()

_SUMS = (LinearExpression, SumExpression)
_STORED = (ConstraintData, ScalarConstraint)  # other kinds make their expression on demand
_ONE_SIDED = (EqualityExpression, InequalityExpression)
# Of named expressions and products. Below that depth, the visitor's cache keeps the work linear.
_DEEPEST = 8

Factors = tuple[Any, ...]
# Expressions to add, the number and the parameters that multiply them, and their depth.
Summands = tuple[Any, float, Factors, int]


class NotLinear(Exception):
    """Its argument is the part of an expression that is not linear."""


class Terms:
    """The terms of the rows read so far, one row after another.

    A term is a coefficient, times any factors, times a variable or a marker. A factor is a mutable
    parameter or an expression of such. A variable may occur twice in a row, and may be fixed.

    Pyomo's expressions are immutable but for the named ones, so a row stays true while those in
    ``named`` hold the same. That is so for sums and their multiples, of which most models consist.
    Pyomo's visitor reads the rest at the present values, and the row is then ``volatile``.
    """

    def __init__(self) -> None:
        self.variables: list[Any] = []
        self.coefficients: list[float] = []
        self.ends: list[int] = []
        self.factors: list[Any] = []
        self.factor_terms: list[int] = []
        self.named: list[tuple[int, Any, Any]] = []  # row, named expression, and what it held
        self.volatile: list[int] = []
        self.products: list[tuple[Any, Any, float]] = []  # of two variables, in the objective
        self._opened: set[int] = set()
        self._recorder = _Recorder()
        self._visitor = LinearRepnVisitor({}, var_recorder=self._recorder)

    def read_objective(self, objective: Any | None) -> None:
        self._read(0 if objective is None else objective, 0)

    def read_quadratic_objective(self, objective: Any) -> None:
        """Read all of it at the present values, so that the row is volatile."""
        visitor = QuadraticRepnVisitor({}, var_recorder=self._recorder)
        form, variable = visitor.walk_expression(objective.expr), self._recorder.var_map
        if form.nonlinear is not None:
            raise NotLinear(form.nonlinear)
        for (one, other), coefficient in (form.quadratic or {}).items():
            self.products.append((variable[one], variable[other], _number(coefficient)))
        self._add_form(form, 1.0)
        self.volatile.append(len(self.ends))
        self.ends.append(len(self.variables))

    def read_constraint(self, constraint: Any) -> None:
        lower, left, right, upper = self._sides(constraint)
        if lower is not None:
            self._add(LOWER, lower)
        if upper is not None:
            self._add(UPPER, upper)
        self._read(left, right)

    def _sides(self, constraint: Any) -> tuple[Any, Any, Any, Any]:
        """Return Pyomo's standard form, ``lower <= left - right <= upper``.

        With variables on both sides, Pyomo would build their difference, which doubles the time.
        """
        if constraint.__class__ not in _STORED and hasattr(constraint, "template_expr"):
            _ = constraint.expr  # until this is read, its standard form is that of its family
        if constraint.__class__ in _STORED:
            relation = constraint.expr
            if relation.__class__ in _ONE_SIDED and all(map(_may_vary, relation.args)):
                left, right = relation.args
                return 0.0 if relation.__class__ is EqualityExpression else None, left, right, 0.0
            lower, body, upper = constraint.to_bounded_expression()
            if body is not None and not _may_vary(lower) and not _may_vary(upper):
                return lower, body, 0, upper
        self.volatile.append(len(self.ends))
        lower, body, upper = constraint.to_bounded_expression(True)
        if body is None:
            raise ValueError("it has no expression")
        return lower, body, 0, upper

    def _read(self, expression: Any, minus: Any) -> None:
        """End a row with the difference of two expressions."""
        pending: list[Summands] = [((expression,), 1.0, (), 0)]
        if minus.__class__ is not int:
            pending.append(((minus,), -1.0, (), 0))
        for summands in pending:  # it grows on the way, so that no depth is too great
            first = len(self.variables)
            self._add_summands(summands, pending)
            for factor in summands[2]:
                self.factor_terms.extend(range(first, len(self.variables)))
                self.factors.extend([factor] * (len(self.variables) - first))
        self.ends.append(len(self.variables))
        self._opened.clear()

    def _add_summands(self, summands: Summands, pending: list[Summands]) -> None:
        nodes, scale, factors, depth = summands
        add_variable, add_coefficient = self.variables.append, self.coefficients.append
        for node in nodes:
            kind = node.__class__
            if kind is MonomialTermExpression:
                factor, variable = node.args
                if factor.__class__ is float or factor.__class__ is int:
                    add_variable(variable)
                    add_coefficient(scale * factor)
                else:
                    self._add(variable, factor, scale)
            elif kind in _SUMS:
                pending.append((node.args, scale, factors, depth))
            elif kind in native_numeric_types:
                self._add(CONSTANT, node, scale)
            elif node.is_variable_type():
                add_variable(node)
                add_coefficient(scale)
            elif kind is NegationExpression:
                pending.append((node.args, -scale, factors, depth))
            elif not node.is_potentially_variable():
                self._add(CONSTANT, node, scale)
            elif depth < _DEEPEST and (opened := self._open(node)):
                pending.append(_within(summands, *opened))
            else:
                self._visit(node, scale, factors)

    def _add(self, variable: Any, factor: Any, scale: float = 1.0) -> None:
        if factor.__class__ in native_numeric_types:
            scale *= float(factor)  # a float32 would make the product one
        else:
            self.factor_terms.append(len(self.variables))
            self.factors.append(factor)
        self.variables.append(variable)
        self.coefficients.append(scale)

    def _open(self, node: Any) -> tuple[Any, Any] | None:
        """Return a factor and an expression whose product is the node, if it is that simple."""
        if node.__class__ is ProductExpression:
            for factor, rest in (node.args, node.args[::-1]):
                if (constant := self._constant(factor)) is not None:
                    return constant, rest
        elif node.__class__ is DivisionExpression:
            if (constant := self._constant(node.args[1])) is not None:
                return 1 / constant, node.args[0]
        elif node.__class__ is Expr_ifExpression and is_fixed(node.args[0]):
            self.volatile.append(len(self.ends))
            return 1, node.args[1 if value(node.args[0]) else 2]
        elif _is_named(node) and id(node) not in self._opened:
            self._opened.add(id(node))
            return 1, self._watch(node)
        return None

    def _constant(self, node: Any) -> Any | None:
        """Return the node as a factor, or None if it may hold a variable."""
        if not _may_vary(node):
            return node
        return self._watch(node) if _is_named(node) and not _may_vary(node.expr) else None

    def _watch(self, named: Any) -> Any:
        self.named.append((len(self.ends), named, content := named.expr))
        return content

    def _visit(self, node: Any, scale: float, factors: Factors) -> None:
        """Add the terms of any kind of expression."""
        self.volatile.append(len(self.ends))
        form = self._visitor.walk_expression(node)
        if form.nonlinear is not None and math.prod(map(value, factors), start=scale) != 0:
            raise NotLinear(form.nonlinear)
        self._add_form(form, scale)

    def _add_form(self, form: Any, scale: float) -> None:
        for key, coefficient in form.linear.items():
            self._add(self._recorder.var_map[key], _number(coefficient), scale)
        self._add(CONSTANT, _number(form.constant), scale)
        for variable in self._recorder.new:  # the visitor leaves out coefficients of zero
            self._add(variable, 0.0)
        self._recorder.new.clear()


class _Recorder:
    """Pyomo's own would add all of an indexed variable, the unused entries too."""

    def __init__(self) -> None:
        self.var_map: dict[int, Any] = {}
        self.var_order: dict[int, int] = {}  # by which the factors of a product are sorted
        self.new: list[Any] = []

    def add(self, variable: Any) -> None:
        self.var_map[id(variable)] = variable
        self.var_order.setdefault(id(variable), len(self.var_order))
        self.new.append(variable)


def _within(outer: Summands, factor: Any, node: Any) -> Summands:
    _, scale, factors, depth = outer
    if factor.__class__ in native_numeric_types:
        return (node,), scale * float(factor), factors, depth + 1
    return (node,), scale, (*factors, factor), depth + 1


def _may_vary(node: Any) -> bool:
    return node.__class__ not in native_types and node.is_potentially_variable()


def _is_named(node: Any) -> bool:
    return node.is_named_expression_type() and node.expr is not None


def _number(result: Any) -> float:
    """The visitor does not raise for a value that is missing, but returns a note of the causes."""
    if result.__class__ in native_numeric_types:
        return float(result)
    causes = "; ".join(getattr(result, "causes", ()))
    raise ValueError(causes or f"{result} is not a real number")
