"""Judge what a solve left in a PuLP program, against the program's ``Statement``.

A point is checked in fractions, and an LP's duals must prove it optimal. The status and the
objective are then compared with CBC's. The exact solver decides if they differ, if CBC cannot be
asked, or if the points are few enough to be listed.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import pulp

from compat_suite.hosts import pulp_versions
from compat_suite.hosts.programs import pulp_exact
from compat_suite.hosts.programs.pulp_exact import Answer
from compat_suite.hosts.programs.pulp_statement import EQ, Number, Statement, magnitude, size
from compat_suite.hosts.programs.pulp_writer import COMPARISONS, Writer, plain
from compat_suite.hosts.programs.verdict import Show, WrongAnswer, require

TOLERANCE = 1e-7  # our default, for rows, bounds and duals
ROUNDING = 1e-13  # as a share of the terms of a sum
ABSOLUTE_GAP = 1e-6
LEAST_RELATIVE_GAP = 1e-9  # a smaller one acts as this, says docs/reference/api.md
CBC_LARGEST = 10**9  # PuLP writes 12 digits for it, and its tolerances are relative
CBC_SECONDS = 10


def judge(w: Writer, status: str, gap: float, show: Show) -> bool:
    """Raise ``WrongAnswer`` unless the status and values are right. Return whether CBC erred."""
    statement = w.statement
    require(status in ("Optimal", "Infeasible", "Unbounded"), f"the status is {status}")
    ours = Answer(status, _checked_point(w) if status == "Optimal" else ())
    cbc = _ask_cbc(statement)
    truth = pulp_exact.enumerate_points(statement)
    show({"ours": ours, "CBC": cbc})
    if truth is None and cbc is not None and _agree(statement, ours, cbc, gap):
        return False
    truth = truth or pulp_exact.branch_and_bound(statement)
    show({"exact": truth})
    require(_agree(statement, ours, truth, gap), _contrast(statement, ours, truth))
    return cbc is not None and not _agree(statement, cbc, truth, gap, digits_lost=1e-7)


def _contrast(statement: Statement, ours: Answer, truth: Answer) -> str:
    found, right = (plain(statement.objective(a.x)) if a.x else a.status for a in (ours, truth))
    return f"the answer is {found}, but in exact arithmetic {right}"


def _agree(
    statement: Statement, one: Answer, other: Answer, gap: float, digits_lost: float = ROUNDING
) -> bool:
    if one.status != "Optimal" or other.status != "Optimal":
        return one.status == other.status
    value = statement.objective(one.x)
    allowed = max(ABSOLUTE_GAP, max(gap, LEAST_RELATIVE_GAP) * size(value))
    if not statement.is_integral(statement.costs):
        allowed += digits_lost * magnitude(statement.costs, other.x)
    return size(value - statement.objective(other.x)) <= allowed


def _checked_point(w: Writer) -> Sequence[Number]:
    statement, x = w.statement, _point(w.statement, w.variables)
    if x is None:
        raise WrongAnswer("a variable has no value")
    _check_columns(statement, x)
    _check_rows(w, x)
    require(all(group.holds(x, TOLERANCE) for group in statement.sets), "an SOS does not hold")
    if w.prob.objective is not None:
        error = abs(w.prob.objective.value() - statement.objective(x))
        require(error <= _room(statement.costs, x), "the objective's value is not the point's")
    if not statement.sets and not any(column.is_integer for column in statement.columns):
        _check_duals(w, x)
    return x


def _point(statement: Statement, variables: list[Any]) -> list[Number] | None:
    used = statement.used()
    if any(variables[j].varValue is None for j in used):
        return None
    return [
        Fraction(variables[j].varValue) if j in used else column.some_value()
        for j, column in enumerate(statement.columns)
    ]


def _room(terms: Any, x: Sequence[Number]) -> float:
    return TOLERANCE + ROUNDING * magnitude(terms, x)


def _check_columns(statement: Statement, x: Sequence[Number]) -> None:
    for j in statement.used():
        column = statement.columns[j]
        room = 0 if column.is_integer else TOLERANCE
        require(not column.is_integer or x[j].denominator == 1, f"integer {j} is {float(x[j])!r}")
        require(column.lower is None or column.lower - x[j] <= room, f"variable {j} is too low")
        require(column.upper is None or x[j] - column.upper <= room, f"variable {j} is too high")


def _check_rows(w: Writer, x: Sequence[Number]) -> None:
    for i, (row, constraint) in enumerate(zip(w.statement.rows, w.constraints, strict=True)):
        room = 0 if w.statement.is_integral(row.terms) else _room(row.terms, x)
        require(row.violation(x) <= room, f"row {i} is missed by {float(row.violation(x)):g}")
        error = abs(constraint.slack - row.slack(x))
        require(error <= _room(row.terms, x), f"the slack of row {i} is off by {float(error):g}")


def _check_duals(w: Writer, x: Sequence[Number]) -> None:
    """``dj`` is the cost less the column priced by ``pi``, and only what binds has a price."""
    statement, sign = w.statement, w.statement.sign
    pis = [constraint.pi for constraint in w.constraints]
    for i, (row, pi) in enumerate(zip(statement.rows, pis, strict=True)):
        if abs(pi) > TOLERANCE:
            require(row.sense == EQ or sign * row.sense * pi > 0, f"pi {i} has the wrong sign")
            require(size(row.slack(x)) <= _room(row.terms, x), f"row {i} has a price and slack")
    for j in statement.used():
        column, dj = statement.columns[j], w.variables[j].dj
        entries = {i: row.terms.get(j, 0) for i, row in enumerate(statement.rows)}
        priced = statement.costs.get(j, 0) - sum(a * pis[i] for i, a in entries.items())
        require(abs(dj - priced) <= _room(entries, pis), f"dj {j} is {dj}, not {priced}")
        if abs(dj) > TOLERANCE:
            bound = column.lower if sign * dj > 0 else column.upper
            is_held = bound is not None and size(x[j] - bound) <= TOLERANCE
            require(is_held, f"variable {j} has a dj, and no bound holds it")


def _ask_cbc(statement: Statement) -> Answer | None:
    """CBC gets a problem of its own, written plainly. It reads an SOS only from an LP file."""
    solver = pulp_versions.cbc(timeLimit=CBC_SECONDS)
    numbers = (a for row in statement.rows for a in (row.rhs, *row.terms.values()))
    if solver is None or any(size(a) > CBC_LARGEST for a in numbers):
        return None
    prob, variables = _plain_problem(statement)
    try:
        status, _ = pulp_versions.outcome(prob, prob.solve(solver, use_mps=not statement.sets))
    except pulp.PulpSolverError:  # it crashed
        return None
    if status in ("Infeasible", "Unbounded"):
        return Answer(status)
    # PuLP 4 says GapLimit when CBC closes its gap, which is zero, before the tree is empty.
    x = _point(statement, variables) if status in ("Optimal", "GapLimit") else None
    return None if x is None else Answer("Optimal", x)


def _plain_problem(statement: Statement) -> tuple[Any, list[Any]]:
    prob = pulp.LpProblem("plain", statement.sign)
    variables = [
        pulp_versions.variable(
            prob,
            f"x{j}",
            plain(c.lower),
            plain(c.upper),
            "Integer" if c.is_integer else "Continuous",
        )
        for j, c in enumerate(statement.columns)
    ]
    prob += pulp.lpSum(plain(a) * variables[j] for j, a in statement.costs.items())
    for row in statement.rows:
        left = pulp.lpSum(plain(a) * variables[j] for j, a in row.terms.items())
        prob += COMPARISONS[row.sense](left, plain(row.rhs))
    for k, group in enumerate(statement.sets):
        weights = {variables[j]: place + 1.0 for place, j in enumerate(group.members)}
        pulp_versions.add_sos(prob, group.kind, weights, f"s{k}")
    return prob, variables
