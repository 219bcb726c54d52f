"""What "agrees with HiGHS" means for an LP."""

from __future__ import annotations

from typing import NamedTuple

from compat_suite.judge import referee
from compat_suite.judge.evidence import (
    TOLERANCE,
    dual_violation,
    duality_gap,
    evidence_faults,
    farkas_faults,
    point_faults,
    primal_violation,
    ray_faults,
)
from dropin_lp import Model, Solution, Status

EXACT = 1e-11
CLEARLY = 0.01  # the share of HiGHS's error that ours may be, to count as the more exact
EPSILON = 1e-16
CONCLUSIVE = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)


class Verdict(NamedTuple):
    faults: list[str]  # empty if our answer stands
    note: str = ""  # from ``judge``: how HiGHS's answer differs, and why ours stands


def judge(model: Model, ours: Solution, theirs: Solution) -> Verdict:
    """Compare our answer with HiGHS's. Where they differ, evidence that checks decides."""
    if ours.status not in CONCLUSIVE:
        return Verdict([f"ended with {ours.status}"])
    if ours.status != theirs.status:
        difference = f"HiGHS says {theirs.status}"
        if faults := evidence_faults(model, ours):
            return Verdict([difference, *faults])
        return Verdict([], f"{difference}, but our evidence checks")
    if ours.status == Status.OPTIMAL:
        return _judge_optima(model, ours, theirs)
    return Verdict(_certificate_faults(model, ours))


def assert_agrees(model: Model, ours: Solution) -> None:
    """For tests: ``ours`` must agree with HiGHS, and also prove its status whatever it is."""
    faults = judge(model, ours, referee.solve(model)).faults or evidence_faults(model, ours)
    if faults:
        raise AssertionError(f"{model!r}, {ours!r}: {'; '.join(faults)}")


def _judge_optima(model: Model, ours: Solution, theirs: Solution) -> Verdict:
    faults = evidence_faults(model, ours)
    if ours.objective is None or theirs.objective is None:
        return Verdict([*faults, "no objective"])
    error = abs(ours.objective - theirs.objective) / max(1.0, abs(theirs.objective))
    if error <= TOLERANCE:
        return Verdict(faults)
    difference = f"HiGHS's objective is {theirs.objective:.10g}"
    if not faults and (their_faults := evidence_faults(model, theirs)):
        return Verdict([], f"{difference}, but with {their_faults[0]}")
    if not faults and _refutes(model, ours, theirs.objective):
        return Verdict([], f"{difference}, but our point is better, and feasible to {EXACT:g}")
    if not faults and _error(model, ours) <= min(EXACT, CLEARLY * _error(model, theirs)):
        return Verdict([], f"{difference}, but only our optimum checks to rounding")
    return Verdict([difference, *faults])


def _error(model: Model, solution: Solution) -> float:
    """A point and duals that leave no gap and owe nothing to the tolerance settle the optimum."""
    x, y, d = solution.x, solution.row_duals, solution.reduced_costs
    if x is None or y is None or d is None:
        return float("inf")
    errors = primal_violation(model, x), dual_violation(model, y, d), duality_gap(model, x, y, d)
    return max(*errors, EPSILON)


def _refutes(model: Model, ours: Solution, objective: float) -> bool:
    """A better point disproves an optimum, provided that it owes nothing to the tolerance."""
    if ours.x is None or primal_violation(model, ours.x) > EXACT:
        return False
    value = float(model.c @ ours.x) + model.offset
    return value > objective if model.maximize else value < objective


def _certificate_faults(model: Model, ours: Solution) -> list[str]:
    """Not every host passes a certificate on, so only one that is there is looked at."""
    if ours.status == Status.INFEASIBLE:
        return [] if ours.farkas is None else farkas_faults(model, ours.farkas)
    faults = [] if ours.x is None else point_faults(model, ours.x)
    return faults + ([] if ours.ray is None else ray_faults(model, ours.ray))
