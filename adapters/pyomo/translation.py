"""Turn the active parts of a Pyomo model into a ``Model``.

The columns are the variables that these parts use, in the order of first use. A fixed variable
counts as a constant, so that a MILP whose integers are all fixed is an LP, and has duals.
"""

from __future__ import annotations

import math
import textwrap
from itertools import repeat
from typing import Any

import numpy as np
from numpy.typing import NDArray
from pyomo.common.numeric_types import native_types
from pyomo.core.base.constraint import ConstraintData
from pyomo.core.expr import EqualityExpression, InequalityExpression, value

from dropin_lp.adapters.bounds import cross_unreachable
from dropin_lp.adapters.pyomo.components import Components, refusal
from dropin_lp.adapters.pyomo.terms import NotLinear, Terms
from dropin_lp.core.inputs import Sos, Triplets
from dropin_lp.core.solution import Vector
from dropin_lp.model.model import Model

_LOWER_BOUND_OF = {EqualityExpression: 0.0, InequalityExpression: None}
_LONGEST_QUOTE = 80
_BAD_VALUE = (ValueError, TypeError, ArithmeticError)


def translate(parts: Components, name: str, with_names: bool) -> tuple[Model, list[Any]]:
    """Return the model, whose rows are ``parts.constraints``, and the variables of its columns."""
    terms, lower, upper = _read(parts)
    sets = [_members(sos) for sos in parts.sos]
    in_sets = [variable for members in sets for variable, _ in members]
    used = [*terms.variables, *terms.visited_variables(), *in_sets]
    variables = _columns(used, in_sets)
    column_of = {id(variable): j for j, variable in enumerate(variables)}
    rows, cols, values, constants = _entries(terms, column_of, parts)

    is_cost = rows == 0
    shape = len(parts.constraints), len(variables)
    col_lower, col_upper, integrality = _domains(variables)
    model = Model(
        np.bincount(cols[is_cost], values[is_cost], len(variables)),
        Triplets(shape, rows[~is_cost] - 1, cols[~is_cost], values[~is_cost]),
        *cross_unreachable(_shifted(lower, constants[1:]), _shifted(upper, constants[1:])),
        *cross_unreachable(col_lower, col_upper),
        integrality,
        maximize=parts.objective is not None and not parts.objective.is_minimizing(),
        offset=constants[0],
        sos=[_sos(*pair, column_of) for pair in zip(parts.sos, sets, strict=True) if pair[1]],
        name=name,
        row_names=[row.name for row in parts.constraints] if with_names else None,
        col_names=[variable.name for variable in variables] if with_names else None,
    )
    return model, variables


def _read(parts: Components) -> tuple[Terms, Vector, Vector]:
    """Return the objective followed by the constraints' bodies, and the bounds on those."""
    terms, lowers, uppers = Terms(), [], []
    try:
        terms.read(0 if parts.objective is None else parts.objective.expr)
        for constraint in parts.constraints:
            lower, left, right, upper = _sides(constraint)
            terms.read(left, right)
            lowers.append(-math.inf if lower is None else lower)
            uppers.append(math.inf if upper is None else upper)
    except NotLinear as error:
        quote = textwrap.shorten(str(error), _LONGEST_QUOTE, placeholder=" ...")
        raise refusal(f"{_title(parts, len(terms.ends))} is not linear: {quote}") from None
    except _BAD_VALUE as error:
        raise ValueError(f"dropin cannot read {_title(parts, len(terms.ends))}: {error}") from error
    return terms, np.array(lowers, np.float64), np.array(uppers, np.float64)


def _sides(constraint: Any) -> tuple[Any, Any, Any, Any]:
    """Return Pyomo's standard form, ``lower <= left - right <= upper``.

    With variables on both sides, Pyomo would build their difference, which doubles the time.
    """
    if hasattr(constraint, "template_expr"):  # its standard form is that of the whole family,
        _ = constraint.expr  # until this is read
    if constraint.__class__ is ConstraintData and constraint.expr.__class__ in _LOWER_BOUND_OF:
        left, right = constraint.expr.args
        if _may_vary(left) and _may_vary(right):
            return _LOWER_BOUND_OF[constraint.expr.__class__], left, right, 0.0
    lower, body, upper = constraint.to_bounded_expression(True)
    if body is None:
        raise ValueError("it has no expression")
    return lower, body, 0, upper


def _may_vary(side: Any) -> bool:
    return side.__class__ not in native_types and side.is_potentially_variable()


