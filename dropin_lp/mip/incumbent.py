"""The best feasible point so far. A point is checked with its discrete choices made exactly.

So a big-M row cannot leak through the integrality tolerance: x = 1e-7 does not open M * x.

A presolved problem or a neighbourhood has an incumbent of its own, with that of the problem it
came from as its parent. A point counts only once the last parent, the user's model, has taken it.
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
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, fabs, floor, zero
    from dropin_lp.mip.discrete import Discrete
    from dropin_lp.mip.domain import Domain
    from dropin_lp.mip.structure import round_integer_bounds
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.simplex.answer import write_farkas
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.solver import Simplex
    from dropin_lp.verify.certificates import is_farkas_proof
    from dropin_lp.verify.primal import PrimalCheck


class Incumbent:
    """``trial_objective`` is that of the last point found feasible, better or not.

    ``objective`` may be inherited; ``x`` is then only the parent's point as seen from here.
    """

    x: Doubles
    trial: Doubles
    farkas: Doubles
    objective: float
    trial_objective: float
    is_new: bool
    parent: Incumbent
    presolver: Presolver

    def __init__(
        self, problem: Problem, sets: Sequence[Any], settings: Settings, monitor: Monitor
    ) -> None:
        self.arena, self.problem, self.settings = Arena(), problem, settings
        round_integer_bounds(self.problem, self.settings.primal_tolerance)
        self.discrete = Discrete(problem, sets, self.settings.integer_tolerance)
        self.fixed = Problem()
        self.simplex = Simplex(None, settings, monitor)
        self.simplex.state.reports = False
        self.fixed.copy_from(self.problem)
        m, n = self.problem.n_rows, self.problem.n_cols
        self.x, self.trial = self.arena.doubles(n), self.arena.doubles(n)
        self.check, self.farkas = PrimalCheck(self.problem), self.arena.doubles(m)
        self.objective = INFINITY

    def descend_from(self, parent: Incumbent, presolver: Presolver) -> None:
        """Become the incumbent of what ``presolver`` made of a part of the parent's problem."""
        self.parent, self.presolver = parent, presolver
        self.reduced_point, self.point = Point(self.presolver.n_rows, self.problem.n_cols), Point()
        self.objective = self.parent.objective
        for j in range(self.problem.n_cols):
            self.x[j] = self.parent.x[self.presolver.original_col[j]]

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

    def with_integers_at(self, x: NDArray[np.float64]) -> Problem:
        """Return the problem with its integers fixed as near ``x`` as may be, where not NaN."""
        values, part = doubles_of(x, self.problem.n_cols), Problem()
        part.copy_from(self.problem)
        for k in range(self.discrete.n_integers):
            col = self.discrete.integers[k]
            if fabs(values[col]) < INFINITY:
                value = min(max(floor(values[col] + 0.5), part.col_lower[col]), part.col_upper[col])
                part.col_lower[col] = part.col_upper[col] = value
        return part

    def lp_at(self, x: NDArray[np.float64]) -> Problem:
        """Return the LP that the discrete choices of a feasible point leave."""
        self._round(doubles_of(x, self.problem.n_cols), None)
        lp = Problem()
        lp.copy_from(self.fixed)
        zero(lp.kind, lp.n_cols)
        return lp

    def try_rounded(self, x: Doubles) -> int:
        """Return 1 if ``x`` is feasible once rounded."""
        if self._round(x, None):
            return self._accept()
        return 0

    def offer(self, x: Doubles) -> int:
        """Try ``x`` rounded, and else completed; return as ``complete``."""
        if self.try_rounded(x):
            return OPTIMAL
        return self.complete(x, None)

    def complete(self, x: Doubles, leaf: Domain | None) -> int:
        """Solve the LP that the discrete choices nearest to ``x`` leave, and return its status.

        It starts from logicals, so that fixed columns never enter and keep their exact values.
        """
        if not self._round(x, leaf) or self._violates_a_fixed_row():
            return INFEASIBLE
        self.simplex.load(self.fixed)
        status = self._solve_fixed()
        if status == NUMERICAL_ERROR:
            self.simplex.widen_rows()
            status = self._solve_fixed()
        return status

    def _solve_fixed(self) -> int:
        status = self.simplex.optimise()
        if status in (OPTIMAL, UNBOUNDED):
            unscaled_x(self.simplex.state, self.trial)
            return status if self._accept() else NUMERICAL_ERROR
        if status == INFEASIBLE:
            write_farkas(self.simplex.state, self.farkas)
            return status if is_farkas_proof(self.fixed, self.farkas, 0.0) else NUMERICAL_ERROR
        return status

    def _round(self, x: Doubles, leaf: Domain | None) -> bool:
        lower, upper = self.fixed.col_lower, self.fixed.col_upper
        copy(self.trial, x, self.problem.n_cols)
        self.discrete.round_point(self.trial, lower, upper, leaf)
        for j in range(self.problem.n_cols):
            if lower[j] > upper[j]:
                return False
            self.trial[j] = min(max(self.trial[j], lower[j]), upper[j])
        return True

    def _accept(self) -> int:
        return self._keep() if self._is_feasible() else 0

    def _is_feasible(self) -> bool:
        tolerance = self.settings.primal_tolerance
        return self.check.residual(self.trial, tolerance) <= tolerance

    def _violates_a_fixed_row(self) -> bool:
        """Such a row needs no LP, whose proof would be lost in rounding if the terms are huge."""
        tolerance, is_open = self.settings.primal_tolerance, self.farkas
        start, index = self.problem.columns.start, self.problem.columns.index
        self.check.residual(self.trial, tolerance)
        zero(is_open, self.problem.n_rows)
        for j in range(self.problem.n_cols):
            if self.fixed.col_lower[j] < self.fixed.col_upper[j]:
                for k in range(start[j], start[j + 1]):
                    is_open[index[k]] = 1.0
        for i in range(self.problem.n_rows):
            if not is_open[i] and self.check.violation(i) - self.check.room[i] > tolerance:
                return True
        return False

    def _keep(self) -> int:
        """Take a feasible ``trial`` if it is better; return 0 if the parent finds it infeasible."""
        self.trial_objective = self.problem.objective(self.trial)
        if self.trial_objective >= self.objective:
            return 1
        if self.parent is None:
            self.objective = self.trial_objective
        else:
            copy(self.reduced_point.x, self.trial, self.problem.n_cols)
            self.presolver.restore(self.reduced_point, self.point)
            if self.parent.offer(self.point.x) != OPTIMAL:
                return 0
            self.objective = self.parent.objective
        self.is_new = True
        copy(self.x, self.trial, self.problem.n_cols)
        return 1
