"""The interior-point route of a QP: the method, and a more careful attempt if need be."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.quadratic import QuadraticProblem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Vector
from dropin_lp.interior.quadratic_route import Judge, QuadraticRoute


class Interior:
    """Each way returns a checked optimum, or else the code of how it ended."""

    iterations = 0
    has_cut_corners = False  # whether leaving out far bounds may be why it failed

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
        return self._run(self._problem, self._judge)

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
