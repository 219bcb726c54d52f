"""Set the interior-point method up for a QP, run it, and finish its answer on the optimal face."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import NUMERICAL_ERROR, RUNNING, status_of
from dropin_lp.core.quadratic import QuadraticProblem
from dropin_lp.core.quadratic_scaling import QuadraticScaling
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status, Vector
from dropin_lp.core.wording import counted
from dropin_lp.interior.dissection import try_dissection
from dropin_lp.interior.face import Face
from dropin_lp.interior.iterate import Iterate
from dropin_lp.interior.method import InteriorPoint
from dropin_lp.interior.newton import Newton
from dropin_lp.interior.resources import hold_threads, share_threads
from dropin_lp.interior.standard import quadratic_form
from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
from dropin_lp.linalg.kkt.augmented import AugmentedSystem
from dropin_lp.linalg.kkt.augmented_pattern import AugmentedPattern
from dropin_lp.linalg.kkt.normal import NormalEquations

# Given x, the row duals and the objective's unit, returns the answer if it is good enough.
Judge = Callable[[Vector, Vector, float], Solution | None]

LONGEST_FOLDED = 12  # entries of a column
FINISHING_FACTORISATIONS = 6
EARLY_ERROR = 1e-3  # if Q covers half of the columns, the active bounds mostly show from here on
TINY = 50  # columns. A larger problem that is nearly an LP is too degenerate to be finished
WARM_FACTORISATIONS = 5


class QuadraticRoute:
    """One attempt at a problem. Each way returns an answer, or else the code of how it ended."""

    iterations = 0
    has_converged = False

    def __init__(
        self,
        problem: QuadraticProblem,
        settings: Settings,
        monitor: Monitor,
        drops_far: bool,
        is_careful: bool,
    ) -> None:
        """A careful attempt is at a problem with an optimum, and folds only the slacks."""
        self._settings, self._monitor, self._is_careful = settings, monitor, is_careful
        self._lp = quadratic_form(problem, QuadraticScaling(problem), settings, drops_far)
        self._unit, self.n_dropped = self._lp.objective_unit(), self._lp.n_dropped
        self._is_mostly_curved = 2 * problem.n_curved >= problem.linear.n_cols

    def from_interior(self, judge: Judge) -> Solution | int:
        with self._system() as kkt:
            if isinstance(kkt, int):
                return kkt
            method = InteriorPoint(self._lp, kkt, self._settings, self._monitor)
            method.has_optimum = self._is_careful
            method.asks_from = EARLY_ERROR if self._may_finish_early() else 0.0
            found = exact = None

            def accepts(point: Iterate) -> bool:
                nonlocal found, exact
                is_early, method.asks_from = method.asks_from > 0.0, 0.0
                exact = self._finish(method, judge, FINISHING_FACTORISATIONS if is_early else 0)
                found = exact or judge(point.columns(), point.row_duals(), self._unit)
                return found is not None

            code = method.run(accepts)
            self.iterations = method.iterations
            self.has_converged = status_of(code) is Status.OPTIMAL
            is_promising = self._is_mostly_curved or self._lp.n_cols <= TINY or not found
            if self.has_converged and not exact and is_promising:
                exact = self._finish(method, judge, FINISHING_FACTORISATIONS)
            if exact and self._monitor.log:
                self._monitor.log("The point was moved onto its active bounds")
            return exact or found or _failure(code)

    def _may_finish_early(self) -> bool:
        has_bounds = self._lp.n_free < self._lp.n_cols
        return self._is_mostly_curved and has_bounds and self._settings.options.crossover

    def _finish(
        self, method: InteriorPoint, judge: Judge, n_factorisations: int
    ) -> Solution | None:
        """Without ``n_factorisations`` the method's last factors serve. Its point is put back."""
        if not self._settings.options.crossover or not method.iterations:
            return None
        face = Face(method.newton, self._settings.options.dual_tolerance)
        face.guess_from_point()
        exact = self._judged(face.run(not n_factorisations, n_factorisations), method.point, judge)
        if exact is None:
            face.give_up()
        return exact

    def from_guess(
        self, statuses: NDArray[np.int8], values: Vector, duals: Vector, judge: Judge
    ) -> Solution | int:
        """Take the statuses and the values of the columns and then the rows, and the row duals."""
        with self._system() as kkt:
            if isinstance(kkt, int):
                return kkt
            point = Iterate(self._lp)
            face = Face(Newton(point, kkt, self._monitor), self._settings.options.dual_tolerance)
            face.guess_from(statuses, values, duals)
            left = self._settings.iteration_limit - self._monitor.iterations
            code = face.run(False, min(WARM_FACTORISATIONS, left))
            self._monitor.count_iterations(face.n_factorisations)
            return self._judged(code, point, judge) or _failure(code)

    def _judged(self, code: int, point: Iterate, judge: Judge) -> Solution | None:
        if status_of(code) is not Status.OPTIMAL:
            return None
        return judge(point.columns(), point.row_duals(), self._unit)

    @contextmanager
    def _system(self) -> Iterator[Any]:
        """Give the KKT system with its threads, or the code of the limit that came first."""
        pattern, monitor = self._pattern(), self._monitor
        while (code := monitor.check()) == RUNNING and pattern.advance():
            pass
        if code == RUNNING:
            try_dissection(pattern, monitor)
        if (code := monitor.check()) != RUNNING:
            yield code
            return
        is_normal = isinstance(pattern, NormalPattern)
        if monitor.log:
            monitor.log(
                f"{'Normal equations' if is_normal else 'Augmented system'}: "
                f"{counted(round(pattern.shape.n_entries), 'nonzero')} and "
                f"{pattern.shape.flops:.1e} operations in the factor"
            )
        n_ours, n_blas = share_threads(pattern, self._settings.options.threads)
        with ExitStack() as held:
            if is_normal:
                kkt: Any = NormalEquations(pattern, n_ours, self._lp.hessian)
            else:
                kkt = AugmentedSystem(pattern, n_ours)
            hold_threads(held, kkt, pattern.shape.flops, n_ours, n_blas)
            yield kkt

    def _pattern(self) -> Any:
        """The normal equations serve if Q is diagonal, and the columns are short or A is wide."""
        lp, longest = self._lp, 1 if self._is_careful else LONGEST_FOLDED
        augmented = AugmentedPattern(lp.columns, lp.hessian, longest, lp.n_free)
        is_wide = augmented.n_kept > 2 * lp.n_rows
        if self._is_careful or augmented.n_needed > 0 or (augmented.n_kept > 0 and not is_wide):
            return augmented
        normal = NormalPattern(lp.columns)
        normal.begin()
        return augmented if normal.n_dense > 0 else normal


def _failure(code: int) -> int:
    return NUMERICAL_ERROR if status_of(code) is Status.OPTIMAL else code
