"""Write a PuLP program in the many ways that people do, and keep its ``Statement`` in step."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np
import pulp

from compat_suite.hosts import pulp_versions
from compat_suite.hosts.programs.pulp_statement import (
    EQ,
    GE,
    LE,
    Column,
    Number,
    Row,
    Sos,
    Statement,
    Terms,
    size,
)
from compat_suite.hosts.pulp_versions import IS_PULP4

T = TypeVar("T")
COMPARISONS = {LE: operator.le, EQ: operator.eq, GE: operator.ge}


def plain(number: Number | None) -> Any:
    """The int or float that a person would type."""
    if number is None:
        return None
    return int(number) if number.denominator == 1 else float(number)


class Writer:
    """``variables`` and ``constraints`` are PuLP's, in the order of the statement's."""

    def __init__(self, rng: np.random.Generator) -> None:
        self.rng = rng
        self.statement = Statement(maximize=self.chance(0.5))
        self.prob = pulp.LpProblem("program", self.statement.sign)
        self.variables: list[Any] = []
        self.constraints: list[Any] = []
        self._names_made = 0

    def chance(self, probability: float) -> bool:
        return bool(self.rng.random() < probability)

    def between(self, least: int, most: int) -> int:
        return int(self.rng.integers(least, most + 1))

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.between(0, len(choices) - 1)]

    def add_columns(self, count: int, column: Column) -> list[int]:
        """Make variables that are all alike, one by one or as a dict."""
        first, name = len(self.variables), self._name(self.pick(["x", "make", "Use"]))
        keys = [self.pick([k, f"item {k}", (k, "a")]) for k in range(count)]
        arguments = [plain(column.lower), plain(column.upper), self._category(column)]
        if self.chance(0.5):
            dicts = self.prob.add_variable_dicts if IS_PULP4 else pulp.LpVariable.dicts
            self.variables += dicts(name, keys, *arguments).values()
        else:
            make = self.prob.add_variable if IS_PULP4 else pulp.LpVariable
            self.variables += [make(f"{name}_{k}", *arguments) for k in range(count)]
        self.statement.columns += [Column(**vars(column)) for _ in keys]
        return list(range(first, first + count))

    def set_objective(self, costs: Terms, constant: Number) -> None:
        self.statement.costs, self.statement.constant = dict(costs), constant
        expression = self._expression(costs) + plain(constant)
        if self.prob.objective is None and self.chance(0.7):
            self.prob += expression, "objective"
        else:
            self.prob.setObjective(expression)

    def set_sense(self, maximize: bool) -> None:
        self.statement.maximize = maximize
        self.prob.sense = self.statement.sign

    def add_row(self, row: Row) -> None:
        """Some terms and a constant may stand on the other side."""
        moved = {j: -a for j, a in row.terms.items() if self.chance(0.15)}
        left = self._expression({j: a for j, a in row.terms.items() if j not in moved})
        extra = self.between(-9, 9) if self.chance(0.2) else 0
        right = plain(row.rhs + extra)
        right = self._expression(moved) + right if moved else right
        comparison = COMPARISONS[row.sense](left + extra, right)
        self.prob += (comparison, self._name("limit")) if self.chance(0.5) else comparison
        self._note_last_constraint(row)

    def add_elastic_row(self, row: Row, penalty: int, free_share: Fraction) -> None:
        """It may be missed by a share of its right side for free, and by more at a price."""
        room, price = size(row.rhs) * free_share, self.statement.sign * penalty
        columns = [Column(-room, room, False), Column(0, None, False), Column(None, 0, False)]
        free, over, under = range(len(self.variables), len(self.variables) + 3)
        stretched = Row(row.terms | {free: 1, over: 1, under: 1}, row.sense, row.rhs)
        costs = self.statement.costs | {over: price, under: -price}
        if IS_PULP4:  # which has no elastic constraints of its own
            for column in columns:
                self.add_columns(1, column)
            self.add_row(stretched)
            self.set_objective(costs, self.statement.constant)
            return
        goal = pulp.LpConstraint(self._expression(row.terms), row.sense, rhs=plain(row.rhs))
        goal.name = self._name("goal")  # PuLP 3.0.0 loses a name that is passed in
        part = goal.makeElasticSubProblem(penalty=price, proportionFreeBound=float(free_share))
        self.prob.extend(part)
        self.variables += [part.freeVar, part.upVar, part.lowVar]
        self.statement.columns += columns
        self.statement.costs = costs
        self._note_last_constraint(stretched)

    def add_sos(self, group: Sos) -> None:
        """The members are given in any order; their weights tell the true one."""
        places = self.rng.permutation(len(group.members)).tolist()
        weights = {self.variables[group.members[k]]: 10 * k + 5 for k in places}
        pulp_versions.add_sos(self.prob, group.kind, weights, self._name("set"))
        self.statement.sets.append(group)

    def set_bounds(self, j: int, lower: Number | None, upper: Number | None) -> None:
        column, variable = self.statement.columns[j], self.variables[j]
        column.lower, column.upper = lower, upper
        variable.bounds(plain(lower), plain(upper))

    def fix(self, j: int, value: Number) -> None:
        self.variables[j].varValue = plain(value)
        self.variables[j].fixValue()
        self.statement.columns[j].lower = self.statement.columns[j].upper = value

    def set_integer(self, j: int, is_integer: bool) -> None:
        self.statement.columns[j].is_integer = is_integer
        self.variables[j].cat = pulp.LpInteger if is_integer else pulp.LpContinuous

    def set_rhs(self, i: int, rhs: Number) -> None:
        self.statement.rows[i].rhs = rhs
        self.constraints[i].changeRHS(plain(rhs))

    def delete_row(self, i: int) -> None:
        pulp_versions.delete_constraint(self.prob, list(self.prob.constraints)[i])
        del self.statement.rows[i], self.constraints[i]

    def _note_last_constraint(self, row: Row) -> None:
        self.statement.rows.append(row)
        self.constraints.append(pulp_versions.constraints(self.prob)[-1])

    def _name(self, stem: str) -> str:
        self._names_made += 1
        return f"{stem}{self._names_made}"

    def _category(self, column: Column) -> str:
        if column == Column(0, 1, True) and self.chance(0.8):
            return "Binary"
        return "Integer" if column.is_integer else "Continuous"

    def _expression(self, terms: Terms) -> Any:
        pairs = [(self.variables[j], plain(a)) for j, a in self._with_repeats(terms)]
        style = self.between(0, 3) if pairs else 0
        if style == 0:
            return pulp.lpSum(a * variable for variable, a in pairs)
        if style == 1:
            return pulp.lpDot([a for _, a in pairs], [variable for variable, _ in pairs])
        total = pulp.lpSum([])
        for variable, a in pairs:
            if style == 2:
                total += variable * a
            else:
                total = total - float(-a) * variable
        return total

    def _with_repeats(self, terms: Terms) -> list[tuple[int, Number]]:
        """A term may come in two parts, and a variable be added only to be taken away again."""
        pairs = list(terms.items())
        if self.chance(0.25):
            j, part = self.between(0, len(self.variables) - 1), self.between(1, 4)
            pairs = [(j, part), *(terms | {j: terms.get(j, 0) - part}).items()]
        return pairs
