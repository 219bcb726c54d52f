"""From which bound a part of the problem is not worth searching, and what has been left so."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import OBJECTIVE_NOISE, STEP_NOISE
    from dropin_lp.linalg.native import INFINITY, ceil, fabs
    from dropin_lp.mip.common.integrality import objective_step
    from dropin_lp.mip.points.incumbent import Incumbent


class Cutoff:
    step: float  # of which the objective, less its offset, is always a multiple; or 0
    closed_bound: float  # the least bound of all that has been left unsearched

    def __init__(self, incumbent: Incumbent) -> None:
        self.incumbent = incumbent
        self.step = objective_step(self.incumbent.problem)
        self.closed_bound = INFINITY

    def value(self) -> float:
        return self.below(self.incumbent.threshold)

    def below(self, best: float) -> float:
        """Return the bound from which nothing is better than this by more than the gap."""
        if best == INFINITY:
            return best
        asked, rounding = self.incumbent.gap.asked(best), self.incumbent.gap.rounding(best)
        if self.step == 0.0:
            return best - max(asked - rounding, rounding)  # so that the gap is surely within it
        cutoff = best - max(asked, min(rounding, 0.5 * self.step))
        # An inherited objective need not be a multiple, so none of its excess counts as noise.
        offset = self.incumbent.problem.offset
        last_useful = offset + self.step * (ceil((cutoff - offset) / self.step) - 1.0)
        return min(cutoff, last_useful + 2.0 * self._noise(best))

    def rounded_up(self, objective: float) -> float:
        if self.step == 0.0 or not fabs(objective) < INFINITY:
            return objective
        offset = self.incumbent.problem.offset
        steps = ceil((objective - offset - self._noise(objective)) / self.step)
        return max(objective, offset + self.step * steps)

    def note_closed(self, bound: float) -> None:
        self.closed_bound = min(self.closed_bound, self.rounded_up(bound))

    def _noise(self, objective: float) -> float:
        return STEP_NOISE * self.step + OBJECTIVE_NOISE * fabs(objective)
