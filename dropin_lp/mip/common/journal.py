"""The record of a MILP solve, across its searches: for the log now, and the history afterwards."""

from __future__ import annotations

from math import inf, isfinite

from dropin_lp.core.history import Entry, History
from dropin_lp.core.log import Log
from dropin_lp.core.monitor import Monitor
from dropin_lp.core.solution import Solution, Status
from dropin_lp.core.units import Units
from dropin_lp.mip.common.outcome import Outcome


class Journal:
    """It takes values of the minimisation that is searched, and keeps them in the user's units."""

    def __init__(self, monitor: Monitor, maximize: bool, units: Units) -> None:
        self.units = units
        self._entries: list[Entry] = []
        self._monitor, self._sense = monitor, -1.0 if maximize else 1.0
        self._log: Log | None = monitor.log
        self._best, self._bound, self._nodes = inf, -inf, 0
        self.n_open = 0  # that the last search has left

    def add(
        self, seconds: float, nodes: int, n_open: int, best: float, bound: float, finder: str
    ) -> None:
        """Enter a better bound; or with its ``finder``, a better point."""
        self._best, self._nodes = best, nodes
        self._bound = bound if isfinite(bound) else self._bound
        self._entries.append((seconds, nodes, *self._as_users(best, self._bound), finder))
        if finder and self._log:
            self.show(seconds, nodes, n_open, best, bound, f"found by {finder}")

    def add_point(self, objective: float, finder: str) -> None:
        """Enter the best value, if it has become better outside any search."""
        if objective < self._best:
            self.add(self._monitor.elapsed(), self._nodes, 0, objective, self._bound, finder)

    def show(
        self, seconds: float, nodes: int, n_open: int, best: float, bound: float, note: str
    ) -> None:
        """Write a row of the log. A search that has no bound yet goes by that of the last."""
        if self._log:
            best, bound = self._as_users(best, min(self._bound if bound == -inf else bound, best))
            self._log.row(seconds, nodes, n_open, self._sense * best, self._sense * bound, note)

    def show_end(self, outcome: Outcome, best: float) -> None:
        if self._log:
            self._bound, seconds = -inf, self._monitor.elapsed()
            n_open = 0 if outcome.status in (Status.OPTIMAL, Status.INFEASIBLE) else self.n_open
            self.show(seconds, outcome.nodes, n_open, best, outcome.bound, "end of the search")

    def history(self, best: Solution) -> History:
        """Close the entries with the best solution, which is in the model's own sense."""
        assert best.nodes is not None and best.bound is not None
        is_last_point = best.objective is not None and best.status is not Status.UNBOUNDED
        last = self.units.users_objective(self._best)
        objective = self._sense * (best.objective or 0.0) if is_last_point else last
        end = best.seconds, best.nodes, objective, self._sense * best.bound, ""
        return History([*self._entries, end], self._sense < 0.0)

    def _as_users(self, best: float, bound: float) -> tuple[float, float]:
        return self.units.users_objective(best), self.units.users_objective(bound)
