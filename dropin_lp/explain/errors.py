"""The error of an explanation whose solve did not end as it needs."""

from __future__ import annotations

from dropin_lp.core.solution import Solution, Status


def require_status(solution: Solution, wanted: Status, what: str) -> None:
    """Raise ``ValueError`` if the model is at fault, and another error if the solve was."""
    status = solution.status
    if status == wanted:
        return
    if status in (Status.OPTIMAL, Status.INFEASIBLE, Status.UNBOUNDED):
        found = "feasible" if wanted == Status.INFEASIBLE else status
        raise ValueError(f"there is no {what}: the model is {found}")
    error = TimeoutError if status == Status.TIME_LIMIT else RuntimeError
    raise error(f"found no {what}: the solve ended with status {status}")
