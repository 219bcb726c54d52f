"""The best feasible point so far. A point is checked with its discrete choices made exactly.

So a big-M row cannot leak through the integrality tolerance: x = 1e-7 does not open M * x.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.analysis.verify import is_farkas_proof, measure_primal
    from dropin_lp.common.codes import INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, UNBOUNDED
    from dropin_lp.common.monitor import Monitor
    from dropin_lp.common.problem import Problem
    from dropin_lp.common.settings import Settings
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, copy
    from dropin_lp.mip.discrete import Discrete
    from dropin_lp.simplex.answer import write_farkas
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.solver import Simplex


class Incumbent:
    """``trial_objective`` is that of the last point found feasible, better or not."""

    x: Doubles
    trial: Doubles
    activity: Doubles
    size: Doubles
    objective: float
    trial_objective: float
    is_new: bool

    def __init__(self, discrete: Discrete, settings: Settings, monitor: Monitor) -> None:
        self.arena = Arena()
        self.discrete = discrete
        self.problem = self.discrete.problem
        self.settings = settings
        self.fixed = Problem()
        self.simplex = Simplex(None, settings, monitor)
        self.simplex.state.reports = False
        self.fixed.copy_from(self.problem)
        m, n = self.problem.n_rows, self.problem.n_cols
        self.x, self.trial = self.arena.doubles(n), self.arena.doubles(n)
        self.activity, self.size = self.arena.doubles(m), self.arena.doubles(m)
        self.objective = INFINITY

    def offer(self, x: Doubles) -> int:
        """Try ``x`` rounded, and else completed; return as ``complete`` does."""
        if self._round(x) and self._accept():
            return OPTIMAL
        return self.complete(x)

    def complete(self, x: Doubles) -> int:
        """Solve the LP that the discrete choices nearest to ``x`` leave, and return its status.

        It starts from logicals, so that fixed columns never enter and keep their exact values.
        """
        if not self._round(x):
            return INFEASIBLE
        self.simplex.load(self.fixed)
        status = self.simplex.optimise()
        if status in (OPTIMAL, UNBOUNDED):
            unscaled_x(self.simplex.state, self.trial)
            return status if self._accept() else NUMERICAL_ERROR
        if status == INFEASIBLE:
            write_farkas(self.simplex.state, self.activity)
            return status if is_farkas_proof(self.fixed, self.activity) else NUMERICAL_ERROR
        return status

    def _round(self, x: Doubles) -> bool:
        lower, upper = self.fixed.col_lower, self.fixed.col_upper
        copy(self.trial, x, self.problem.n_cols)
        self.discrete.round_point(self.trial, lower, upper)
        for j in range(self.problem.n_cols):
            if lower[j] > upper[j]:
                return False
            self.trial[j] = min(max(self.trial[j], lower[j]), upper[j])
        return True

    def _accept(self) -> bool:
        residual = measure_primal(self.problem, self.trial, self.activity, self.size)
        if residual > self.settings.primal_tolerance:
            return False
        self.trial_objective = self.problem.objective(self.trial)
        if self.trial_objective < self.objective:
            self.objective, self.is_new = self.trial_objective, True
            copy(self.x, self.trial, self.problem.n_cols)
        return True
