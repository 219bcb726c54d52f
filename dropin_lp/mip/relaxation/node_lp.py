"""The linear relaxation, on the dual simplex method, and the price of its steps."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.relaxation.relaxation import Relaxation
    from dropin_lp.simplex.reoptimiser import Reoptimiser

# The work of a pivot, and that of the other steps in passes over the LP:
PIVOT_START = cython.declare(cython.double, 800.0)
PIVOT_RATE = cython.declare(cython.double, 1.1)
SCAN_RATE = cython.declare(cython.double, 6.0)
SOLVE_PASSES = cython.declare(cython.double, 2.5)
RETURN_PASSES = cython.declare(cython.double, 1.5)
FACTOR_PASSES = cython.declare(cython.double, 12.0)
COMMIT_PASSES = cython.declare(cython.double, 20.0)


class NodeLp(Relaxation):
    def __init__(
        self, domain: Domain, own_rows: SparseMatrix, settings: Settings, monitor: Monitor
    ) -> None:
        Relaxation.__init__(self, domain, own_rows, settings, monitor)
        self.lp = Reoptimiser(self.problem, settings, monitor)
        self.x, self.ray, self.random = self.lp.x, self.lp.ray, self.lp.random
        self._read(0)

    def solve(self, cutoff: float) -> int:
        status = self._solve(cutoff, -1)
        self.has_had_trouble = self.has_had_trouble or self.lp.is_altered
        return status

    def try_solve(self, cutoff: float, pivots: int) -> int:
        return self._solve(cutoff, max(pivots, 0))

    def polish(self) -> int:
        return self._read(self.lp.polish())

    def remember(self) -> int:
        return self.lp.remember()

    def go_back(self) -> int:
        self.lp.simplex.forget_values()
        self._follow_domain()
        self._count_work(0, RETURN_PASSES)
        return self._read(self.lp.recall())

    def commit_rows(self) -> int:
        self._follow_domain()
        self._count_work(0, COMMIT_PASSES)
        Relaxation.commit_rows(self)
        return self._read(self.lp.follow_rows(self.rows.origin))

    def set_cost(self, col: int, cost: float) -> None:
        self.lp.set_cost(col, cost)

    def reduced_cost(self, col: int) -> float:
        return self.lp.reduced_cost(col)

    def write_duals(self, duals: Doubles) -> None:
        self.lp.write_duals(duals)

    def is_basic(self, var: int) -> bool:
        return self.lp.is_basic(var)

    def write_statuses(self) -> None:
        self.lp.write_statuses()

    def start_from_statuses(self) -> None:
        self.lp.start_from_statuses()

    def start_by(self, method: Callable[[Any], object]) -> None:
        method(self.lp.simplex)

    def limit_pivots(self, pivots: int) -> None:
        self.lp.simplex.dual.stop_at = self.monitor.iterations + pivots

    def work_of_pivot(self) -> float:
        """Beside the work on fill, vectors that are not very sparse are scanned in full."""
        m, n, share = self.problem.n_rows, self.problem.n_cols, 1.0 / (self.problem.n_rows + 1.0)
        row = self.lp.simplex.state.factor.row_size * self.problem.columns.n_entries() * share
        scanned = min(5.0 * self.lp.simplex.state.factor.column_size, m) + 0.5 * min(10.0 * row, n)
        return PIVOT_START + PIVOT_RATE * self.lp.simplex.pivot_work() + SCAN_RATE * scanned

    def has_tableau(self) -> bool:
        return self.lp.has_tableau()

    def tableau(self) -> Reoptimiser:
        return self.lp

    def _solve(self, cutoff: float, pivots: int) -> int:
        self._follow_domain()
        before, passes = self.monitor.iterations, 0.0 if self.has_tableau() else FACTOR_PASSES
        if pivots < 0:
            status = self.lp.reoptimise(cutoff)
        else:
            status = self.lp.reoptimise_briefly(cutoff, pivots)
        self._count_work(self.monitor.iterations - before, passes + SOLVE_PASSES)
        return self._read(status)

    def _read(self, status: int) -> int:
        self.objective, self.bound = self.lp.objective, self.lp.bound
        self.farkas, self.statuses = self.lp.farkas, self.lp.statuses
        return status

    def _count_work(self, pivots: int, passes: float) -> None:
        work = pivots * self.work_of_pivot() + passes * self.work_of_pass()
        self.monitor.work = self.monitor.work + work

    def _follow_domain(self) -> None:
        col = self.domain.next_changed()
        while col >= 0:
            self.lp.follow_bounds(col)
            col = self.domain.next_changed()
