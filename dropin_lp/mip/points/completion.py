"""The LP that is left of a problem once its discrete choices are made.

The fixed columns are moved to the row bounds by exact sums. So a big M spoils neither the scaling
nor a proof, and a row of fixed columns is judged as verification would judge it.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import DECIMAL_ERROR, NODE_LEEWAY
    from dropin_lp.linalg.growth import append_vector, begin_vectors, end_vector
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, zero
    from dropin_lp.simplex.checked import CheckedLp
    from dropin_lp.verify.primal import PrimalCheck

ENTRY_WORK = cython.declare(cython.double, 40.0)
PIVOT_WORK = cython.declare(cython.double, 2000.0)  # beside that on fill


class Completion(CheckedLp):
    """The caller writes the choices as bounds into ``lower`` and ``upper``."""

    lower: Doubles
    upper: Doubles
    room: Doubles  # by row: the rounding of its fixed terms, until the row is widened by it

    def __init__(self, check: PrimalCheck, settings: Settings, monitor: Monitor) -> None:
        self.check = check
        problem, m, n = Problem(), self.check.problem.n_rows, self.check.problem.n_cols
        problem.reset(m, n, 0)
        CheckedLp.__init__(self, problem, settings, monitor)
        self.lower, self.upper = self.problem.col_lower, self.problem.col_upper
        self.room = self.arena.doubles(m)

    def solve(self) -> int:
        """Return the status. An optimum, and the point of a ray, check on the problem as given."""
        before = self.monitor.iterations
        work = ENTRY_WORK * (self.check.problem.columns.n_entries() + 4.0 * self.problem.n_cols)
        status = cython.cast(cython.int, INFEASIBLE)
        if self.build():
            status = self.solve_cold(NODE_LEEWAY if self.check.is_presolved else 0.0)
            work += (self.monitor.iterations - before) * (PIVOT_WORK + self.simplex.pivot_work())
        self.monitor.work = self.monitor.work + work
        return status

    def build(self) -> int:
        """Set up ``problem``; return 0 if a row of fixed columns is violated."""
        self._keep_open_columns()
        self.check.multiply(self.x)
        is_open, activity, remainder = self.scratch, self.check.activity, self.check.remainder
        zero(is_open, self.problem.n_rows)
        for k in range(self.problem.columns.n_entries()):
            is_open[self.problem.columns.index[k]] = 1.0
        for i in range(self.problem.n_rows):
            lower, upper = -INFINITY, INFINITY + 0.0
            if is_open[i]:
                lower = self.check.problem.row_lower[i] - activity[i] - remainder[i]
                upper = self.check.problem.row_upper[i] - activity[i] - remainder[i]
            elif self.check.violation(i) - self.check.room[i] > self.settings.primal_tolerance:
                return 0
            self.problem.row_lower[i], self.problem.row_upper[i] = lower, upper
            self.room[i] = max(self.check.room[i], 0.5 * DECIMAL_ERROR * fabs(activity[i]))
        return 1

    def accepts_point(self) -> bool:
        """A value is judged on its bound: 1e-8 beyond it, an entry of 1e6 would carry 0.01."""
        tolerance = self.settings.primal_tolerance
        for j in range(self.problem.n_cols):
            self.x[j] = min(max(self.x[j], self.lower[j]), self.upper[j])
        return self.check.residual(self.x, tolerance) <= tolerance

    def accepts_farkas(self, leeway: float) -> bool:
        """The proof must not rest on the rounding of the fixed terms."""
        lower, upper, room = self.problem.row_lower, self.problem.row_upper, self.room
        for i in range(self.problem.n_rows):
            lower[i], upper[i], room[i] = lower[i] - room[i], upper[i] + room[i], 0.0
        return CheckedLp.accepts_farkas(self, leeway)

    def _keep_open_columns(self) -> int:
        """Give the others no entry and no cost, and put their values into ``x``."""
        begin_vectors(self.problem.columns, self.problem.n_rows)
        for j in range(self.problem.n_cols):
            if self.lower[j] == self.upper[j]:
                self.x[j], self.problem.cost[j] = self.lower[j], 0.0
                end_vector(self.problem.columns)
            else:
                self.x[j], self.problem.cost[j] = 0.0, self.check.problem.cost[j]
                append_vector(self.problem.columns, self.check.problem.columns, j)
        return 0
