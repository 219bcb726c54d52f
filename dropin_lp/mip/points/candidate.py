"""A point on trial. It is checked with its discrete choices made exactly.

So nothing trickles through the integrality tolerance: x = 1e-7 does not open M * x.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, UNBOUNDED
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, copy
    from dropin_lp.mip.common.integers import Integers
    from dropin_lp.mip.common.plugin import PluginList
    from dropin_lp.mip.handlers.handler import ConstraintHandler
    from dropin_lp.mip.points.completion import Completion
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.verify.primal import PrimalCheck


class Candidate:
    problem: Problem
    handlers: PluginList
    x: Doubles

    def __init__(
        self,
        problem: Problem,
        handlers: Sequence[Any],
        judged: Problem,
        settings: Settings,
        monitor: Monitor,
    ) -> None:
        """Points are checked on ``judged``: the problem, perhaps with its rows in finer units."""
        self.arena, self.problem, self.settings = Arena(), problem, settings
        self.integers = Integers(problem, self.settings.integer_tolerance)
        self.handlers, self.x = PluginList(handlers), self.arena.doubles(self.problem.n_cols)
        self.judge_by(judged, monitor)

    def judge_by(self, judged: Problem, monitor: Monitor) -> None:
        self.check = PrimalCheck(judged)
        self.completion = Completion(self.check, self.settings, monitor)

    def round(self, x: Doubles, leaf: Domain | None) -> bool:
        """Make the choices nearest to ``x``, also for the completion; false if they conflict."""
        lower, upper, n = self.completion.lower, self.completion.upper, self.problem.n_cols
        copy(self.x, x, n)
        copy(lower, self.problem.col_lower, n)
        copy(upper, self.problem.col_upper, n)
        for k in range(self.handlers.count):
            cython.cast(ConstraintHandler, self.handlers.pointer[k]).round(
                self.x, lower, upper, leaf
            )
        self.integers.round(self.x, lower, upper)
        for j in range(n):
            if lower[j] > upper[j]:
                return False
            self.x[j] = min(max(self.x[j], lower[j]), upper[j])
        return True

    def complete(self) -> int:
        """Solve the LP that the choices leave, and return its status."""
        status = self.completion.solve()
        if status in (OPTIMAL, UNBOUNDED):
            copy(self.x, self.completion.x, self.problem.n_cols)
        return status

    def is_feasible(self, x: Doubles) -> bool:
        tolerance = self.settings.primal_tolerance
        for k in range(self.handlers.count):
            if not cython.cast(ConstraintHandler, self.handlers.pointer[k]).check(x, tolerance):
                return False
        return self.check.residual(x, tolerance) <= tolerance

    def completing_lp(self, share: float) -> Problem:
        """Return the LP that the choices leave, with a share of their room for rounding."""
        self.completion.build()
        fixed = cython.declare(Problem, self.completion.problem.clone())
        for i in range(fixed.n_rows):
            room = cython.cast(cython.double, share) * self.completion.room[i]
            fixed.row_lower[i] -= room
            fixed.row_upper[i] += room
        return fixed
