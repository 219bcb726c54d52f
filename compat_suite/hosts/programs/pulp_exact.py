"""Solve a small ``Statement`` without rounding: by enumeration, or by branch and bound on a simplex
method in fractions. It is slow and plain, and settles what dropin_lp and CBC disagree about.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from compat_suite.hosts.programs.pulp_statement import EQ, GE, LE, Number, Row, Statement, Terms

MOST_POINTS = 1500
Tableau = list[list[Fraction]]  # the last entry of a row is its right-hand side


class Answer(NamedTuple):
    status: str
    x: Sequence[Number] = ()


def enumerate_points(statement: Statement) -> Answer | None:
    """Return ``None`` unless all columns are integers with few values between them."""
    used, ranges = statement.used(), list[Sequence[Number]]()
    for j, column in enumerate(statement.columns):
        if j not in used:
            ranges.append([column.some_value()])
        elif column.is_integer and column.lower is not None and column.upper is not None:
            ranges.append(range(math.ceil(column.lower), math.floor(column.upper) + 1))
        else:
            return None
    if math.prod(map(len, ranges)) > MOST_POINTS:
        return None
    feasible = [
        x
        for x in itertools.product(*ranges)
        if not any(row.violation(x) for row in statement.rows)
        and all(group.holds(x) for group in statement.sets)
    ]
    if not feasible:
        return Answer("Infeasible")
    return Answer(
        "Optimal", (max if statement.maximize else min)(feasible, key=statement.objective)
    )


def branch_and_bound(statement: Statement) -> Answer:
    """The integers and the members of sets must be bounded, by rows if not by their bounds."""
    best, nodes = Answer("Infeasible"), [list[Row]()]
    while nodes:
        branches = nodes.pop()
        status, x = _solve_lp(replace(statement, rows=statement.rows + branches))
        if status == "Unbounded":  # so is the problem, if it has any point
            has_point = branch_and_bound(replace(statement, costs={})).status == "Optimal"
            return Answer("Unbounded" if has_point else "Infeasible")
        if status == "Infeasible" or (best.x and not _is_better(statement, x, best.x)):
            continue
        children = list(_children(statement, x))
        nodes += [branches + child for child in children]
        if not children:
            best = Answer("Optimal", x)
    return best


def _is_better(statement: Statement, x: Sequence[Number], other: Sequence[Number]) -> bool:
    return statement.sign * (statement.objective(x) - statement.objective(other)) < 0


def _children(statement: Statement, x: Sequence[Number]) -> Iterator[list[Row]]:
    for j, column in enumerate(statement.columns):
        if column.is_integer and x[j].denominator != 1:
            yield [Row({j: 1}, LE, math.floor(x[j]))]
            yield [Row({j: 1}, GE, math.ceil(x[j]))]
            return
    for group in statement.sets:
        if not group.holds(x):
            for start in range(len(group.members) - group.kind + 1):
                window = group.members[start : start + group.kind]
                yield [Row({j: 1}, EQ, 0) for j in group.members if j not in window]
            return


def _solve_lp(statement: Statement) -> Answer:
    """Two phases on the standard form, in which each column is the difference of two."""
    n, rows = len(statement.columns), statement.rows + list(_bounds_as_rows(statement))
    width = 2 * n + len(rows)
    tableau = [_standard_row(row, n, 2 * n + i, width) for i, row in enumerate(rows)]
    basis = list(range(width, width + len(rows)))  # artificial columns, which never come back
    _minimise(tableau, basis, [0] * width + [1] * len(rows))
    if any(j >= width and row[-1] for j, row in zip(basis, tableau, strict=True)):
        return Answer("Infeasible")
    for i, row in enumerate(tableau):
        if basis[i] >= width and any(row):
            _pivot(tableau, basis, i, next(j for j in range(width) if row[j]))
    costs = _split({j: statement.sign * cost for j, cost in statement.costs.items()}, n)
    if not _minimise(tableau, basis, [*costs, *[0] * (2 * len(rows))]):
        return Answer("Unbounded")
    values = {j: row[-1] for j, row in zip(basis, tableau, strict=True)}
    return Answer("Optimal", [values.get(j, 0) - values.get(n + j, 0) for j in range(n)])


def _bounds_as_rows(statement: Statement) -> Iterator[Row]:
    for j, column in enumerate(statement.columns):
        for sense, bound in (GE, column.lower), (LE, column.upper):
            if bound is not None:
                yield Row({j: 1}, sense, bound)


def _split(terms: Terms, n: int) -> list[Number]:
    return [sign * terms.get(j, 0) for sign in (1, -1) for j in range(n)]


def _standard_row(row: Row, n: int, slack: int, width: int) -> list[Fraction]:
    entries = [*_split(row.terms, n), *[0] * (width - 2 * n), row.rhs]
    entries[slack] = -row.sense
    return [Fraction(-entry if row.rhs < 0 else entry) for entry in entries]


def _minimise(tableau: Tableau, basis: list[int], costs: Sequence[Number]) -> bool:
    """Pivot by Bland's rule, which cannot cycle. Return whether the objective is bounded."""
    while True:
        priced = [(costs[j], row) for j, row in zip(basis, tableau, strict=True) if costs[j]]
        columns = range(len(costs) - len(basis))
        improving = (
            j for j in columns if costs[j] < sum(c * row[j] for c, row in priced if row[j])
        )
        if (entering := next(improving, None)) is None:
            return True
        ratios = [
            (row[-1] / row[entering], basis[i], i)
            for i, row in enumerate(tableau)
            if row[entering] > 0
        ]
        if not ratios:
            return False
        _pivot(tableau, basis, min(ratios)[2], entering)


def _pivot(tableau: Tableau, basis: list[int], leaving_row: int, entering: int) -> None:
    pivot = tableau[leaving_row][entering]
    entries = [(j, entry / pivot) for j, entry in enumerate(tableau[leaving_row]) if entry]
    for i, row in enumerate(tableau):
        if factor := row[entering]:
            for j, entry in entries:
                row[j] = entry if i == leaving_row else row[j] - factor * entry
    basis[leaving_row] = entering
