"""An LP that compiled code solves: infeasible and unbounded come only with a proof that checks."""

from __future__ import annotations

from typing import Any

import cython

from dropin_lp.simplex.recovery import Recovery

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, INFEASIBLE, NUMERICAL_ERROR, OPTIMAL, UNBOUNDED
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import OBJECTIVE_NOISE, ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, one_if
    from dropin_lp.simplex.answer import write_farkas, write_ray
    from dropin_lp.simplex.bound import dual_bound
    from dropin_lp.simplex.progress import unscaled_x
    from dropin_lp.simplex.solver import Simplex
    from dropin_lp.verify.certificates import is_farkas_proof, is_ray


class CheckedLp:
    """By the status of a solve, it fills ``x``, ``objective`` and ``bound``, ``farkas`` or ``ray``.

    A subclass that changes a bound or a cost must do so in ``problem`` too.
    """

    problem: Problem
    x: Doubles
    objective: float
    bound: float  # what the duals prove; only this may prune
    farkas: Doubles
    ray: Doubles
    scratch: Doubles
    is_altered: bool  # recovery may have left the simplex with other scales or wider bounds
    is_widened: bool  # it has those, while an answer of the recovery is checked

    def __init__(self, problem: Problem, settings: Settings, monitor: Monitor) -> None:
        self.arena, self.by_row = Arena(), Arena()
        self.problem, self.settings, self.monitor = problem, settings, monitor
        self.simplex = Simplex(None, settings, monitor)
        self.simplex.state.reports = False
        self.x = self.arena.doubles(self.problem.n_cols)
        self.ray = self.arena.doubles(self.problem.n_cols)
        self.fit_rows()

    def fit_rows(self) -> int:
        self.by_row.release_all()
        self.farkas = self.by_row.doubles(self.problem.n_rows)
        self.scratch = self.by_row.doubles(2 * self.problem.n_rows)
        return 0

    def solve_cold(self, leeway: float) -> int:
        self.simplex.load(self.problem)
        return self.conclude(self.simplex.optimise(), leeway)

    def conclude(self, code: int, leeway: float) -> int:
        """Return the status of a solve that ended so, after recovery if it does not check.

        A basis can magnify the last digits of a row bound into a proof, and presolve leaves them
        rounded. So a proof must hold on rows wider by ``leeway``; and one that refinement found, at
        the user's tolerance.
        """
        status = self.checked(code, leeway)
        if status == OPTIMAL and self._leaves_gap():
            code = self.simplex.pursue_small_gains()
            status = self.checked(code, leeway)
        if status == NUMERICAL_ERROR:
            with cython.gil:
                status = self._recover(code, leeway)
        return status

    def polish(self) -> int:
        """Refine an optimum; return 1 if that gives another."""
        with cython.gil:
            code = cython.cast(cython.int, next(self._recovery().refinements()))
        return one_if(code == OPTIMAL and self.checked(OPTIMAL, 0.0) == OPTIMAL)

    def checked(self, code: int, leeway: float) -> int:
        """Read the answer; return ``code``, or NUMERICAL_ERROR if the answer does not check."""
        holds = True
        if code == INFEASIBLE:
            write_farkas(self.simplex.state, self.farkas)
            holds = self.accepts_farkas(leeway)
        elif code == UNBOUNDED:
            write_ray(self.simplex.state, self.simplex.primal, self.ray)
            holds = is_ray(self.problem, self.ray, self.scratch)
        elif code == CUT_OFF:
            self.objective = self.bound = self._unscaled(self.simplex.dual.bound)
        if holds and code in (OPTIMAL, UNBOUNDED):
            unscaled_x(self.simplex.state, self.x)
            for j in range(self.problem.n_cols if self.is_altered else 0):
                self.x[j] = min(
                    max(self.x[j], self.problem.col_lower[j]), self.problem.col_upper[j]
                )
            self.objective = self.problem.objective(self.x)
            self.bound = min(
                self.objective, self._unscaled(dual_bound(self.simplex.state, ROUNDING))
            )
            holds = self.accepts_point()
        return code if holds else NUMERICAL_ERROR

    def accepts_farkas(self, leeway: float) -> bool:
        return is_farkas_proof(self.problem, self.farkas, leeway, self.is_widened)

    def accepts_point(self) -> bool:
        return True

    def _unscaled(self, bound: float) -> float:
        return bound / self.simplex.state.form.cost_scale + self.problem.offset

    def _leaves_gap(self) -> bool:
        return self.objective - self.bound > 0.5 * OBJECTIVE_NOISE * max(fabs(self.objective), 1.0)

    def _recovery(self) -> Any:
        self.simplex.set_cutoff(INFINITY)
        self.simplex.forget_values()
        return Recovery(self.problem, self.settings, self.monitor, self.simplex)

    def _recover(self, code: int, leeway: float) -> int:
        recovery, self.is_altered = self._recovery(), True
        for retried in recovery.attempts(code, leeway):
            room = self.settings.primal_tolerance if recovery.is_refined else leeway
            self.is_widened = recovery.is_widened
            status = self.checked(retried, room)
            self.is_widened = False
            if status != NUMERICAL_ERROR:
                return status
        return NUMERICAL_ERROR
