"""The stages of a MILP solve: presolve, cuts at the root, the tree; and again after a restart."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from math import inf

from dropin_lp.common.monitor import Monitor
from dropin_lp.common.outcomes import RESTART, RUNNING, status_of
from dropin_lp.common.problem import Problem
from dropin_lp.common.settings import Settings
from dropin_lp.mip.incumbent import Incumbent
from dropin_lp.mip.search import Search
from dropin_lp.presolve.presolver import Presolver
from dropin_lp.solution import Status

MOST_RESTARTS = 4
PART_NODES = 500  # for a neighbourhood


@dataclass
class Outcome:
    status: Status
    nodes: int
    bound: float


class Stages:
    """Solves problems without gaps or sets. Points go to the incumbent that is passed in.

    UNBOUNDED is a mere suspicion here, since presolve may have been involved.
    """

    def __init__(self, settings: Settings, monitor: Monitor) -> None:
        self.settings, self.monitor = settings, monitor

    def solve(self, incumbent: Incumbent, node_limit: int) -> Outcome:
        problem, bound, closed, restarts_left = incumbent.problem, -inf, inf, MOST_RESTARTS
        while True:
            search = self._prepare(incumbent, problem, is_main=True)
            if isinstance(search, Status):
                return self._without_search(search, incumbent, bound, closed)
            search.node_limit, search.outer_bound = node_limit, closed
            search.may_restart = restarts_left > 0
            code = search.run()
            bound = max(bound, search.bound())
            if code != RESTART:
                return Outcome(status_of(code), search.n_nodes, bound)
            restarts_left -= 1
            incumbent, problem, closed = (
                search.incumbent,
                search.root_problem(),
                search.closed_bound(),
            )

    def solve_part(self, parent: Incumbent, problem: Problem, iterations: int) -> None:
        """Look for better points in ``problem``, a part of the parent's, for so many pivots."""
        limit = self.monitor.iterations + iterations
        search = self._prepare(parent, problem, is_main=False)
        if not isinstance(search, Status):
            search.node_limit, search.iteration_limit = PART_NODES, limit
            search.run()

    def _prepare(self, parent: Incumbent, problem: Problem, is_main: bool) -> Search | Status:
        """Return the search of what presolve leaves, or else why there is none."""
        presolver = Presolver(problem, self.settings, self.monitor)
        if (code := presolver.run()) != RUNNING:
            return status_of(code)
        reduced = presolver.reduced
        if is_main and self.monitor.log:
            self.monitor.log(f"Presolve left {reduced.n_rows} rows and {reduced.n_cols} columns")
        incumbent = Incumbent(reduced, (), self.settings, self.monitor)
        incumbent.descend_from(parent, presolver)
        return self.search(incumbent, is_main)

    def search(self, incumbent: Incumbent, is_main: bool) -> Search:
        """Return the search of the incumbent's problem as it is, with cuts."""
        solve_part = partial(self.solve_part, incumbent) if is_main else None
        search = Search(incumbent, incumbent.problem, self.monitor, solve_part)
        search.is_main = is_main
        return search

    def _without_search(
        self, status: Status, incumbent: Incumbent, bound: float, closed: float
    ) -> Outcome:
        if status is not Status.INFEASIBLE:
            return Outcome(status, 0, bound)
        found = incumbent.objective < inf
        return Outcome(Status.OPTIMAL if found else status, 0, min(closed, incumbent.objective))
