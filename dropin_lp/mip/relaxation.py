"""The LP of the current node, solved by the dual simplex from a neighbouring node's basis."""

from __future__ import annotations

import cython

from dropin_lp.common.monitor import Monitor
from dropin_lp.common.settings import Settings

if not cython.compiled:
    from dropin_lp.analysis.verify import is_farkas_proof
    from dropin_lp.common.codes import CUT_OFF, INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, UNBOUNDED
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, one_if
    from dropin_lp.mip.basis_store import BasisStore
    from dropin_lp.mip.domain import Domain
    from dropin_lp.simplex.answer import write_basis, write_farkas, write_ray
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.solver import Simplex


class Relaxation:
    """By the status of ``solve``, it fills ``x`` and ``objective``, ``farkas`` or ``ray``."""

    x: Doubles
    farkas: Doubles
    ray: Doubles
    statuses: Bytes
    objective: float
    has_costs: bool

    def __init__(self, domain: Domain, settings: Settings, monitor: Monitor) -> None:
        self.arena = Arena()
        self.domain = domain
        m, n = self.domain.problem.n_rows, self.domain.problem.n_cols
        self.simplex = Simplex(self.domain.problem, settings, monitor)
        self.simplex.state.reports = False
        self.bases = BasisStore(m + n)
        self.x, self.ray = self.arena.doubles(n), self.arena.doubles(n)
        self.farkas = self.arena.doubles(m)
        self.statuses = self.arena.bytes(m + n)
        self.has_costs = True

    def solve(self, cutoff: float) -> int:
        """Return the simplex status. After CUT_OFF, ``objective`` is a bound above ``cutoff``."""
        col = self.domain.next_changed()
        while col >= 0:
            self.simplex.set_bounds(col, self.domain.lower[col], self.domain.upper[col])
            col = self.domain.next_changed()
        self.simplex.set_cutoff(cutoff)
        status = self._checked(self.simplex.reoptimise())
        if status == NUMERICAL_ERROR:
            status = self._solve_afresh()
        if status == OPTIMAL:
            unscaled_x(self.simplex.state, self.x)
            self.objective = self.domain.problem.objective(self.x)
        elif status == CUT_OFF:
            bound = self.simplex.dual.proven_bound() / self.simplex.state.form.cost_scale
            self.objective = bound + self.domain.problem.offset
        elif status == UNBOUNDED:
            write_ray(self.simplex.state, self.simplex.primal, self.ray)
        return status

    def use_costs(self, wanted: bool) -> None:
        """Without its costs, the LP looks for any feasible point."""
        if wanted != self.has_costs:
            self.has_costs = wanted
            for j in range(self.domain.problem.n_cols):
                self.simplex.set_cost(j, self.domain.problem.cost[j] if wanted else 0.0)

    def save_basis(self) -> int:
        write_basis(self.simplex.state, self.statuses, self.statuses + self.domain.problem.n_cols)
        return self.bases.save(self.statuses)

    def restore_basis(self, handle: int) -> None:
        if handle >= 0:
            self.bases.restore(handle, self.statuses)
            self.simplex.set_basis(self.statuses, self.statuses + self.domain.problem.n_cols)

    def _checked(self, status: int) -> int:
        """A node is dropped as infeasible only with a proof."""
        if status == INFEASIBLE:
            write_farkas(self.simplex.state, self.farkas)
            if not is_farkas_proof(self.domain.problem, self.farkas):
                return NUMERICAL_ERROR
        return status

    def _solve_afresh(self) -> int:
        had_costs, self.has_costs = one_if(self.has_costs), True
        self.simplex.set_cutoff(INFINITY)
        self.simplex.load(self.domain.problem)
        self.use_costs(had_costs == 1)
        status = self._checked(self.simplex.optimise())
        if status == NUMERICAL_ERROR:
            self.simplex.take_more_care(0.01)
            status = self._checked(self.simplex.optimise())
        return status
