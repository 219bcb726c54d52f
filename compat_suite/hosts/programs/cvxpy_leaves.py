"""The variables, parameters and constants of a random CVXPY program."""

from __future__ import annotations

import math
from contextlib import suppress
from typing import Any, NamedTuple

import cvxpy as cp
import numpy as np
from numpy.random import Generator

from compat_suite.hosts.programs.choice import pick

_SHAPES = ((), (2,), (3,), (3,), (4,), (2, 2), (3, 2))
_SIGNS = {"nonneg": 1, "pos": 1, "nonpos": -1, "neg": -1}
# With any solver, releases of CVXPY 1.6 round all of a partly integer variable, and fail on a
# scalar integer or a diagonal matrix.
_IS_1_6 = cp.__version__.startswith("1.6.")
_STRUCTURES = ("", "symmetric", "sparsity", "" if _IS_1_6 else "diag")
_INTEGER_SHAPES = ((1,) if _IS_1_6 else (), (2,), (3,), (3,), (4,), (2, 2))
_INTEGERS = ("boolean", "integer", "integer", "integer" if _IS_1_6 else "partly")


class Unknown(NamedTuple):
    """A variable, a point in its domain, and that domain as we know it, not as CVXPY does."""

    variable: Any
    point: Any
    lower: Any
    upper: Any
    is_integer: Any

    def bounds_now(self) -> tuple[Any, Any]:
        return getattr(self.lower, "value", self.lower), getattr(self.upper, "value", self.upper)


class Leaves:
    """``constraints`` holds the parts of the domains that are not declared as attributes."""

    def __init__(self, rng: Generator, is_integer: bool) -> None:
        self._rng = rng
        self._decimals = pick(rng, [0, 1, 2])
        self._parameter_share = pick(rng, [0, 0, 0.3])
        self.constraints: list[Any] = []
        self.parameters: list[Any] = []
        self.unknowns = [self._continuous() for _ in range(rng.integers(1, 3) - is_integer)]
        self.unknowns += [self._integer() for _ in range(is_integer * rng.integers(1, 3))]

    def numbers(self, *shape: int) -> Any:
        return np.round(2 * self._rng.normal(size=shape), self._decimals)

    def data(self, *shape: int, nonneg: bool = False) -> Any:
        """Return a constant or a parameter."""
        values = abs(self.numbers(*shape)) if nonneg else self.numbers(*shape)
        return self._maybe_parameter(values, nonneg=nonneg)

    def change_parameters(self) -> None:
        for parameter in self.parameters:
            value = parameter.value + np.round(self._rng.normal(size=parameter.shape)) / 2
            parameter.value = abs(value) if parameter.is_nonneg() else value

    def _maybe_parameter(self, values: Any, **attributes: Any) -> Any:
        if self._rng.random() >= self._parameter_share:
            return values
        self.parameters.append(cp.Parameter(np.shape(values), value=values, **attributes))
        return self.parameters[-1]

    def _continuous(self) -> Unknown:
        rng, shape = self._rng, pick(self._rng, _SHAPES)
        point, attributes = self.numbers(*shape), dict[str, Any]()
        structure = pick(rng, _STRUCTURES) if shape == (2, 2) else ""
        if structure:
            attributes[structure] = [(0, 1), (0, 1)] if structure == "sparsity" else True
            point = point + point.T if structure == "symmetric" else np.diag(np.diag(point))
        sign = pick(rng, ["", "", "", "", "nonneg", *_SIGNS])
        if sign:
            attributes[sign], point = True, _SIGNS[sign] * abs(point)
        bounds = self._bounds(point) if rng.random() < 0.5 else (None, None)
        return self._unknown(point, attributes, *bounds)

    def _integer(self) -> Unknown:
        rng, shape = self._rng, pick(self._rng, _INTEGER_SHAPES)
        kind = pick(rng, _INTEGERS)
        point = rng.integers(0, 2, shape) * 1.0
        if kind == "boolean":
            return Unknown(cp.Variable(shape, boolean=True), point, 0.0, 1.0, True)
        lower, upper = pick(rng, [-2, -1.5, 0]), pick(rng, [1, 2.5, 3])
        if kind == "partly" and len(shape) == 1:
            unknown = self._unknown(point, {"integer": [(0,)]}, lower, upper)
            return unknown._replace(is_integer=np.arange(point.size) == 0)
        attributes = {"integer": True, **pick(rng, [{}, {}, {"nonneg": True}])}
        return self._unknown(point, attributes, lower, upper)._replace(is_integer=True)

    def _bounds(self, point: Any) -> tuple[Any, Any]:
        lower, upper = (self._bound(point, side) for side in (-1, 1))
        return pick(self._rng, [(lower, upper), (lower, upper), (lower, None), (None, upper)])

    def _bound(self, point: Any, side: int) -> Any:
        values = point + side * self._rng.integers(0, 4, point.shape)
        if self._rng.random() < 0.5 or not point.shape:
            return self._maybe_parameter(float(side * np.max(side * values)))
        return self._maybe_parameter(values)

    def _unknown(self, point: Any, attributes: dict[str, Any], lower: Any, upper: Any) -> Unknown:
        variable = _declare(point.shape, attributes, lower, upper)
        if variable.attributes["bounds"] is None:
            self.constraints += [] if lower is None else [variable >= lower]
            self.constraints += [] if upper is None else [variable <= upper]
        lower, upper = -math.inf if lower is None else lower, math.inf if upper is None else upper
        return Unknown(variable, point, lower, upper, False)


def _declare(shape: tuple[int, ...], attributes: dict[str, Any], lower: Any, upper: Any) -> Any:
    """Leave out what this release of CVXPY does not allow together."""
    bounds = {} if lower is None and upper is None else {"bounds": [lower, upper]}
    for declared in ({**attributes, **bounds}, attributes):
        with suppress(ValueError):
            return cp.Variable(shape, **declared)
    return cp.Variable(shape, **dict(list(attributes.items())[:1]))
