"""A worker's LP: its bounds are the domain's, and its rows can change at any node.

With the methods that it inherits, this is all that the search knows of the simplex method.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.relaxation.basis_store import BasisStore
    from dropin_lp.mip.relaxation.rows import LpRows
    from dropin_lp.simplex.reoptimiser import Reoptimiser

# The work of a pivot, and that of the other steps in passes over the LP:
PIVOT_START = cython.declare(cython.double, 1000.0)
PIVOT_RATE = cython.declare(cython.double, 1.4)
SCAN_RATE = cython.declare(cython.double, 8.0)
SOLVE_PASSES = cython.declare(cython.double, 4.0)
FACTOR_PASSES = cython.declare(cython.double, 12.0)
COMMIT_PASSES = cython.declare(cython.double, 20.0)


class NodeLp(Reoptimiser):
    rows: LpRows
    has_costs: bool
    has_had_trouble: bool  # a solve has needed recovery; whoever acts on that clears it

    def __init__(
        self, domain: Domain, own_rows: SparseMatrix, settings: Settings, monitor: Monitor
    ) -> None:
        self.domain, self.has_costs = domain, True
        self.rows = LpRows(self.domain.problem, own_rows)
        problem = cython.declare(Problem, self.domain.problem.clone())
        problem.col_lower, problem.col_upper = self.domain.lower, self.domain.upper
        Reoptimiser.__init__(self, problem, settings, monitor)

    def solve(self, cutoff: float) -> int:
        self._follow_domain()
        before, is_factored = self.monitor.iterations, one_if(self.has_tableau())
        status = self.reoptimise(cutoff)
        self.has_had_trouble = self.has_had_trouble or self.is_altered
        self._count_work(self.monitor.iterations - before, is_factored)
        return status

    def try_solve(self, cutoff: float, pivots: int) -> int:
        self._follow_domain()
        before, is_factored = self.monitor.iterations, one_if(self.has_tableau())
        status = self.reoptimise_briefly(cutoff, pivots)
        self._count_work(self.monitor.iterations - before, is_factored)
        return status

    def pivots_for(self, work: float) -> int:
        """Return about how many pivots take so much work."""
        return cython.cast(cython.longlong, work / self.work_of_pivot()) + 1

    def work_of_pivot(self) -> float:
        """Beside the work on fill, vectors that are not very sparse are scanned in full."""
        m, n = self.problem.n_rows, self.problem.n_cols
        row = self.simplex.state.factor.row_size * self.problem.columns.n_entries() / (m + 1.0)
        scanned = min(5.0 * self.simplex.state.factor.column_size, m) + 0.5 * min(10.0 * row, n)
        return PIVOT_START + PIVOT_RATE * self.simplex.pivot_work() + SCAN_RATE * scanned

    def work_of_pass(self) -> float:
        """Return that of one visit to each entry, row and column."""
        return self.problem.columns.n_entries() + 4.0 * (self.problem.n_rows + self.problem.n_cols)

    def go_back(self) -> int:
        """Return to the optimum of ``remember``. The domain and the rows must be the same again."""
        self._follow_domain()
        return self.recall()

    def commit_rows(self) -> int:
        """Carry out what has been added to ``rows`` and deleted, keeping the basis."""
        self._follow_domain()
        self.rows.commit()
        self.monitor.work = self.monitor.work + COMMIT_PASSES * self.work_of_pass()
        replace_rows(self.problem, self.rows.matrix, self.rows.lower, self.rows.upper)
        return self.follow_rows(self.rows.origin)

    def use_costs(self, wanted: bool) -> None:
        """Without its costs, the LP looks for any feasible point."""
        if wanted != self.has_costs:
            self.has_costs = wanted
            for j in range(self.problem.n_cols):
                self.set_cost(j, self.domain.problem.cost[j] if wanted else 0.0)

    def save_basis(self, store: BasisStore) -> int:
        self.write_statuses()
        return store.save(self.statuses, self.rows)

    def restore_basis(self, store: BasisStore, handle: int) -> None:
        if handle >= 0:
            store.restore(handle, self.statuses, self.rows)
            self.start_from_statuses()

    def _count_work(self, pivots: int, was_factored: int) -> None:
        passes = SOLVE_PASSES if was_factored else SOLVE_PASSES + FACTOR_PASSES
        self.monitor.work = (
            self.monitor.work + pivots * self.work_of_pivot() + passes * self.work_of_pass()
        )

    def _follow_domain(self) -> None:
        col = self.domain.next_changed()
        while col >= 0:
            self.follow_bounds(col)
            col = self.domain.next_changed()
