"""The interior-point route of a QP: presolve, the method, and a more careful attempt if need be."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import NUMERICAL_ERROR, RUNNING, status_of
from dropin_lp.core.quadratic import QuadraticProblem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Vector
from dropin_lp.core.wording import rows_and_columns
from dropin_lp.interior.quadratic_route import Judge, QuadraticRoute
from dropin_lp.presolve.presolver import Presolver
from dropin_lp.solve.restate import Presolved
from dropin_lp.solve.verdict import VERDICTS

# Presolve can do little about the columns of Q. It runs if this share of the columns are others,
# or if there are as many rows that are mere bounds.
LEAST_SHARE = 0.5
LEAST_COLUMNS = 250  # a smaller problem repays it only for the bounds


class Interior:
    """Each way returns a checked optimum, or else the code of how it ended."""

    iterations = 0
    has_cut_corners = False  # whether presolve, or leaving out far bounds, may be why it failed

    def __init__(
        self, problem: QuadraticProblem, settings: Settings, monitor: Monitor, judge: Judge
    ) -> None:
        self._problem, self._settings, self._monitor, self._judge = (
            problem,
            settings,
            monitor,
            judge,
        )

    def solve(self) -> Solution | int:
        if not self._repays_presolve():
            return self._run(self._problem, self._judge)
        self._problem.lock_columns()
        presolver = Presolver(self._problem.linear, self._settings, self._monitor)
        if (code := presolver.run(keeps_duals=True)) != RUNNING:
            return NUMERICAL_ERROR if status_of(code) in VERDICTS else code
        if not presolver.changed:
            return self._run(self._problem, self._judge)
        step, reduced = Presolved(presolver), self._problem.on_locked_columns(presolver.reduced)
        if self._monitor.log:
            size = rows_and_columns(step.problem.n_rows, step.problem.n_cols)
            self._monitor.log(f"Presolve left {size}")

        def judge(x: Vector, y: Vector, unit: float) -> Solution | None:
            return self._judge(*step.restore_priced(x, y, reduced.reduced_costs(x, y)), unit)

        return self._run(reduced, judge)

    def solve_as_given(self, is_careful: bool) -> Solution | int:
        return self._run(self._problem, self._judge, False, is_careful)

    def solve_from(self, statuses: NDArray[np.int8], values: Vector, y: Vector) -> Solution | int:
        route = QuadraticRoute(self._problem, self._settings, self._monitor, True, False)
        return route.from_guess(statuses, values, y, self._judge)

    def _run(
        self,
        problem: QuadraticProblem,
        judge: Judge,
        drops_far: bool = True,
        is_careful: bool = False,
    ) -> Solution | int:
        route = QuadraticRoute(problem, self._settings, self._monitor, drops_far, is_careful)
        found = route.from_interior(judge)
        self.iterations += route.iterations
        is_restated = problem is not self._problem
        self.has_cut_corners = route.n_dropped > 0 or (route.has_converged and is_restated)
        return found

    def _repays_presolve(self) -> bool:
        """A callback is promised each iterate in the model's own variables."""
        linear = self._problem.linear
        if not self._settings.options.presolve or self._monitor.callback or not linear.n_rows:
            return False
        n_linear = linear.n_cols - self._problem.n_curved
        n_linear = n_linear if linear.n_cols >= LEAST_COLUMNS else 0
        n_bounds = self._problem.count_singleton_rows()
        return bool(max(n_linear, n_bounds) >= LEAST_SHARE * linear.n_cols)