def _title(parts: Components, place: int) -> str:
    """Name the expression that was read in that place."""
    if place == 0 and parts.objective is not None:
        return f"objective '{parts.objective.name}'"
    return f"constraint '{parts.constraints[place - 1].name}'"


def _columns(used: list[Any], in_sets: list[Any]) -> list[Any]:
    """A fixed member of an SOS keeps a column, for it still decides which others may be nonzero."""
    kept = set(map(id, in_sets))
    distinct = dict(zip(map(id, used), used, strict=True))
    return [variable for key, variable in distinct.items() if not variable.fixed or key in kept]


def _entries(
    terms: Terms, column_of: dict[int, int], parts: Components
) -> tuple[NDArray[np.intp], NDArray[np.intp], Vector, Vector]:
    """Return rows, columns, values and each row's constant. Row 0 is the objective."""
    rows = np.arange(len(terms.ends)).repeat(np.diff(terms.ends, prepend=0))
    cols = np.fromiter(map(column_of.get, map(id, terms.variables), repeat(-1)), np.intp, rows.size)
    values, constants = _reals(terms.coefficients), _reals(terms.constants)
    _refuse_numbers(~np.isfinite(values), values, rows, "a coefficient", parts)
    fixed = np.flatnonzero((cols < 0) & (values != 0))
    settings = [_fixed_value(terms.variables[k]) for k in fixed.tolist()]
    np.add.at(constants, rows[fixed], values[fixed] * settings)
    is_bad = np.isnan(constants)
    is_bad[0] |= np.isinf(constants[0])
    _refuse_numbers(is_bad, constants, np.arange(constants.size), "a constant", parts)
    is_free = cols >= 0
    return rows[is_free], cols[is_free], values[is_free], constants


def _reals(numbers: list[float]) -> Vector:
    """A power of a negative parameter can be complex, which becomes NaN here."""
    try:
        return np.array(numbers, np.float64)
    except TypeError:
        return np.array([math.nan if isinstance(x, complex) else x for x in numbers], np.float64)


def _shifted(bounds: Vector, constants: Vector) -> Vector:
    """A constant may be infinite, as in ``x <= y + capacity``, and a missing bound stays so."""
    return np.subtract(bounds, constants, out=bounds.copy(), where=np.isfinite(bounds))


def _refuse_numbers(
    is_bad: NDArray[np.bool_],
    numbers: Vector,
    places: NDArray[np.intp],
    what: str,
    parts: Components,
) -> None:
    for k in np.flatnonzero(is_bad)[:1]:
        raise ValueError(f"dropin cannot read {_title(parts, places[k])}: {what} is {numbers[k]}")


def _fixed_value(variable: Any) -> float:
    if variable.value is None or not math.isfinite(variable.value):
        raise ValueError(f"dropin cannot read '{variable.name}': it is fixed at {variable.value}")
    return variable.value


def _domains(variables: list[Any]) -> tuple[Vector, Vector, list[bool]]:
    lowers, uppers, integrality = [], [], []
    for variable in variables:
        if variable.fixed:
            lower = upper = _fixed_value(variable)
            is_integer = False
        else:
            is_integer = not variable.is_continuous()
            if is_integer and not variable.is_integer():
                raise refusal(f"the domain of '{variable.name}' is no range of reals or integers")
            try:
                lower, upper = variable.bounds
            except _BAD_VALUE as error:
                raise ValueError(
                    f"dropin cannot read the bounds of '{variable.name}': {error}"
                ) from error
        lowers.append(-math.inf if lower is None else lower)
        uppers.append(math.inf if upper is None else upper)
        integrality.append(is_integer)
    bounds = _reals(lowers), _reals(uppers)
    for j in np.flatnonzero(np.isnan(bounds).any(axis=0))[:1]:
        raise ValueError(f"dropin cannot read the bounds of '{variables[j].name}': one is nan")
    return *bounds, integrality


def _members(sos: Any) -> list[tuple[Any, Any]]:
    """Return each variable with its weight. The kernel's sets have another word for that."""
    return list(sos.get_items() if hasattr(sos, "get_items") else sos.items())


def _sos(sos: Any, members: list[tuple[Any, Any]], column_of: dict[int, int]) -> Sos:
    if sos.level not in (1, 2):
        raise refusal(f"SOS '{sos.name}' has level {sos.level}, and only 1 and 2 are supported")
    cols = [column_of[id(variable)] for variable, _ in members]
    if len(set(cols)) < len(cols):
        raise refusal(f"SOS '{sos.name}' holds a variable twice")
    return Sos(sos.level, cols, [value(weight) for _, weight in members])
