"""What makes an answer to an integer problem wrong. Only points that check count as evidence."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from compat_suite.judge.agreement import CONCLUSIVE
from compat_suite.judge.evidence import TOLERANCE, primal_violation
from compat_suite.judge.standing import Standing
from dropin_lp import Model, Solution, Status

_LIMITS = (Status.TIME_LIMIT, Status.NODE_LIMIT, Status.ITERATION_LIMIT)


def faults_of(model: Model, ours: Solution, peers: Mapping[str, Solution], gap: float) -> list[str]:
    """A limit is no fault, but its point and its bound must hold like any other."""
    if ours.status not in (Status.OPTIMAL, Status.INFEASIBLE, *_LIMITS) or ours.bound is None:
        return [f"ended with {ours.status}"]
    sense, faults = sense_of(model), []
    if ours.x is not None or ours.status == Status.OPTIMAL:
        if ours.objective is None or not point_checks(model, ours):
            return ["our point does not check"]
        if ours.status == Status.OPTIMAL and not is_close(ours.bound, ours.objective, gap):
            faults.append(f"optimal, but the bound is {ours.bound:.10g}")
    for name, theirs in peers.items():
        value = checked_objective(model, theirs, TOLERANCE)
        if value is None or sense * ours.bound <= sense * value:
            continue
        if not is_close(ours.bound, value, 0.0):
            faults.append(f"the bound {ours.bound:.10g} cuts off {name}'s point of {value:.10g}")
    return faults


def standing_of(ours: Solution, theirs: Solution, gap: float) -> tuple[Standing, str]:
    """Return how an answer without a fault stands to HiGHS's, and a note unless they agree."""
    if ours.status not in CONCLUSIVE:
        return Standing.UNCOMPARED, f"we ended with {ours.status}"
    if ours.status != theirs.status:
        standing = Standing.OVERRULES if theirs.status in CONCLUSIVE else Standing.UNCOMPARED
        return standing, f"HiGHS says {theirs.status}"
    if ours.objective is None or theirs.objective is None:
        return Standing.AGREES, ""
    smaller, larger = sorted((ours.objective, theirs.objective), key=abs)
    if is_close(smaller, larger, gap):
        return Standing.AGREES, ""
    return Standing.OVERRULES, f"HiGHS's objective is {theirs.objective:.10g}"


def point_checks(model: Model, ours: Solution) -> bool:
    """Our point must be feasible, exactly integral, and worth what we say."""
    value = checked_objective(model, ours, 0.0)
    return value is not None and ours.objective is not None and is_close(value, ours.objective, 0.0)


def checked_objective(model: Model, solution: Solution, fraction: float) -> float | None:
    """Return the objective of the point, if it is feasible and integral to within ``fraction``."""
    x = solution.x
    if x is None or not primal_violation(model, x) <= TOLERANCE:
        return None
    if abs(x - np.round(x))[model.integrality == 1].max(initial=0.0) > fraction:
        return None
    return float(model.c @ x) + model.offset


def sense_of(model: Model) -> float:
    return -1.0 if model.maximize else 1.0


def is_better(value: float, other: float, sense: float) -> bool:
    """By more than the tolerance. ``other`` may be infinite."""
    return sense * value < sense * other and not is_close(other, value, 0.0)


def is_close(value: float, reference: float, gap: float) -> bool:
    return abs(value - reference) <= gap * abs(reference) + TOLERANCE * max(1.0, abs(reference))
