"""What a search for the k best points is asked, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

from dropin_lp.core.solution import Solution, Status


class BestSolutions(list[Solution]):
    """The result of ``Model.best_solutions``: a list of ``Solution``, best first.

    ``status`` is ``"optimal"`` if the list is complete, even if it is shorter than was asked for.
    If a limit cut the search short, it names that limit, and so does the status of each solution:
    they are feasible, but better ones may be missing. An infeasible or unbounded model has that
    status, and an empty list.
    """

    def __init__(self, solutions: Iterable[Solution] = (), status: Status = Status.OPTIMAL) -> None:
        super().__init__(solutions)
        self.status = status

    def __repr__(self) -> str:
        objectives = ", ".join(f"{solution.objective:.12g}" for solution in self)
        return f"<BestSolutions, {self.status}: objectives [{objectives}]>"


def checked_count(k: Any) -> int:
    if isinstance(k, bool) or not isinstance(k, Integral):
        raise TypeError(f"k must be an integer, not {k!r}")
    if int(k) < 1:
        raise ValueError(f"k must be at least 1, not {k}")
    return int(k)


def checked_gap(within: Any) -> float | None:
    if within is None:
        return None
    if isinstance(within, bool) or not isinstance(within, Real):
        raise TypeError(f"within must be a number or None, not {within!r}")
    if not float(within) >= 0.0:
        raise ValueError(f"within is a relative gap and must be at least 0, not {within}")
    return None if within == float("inf") else float(within)
