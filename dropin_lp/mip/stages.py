"""The stages of a MILP solve: presolve, then the search; and again after a restart."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RESTART, status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status
from dropin_lp.core.wording import rows_and_columns
from dropin_lp.mip.audit import Audit
from dropin_lp.mip.common.journal import Journal
from dropin_lp.mip.common.outcome import Outcome
from dropin_lp.mip.parallel.team import Team
from dropin_lp.mip.parameters.parameters import Parameters, current
from dropin_lp.mip.parts import Parts
from dropin_lp.mip.points.incumbent import Incumbent
from dropin_lp.mip.preparation import Preparation
from dropin_lp.mip.presolving.rounds import stopped_before
from dropin_lp.mip.propagation.knowledge import Knowledge
from dropin_lp.mip.search.search import Search
from dropin_lp.mip.statistics import Statistics
from dropin_lp.mip.sub_mip import solve_sub_mip
from dropin_lp.mip.tree.role import Role


class Stages:
    """Points go to the incumbent that is passed in."""

    def __init__(
        self,
        settings: Settings,
        monitor: Monitor,
        audit: Audit | None = None,
        solve_root: Callable[[Any], object] | None = None,
        journal: Journal | None = None,
    ) -> None:
        """``solve_root`` takes the simplex of a large root to its optimum, by any method."""
        self.settings, self.monitor, self.audit = settings, monitor, audit
        self.solve_root = solve_root
        self.role = Role(current(), journal=journal, solve_sub_mip=solve_sub_mip)
        self.closed = inf  # the least bound of what the restarts have left out
        self.parts: Parts | None = None  # those for which the last search asked for a restart
        self.statistics = Statistics() if monitor.log else None

    def solve(
        self, incumbent: Incumbent, node_limit: int, problem: Problem | None = None
    ) -> Outcome:
        """Presolve and search the incumbent's problem, or a variant. UNBOUNDED is a suspicion."""
        problem, self.closed, parameters = problem or incumbent.problem, inf, self.role.parameters
        role = self.role._replace(node_limit=node_limit, split=self._split)
        earlier: Search | None = None
        for n_restarts in range(parameters.search.restarts + 1):
            prepared = self._prepare(incumbent, problem, parameters, earlier)
            if isinstance(prepared, Status):
                return self._without_search(prepared, incumbent, earlier)
            role = role._replace(
                parameters=parameters,
                may_restart=n_restarts < parameters.search.restarts,
                split_from=earlier.restarts.split_from
                if earlier
                else parameters.start.independent_parts,
            )
            search = self._search(*prepared, role)
            if earlier is not None:
                search.follow(earlier)
            if (code := self._run(search, None if earlier else self.solve_root)) != RESTART:
                break
            parameters = parameters.for_role(
                "after a long restart" if search.restarts.is_long else "restarted"
            )
            earlier, incumbent, self.closed = search, search.shared.incumbent, search.closed_bound()
            parts, self.parts = self.parts, None
            if search.shared.knowledge.is_exhausted or (parts and parts.is_infeasible):
                return self._without_search(Status.INFEASIBLE, incumbent, search)
            problem = parts.problem if parts else search.shared.narrowed_problem()
        return _outcome(code, search)

    def solve_as_given(self, incumbent: Incumbent, node_limit: int, as_fallback: bool) -> Outcome:
        """Search without presolve; as a fallback, with simplex and simple heuristics alone."""
        if (stopped := stopped_before(incumbent.problem, self.monitor)) is not None:
            return Outcome(stopped, 0, -inf)
        role = self.role._replace(node_limit=node_limit)
        if as_fallback:
            role = role._replace(parameters=role.parameters.for_role("fallback"))
        search = self._search(incumbent, Knowledge(incumbent.problem), role)
        outcome = _outcome(self._run(search, None if as_fallback else self.solve_root), search)
        outcome.farkas = search.farkas()
        outcome.ray = search.ray() if outcome.status is Status.UNBOUNDED else None
        return outcome

    def _prepare(
        self, parent: Incumbent, problem: Problem, parameters: Parameters, earlier: Search | None
    ) -> tuple[Incumbent, Knowledge] | Status:
        is_long = earlier is not None and earlier.restarts.is_long
        more_work = is_long * parameters.search.long_restart_probing * self.monitor.work
        check = partial(self._check, parent) if self.audit else None
        preparation = Preparation(self.settings, self.monitor, parameters, check)
        if earlier is None:
            prepared = preparation.of_model(parent.top(), problem)
        else:
            prepared = preparation.of_restriction(parent, problem, more_work)
        if self.monitor.log and not isinstance(prepared, Status):
            problem = prepared[0].problem
            self.monitor.log(f"Presolve left {rows_and_columns(problem.n_rows, problem.n_cols)}")
        return prepared

    def _search(self, incumbent: Incumbent, knowledge: Knowledge, role: Role) -> Search:
        if incumbent.has_side_conditions():
            role = role._replace(
                parameters=role.parameters.for_role("side conditions"), split_from=inf
            )
        search = Search(incumbent, knowledge, self.monitor, role)
        if self.audit and self.audit.x is not None:
            search.watch(self.audit.x)
        return search

    def _run(self, search: Search, solve_root: Callable[[Any], object] | None) -> int:
        """A limit on pivots is kept on one thread."""
        is_large = search.shared.incumbent.problem.n_rows >= self.role.parameters.search.large_root
        if solve_root and is_large and search.node_limit > 0:
            search.start_root(solve_root)
        if self.settings.options.threads == 1 or self.settings.options.iteration_limit is not None:
            code, helpers = search.run(), []
        else:
            with Team(search, self.settings, self.monitor) as team:
                code, helpers = search.run(), team.searches
        search.loop.reporter.close()
        if self.statistics:
            for each in (search, *helpers):
                self.statistics.add(each)
        return code

    def _split(self, search: Search) -> bool:
        """Solve independent parts; return whether that calls for a restart."""
        parts = Parts(search, self.settings, self.monitor, _solve_part)
        is_settled = parts.solve()
        search.loop.reporter.note_point_from("independent parts")
        if is_settled:
            self.parts = parts
            if self.monitor.log and not parts.is_infeasible:
                self.monitor.log(f"Independent parts solved: {parts.n_solved}")
        return is_settled

    def _check(self, incumbent: Incumbent, step: str, problem: Problem | None) -> None:
        if self.audit:
            self.audit.check(step, problem, min(self.closed, incumbent.objective))

    def _without_search(
        self, status: Status, incumbent: Incumbent, earlier: Search | None
    ) -> Outcome:
        nodes = earlier.shared.n_nodes if earlier else 0
        if status is not Status.INFEASIBLE:
            return Outcome(status, nodes, earlier.bound() if earlier else -inf)
        self._check(incumbent, "a verdict of infeasible", None)
        status = Status.OPTIMAL if incumbent.objective < inf else status
        return Outcome(status, nodes, min(self.closed, incumbent.objective), self.closed)


def _solve_part(
    incumbent: Incumbent, settings: Settings, monitor: Monitor, node_limit: int, work: float
) -> Outcome:
    stages = Stages(settings, monitor)
    stages.role = stages.role._replace(work_limit=work)
    return stages.solve(incumbent, node_limit)


def _outcome(code: int, search: Search) -> Outcome:
    return Outcome(status_of(code), search.shared.n_nodes, search.bound(), search.closed_bound())
