"""The bounds that the attributes of CVXPY's variables put on the compiled problem's columns.

CVXPY's own arrays cannot be used. Depending on the release, they are missing, lose ``bounds=``
beside ``nonneg=``, misread a product of parameters, or make all of a partly boolean variable
nonnegative.
"""

from __future__ import annotations

from typing import Any
from weakref import WeakKeyDictionary

import numpy as np
from cvxpy import Expression

from dropin_lp.core.solution import Vector

_LOWER, _UPPER = 0, 1
_TIGHTER = (np.maximum, np.minimum)


class _Bounds:
    """The constant bounds, gathered once, and the places of those that have parameters."""

    def __init__(self, compiled: Any) -> None:
        self._constant = np.full(compiled.x.size, -np.inf), np.full(compiled.x.size, np.inf)
        self._parametric: list[tuple[int, slice, tuple[int, ...], Any]] = []
        # Those of scalar variables, by column. A model may have thousands, so they go in one step.
        self._scalars: tuple[dict[int, Any], dict[int, Any]] = {}, {}
        for variable in compiled.variables:
            self._add(variable, compiled.var_id_to_col[variable.id])

    def _add(self, variable: Any, first: int) -> None:
        attributes, columns = variable.attributes, slice(first, first + variable.size)
        if attributes["nonneg"] or attributes["pos"]:
            self._constant[_LOWER][columns] = 0.0
        if attributes["nonpos"] or attributes["neg"]:
            self._constant[_UPPER][columns] = 0.0
        for side, bound in enumerate(attributes["bounds"] or ()):
            if not isinstance(bound, Expression):
                _tighten(self._constant[side][columns], side, variable.shape, bound)
            elif variable.shape or bound.shape:
                self._parametric.append((side, columns, variable.shape, bound))
            else:
                self._scalars[side][first] = bound

    def now(self) -> tuple[Vector, Vector]:
        sides = self._constant[_LOWER].copy(), self._constant[_UPPER].copy()
        for side, columns, shape, bound in self._parametric:
            _tighten(sides[side][columns], side, shape, bound.value)
        for side, bounds in enumerate(self._scalars):
            if bounds:
                values = [float(bound.value) for bound in bounds.values()]
                _TIGHTER[side].at(sides[side], list(bounds), values)
        return sides


_known: WeakKeyDictionary[Any, _Bounds] = WeakKeyDictionary()


def declared_bounds(compiled: Any) -> tuple[Vector, Vector]:
    """Return new arrays of the lower and upper bounds, at the parameters' present values."""
    if compiled not in _known:
        _known[compiled] = _Bounds(compiled)
    return _known[compiled].now()


def _tighten(entries: Vector, side: int, shape: tuple[int, ...], bound: Any) -> None:
    flat = np.broadcast_to(bound, shape).ravel("F") if np.ndim(bound) else bound
    _TIGHTER[side](entries, flat, out=entries)
