"""The exact answer of an LP. Our engine finds it, but only the independent checker is believed."""

from __future__ import annotations

from dropin_lp import Model, Solution, Status, checker

TIME_LIMIT = 300.0
_DATA = "c A row_lower row_upper col_lower col_upper integrality maximize offset".split()


class Unsettled(Exception):
    """There is no exact answer that checks."""


def proven_solution(model: Model, time_limit: float = TIME_LIMIT) -> Solution:
    """Solve a copy from cold, and return no more than has been checked: status and objective."""
    fresh = Model(*(getattr(model, name) for name in _DATA))
    return checked(fresh, fresh.solve(exact=True, time_limit=time_limit))


def checked(model: Model, solution: Solution) -> Solution:
    if (exact := solution.exact) is None:
        raise Unsettled(f"the exact solve ended with {solution.status}")
    try:
        checker.check(model, exact)
    except checker.Rejected as fault:
        raise Unsettled(f"the checker rejects the exact answer: {fault}") from None
    objective = None if exact.objective is None else float(exact.objective)
    return Solution(Status(exact.status), objective)
