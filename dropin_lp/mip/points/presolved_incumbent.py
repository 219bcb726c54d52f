"""The incumbent of a presolved problem or a sub-MIP, which passes each point up to its parent.

A point counts only once the last parent, the user's model, has taken it. The objective may be
inherited; ``x`` is then only the parent's point as seen from here.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.native import copy, one_if
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.presolve.presolver import Presolver


class PresolvedIncumbent(Incumbent):
    parent: Incumbent
    presolver: Presolver
    reduced_point: Point
    point: Point

    def __init__(
        self, parent: Incumbent, problem: Problem, presolver: Presolver, handlers: Sequence[Any]
    ) -> None:
        """``problem`` has the columns that ``presolver`` has left, and ``handlers`` are its own."""
        self.parent, self.presolver = parent, presolver
        Incumbent.__init__(
            self, problem, handlers, problem, self.parent.settings, self.parent.monitor
        )
        self.threshold, self.gap = self.parent.threshold, self.parent.gap.after_presolve(problem)
        self.reduced_point = Point(self.presolver.n_rows, self.presolver.n_cols)
        self.point = Point()
        self.candidate.check.is_presolved, self.is_ranking = True, self.parent.is_ranking
        if self.parent.lazy_rows is not None:
            self.lazy_rows = self.parent.lazy_rows.presolved(presolver)
        self._inherit_point()

    def top(self) -> Any:
        return self.parent.top()

    def twin(self, settings: Settings, monitor: Monitor, separator: Any) -> Incumbent:
        parent, problem = self.parent.twin(settings, monitor, separator), self.problem.clone()
        twin = PresolvedIncumbent(parent, problem, self.presolver, self.copied_handlers(problem))
        copy(twin.x, self.x, self.problem.n_cols)
        return twin

    def catch_up(self) -> None:
        self.parent.catch_up()
        if self.parent.objective < self.objective:
            self._inherit_point()
            self.is_new = True
        self.threshold = self.parent.threshold

    def accept(self) -> int:
        copy(self.reduced_point.x, self.candidate.x, self.problem.n_cols)
        self.presolver.restore(self.reduced_point, self.point)
        status = self.parent.offer(self.point.x)
        self.objective, self.threshold = self.parent.objective, self.parent.threshold
        self.verified_objective = self.parent.verified_objective
        self.is_refused, self.is_pending = status != OPTIMAL, self.parent.is_pending
        return one_if(status == OPTIMAL)

    def _inherit_point(self) -> None:
        self.objective = self.parent.objective
        for j in range(self.problem.n_cols):
            if self.presolver.original_col[j] < self.parent.problem.n_cols:
                self.x[j] = self.parent.x[self.presolver.original_col[j]]


def presolved(
    parent: Incumbent, problem: Problem, presolver: Presolver, handlers: Sequence[Any]
) -> Incumbent:
    """Return the incumbent of what ``presolver`` has made of a problem with these handlers.

    That has the parent's columns, perhaps with narrower bounds, and perhaps further ones.
    """
    typed = cython.declare(Presolver, presolver)
    if handlers:
        new_col = {typed.original_col[j]: j for j in range(typed.n_cols)}
        handlers = [handler.presolved(problem, new_col) for handler in handlers]
    return PresolvedIncumbent(parent, problem, presolver, handlers)
