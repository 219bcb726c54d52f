"""Restate an LP as one that is cheaper to solve: presolved, and dualised if it is tall."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RUNNING, status_of
from dropin_lp.core.point import Point
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import BasisStatus, Status, Vector
from dropin_lp.core.wording import rows_and_columns
from dropin_lp.presolve.presolver import Presolver
from dropin_lp.solve.arrays import matrix_of, point_of
from dropin_lp.solve.dual import Dual, dual_is_smaller

_BASIC = np.int8(BasisStatus.BASIC)
_OPPOSITE = {Status.INFEASIBLE: Status.UNBOUNDED, Status.UNBOUNDED: Status.INFEASIBLE}


class Restatement:
    """``problem`` is the LP after the steps taken so far."""

    is_dual = False

    def __init__(self, problem: Problem, settings: Settings, monitor: Monitor) -> None:
        self.problem, self._settings, self._monitor = problem, settings, monitor
        self.steps: list[Presolved | Dual] = []

    def run(self) -> Status | None:
        """Return None, or why there is no problem to solve."""
        options = self._settings.options
        # Implied bounds serve the dual simplex method alone, and each is a row of the dual.
        may_box = options.tight_bounds and options.crossover
        may_box = may_box and options.algorithm in ("auto", "dual")
        status = self._presolve(may_box and not dual_is_smaller(self.problem))
        if status is None and dual_is_smaller(self.problem):
            self._take(Dual(self.problem), "The dual has")
            self.is_dual = True
            status = self._presolve(may_box)
        return status

    @contextmanager
    def logging(self) -> Iterator[None]:
        """Let the log show the objectives of ``problem`` with the original's sign."""
        if self.is_dual:
            self._monitor.reverse_sense()
        yield
        if self.is_dual:
            self._monitor.reverse_sense()

    def meaning_of(self, status: Status) -> Status:
        """Return what an ending of ``problem`` suggests for the original."""
        return _OPPOSITE.get(status, status) if self.is_dual else status

    def restore(self, point: Point) -> Point:
        """Carry an optimal vertex back to the original."""
        for step in reversed(self.steps):
            point = step.restore(point)
        return point

    def restore_interior(self, x: Vector, y: Vector) -> tuple[Vector, Vector]:
        """The same for a feasible point and feasible row duals, which have no basis."""
        for step in reversed(self.steps):
            x, y = step.restore_interior(x, y)
        return x, y

    def restore_farkas(self, farkas: Vector | None) -> Vector | None:
        """The same for a proof of infeasibility, or else the one that presolve met; unchecked."""
        if self.is_dual:
            return None
        return self._presolver.farkas(farkas) if self.steps or farkas is None else farkas

    def _presolve(self, with_boxes: bool) -> Status | None:
        presolver = self._presolver = Presolver(self.problem, self._settings, self._monitor)
        presolver.tighten_bounds = with_boxes
        if (code := presolver.run()) != RUNNING:
            return self.meaning_of(status_of(code))
        if presolver.changed:
            self._take(Presolved(presolver), "Presolve left")
        return None

    def _take(self, step: Presolved | Dual, phrase: str) -> None:
        self.steps.append(step)
        self.problem = problem = step.problem
        if self._monitor.log:
            self._monitor.log(f"{phrase} {rows_and_columns(problem.n_rows, problem.n_cols)}")


class Presolved:
    def __init__(self, presolver: Presolver) -> None:
        self._presolver, self.problem = presolver, presolver.reduced

    def restore(self, reduced_point: Point) -> Point:
        point = Point()
        self._presolver.postsolve(reduced_point, point)
        return point

    def restore_interior(self, x: Vector, y: Vector) -> tuple[Vector, Vector]:
        return self.restore_priced(
            x, y, self.problem.vectors()["c"] - matrix_of(self.problem).T @ y
        )

    def restore_priced(self, x: Vector, y: Vector, z: Vector) -> tuple[Vector, Vector]:
        """Postsolve twice, since it moves nonbasic variables and ignores the duals of basic ones.

        For x, all count as basic. For y, each rests at the bound that its dual's sign names.
        """
        data = self.problem.vectors()
        cols = _named_bounds(z, data["col_lower"], data["col_upper"])
        rows = _named_bounds(y, data["row_lower"], data["row_upper"])
        all_basic = (0 * statuses + _BASIC for statuses in (cols, rows))
        primal = self.restore(point_of(x, y, z, *all_basic))
        dual = self.restore(point_of(x, y, z, cols, rows))
        return primal.primal_arrays()[0], dual.dual_arrays()[1]


def _named_bounds(duals: Vector, lower: Vector, upper: Vector) -> NDArray[np.int8]:
    at_lower = (duals >= 0.0) & (lower > -np.inf)
    at_upper = (duals <= 0.0) & (upper < np.inf) & ~at_lower
    return _BASIC + at_upper.view(np.int8) - at_lower.view(np.int8)  # the codes are adjacent
