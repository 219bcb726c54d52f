"""What is reported of a solved problem, as plain data for the text, JSON and CSV forms."""

from __future__ import annotations

import math
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from dropin_lp.core.exact_solution import ExactSolution
from dropin_lp.core.indicators import switched_off
from dropin_lp.core.model_data import ModelData, stacked_bounds
from dropin_lp.core.objectives import values_at
from dropin_lp.core.solution import BasisStatus, Solution, Status, Vector
from dropin_lp.explain.conflict import Conflict, ConflictMember
from dropin_lp.explain.sensitivity import Sensitivity
from dropin_lp.formats.spelling import names_of, objective_names

Range: TypeAlias = tuple[float, float]

OFF = "OFF"  # the status of a row that its indicator has switched off


@dataclass(slots=True)
class Entry:
    """A row or a column. What the solve did not give is ``None``.

    ``dual`` is the derivative of the objective by the limit: for a column, its reduced cost.
    """

    name: str
    lower: float
    upper: float
    status: str | None = None
    activity: float | None = None
    dual: float | None = None
    alternative: bool | None = None
    lower_range: Range | None = None
    upper_range: Range | None = None


@dataclass(slots=True)
class Row(Entry):
    slack: float | None = None
    farkas: float | None = None


@dataclass(slots=True)
class Column(Entry):
    cost: float = 0.0
    cost_range: Range | None = None
    ray: float | None = None


class Violation(NamedTuple):
    """The most by which a limit is passed, and where, unless it is zero."""

    amount: float
    kind: str | None
    name: str | None


class ObjectiveValue(NamedTuple):
    """One of several objectives. Its value is without its weight, and ``None`` without a point."""

    name: str
    priority: int
    weight: float
    value: float | None


@dataclass
class Report:
    name: str
    file: str
    maximize: bool
    status: Status
    objective: float | None
    bound: float | None
    gap: float | None
    iterations: int
    nodes: int | None
    seconds: float
    violation: Violation | None = None
    conflict: Conflict | None = None
    rows: list[Row] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    rank: int | None = None  # from 1, if this is one of the k best solutions
    exact: ExactSolution | None = None
    doubt: str | None = None
    objectives: list[ObjectiveValue] = field(default_factory=list)


def make_report(
    model: ModelData,
    solution: Solution,
    file: str,
    dual_tolerance: float,
    ranges: Sensitivity | None = None,
    conflict: Conflict | None = None,
) -> Report:
    """``ranges`` must be those of ``solution``."""
    row_names, col_names = names_of(model)
    report = Report(
        model.name,
        file,
        model.maximize,
        solution.status,
        solution.objective,
        _finite(solution.bound),
        _finite(solution.gap),
        solution.iterations,
        solution.nodes,
        solution.seconds,
        exact=solution.exact,
        doubt=solution.doubt,
        objectives=objective_values(model, solution.x),
        conflict=conflict and _with_names(conflict, model),
        rows=list(map(Row, row_names, model.row_lower.tolist(), model.row_upper.tolist())),
        columns=list(map(Column, col_names, model.col_lower.tolist(), model.col_upper.tolist())),
    )
    _fill(report.columns, cost=model.c, ray=solution.ray)
    _fill(report.rows, farkas=solution.farkas)
    if solution.x is not None:
        _add_point(report, model, solution, dual_tolerance)
    if ranges:
        _fill(report.rows, lower_range=ranges.row_lower, upper_range=ranges.row_upper)
        _fill(report.columns, lower_range=ranges.col_lower, upper_range=ranges.col_upper)
        _fill(report.columns, cost_range=ranges.cost)
    return report


def objective_values(model: ModelData, x: Vector | None) -> list[ObjectiveValue]:
    values = values_at(model.objectives, x)
    return [
        ObjectiveValue(
            name, each.priority, each.weight, None if values is None else float(values[k])
        )
        for k, (name, each) in enumerate(zip(objective_names(model), model.objectives, strict=True))
    ]


