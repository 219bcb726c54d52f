"""The stages of a MILP solve: presolve and probing, then the search; and again after a restart."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial
from math import inf

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RESTART, RUNNING, status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status
from dropin_lp.linalg.matrix import SparseMatrix
from dropin_lp.mip.audit import Audit
from dropin_lp.mip.incumbent import Incumbent
from dropin_lp.mip.probing import Prober
from dropin_lp.mip.search import Search
from dropin_lp.mip.structure import mark_implied_integers
from dropin_lp.presolve.presolver import Presolver

MOST_RESTARTS = 4
PROBING_ROUNDS = 3
PROBING_GAIN = 0.005  # share of the columns that probing must remove, for another presolve
CUT_ROUNDS = 60
# For a neighbourhood:
PART_NODES = 500
PART_CUT_ROUNDS = 3
PART_PROBING = 0.2  # of the usual effort


@dataclass
class Outcome:
    status: Status
    nodes: int
    bound: float
    closed_bound: float = inf  # the least bound of what was left unsearched


class Stages:
    """Solves problems without gaps or sets. Points go to the incumbent that is passed in.

    UNBOUNDED is a mere suspicion here, since presolve may have been involved.
    """

    def __init__(self, settings: Settings, monitor: Monitor, audit: Audit | None = None) -> None:
        self.settings, self.monitor, self.audit = settings, monitor, audit
        self.closed = inf  # the least bound of what the restarts have left out

    def solve(self, incumbent: Incumbent, node_limit: int) -> Outcome:
        problem, restarts_left = incumbent.problem, MOST_RESTARTS
        search: Search | None = None
        while True:
            prepared = self._prepare(incumbent, problem, is_main=True)
            if isinstance(prepared, Status):
                return self._without_search(prepared, incumbent, search)
            if search is not None:
                prepared.follow(search)
            search = prepared
            search.node_limit, search.may_restart = node_limit, restarts_left > 0
            if self.audit and self.audit.x is not None:
                search.watch(self.audit.x)
            code = search.run()
            if code != RESTART:
                return Outcome(
                    status_of(code), search.n_nodes, search.bound(), search.closed_bound()
                )
            restarts_left -= 1
            incumbent, problem = search.incumbent, search.root_problem()
            self.closed = search.closed_bound()

    def solve_part(self, parent: Incumbent, problem: Problem, iterations: int) -> None:
        """Look for better points in ``problem``, a part of the parent's, for so many pivots."""
        limit = self.monitor.iterations + iterations
        search = self._prepare(parent, problem, is_main=False)
        if not isinstance(search, Status):
            search.node_limit, search.iteration_limit = PART_NODES, limit
            search.run()

    def search(
        self, incumbent: Incumbent, is_main: bool, implications: SparseMatrix | None = None
    ) -> Search:
        """Return the search of the incumbent's problem as it is, with cuts."""
        solve_part = partial(self.solve_part, incumbent) if is_main else None
        search = Search(incumbent, self.monitor, solve_part)
        search.is_main = is_main
        search.use_cuts(implications or SparseMatrix(), CUT_ROUNDS if is_main else PART_CUT_ROUNDS)
        return search

    def _prepare(self, parent: Incumbent, problem: Problem, is_main: bool) -> Search | Status:
        """Presolve and probe in turn; return the search of what is left, or why there is none."""
        check = partial(self._check, parent) if is_main else lambda *_: None
        for _ in range(PROBING_ROUNDS if is_main else 1):
            presolver = Presolver(problem, self.settings, self.monitor)
            if (code := presolver.run()) != RUNNING:
                return status_of(code)
            mark_implied_integers(presolver.reduced, self.settings.options.primal_tolerance)
            check("presolve", presolver.reduced)
            prober = Prober(presolver.reduced, self.monitor)
            if (code := prober.run(1.0 if is_main else PART_PROBING)) != RUNNING:
                return status_of(code)
            problem = prober.result()
            check("probing", problem)
            incumbent = Incumbent(problem, (), self.settings, self.monitor)
            incumbent.descend_from(parent, presolver)
            parent = incumbent
            if prober.n_removable <= PROBING_GAIN * problem.n_cols:
                break
        if is_main and self.monitor.log:
            self.monitor.log(f"Presolve left {problem.n_rows} rows and {problem.n_cols} columns")
        return self.search(incumbent, is_main, prober.implications)

    def _check(self, incumbent: Incumbent, step: str, problem: Problem | None) -> None:
        if self.audit:
            self.audit.check(step, problem, min(self.closed, incumbent.objective))

    def _without_search(
        self, status: Status, incumbent: Incumbent, earlier: Search | None
    ) -> Outcome:
        nodes = earlier.n_nodes if earlier else 0
        if status is not Status.INFEASIBLE:
            return Outcome(status, nodes, earlier.bound() if earlier else -inf)
        self._check(incumbent, "a verdict of infeasible", None)
        status = Status.OPTIMAL if incumbent.objective < inf else status
        return Outcome(status, nodes, min(self.closed, incumbent.objective), self.closed)
