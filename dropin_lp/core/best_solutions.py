"""What a search for the k best points is asked, and what it returns."""

from __future__ import annotations

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

from dropin_lp.core.solution import Solution, Status
from dropin_lp.core.solution_view import effort
from dropin_lp.core.tables import MAX_LINES, Page, Table, cell, short_list
from dropin_lp.core.wording import counted


class BestSolutions(list[Solution]):
    """The result of `Model.best_solutions`: a list of `Solution`, best first.

    Each has the ``nodes``, ``iterations``, ``seconds`` and ``history`` of the one search.

    Parameters
    ----------
    solutions : iterable of Solution
        The items of the list.
    status : Status
        See below.

    Attributes
    ----------
    status : Status
        ``"optimal"`` if the list is complete, even if it is shorter than was asked for. If a limit
        cut the search short, it names that limit, and so does the status of each solution: they
        are feasible, but better ones may be missing. An infeasible or unbounded model has that
        status, and an empty list.

    Examples
    --------
    >>> from dropin_lp import Model
    >>> model = Model([5, 4, 3], [[4, 3, 2]], row_upper=6, col_upper=1, integrality=1,
    ...               maximize=True)
    >>> best = model.best_solutions(3)
    >>> best
    <BestSolutions, optimal: objectives [8, 7, 5]>
    >>> best[1].x.tolist()
    [0.0, 1.0, 1.0]
    """

    def __init__(self, solutions: Iterable[Solution] = (), status: Status = Status.OPTIMAL) -> None:
        super().__init__(solutions)
        self.status = status

    def __repr__(self) -> str:
        objectives = short_list([solution.objective for solution in self], digits=12)
        return f"<BestSolutions, {self.status}: objectives {objectives}>"

    def __str__(self) -> str:
        return self._page().text()

    def _repr_html_(self) -> str:
        return self._page().html()

    def _page(self) -> Page:
        lines = [
            (str(rank), cell(each.objective), short_list(() if each.x is None else each.x))
            for rank, each in enumerate(self[:MAX_LINES], 1)
        ]
        n_more = len(self) - len(lines)
        note = f"Not shown: {counted(n_more, 'more solution')}." if n_more else ""
        facts = [effort(self[0])] if self else []
        if self and self.status is not Status.OPTIMAL:
            facts.append("The search was cut short, so better solutions may be missing.")
        title = f"{counted(len(self), 'best solution')}: {self.status}"
        return Page(title, facts, [Table(("rank", "objective", "x"), lines, (2,), note)])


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
