"""The best feasible point of one problem. A subclass says where a better one goes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, RUNNING, UNBOUNDED
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.native import INFINITY, Doubles, copy
    from dropin_lp.mip.common.integrality import round_integer_bounds
    from dropin_lp.mip.common.plugin import PluginList
    from dropin_lp.mip.points.candidate import Candidate
    from dropin_lp.mip.points.gap import Gap
    from dropin_lp.mip.points.lazy_rows import LazyRows
    from dropin_lp.mip.propagation.domain import Domain


class Incumbent:
    problem: Problem
    handlers: PluginList
    x: Doubles
    objective: float
    threshold: float  # a point is of use only below this: ``objective``, or the last of the k best
    gap: Gap
    lazy_rows: LazyRows  # or None
    is_ranking: bool  # the k best are sought
    is_new: bool
    # Of the last candidate that was feasible here, better or not:
    candidate_objective: float
    verified_objective: float  # of what the user's model has made of it
    completed_bound: float  # of the LP that has completed it
    is_refused: bool  # by the user's model, which has tried to complete it too
    is_pending: bool  # the lazy separator has put off its verdict

    def __init__(
        self,
        problem: Problem,
        handlers: Sequence[Any],
        judged: Problem,
        settings: Settings,
        monitor: Monitor,
    ) -> None:
        self.arena, self.problem, self.settings, self.monitor = Arena(), problem, settings, monitor
        round_integer_bounds(self.problem, self.settings.primal_tolerance)
        self.candidate = Candidate(problem, handlers, judged, settings, monitor)
        self.integers, self.handlers = self.candidate.integers, self.candidate.handlers
        self.x, self.objective = self.arena.doubles(self.problem.n_cols), INFINITY
        self.threshold = INFINITY

    def has_side_conditions(self) -> bool:
        """Else rows, bounds and integrality are all there is, and one optimum will do."""
        return self.handlers.count > 0 or self.lazy_rows is not None or self.is_ranking

    def top(self) -> Any:
        """Return that of the user's model."""
        raise NotImplementedError

    def twin(self, settings: Settings, monitor: Monitor, separator: Any) -> Incumbent:
        """Return a copy for another thread. Copies share only presolvers, to read them."""
        raise NotImplementedError

    def catch_up(self) -> None:
        """Learn of the points that the user's model has taken from elsewhere."""

    def own_point(self) -> NDArray[np.float64]:
        return double_array(self.x, self.problem.n_cols)

    def offer_array(self, x: NDArray[np.float64]) -> int:
        return self.offer(doubles_of(x, self.problem.n_cols))

    def try_rounded(self, x: Doubles) -> int:
        """Return 1 if ``x`` is feasible once rounded."""
        self.is_refused = self.is_pending = False
        return self._keep() if self.candidate.round(x, None) else 0

    def offer(self, x: Doubles) -> int:
        """Try ``x`` rounded, and else completed; return as ``complete``."""
        if self.try_rounded(x):
            return OPTIMAL
        return NUMERICAL_ERROR if self.is_refused or self.is_pending else self.complete(x, None)

    def complete(self, x: Doubles, leaf: Domain | None) -> int:
        """Solve the LP that the discrete choices nearest to ``x`` leave, and return its status.

        If its optimum brings forth lazy rows, it is solved again with them.
        """
        while True:
            n_rows = self.candidate.check.problem.n_rows
            status = self._complete_once(x, leaf)
            if self.candidate.check.problem.n_rows == n_rows or self.monitor.poll() != RUNNING:
                return status

    def accept(self) -> int:
        """Take the candidate, which is feasible and below the threshold; 0 if it is refused."""
        return 0

    def copied_handlers(self, problem: Problem) -> list[Any]:
        return [each.presolved(problem, range(problem.n_cols)) for each in self.handlers.plugins]

    def _complete_once(self, x: Doubles, leaf: Domain | None) -> int:
        self.is_refused = self.is_pending = False
        status = self.candidate.complete() if self.candidate.round(x, leaf) else INFEASIBLE
        if status not in (OPTIMAL, UNBOUNDED):
            return status
        slack = self.candidate.completion.objective - self.candidate.completion.bound
        if not self._keep():
            return NUMERICAL_ERROR
        self.completed_bound = self.candidate_objective - slack
        return status

    def _keep(self) -> int:
        """Take the candidate if it is of use; return 0 if it is infeasible or refused."""
        if not self.candidate.is_feasible(self.candidate.x):
            return 0
        before = self.objective
        self.candidate_objective = self.verified_objective = self.problem.objective(
            self.candidate.x
        )
        if self.candidate_objective >= self.threshold:
            return 1
        if not self.accept():
            return 0
        if self.objective < before:
            self.is_new = True
            copy(self.x, self.candidate.x, self.problem.n_cols)
        return 1
