"""All that the search knows of a node's relaxation, whichever method solves it.

Its bounds are the domain's, and its rows can change at any node. Variable ``n_cols + i`` is the
activity of row ``i``. A kind with a convex objective keeps the tangent at ``x`` in the costs and
the offset of its ``problem``: dual proofs and cuts are formed from those.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import NUMERICAL_ERROR
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.random import Random
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.relaxation.basis_store import BasisStore
    from dropin_lp.mip.relaxation.rows import LpRows


class Relaxation:
    """By its status, a solve fills ``x``, ``objective`` and ``bound``, or a checked certificate."""

    problem: Problem
    x: Doubles
    objective: float
    bound: float  # valid over the domain's entire box; only this may prune
    farkas: Doubles  # by row
    ray: Doubles
    statuses: Bytes  # by variable: the basis, or working set, that is read or written
    random: Random
    has_costs: bool
    has_had_trouble: bool  # a solve has needed recovery; whoever acts on that clears it

    def __init__(
        self, domain: Domain, own_rows: SparseMatrix, settings: Settings, monitor: Monitor
    ) -> None:
        self.domain, self.settings, self.monitor, self.has_costs = domain, settings, monitor, True
        self.rows = LpRows(self.domain.problem, own_rows)
        self.problem = self.domain.problem.clone()
        self.problem.col_lower, self.problem.col_upper = self.domain.lower, self.domain.upper

    def solve(self, cutoff: float) -> int:
        """Return the status. After CUT_OFF, ``bound`` is above ``cutoff``."""
        return NUMERICAL_ERROR

    def try_solve(self, cutoff: float, pivots: int) -> int:
        """The same without recovery; after so many pivots, ``objective`` is an estimate."""
        return NUMERICAL_ERROR

    def polish(self) -> int:
        """Refine an optimum; return 1 if that gives another."""
        return 0

    def remember(self) -> int:
        """Keep the present optimum, before some calls of ``try_solve``."""
        return 0

    def go_back(self) -> int:
        """Return to that optimum. The domain, the rows and the costs must be the same again."""
        return 0

    def commit_rows(self) -> int:
        """Carry out what has been added to ``rows`` and deleted. A kind follows ``rows.origin``."""
        self.rows.commit()
        return replace_rows(self.problem, self.rows.matrix, self.rows.lower, self.rows.upper)

    def set_cost(self, col: int, cost: float) -> None:
        self.problem.cost[col] = cost

    def use_costs(self, wanted: bool) -> None:
        """Without its objective, it looks for any feasible point."""
        if wanted != self.has_costs:
            self.has_costs = wanted
            for j in range(self.problem.n_cols):
                self.set_cost(j, self.domain.problem.cost[j] if wanted else 0.0)

    def reduced_cost(self, col: int) -> float:
        """Return a rate at which ``bound`` surely rises as the column leaves ``x``; or 0."""
        return 0.0

    def write_duals(self, duals: Doubles) -> None:
        """Write the row duals, with zero for any that points at a missing bound."""

    def is_basic(self, var: int) -> bool:
        """Return whether no bound holds the variable."""
        return False

    def write_statuses(self) -> None:
        """Fill ``statuses``."""

    def start_from_statuses(self) -> None:
        """Let the next solve start from them, repaired if need be."""

    def save_basis(self, store: BasisStore) -> int:
        self.write_statuses()
        return store.save(self.statuses, self.rows)

    def restore_basis(self, store: BasisStore, handle: int) -> None:
        if handle >= 0:
            store.restore(handle, self.statuses, self.rows)
            self.start_from_statuses()

    def start_by(self, method: Callable[[Any], object]) -> None:
        """The simplex kind lets another method take its ``Simplex`` to the first optimum."""

    def limit_pivots(self, pivots: int) -> None:
        """Let ``solve`` end with ITERATION_LIMIT once so many more have been made in all."""

    def pivots_for(self, work: float) -> int:
        """Return about how many pivots take so much work."""
        return cython.cast(cython.longlong, work / self.work_of_pivot()) + 1

    def work_of_pivot(self) -> float:
        return self.work_of_pass()

    def work_of_pass(self) -> float:
        """Return that of one visit to each entry, row and column."""
        return self.problem.columns.n_entries() + 4.0 * (self.problem.n_rows + self.problem.n_cols)

    def has_tableau(self) -> bool:
        """Return whether ``tableau`` can be read now."""
        return False

    def tableau(self) -> Any:
        """Return the simplex kind's ``Reoptimiser``, or None."""
