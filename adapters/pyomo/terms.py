"""Read Pyomo's linear expressions into flat lists of variables and coefficients."""

from __future__ import annotations

from typing import Any

from pyomo.common.numeric_types import native_numeric_types
from pyomo.core.expr import (
    LinearExpression,
    MonomialTermExpression,
    NegationExpression,
    SumExpression,
    value,
)
from pyomo.repn.linear import LinearRepnVisitor

_SUMS = (LinearExpression, SumExpression)


class NotLinear(Exception):
    """Its argument is the part of an expression that is not linear."""


class Terms:
    """The terms of the expressions read so far, one expression after another.

    A variable may occur twice in an expression, and may be fixed. Plain sums, of which most models
    consist, are read here, several times faster than Pyomo's visitor, which reads all the rest.
    """

    def __init__(self) -> None:
        self.variables: list[Any] = []
        self.coefficients: list[float] = []
        self.ends: list[int] = []
        self.constants: list[float] = []
        self._recorder = _Recorder()
        self._visitor = LinearRepnVisitor({}, var_recorder=self._recorder)

    def read(self, expression: Any, minus: Any = 0) -> None:
        """Add the difference of two expressions, at the present values of its parameters."""
        add_variable, add_coefficient = self.variables.append, self.coefficients.append
        constant = 0.0  # a float32 added to it would make it one, hence ``float`` below
        sums = [((expression,), 1.0), ((minus,), -1.0)]
        for nodes, sign in sums:  # it grows on the way, so that no depth is too great
            for node in nodes:
                kind = node.__class__
                if kind is MonomialTermExpression:
                    factor, variable = node.args
                    if factor.__class__ not in native_numeric_types:
                        factor = value(factor)
                    add_variable(variable)
                    add_coefficient(sign * factor)
                elif kind in _SUMS:
                    sums.append((node.args, sign))
                elif kind in native_numeric_types:
                    constant += sign * float(node)
                elif node.is_variable_type():
                    add_variable(node)
                    add_coefficient(sign)
                elif kind is NegationExpression:
                    sums.append((node.args, -sign))
                elif not node.is_potentially_variable():
                    constant += sign * float(value(node))
                else:
                    constant += self._visit(node, sign)
        self.ends.append(len(self.variables))
        self.constants.append(constant)

    def visited_variables(self) -> list[Any]:
        """Those that Pyomo's visitor met. It leaves out the terms whose coefficient is zero."""
        return list(self._recorder.var_map.values())

    def _visit(self, node: Any, sign: float) -> float:
        """Add the terms of any kind of expression, and return its constant."""
        form = self._visitor.walk_expression(node)
        if form.nonlinear is not None:
            raise NotLinear(form.nonlinear)
        self.variables.extend(map(self._recorder.var_map.__getitem__, form.linear))
        self.coefficients.extend([sign * _number(factor) for factor in form.linear.values()])
        return sign * _number(form.constant)


class _Recorder:
    """Pyomo's own would add all of an indexed variable, the unused entries too."""

    def __init__(self) -> None:
        self.var_map: dict[int, Any] = {}

    def add(self, variable: Any) -> None:
        self.var_map[id(variable)] = variable


def _number(result: Any) -> float:
    """The visitor does not raise for a value that is missing, but returns a note of the causes."""
    if result.__class__ in native_numeric_types:
        return float(result)
    causes = "; ".join(getattr(result, "causes", ()))
    raise ValueError(causes or f"{result} is not a real number")
