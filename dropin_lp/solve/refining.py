"""Settle the doubt about an LP's point by rounds of iterative refinement."""

from __future__ import annotations

from dataclasses import replace

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS
from dropin_lp.core.outcomes import status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Solution, Status
from dropin_lp.core.tolerances import SUSPECT_RESIDUAL
from dropin_lp.simplex.recovery import SCALES, Recovery
from dropin_lp.simplex.refinement import is_refined
from dropin_lp.simplex.solver import Simplex
from dropin_lp.solve.doubts import BEYOND_REFINEMENT, BORDERLINE, UNSETTLED, VIOLATED, has_moved
from dropin_lp.solve.verdict import verified
from dropin_lp.solve.visits import have_same_bounds


class Refiner:
    """It serves the solves of one matrix, in one system of units.

    A program that holds one objective at its optimum and optimises others, as flux variability
    analysis does, has constraints that are often infeasible by rounding alone. The round that finds
    this can take a thousand times as long as the solve. Costs have no part in the finding, so it
    stands for as long as the bounds and the tolerance do.
    """

    _region: tuple[Problem, float] | None = None  # with those bounds, and that tolerance
    _infeasible_round = -1

    def may_spare(
        self, problem: Problem, settings: Settings, found: Solution, simplex: Simplex | None
    ) -> bool:
        """Return whether the rounds would leave the optimum of ``simplex``, and drop its doubt."""
        if simplex is None or found.doubt != UNSETTLED or found.dual_residual is None:
            return False
        if max(found.primal_residual or 0.0, found.dual_residual) > SUSPECT_RESIDUAL:
            return False
        if self._infeasible_round >= 0:
            self._enter_region(problem, settings.options.primal_tolerance)
        scales = SCALES if self._infeasible_round < 0 else SCALES[: self._infeasible_round]
        return not scales or is_refined(simplex, scales[-1])

    def refined(
        self,
        problem: Problem,
        settings: Settings,
        monitor: Monitor,
        best: Solution,
        simplex: Simplex | None = None,
    ) -> Solution:
        """Nothing is refined at loosened tolerances. A ``simplex`` at that basis is used up."""
        options = settings.options
        is_loose = max(options.primal_tolerance, options.dual_tolerance) > DEFAULTS.primal_tolerance
        if best.basis and not is_loose:
            if simplex is None:
                simplex = Simplex(problem, settings, monitor)
                simplex.start_from(best.basis.col_status, best.basis.row_status)
            self._enter_region(problem, options.primal_tolerance)
            return self._run_rounds(Recovery(problem, settings, monitor, simplex), best)
        return _settled(best)

    def _enter_region(self, problem: Problem, tolerance: float) -> None:
        old = self._region
        if old is None or old[1] != tolerance or not have_same_bounds(old[0], problem):
            self._region, self._infeasible_round = (problem, tolerance), -1

    def _run_rounds(self, recovery: Recovery, best: Solution) -> Solution:
        problem, rounds, number = recovery.problem, recovery.refinements(), 0
        while number != self._infeasible_round:
            if (code := next(rounds, None)) is None:
                return _settled(best)
            other = verified(recovery.simplex, code, problem, recovery.settings)
            if other.status is Status.INFEASIBLE:
                return replace(best, doubt=other.doubt or BORDERLINE)
            if (status := status_of(code)) is Status.INFEASIBLE:
                self._infeasible_round = number  # without a proof, so by rounding alone
                break
            if not (status is other.status is best.status):
                return replace(best, doubt=best.doubt or UNSETTLED)
            before, best, number = best, other, number + 1
            if not (best.doubt or has_moved(problem, before, best)):
                return best
        return best if best.doubt == VIOLATED else _settled(best)


def _settled(best: Solution) -> Solution:
    return best if best.doubt in BEYOND_REFINEMENT else replace(best, doubt=None)
