"""The kinds of random PuLP model, and the edits that are made between two solves.

Integers are always bounded, if only by a row, so that every solver's search ends.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from fractions import Fraction

from compat_suite.hosts.programs.pulp_statement import (
    EQ,
    GE,
    LE,
    Column,
    Number,
    Row,
    Sos,
    Terms,
    dot,
    size,
)
from compat_suite.hosts.programs.pulp_writer import Writer
from compat_suite.hosts.pulp_versions import CAN_EDIT, IS_PULP4

_CONTINUOUS_BOUNDS = [
    (0, None),
    (0, None),
    (0, 10),
    (0, 40),
    (-5, 5),
    (None, None),
    (None, 8),
    (2, 2),
]
_INTEGER_BOUNDS: list[tuple[Number, Number]] = [
    (0, 1),
    (0, 1),
    (0, 1),
    (0, 4),
    (0, 9),
    (-3, 3),
    (1, 1),
    (Fraction(1, 2), Fraction(7, 2)),
]
_SLACKS: list[Number] = [0, 1, 5, Fraction(25, 2)]
_CONSTANTS: list[Number] = [0, 0, 7, Fraction(-25, 2)]


def linear(w: Writer) -> None:
    _add_variables(w, integer_share=0)
    _add_objective_and_rows(w)


def mixed(w: Writer) -> None:
    _add_variables(w, integer_share=0.5)
    if w.chance(0.3):  # LpVariable("n", 0, cat="Integer"), held down by a capacity
        counts = w.add_columns(w.between(1, 3), Column(0, None, True))
        w.add_row(Row({j: w.between(2, 9) for j in counts}, LE, w.between(5, 40)))
    _add_objective_and_rows(w)


def integer(w: Writer) -> None:
    _add_variables(w, integer_share=1)
    _add_objective_and_rows(w)


def elastic(w: Writer) -> None:
    _add_variables(w, integer_share=w.pick([0, 0.5]))
    columns = list(range(len(w.variables)))
    w.set_objective(_terms(w, columns, 0.9), w.between(-9, 9))
    _add_rows(w, w.between(0, 3))
    for _ in range(w.between(1, 2)):
        goal = Row(_terms(w, columns, 0.6), w.pick([LE, EQ, GE]), w.between(-40, 40))
        w.add_elastic_row(goal, w.between(1, 50), Fraction(w.pick([0, 1, 10]), 100))


def fixed_charge(w: Writer) -> None:
    """A plant produces only if it is opened, said with a big M."""
    count, big = w.between(2, 4), 10 ** w.between(2, 7)
    flows, opened = w.add_columns(count, Column(0, None, False)), _binaries(w, count)
    prices: Terms = {j: w.between(1, 9) for j in flows}
    prices |= {j: w.between(5, 200) for j in opened}
    w.set_objective({j: w.statement.sign * price for j, price in prices.items()}, 0)
    for flow, switch in zip(flows, opened, strict=True):
        w.add_row(Row({flow: 1, switch: -big}, LE, 0))
    for _ in range(w.between(1, 2)):
        w.add_row(Row({j: w.between(0, 3) for j in flows}, w.pick([GE, EQ]), w.between(1, 60)))


def sos(w: Writer) -> None:
    _add_variables(w, integer_share=0.3)
    for _ in range(w.between(1, 2)):
        members = w.add_columns(w.between(3, 5), Column(0, w.pick([1, 6]), False))
        w.add_sos(Sos(w.between(1, 2), members))
        if w.chance(0.5):  # the weights of a piecewise-linear function
            w.add_row(Row(dict.fromkeys(members, 1), EQ, 1))
    _add_objective_and_rows(w)


def budget(w: Writer) -> None:
    """Projects priced in cents, and a budget that some choice meets or misses by a cent or two."""
    projects = _binaries(w, w.between(3, 7))
    projects += w.add_columns(w.between(0, 1), Column(0, 3, True))
    dearest = 10 ** w.between(4, 14) // 10
    prices = [
        {j: w.between(dearest // 50, dearest) for j in projects} for _ in range(w.between(1, 2))
    ]
    gains = {j: w.between(1, 10 ** w.between(1, 6)) for j in projects}
    gains = prices[0] if w.chance(0.15) else gains  # spend as much as possible
    w.set_objective({j: -w.statement.sign * gain for j, gain in gains.items()}, 0)
    choice = [w.between(0, 1) for _ in projects]
    for price in prices:
        terms: Terms = dict(price)
        w.add_row(Row(terms, w.pick([LE, LE, LE, EQ, GE]), dot(terms, choice) + w.between(-2, 1)))


MODELS = [linear, linear, mixed, mixed, integer, elastic, fixed_charge, sos, budget, budget]


def _binaries(w: Writer, count: int) -> list[int]:
    return w.add_columns(count, Column(0, 1, True))


def _add_variables(w: Writer, integer_share: float) -> None:
    for _ in range(w.between(1, 3)):
        is_integer = w.chance(integer_share)
        lower, upper = w.pick(_INTEGER_BOUNDS) if is_integer else w.pick(_CONTINUOUS_BOUNDS)
        w.add_columns(w.between(1, 3), Column(lower, upper, is_integer))


def _add_objective_and_rows(w: Writer) -> None:
    """The objective may come first or last, be a constant or be missing. A variable may be idle."""
    is_first = w.chance(0.8)
    if is_first:
        _new_objective(w)
    _add_rows(w, w.between(1, 5))
    if not is_first and w.chance(0.7):
        _new_objective(w)
    if w.chance(0.2):
        w.add_columns(1, Column(w.pick([None, 0, 3]), None, False))


def _add_rows(w: Writer, count: int) -> None:
    """Most rows hold at one point, many with no slack, so that most models are feasible."""
    point = [_value_within(w, column) for column in w.statement.columns]
    for _ in range(count):
        terms, sense = _terms(w, list(range(len(point))), 0.7), w.pick([LE, LE, LE, GE, GE, EQ])
        slack = w.between(-9, 9) if w.chance(0.1) else -sense * w.pick(_SLACKS)
        w.add_row(Row(terms, sense, dot(terms, point) + slack))


def _value_within(w: Writer, column: Column) -> Number:
    if column.lower == column.upper and column.lower is not None:
        return column.lower
    least = math.ceil(min(-3, column.upper or 0) if column.lower is None else column.lower)
    most = least + 4 if column.upper is None else min(least + 4, math.floor(column.upper))
    return w.between(least, most) if least <= most else column.some_value()


def _terms(w: Writer, columns: list[int], density: float) -> Terms:
    """Whole numbers or prices, in many rows all positive."""
    unit, least = w.pick([1, 1, 100]), w.pick([0, -9])
    return {
        j: w.between(least, 9) if unit == 1 else Fraction(w.between(least * unit, 9 * unit), unit)
        for j in columns
        if w.chance(density)
    }


def _new_objective(w: Writer) -> None:
    costs = _terms(w, list(range(len(w.variables))), w.pick([0.9] * 15 + [0]))
    w.set_objective(costs, w.pick(_CONSTANTS))


def _new_row(w: Writer) -> None:
    _add_rows(w, 1)


def _new_column(w: Writer) -> None:
    (j,) = w.add_columns(1, Column(0, w.between(1, 5), w.chance(0.3)))
    w.add_row(Row({w.between(0, j - 1): 1, j: w.pick([-2, 1])}, LE, w.between(0, 9)))
    w.set_objective(w.statement.costs | {j: w.between(-9, 9)}, w.statement.constant)


def _other_sense(w: Writer) -> None:
    w.set_sense(not w.statement.maximize)


def _fix_variable(w: Writer) -> None:
    j = w.between(0, len(w.variables) - 1)
    w.fix(j, _value_within(w, w.statement.columns[j]))


def _new_bounds(w: Writer) -> None:
    j = w.between(0, len(w.variables) - 1)
    is_in_set = any(j in group.members for group in w.statement.sets)
    may_be_free = not (w.statement.columns[j].is_integer or is_in_set)
    w.set_bounds(j, 0, None if may_be_free and w.chance(0.3) else w.between(0, 3))


def _new_rhs(w: Writer) -> None:
    if w.constraints:
        i = w.between(0, len(w.constraints) - 1)
        w.set_rhs(i, w.statement.rows[i].rhs + w.between(-3, 3))


def _other_category(w: Writer) -> None:
    j = w.between(0, len(w.variables) - 1)
    column = w.statement.columns[j]
    if all(isinstance(bound, int) for bound in (column.lower, column.upper)) and not _is_huge(w):
        w.set_integer(j, not column.is_integer)


def _is_huge(w: Writer) -> bool:
    """Only integers can be asked to meet a budget to the cent."""
    return any(size(a) > 10**7 for row in w.statement.rows for a in row.terms.values())


def _fewer_rows(w: Writer) -> None:
    has_capacity = any(c.is_integer and c.upper is None for c in w.statement.columns)
    if w.constraints and not has_capacity:
        w.delete_row(w.between(0, len(w.constraints) - 1))


EDITS: list[Callable[[Writer], None]] = [
    *(_new_objective, _new_row, _new_column, _other_sense, _fix_variable, _new_bounds),
    *((_new_rhs, _new_rhs, _other_category) if CAN_EDIT else ()),
    *(() if IS_PULP4 else (_fewer_rows,)),
]
