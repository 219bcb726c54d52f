"""The best feasible point so far. A point is checked with its discrete choices made exactly.

So nothing trickles through the integrality tolerance: x = 1e-7 does not open M * x.

A presolved problem or a sub-MIP has an incumbent of its own, with that of the problem it came from
as its parent. A point counts only once the last parent, the user's model, has taken it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, UNBOUNDED
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.native import INFINITY, Doubles, copy
    from dropin_lp.mip.handlers.handler import ConstraintHandler
    from dropin_lp.mip.integers import Integers
    from dropin_lp.mip.integrality import round_integer_bounds
    from dropin_lp.mip.lp.completion import Completion
    from dropin_lp.mip.plugin import PluginList
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.verify.primal import PrimalCheck


class Incumbent:
    """``candidate_objective`` is that of the last point found feasible, better or not.

    ``objective`` may be inherited; ``x`` is then only the parent's point as seen from here.
    """

    problem: Problem
    handlers: PluginList
    x: Doubles
    candidate: Doubles
    objective: float
    candidate_objective: float
    is_new: bool
    parent: Incumbent
    presolver: Presolver
    reduced_point: Point
    point: Point

    def __init__(
        self, problem: Problem, handlers: Sequence[Any], settings: Settings, monitor: Monitor
    ) -> None:
        self.arena, self.problem, self.settings = Arena(), problem, settings
        round_integer_bounds(self.problem, self.settings.primal_tolerance)
        self.integers = Integers(problem, self.settings.integer_tolerance)
        self.handlers, self.check = PluginList(handlers), PrimalCheck(problem)
        self.completion = Completion(self.check, settings, monitor)
        self.x = self.arena.doubles(self.problem.n_cols)
        self.candidate, self.objective = self.arena.doubles(self.problem.n_cols), INFINITY

    def child(self, problem: Problem, presolver: Presolver, handlers: Sequence[Any]) -> Incumbent:
        """Return the incumbent of what ``presolver`` has made of a problem with these handlers.

        That has the columns of this one, perhaps with narrower bounds, and perhaps further ones.
        """
        typed = cython.declare(Presolver, presolver)
        if handlers:
            new_col = {typed.original_col[j]: j for j in range(typed.n_cols)}
            handlers = [handler.presolved(problem, new_col) for handler in handlers]
        child = Incumbent(problem, handlers, self.settings, self.completion.monitor)
        child.parent, child.presolver, child.objective = self, typed, self.objective
        child.reduced_point, child.point = Point(typed.n_rows, typed.n_cols), Point()
        child.check.is_presolved = True
        for j in range(typed.n_cols):
            if typed.original_col[j] < self.problem.n_cols:
                child.x[j] = self.x[typed.original_col[j]]
        return child

    def for_part(self, problem: Problem, settings: Settings, monitor: Monitor) -> Incumbent:
        """Return one without a parent, for a part of this problem that is solved on its own."""
        part = Incumbent(problem, (), settings, monitor)
        part.check.is_presolved = True
        return part

    def own_point(self) -> NDArray[np.float64]:
        return double_array(self.x, self.problem.n_cols)

    def column_in(self, ancestor: Incumbent, col: int) -> int:
        """Return the number that a column has in the problem of an ancestor."""
        if self is ancestor:
            return col
        return self.parent.column_in(ancestor, self.presolver.original_col[col])

    def best_point(self) -> NDArray[np.float64] | None:
        """Return the best point in the user's model."""
        if self.parent is not None:
            return self.parent.best_point()
        return double_array(self.x, self.problem.n_cols) if self.objective < INFINITY else None

    def offer_array(self, x: NDArray[np.float64]) -> int:
        return self.offer(doubles_of(x, self.problem.n_cols))

    def is_feasible(self, x: NDArray[np.float64]) -> bool:
        return self._is_feasible(doubles_of(x, self.problem.n_cols))

    def lp_at_best(self) -> Problem:
        """Return the LP that the discrete choices of the best point leave."""
        self._round(self.x, None)
        self.completion.build()
        return self.completion.problem.clone()

    def try_rounded(self, x: Doubles) -> int:
        """Return 1 if ``x`` is feasible once rounded."""
        return self._keep() if self._round(x, None) and self._is_feasible(self.candidate) else 0

    def offer(self, x: Doubles) -> int:
        """Try ``x`` rounded, and else completed; return as ``complete``."""
        return OPTIMAL if self.try_rounded(x) else self.complete(x, None)

    def complete(self, x: Doubles, leaf: Domain | None) -> int:
        """Solve the LP that the discrete choices nearest to ``x`` leave, and return its status."""
        status = self.completion.solve() if self._round(x, leaf) else INFEASIBLE
        if status not in (OPTIMAL, UNBOUNDED):
            return status
        copy(self.candidate, self.completion.x, self.problem.n_cols)
        return status if self._is_feasible(self.candidate) and self._keep() else NUMERICAL_ERROR

    def _round(self, x: Doubles, leaf: Domain | None) -> bool:
        """Make the choices in ``candidate`` and the completion's bounds; false if they conflict."""
        lower, upper, n = self.completion.lower, self.completion.upper, self.problem.n_cols
        copy(self.candidate, x, n)
        copy(lower, self.problem.col_lower, n)
        copy(upper, self.problem.col_upper, n)
        for k in range(self.handlers.count):
            cython.cast(ConstraintHandler, self.handlers.pointer[k]).round(
                self.candidate, lower, upper, leaf
            )
        self.integers.round(self.candidate, lower, upper)
        for j in range(n):
            if lower[j] > upper[j]:
                return False
            self.candidate[j] = min(max(self.candidate[j], lower[j]), upper[j])
        return True

    def _is_feasible(self, x: Doubles) -> bool:
        tolerance = self.settings.primal_tolerance
        for k in range(self.handlers.count):
            if not cython.cast(ConstraintHandler, self.handlers.pointer[k]).check(x, tolerance):
                return False
        return self.check.residual(x, tolerance) <= tolerance

    def _keep(self) -> int:
        """Take a feasible ``candidate`` if it is better; return 0 if the parent refuses it."""
        self.candidate_objective = self.problem.objective(self.candidate)
        if self.candidate_objective >= self.objective:
            return 1
        if self.parent is None:
            self.objective = self.candidate_objective
        else:
            copy(self.reduced_point.x, self.candidate, self.problem.n_cols)
            self.presolver.restore(self.reduced_point, self.point)
            if self.parent.offer(self.point.x) != OPTIMAL:
                return 0
            self.objective = self.parent.objective
        self.is_new = True
        copy(self.x, self.candidate, self.problem.n_cols)
        return 1
