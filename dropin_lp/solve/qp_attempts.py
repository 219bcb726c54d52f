"""What all attempts at a QP share, and the attempt by the active-set method.

An attempt returns an answer that has been checked, or else a code: a limit, NUMERICAL_ERROR, or
INFEASIBLE or UNBOUNDED as a suspicion.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.model_data import ModelData, stacked_bounds
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.tolerances import DOUBTFUL_CONDITION
from dropin_lp.solve.doubts import SENSITIVE

if not cython.compiled:
    from dropin_lp.active_set.method import ActiveSet
    from dropin_lp.core.codes import (
        AT_LOWER,
        AT_UPPER,
        BASIC,
        INFEASIBLE,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.quadratic import QuadraticProblem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.buffers import byte_array, double_array
    from dropin_lp.solve.warm_start import WarmStart
    from dropin_lp.verify.certificates import proves_infeasible
    from dropin_lp.verify.quadratic import OptimumCheck

MOST_DENSE = 3000  # columns, for the active-set method; its factors take 16 bytes times the square
LEAST_GAP = cython.declare(cython.double, 1e-10)  # that can be asked for
WIDEST_GAP = cython.declare(cython.double, 1e-2)
WARM_ALLOWANCE = cython.declare(cython.double, 5.0)  # dense factors then serve solve after solve
_OPTIMAL = cython.declare(object, Status.OPTIMAL)


class QpStart(WarmStart):
    """The last optimum with its active bounds, and perhaps the dense factors and their matrices."""

    engine: ActiveSet | None
    matrix: object
    hessian: object
    point: Point


class Attempts:
    engine: ActiveSet | None  # with factors that are of use
    checked: Point | None  # the last point that passed
    has_tried_dense: bool

    def __init__(
        self,
        model: ModelData,
        settings: Settings,
        monitor: Monitor,
        warm: WarmStart | None,
        x0: Vector | None,
    ) -> None:
        assert model._quadratic is not None
        self.model, self.settings, self.monitor = model, settings, monitor
        self.quadratic, self.matrix, self.warm, self.x0 = model._quadratic, model._matrix, warm, x0
        self.sense, self.is_warm = -1 if model._maximize else 1, warm is not None or x0 is not None
        hessian = self.quadratic.columns(model._n_cols, self.sense < 0)
        self.problem = QuadraticProblem(Problem(model, True), hessian)
        if isinstance(warm, QpStart):
            start = cython.cast(QpStart, warm)
            if start.matrix is self.matrix and start.hessian is hessian.value:
                self.engine, start.engine = start.engine, None  # a solve may leave it broken off

    def is_continuous(self) -> bool:
        kind, flags = self.problem.linear.kind, 0
        for j in range(self.problem.linear.n_cols):
            flags |= kind[j]
        return flags == 0 and not self.model._sos

    def suits_active_set(self) -> bool:
        """Work is in about nanoseconds."""
        algorithm, n = self.settings.options.algorithm, 1.0 * self.problem.linear.n_cols
        if algorithm != "auto" or n > MOST_DENSE:
            return algorithm != "ipm" and n <= MOST_DENSE
        n_entries = self.problem.linear.columns.n_entries()
        dense = 0.5 * n * n * n + 0.25 * n * n_entries
        sparse = 1e5 + 1000.0 * (n + self.problem.linear.n_rows)
        sparse += 150.0 * n_entries + 150.0 * self.problem.hessian.n_entries()
        if self.problem.n_curved == n:  # few steps then, and its factors prove the convexity too
            sparse += 3e5
        return self.engine is not None or dense < sparse * (WARM_ALLOWANCE if self.is_warm else 1.0)

    def by_active_set(self) -> Solution | int:
        engine, self.engine, guess = self.engine, None, None
        if engine is None:
            engine, guess = ActiveSet(self.problem), self.guess()
        engine.load(self.problem, self.settings, self.monitor)
        if not engine.is_factorised and (code := engine.factorise()) != RUNNING:
            return code
        if engine.proves_convexity:
            self.quadratic.convex_sense = self.sense
        elif self.quadratic.convex_sense != self.sense:
            return NUMERICAL_ERROR
        if self.monitor.logging:
            self.monitor.log("Active-set method")
        code, self.has_tried_dense = engine.run(guess), True
        if code == INFEASIBLE:
            return self._proved_infeasible(engine.farkas())
        if code != OPTIMAL:
            return code
        if (solution := self._verified(engine.point(), 0.0)) is None:
            return NUMERICAL_ERROR
        self.engine = engine
        return solution

    def judge(self, x: Vector, y: Vector, unit: float) -> Solution | None:
        """Return the optimum that x and the row duals make, if they do."""
        point = Point(y.size, x.size)
        point.set_x(x)
        point.set_row_duals(y)
        return self._verified(point, unit)

    def guess(self) -> NDArray[np.int8] | None:
        """Return the statuses of the columns and then the rows to start from, if there are any."""
        if self.x0 is None:
            return None if self.warm is None else self.warm.statuses()
        values, bounds = self.last_point()[0], stacked_bounds(self.model)
        room = self.settings.primal_tolerance
        cases = [values <= bounds[0] + room, values >= bounds[1] - room]
        return np.select(cases, [AT_LOWER, AT_UPPER], BASIC).astype(np.int8)

    def last_point(self) -> tuple[Vector, Vector]:
        """Return the values of the columns and then the rows, and the row duals; or zeros."""
        m, n = self.problem.linear.n_rows, self.problem.linear.n_cols
        if self.x0 is not None:
            x = np.nan_to_num(self.x0)
            return np.concatenate((x, self.problem.row_activity(x))), np.zeros(m)
        if isinstance(self.warm, QpStart):
            last = cython.cast(QpStart, self.warm).point
            if last.n_rows == m and last.n_cols == n:
                return np.concatenate(last.primal_arrays()), last.dual_arrays()[1]
        return np.zeros(n + m), np.zeros(m)

    def next_start(self) -> WarmStart | None:
        point = self.checked
        if point is None:
            return None
        start = cython.declare(QpStart, QpStart.__new__(QpStart))  # a ``Basis`` is slow to make
        start._cols = byte_array(point.col_status, point.n_cols)
        start._rows = byte_array(point.row_status, point.n_rows)
        start.engine, start.point = self.engine, point
        start.matrix, start.hessian = self.matrix, self.problem.matrix.value
        return start

    def _verified(self, point: Point, unit: float) -> Solution | None:
        check = OptimumCheck(self.problem, point, self.settings)
        gap = cython.declare(cython.double, self.settings.options.ipm_optimality_tolerance)
        if not check.passes(unit, min(max(gap, LEAST_GAP), WIDEST_GAP)):
            return None
        self.checked, m, n = point, point.n_rows, point.n_cols
        solution = Solution(
            _OPTIMAL,
            self.sense * check.objective + 0.0,
            double_array(point.x, n),
            double_array(point.row_activity, m),
            double_array(point.row_duals, m),
            double_array(point.reduced_costs, n),
        )
        solution.primal_residual, solution.dual_residual = check.primal, check.dual
        if check.condition > DOUBTFUL_CONDITION:
            solution.doubt = SENSITIVE
        return solution

    def _proved_infeasible(self, farkas: Vector) -> Solution | int:
        """A proof that the tolerance could undo is left for the LP methods to judge."""
        if largest := abs(farkas).max(initial=0.0):
            farkas = farkas / largest
            if proves_infeasible(self.problem.linear, farkas, self.settings.primal_tolerance):
                return Solution(Status.INFEASIBLE, farkas=farkas)
        return INFEASIBLE
