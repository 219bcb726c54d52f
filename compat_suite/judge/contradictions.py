"""Where a solver's points, bounds and verdict contradict a published result."""

from __future__ import annotations

from compat_suite.instances.optima import Published
from compat_suite.judge.milp_agreement import is_better, is_close
from compat_suite.judge.run import Run
from dropin_lp import Status


def contradictions(run: Run, known: Published | None, sense: float, gap: float) -> list[str]:
    """``sense`` is -1 for a maximisation. What a run said on its way counts, solved or not."""
    if known is None:
        return []
    claims = (
        _false_point(run, known, sense),
        _false_bound(run, known, sense),
        _false_verdict(run, known, sense, gap),
    )
    return [f"{claim} contradicts the {known}" for claim in claims if claim]


def _false_point(run: Run, known: Published, sense: float) -> str:
    best = _extreme([run.objective, *(step.objective for step in run.trail)], sense)
    if best is None or known.status == "best_known":
        return ""
    if known.objective is None or is_better(best, known.objective, sense):
        return f"a point of {best:.15g}"
    return ""


def _false_bound(run: Run, known: Published, sense: float) -> str:
    tightest = _extreme([run.bound, *(step.bound for step in run.trail)], -sense)
    if tightest is None or known.objective is None:
        return ""
    return f"the bound {tightest:.15g}" if is_better(known.objective, tightest, sense) else ""


def _false_verdict(run: Run, known: Published, sense: float, gap: float) -> str:
    is_false = False
    if run.status == Status.INFEASIBLE:
        is_false = known.status != "infeasible"
    elif run.status == Status.UNBOUNDED:
        is_false = known.status != "best_known"
    elif run.status == Status.OPTIMAL:
        if known.objective is None or run.objective is None:
            is_false = known.objective is None
        elif is_better(known.objective, run.objective, sense):
            smaller, larger = sorted((known.objective, run.objective), key=abs)
            is_false = not is_close(smaller, larger, gap)
    return f"the verdict {run.status}" if is_false else ""


def _extreme(values: list[float | None], sense: float) -> float | None:
    """Return the least value, or the largest if ``sense`` is -1."""
    return min((v for v in values if v is not None), key=lambda v: sense * v, default=None)
