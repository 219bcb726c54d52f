"""What a clause-learning search does once every integer is fixed: an LP settles the rest."""

from __future__ import annotations

import cython

from dropin_lp.mip.relaxation.node_lp import NodeLp

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, INFEASIBLE, OPTIMAL
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, copy
    from dropin_lp.mip.learning.solver import ClauseSolver
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.relaxation.proof import DualProof
    from dropin_lp.mip.relaxation.relaxation import Relaxation


LEAST_PIVOTS = cython.declare(cython.int, 500)


class Leaves:
    lp: Relaxation  # None until a leaf needs it

    def __init__(self, solver: ClauseSolver) -> None:
        self.arena, self.solver, self.proof = Arena(), solver, DualProof()
        self.shared = self.solver.shared
        self.domain, self.given = Domain(self.shared.problem), Domain(self.shared.problem)
        self.x = self.arena.doubles(self.shared.problem.n_cols)

    def settle(self, pivots: int) -> int:
        """Offer the leaf's best point, and forbid the leaf. Its LP may take about ``pivots``."""
        before = self.shared.cutoff.value()
        self.solver.domain.work += 60.0 * (
            self.shared.rows.n_entries() + 2 * self.shared.problem.n_cols
        )
        copy(self.x, self.solver.domain.lower, self.shared.problem.n_cols)
        if self.shared.integers.count == self.shared.problem.n_cols:
            self.shared.incumbent.try_rounded(self.x)
            if self.shared.cutoff.value() < before:
                return 0
        status = self._solve(pivots)
        if status == OPTIMAL and self.lp.objective < self.shared.cutoff.value():
            self.shared.incumbent.offer(self.lp.x)
        cutoff = self.shared.cutoff.value()
        if status == INFEASIBLE or (status in (OPTIMAL, CUT_OFF) and self.lp.bound >= cutoff):
            cutoff = INFINITY if status == INFEASIBLE else cutoff
            self.solver.engine.lower_cutoff(cutoff)
            if self.proof.form(self.lp, cutoff, self.given):
                return self.solver.refute(self.proof, cutoff)
        else:
            self.solver.is_sound = False
        return self.solver.refute(None, INFINITY)

    def _solve(self, pivots: int) -> int:
        if self.lp is None:
            with cython.gil:
                self.lp = NodeLp(
                    self.domain,
                    self.shared.rows,
                    self.shared.incumbent.settings,
                    self.shared.monitor,
                )
        self.domain.undo(0)
        for k in range(self.shared.integers.count):
            col = self.shared.integers.col[k]
            self.domain.decide(col, self.x[col], self.x[col])
        return self.lp.try_solve(self.shared.cutoff.value(), LEAST_PIVOTS + pivots)