def objective_text(model: ModelData, x: Vector, objective: float) -> str:
    """Return ``objective 10``, or ``objectives served = 10, margin = 4``."""
    several = [f"{each.name} = {each.value:.12g}" for each in objective_values(model, x)]
    return f"objectives {', '.join(several)}" if several else f"objective {objective:.12g}"


def _finite(value: float | None) -> float | None:
    return value if value is not None and math.isfinite(value) else None


def _with_names(conflict: Conflict, model: ModelData) -> Conflict:
    names = dict(zip(("row", "column"), names_of(model), strict=True))
    members: list[ConflictMember] = [
        member._replace(name=names[member.kind][member.number]) for member in conflict.members
    ]
    return Conflict(tuple(members), conflict.irreducible, conflict.discrete, None)


def _fill(entries: list[Any], **arrays: Any) -> None:
    for attribute, array in arrays.items():
        if array is not None:
            values = array.tolist() if array.ndim == 1 else map(tuple, array.tolist())
            for entry, value in zip(entries, values, strict=True):
                setattr(entry, attribute, value)


def _add_point(report: Report, model: ModelData, solution: Solution, dual_tolerance: float) -> None:
    """The arrays here hold the columns and then the rows."""
    assert solution.x is not None and solution.row_activity is not None
    entries = [*report.columns, *report.rows]
    value = np.concatenate((solution.x, solution.row_activity))
    lower, upper = stacked_bounds(model)
    status = _statuses(solution, value, lower, upper)
    _fill(entries, activity=value, status=status)
    _fill(report.rows, slack=_slacks(solution.row_activity, model.row_lower, model.row_upper))
    if solution.reduced_costs is not None and solution.row_duals is not None:
        dual = np.concatenate((solution.reduced_costs, solution.row_duals))
        can_move = (status != "BS") & (status != "EQ")
        is_tied = can_move & (abs(dual) <= dual_tolerance)  # which tells nothing of a QP
        _fill(entries, dual=dual, alternative=None if model._quadratic else is_tied)
    excess = np.maximum(lower - value, value - upper)
    excess[: model.n_cols][(model.integrality >= 2) & (solution.x == 0)] = 0.0
    for row in np.flatnonzero(switched_off(model.indicators, model.n_rows, solution.x)):
        report.rows[row].status, report.rows[row].slack = OFF, None
        excess[model.n_cols + row] = 0.0
    report.violation = Violation(0.0, None, None)
    if excess.max(initial=0.0) > 0.0:
        worst = int(excess.argmax())
        kind = "column" if worst < model.n_cols else "row"
        report.violation = Violation(float(excess[worst]), kind, entries[worst].name)


def _statuses(solution: Solution, value: Vector, lower: Vector, upper: Vector) -> Any:
    """Return LINPROG's codes. Without a basis, they tell only where the value stands."""
    if solution.basis is None:
        basic = np.zeros(value.size, bool)
        at_lower, at_upper = (np.isclose(value, bound, 1e-9, 1e-9) for bound in (lower, upper))
        fixed = at_lower & (lower == upper)
    else:
        status = np.concatenate((solution.basis.col_status, solution.basis.row_status))
        basic, fixed = status == BasisStatus.BASIC, lower == upper
        at_lower = (status == BasisStatus.AT_LOWER) & np.isfinite(lower)
        at_upper = (status == BasisStatus.AT_UPPER) & np.isfinite(upper)
    return np.select([basic, fixed, at_lower, at_upper], ["BS", "EQ", "LL", "UL"], "IN")


def _slacks(activity: Vector, lower: Vector, upper: Vector) -> Vector:
    """Return the nearer limit less the activity. A free row counts from zero, as in LINPROG."""
    limit = np.where(abs(activity - lower) <= abs(upper - activity), lower, upper)
    return np.where(np.isfinite(limit), limit, 0.0) - activity
