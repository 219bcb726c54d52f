"""The incumbent of the user's model, which has the last word: it asks for lazy rows, and ranks."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.mip.points.lazy_separator import RowBlock

if not cython.compiled:
    from dropin_lp.core.codes import HELD, INTEGER
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.native import INFINITY, copy
    from dropin_lp.mip.points.gap import Gap
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.points.lazy_rows import LazyRows


class ModelIncumbent(Incumbent):
    judged: Problem
    separator: Any  # as a ``UserSeparator``, or None; with no rows, it puts off its verdict
    ranking: Any  # a ``Ranking``, or None

    def __init__(
        self,
        problem: Problem,
        handlers: Sequence[Any],
        settings: Settings,
        monitor: Monitor,
        judged: Problem | None = None,
        is_part: bool = False,
    ) -> None:
        """A part of a presolved problem is solved as a model of its own."""
        self.judged = problem if judged is None else judged
        Incumbent.__init__(self, problem, handlers, self.judged, settings, monitor)
        self.gap = Gap(problem, self.settings.mip_rel_gap, self.settings.mip_abs_gap)
        self.candidate.check.is_presolved = is_part

    def screen_by(self, separator: Any, ranking: Any) -> None:
        """Take a separator of lazy rows, a ranking, or both. None is none."""
        self.separator, self.ranking, self.is_ranking = separator, ranking, ranking is not None
        if separator is not None:
            self.lazy_rows = LazyRows(self.problem.n_cols)

    def hold(self, problem: Problem) -> None:
        """Flag what presolve must not choose for, in a problem that starts with these columns."""
        kind = cython.cast(Problem, problem).kind
        for j in range(self.problem.n_cols):
            if self.lazy_rows is not None or (self.is_ranking and self.problem.kind[j] & INTEGER):
                kind[j] |= HELD

    def top(self) -> Any:
        return self

    def twin(self, settings: Settings, monitor: Monitor, separator: Any) -> Incumbent:
        problem, is_part = self.problem.clone(), self.candidate.check.is_presolved
        twin = ModelIncumbent(
            problem, self.copied_handlers(problem), settings, monitor, self.judged, is_part
        )
        twin.screen_by(self.separator and separator, self.ranking and self.ranking.copy())
        twin.gap, twin.objective, twin.threshold = self.gap, self.objective, self.threshold
        if self.lazy_rows is not None:
            twin.add_lazy_rows(self.lazy_rows.since(0))
        copy(twin.x, self.x, self.problem.n_cols)
        return twin

    def adopt(self, x: NDArray[np.float64]) -> None:
        """Take a point that a twin has taken."""
        objective = self.problem.objective(doubles_of(x, self.problem.n_cols))
        if objective < self.threshold and not (self.ranking and self.ranking.covers(x, objective)):
            self._record(x, objective)

    def add_lazy_rows(self, block: RowBlock) -> None:
        """From now on, points are checked and completed with these rows too."""
        if block.rhs.size > 0:
            self.lazy_rows.add(block)
            self.candidate.judge_by(self.lazy_rows.added_to(self.judged), self.monitor)

    def checked_problem(self) -> Problem:
        """Return the problem with the lazy rows that are known."""
        return self.candidate.check.problem

    def n_lazy_rows(self) -> int:
        return 0 if self.lazy_rows is None else self.lazy_rows.rows.n_vectors

    def best_point(self) -> NDArray[np.float64] | None:
        return self.own_point() if self.objective < INFINITY else None

    def is_feasible(self, x: NDArray[np.float64]) -> bool:
        return self.candidate.is_feasible(doubles_of(x, self.problem.n_cols))

    def lp_at(self, x: NDArray[np.float64], share: float = 0.0) -> Problem:
        """Return the LP that a point's discrete choices leave, with a share of their room."""
        self.candidate.round(doubles_of(x, self.problem.n_cols), None)
        return self.candidate.completing_lp(share)

    def accept(self) -> int:
        if self.lazy_rows is None and not self.is_ranking:
            self.objective = self.threshold = self.candidate_objective
            return 1
        with cython.gil:
            return self._screen(double_array(self.candidate.x, self.problem.n_cols))

    def _screen(self, x: NDArray[np.float64]) -> int:
        if self.is_ranking and self.ranking.covers(x, self.candidate_objective):
            return 1
        block = None if self.separator is None else self.separator(x)
        if block is None:
            self._record(x, self.candidate_objective)
            return 1
        self.add_lazy_rows(block)
        self.is_pending = block.rhs.size == 0
        return 0

    def _record(self, x: NDArray[np.float64], objective: float) -> None:
        if objective < self.objective:
            self.objective, self.is_new = objective, True
            copy(self.x, doubles_of(x, self.problem.n_cols), self.problem.n_cols)
        if self.is_ranking:
            self.ranking.add(x, objective)
        self.threshold = self.ranking.threshold if self.is_ranking else objective
