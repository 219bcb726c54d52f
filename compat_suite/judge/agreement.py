"""What "agrees with HiGHS" means for an LP."""

from __future__ import annotations

from typing import NamedTuple

from compat_suite.judge import referee
from compat_suite.judge.evidence import (
    TOLERANCE,
    evidence_faults,
    farkas_faults,
    point_faults,
    ray_faults,
)
from compat_suite.judge.exact import Unsettled, proven_solution
from dropin_lp import Model, Solution, Status

CONCLUSIVE = (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED)


class Verdict(NamedTuple):
    faults: list[str]  # empty if our answer stands
    note: str = ""  # from ``judge``: how HiGHS's answer differs, and why ours stands


def judge(model: Model, ours: Solution, theirs: Solution) -> Verdict:
    """Compare our answer with HiGHS's. Where they differ, the exact answer decides."""
    if ours.status not in CONCLUSIVE:
        return Verdict([f"ended with {ours.status}"])
    difference = difference_of(ours, theirs)
    if difference or ours.status == Status.OPTIMAL:
        faults = evidence_faults(model, ours)
    else:
        faults = _certificate_faults(model, ours)
    if not difference:
        return Verdict(faults)
    if faults:
        return Verdict([f"HiGHS {difference}", *faults])
    return _settled(model, ours, theirs, f"HiGHS {difference}")


def assert_agrees(model: Model, ours: Solution) -> None:
    """For tests: ``ours`` must agree with HiGHS, and also prove its status whatever it is."""
    faults = judge(model, ours, referee.solve(model)).faults or evidence_faults(model, ours)
    if faults:
        raise AssertionError(f"{model!r}, {ours!r}: {'; '.join(faults)}")


def difference_of(ours: Solution, other: Solution) -> str:
    if ours.status != other.status:
        return f"says {other.status}"
    if ours.status != Status.OPTIMAL:
        return ""
    if ours.objective is None or other.objective is None:
        return "has an objective that cannot be compared"
    error = abs(ours.objective - other.objective) / max(1.0, abs(other.objective))
    return "" if error <= TOLERANCE else f"has the objective {other.objective:.10g}"


def _settled(model: Model, ours: Solution, theirs: Solution, dispute: str) -> Verdict:
    try:
        exact = proven_solution(model)
    except Unsettled as reason:
        return Verdict([dispute, str(reason)])
    if ours.doubt and theirs.status == exact.status != ours.status:
        return Verdict([], f"{dispute}, rightly; we are within the tolerance, and not sure")
    if difference := difference_of(ours, exact):
        return Verdict([dispute, f"the exact answer {difference}"])
    return Verdict([], f"{dispute}, but the exact answer is ours")


def _certificate_faults(model: Model, ours: Solution) -> list[str]:
    """Not every host passes a certificate on, so only one that is there is looked at."""
    if ours.status == Status.INFEASIBLE:
        return [] if ours.farkas is None else farkas_faults(model, ours.farkas)
    faults = [] if ours.x is None else point_faults(model, ours.x)
    return faults + ([] if ours.ray is None else ray_faults(model, ours.ray))
