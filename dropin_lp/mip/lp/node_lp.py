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
    from dropin_lp.mip.lp.basis_store import BasisStore
    from dropin_lp.mip.lp.rows import LpRows
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.simplex.reoptimiser import Reoptimiser


class NodeLp(Reoptimiser):
    rows: LpRows
    has_costs: bool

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
        return self.reoptimise(cutoff)

    def try_solve(self, cutoff: float, pivots: int) -> int:
        self._follow_domain()
        return self.reoptimise_briefly(cutoff, pivots)

    def go_back(self) -> int:
        """Return to the optimum of ``remember``. The domain and the rows must be the same again."""
        self._follow_domain()
        return self.recall()

    def commit_rows(self) -> int:
        """Carry out what has been added to ``rows`` and deleted, keeping the basis."""
        self._follow_domain()
        self.rows.commit()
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

    def _follow_domain(self) -> None:
        col = self.domain.next_changed()
        while col >= 0:
            self.follow_bounds(col)
            col = self.domain.next_changed()
