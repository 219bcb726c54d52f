"""Lazy constraints in PuLP's terms: a function that reads variables and returns constraints."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import pulp

from dropin_lp.adapters.pulp.solver_model import SolverModel, matrix_of, row_bounds
from dropin_lp.adapters.pulp.versions import (
    count_constraints,
    identity,
    is_constraint,
    set_values,
    terms_of,
)
from dropin_lp.core.inputs import Triplets
from dropin_lp.core.solution import Vector

Rows = tuple[Triplets, list[float], list[float]]


class LazyConstraints:
    """The ``lazy`` of ``Model.solve``, for one solve. ``rows`` keeps all that it has returned."""

    def __init__(self, function: Any, lp: Any, loaded: SolverModel) -> None:
        self._separate = _without_arguments(function, lp)
        self._lp, self._variables = lp, loaded.variables
        self._column = {identity(variable): j for j, variable in enumerate(self._variables)}
        self._n_constraints = count_constraints(lp)
        self.rows: list[Rows] = []

    def __call__(self, x: Vector) -> Rows | None:
        set_values(self._lp, self._variables, (x + 0.0).tolist())  # the sum turns -0.0 into 0.0
        constraints = _constraints(self._separate())
        if count_constraints(self._lp) != self._n_constraints:
            raise _error("changed the problem; return the constraints instead of adding them")
        if not constraints:
            return None
        self.rows.append((self._matrix(constraints), *row_bounds(constraints)))
        return self.rows[-1]

    def _matrix(self, constraints: list[Any]) -> Triplets:
        lengths: list[int] = []
        cols: list[int] = []
        values: list[float] = []
        for constraint in constraints:
            keys, coefficients = terms_of(constraint, self._lp)
            try:
                cols += map(self._column.__getitem__, keys)
            except KeyError as unknown:
                variable = list(constraint.keys())[keys.index(unknown.args[0])]
                raise _error(
                    f"used the variable {variable.name}, which is in neither the objective nor a "
                    "constraint of this problem"
                ) from None
            values += coefficients
            lengths.append(len(keys))
        return matrix_of(lengths, cols, values, len(self._variables))


def _without_arguments(function: Any, lp: Any) -> Callable[[], Any]:
    """The function is given the problem only if it needs an argument."""
    if not callable(function):
        raise pulp.PulpSolverError(f"DROPIN: lazy must be a function, not {function!r}")
    try:
        signature = inspect.signature(function)
    except ValueError:  # some compiled functions have none
        return function
    for arguments in ((), (lp,)):
        try:
            signature.bind(*arguments)
        except TypeError:
            continue
        return partial(function, *arguments)
    raise _error(f"must take no argument, or the problem, but it takes {signature}")


def _constraints(returned: Any) -> list[Any]:
    if returned is None:
        return []
    if is_constraint(returned):
        return [returned]
    if isinstance(returned, pulp.LpAffineExpression | str) or not isinstance(returned, Iterable):
        raise _not_a_constraint(returned)
    # A comparison of plain numbers that holds is skipped, as by ``prob +=``.
    constraints = [each for each in returned if each is not True]
    for each in constraints:
        if not is_constraint(each):
            raise _not_a_constraint(each)
    return constraints


def _not_a_constraint(item: Any) -> Exception:
    return _error(
        f"returned {item!s:.60} ({type(item).__name__}), which is no constraint; "
        "return constraints such as x + y <= 1, or None to accept the candidate"
    )


def _error(what: str) -> Exception:
    return pulp.PulpSolverError(f"DROPIN: the lazy function {what}")
