"""``check --certificates``: is each proof sound, and each IIS infeasible and irreducible?

HiGHS judges the conflict and each set that is one member short. Where it gives the other verdict,
or none, ours stands only on evidence that checks: a Farkas vector or a feasible point.
"""

from __future__ import annotations

import time
from typing import Any

import numpy as np

from compat_suite.judge import referee
from compat_suite.judge.evidence import evidence_faults, farkas_faults, primal_violation
from compat_suite.report import Record
from dropin_lp import Conflict, ConflictMember, Model, Solution, Status

COLUMNS = (("IIS", "iis_size", ">5", "d"), ("IIS s", "iis_seconds", ">7", ".3f"))
FEASIBLE = 1e-9  # what a point may violate, relative to its terms, if it is to overrule HiGHS


def examine(
    model: Model, ours: Solution, options: dict[str, Any]
) -> tuple[Record, list[str], list[str]]:
    """Return the figures, the faults and the notes for one answer."""
    faults = evidence_faults(model, ours) if ours.status != Status.OPTIMAL else []
    if ours.status != Status.INFEASIBLE:
        return {}, faults, []
    fresh = subsystem(model, None)
    fresh.set_objective(model.c, model.maximize)
    start = time.perf_counter()
    conflict = fresh.iis(**options)
    figures = {"iis_size": len(conflict.members), "iis_seconds": time.perf_counter() - start}
    more_faults, notes = judge_conflict(model, conflict, options["time_limit"])
    return figures, faults + more_faults, notes


def judge_conflict(
    model: Model, conflict: Conflict, time_limit: float = np.inf
) -> tuple[list[str], list[str]]:
    """Return the faults of an LP's conflict, and where HiGHS had to be overruled."""
    system = subsystem(model, conflict.members)
    faults = [] if conflict.irreducible else ["the IIS search did not finish"]
    notes = []
    if unproven := farkas_faults(system, conflict.farkas):
        faults.append(f"in the IIS, {unproven[0]}")
    system, members = _trimmed(system, conflict)
    status = referee.solve(system, time_limit=time_limit).status
    if status != Status.INFEASIBLE and unproven:
        faults.append(f"HiGHS calls the IIS {status}")
    elif status != Status.INFEASIBLE:
        notes.append(f"HiGHS calls the IIS {status}, but its Farkas vector checks")
    doubted = _doubted_members(system, members, time_limit)
    if spare := [member for member in doubted if not _has_point(system, member, time_limit)]:
        first = conflict.members[members.index(spare[0])]
        faults.append(f"{len(spare)} members of the IIS are not needed, such as {first}")
    elif doubted:
        notes.append(f"HiGHS doubts {len(doubted)} members, but points that check need them")
    return faults, notes


def subsystem(model: Model, members: tuple[ConflictMember, ...] | None) -> Model:
    """Return the model with no objective and with only these bounds, or with all of them."""
    bounds = {
        ("row", "lower"): model.row_lower,
        ("row", "upper"): model.row_upper,
        ("column", "lower"): model.col_lower,
        ("column", "upper"): model.col_upper,
    }
    kept = bounds
    if members is not None:
        kept = {key: np.full(old.size, _no_bound(key[1])) for key, old in bounds.items()}
        for kind, number, _, side, _ in members:
            kept[kind, side][number] = bounds[kind, side][number]
    row_lower, row_upper, col_lower, col_upper = kept.values()
    return Model(np.zeros(model.n_cols), model.A, row_lower, row_upper, col_lower, col_upper)


def _trimmed(system: Model, conflict: Conflict) -> tuple[Model, list[ConflictMember]]:
    """Leave out the free rows and the columns that then mean nothing, which slow HiGHS down."""
    rows = np.array(conflict.rows, int)
    matrix = system.A[rows]
    cols = np.union1d(np.flatnonzero(np.diff(matrix.indptr)), conflict.cols).astype(int)
    row_bounds = system.row_lower[rows], system.row_upper[rows]
    col_bounds = system.col_lower[cols], system.col_upper[cols]
    members = [
        m._replace(number=int(np.searchsorted(rows if m.kind == "row" else cols, m.number)))
        for m in conflict.members
    ]
    return Model(np.zeros(cols.size), matrix[:, cols], *row_bounds, *col_bounds), members


def _doubted_members(
    system: Model, members: list[ConflictMember], time_limit: float
) -> list[ConflictMember]:
    """Return those without which HiGHS finds no point, from its last basis or else afresh."""
    highs = referee.loaded(referee.as_lp(system), presolve=False)
    doubted = []
    for member in members:
        change = highs.changeRowBounds if member.kind == "row" else highs.changeColBounds
        change(member.number, *_bounds_without(system, member))
        highs.setOptionValue("time_limit", highs.getRunTime() + time_limit)
        referee.run(highs)
        if highs.getModelStatus().name != "kOptimal":
            afresh = referee.solve(_without(system, member), time_limit=time_limit)
            doubted += [member] if afresh.status != Status.OPTIMAL else []
        change(member.number, *_bounds(system, member))
    return doubted


def _has_point(system: Model, member: ConflictMember, time_limit: float) -> bool:
    rest = _without(system, member)
    x = rest.solve(time_limit=time_limit).x
    return x is not None and primal_violation(rest, x) <= FEASIBLE


def _without(system: Model, member: ConflictMember) -> Model:
    rest = subsystem(system, None)
    change = rest.set_row_bounds if member.kind == "row" else rest.set_col_bounds
    change(member.number, *_bounds_without(system, member))
    return rest


def _bounds(system: Model, member: ConflictMember) -> tuple[float, float]:
    if member.kind == "row":
        return system.row_lower[member.number], system.row_upper[member.number]
    return system.col_lower[member.number], system.col_upper[member.number]


def _bounds_without(system: Model, member: ConflictMember) -> tuple[float, float]:
    lower, upper = _bounds(system, member)
    return (-np.inf, upper) if member.side == "lower" else (lower, np.inf)


def _no_bound(side: str) -> float:
    return -np.inf if side == "lower" else np.inf
