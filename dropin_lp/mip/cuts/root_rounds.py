"""Rounds of cuts at the root, until the bound stalls."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, ITERATION_LIMIT, OPTIMAL, RUNNING
    from dropin_lp.core.tolerances import LEAST_GAIN
    from dropin_lp.linalg.native import fabs, one_if
    from dropin_lp.mip.cuts.loop import CutLoop


class RootRounds:
    """Call ``begin``, ``next_round`` and ``end``, each at an optimum of the LP."""

    first_basis: int  # in the store, while the rounds go on; -1 if it has none
    thorough_until: float  # the monitor's work
    n_stalled: int  # rounds in a row
    stalled_work: float

    def __init__(self, cuts: CutLoop) -> None:
        self.cuts = cuts
        self.lp, self.parameters = self.cuts.lp, self.cuts.parameters

    def begin(self, more_work: float) -> int:
        """Any ``more_work`` goes on thoroughly."""
        self.thorough_until = self.lp.monitor.work + more_work
        self.n_stalled, self.stalled_work, self.first_basis = 0, 0.0, -1
        self.lp.rows.open()
        if more_work == 0.0 and self.lp.rows.n_rows == self.lp.rows.n_own:
            self.cuts.uncut_objective = self.lp.objective
            self.first_basis = self.lp.save_basis(self.cuts.shared.bases)
        return 0

    def next_round(self) -> int:
        """Return OPTIMAL after a round, RUNNING if none is worth it, or CUT_OFF if the LP fails."""
        before, start = self.lp.objective, self.lp.monitor.work
        effort = self.parameters.thorough if start < self.thorough_until else 1.0
        if self._is_enough(effort) or not self.cuts.add_cuts(effort):
            return RUNNING
        self.cuts.note_slack()
        self.cuts.retire(self.parameters.root_lifetime)
        self.lp.commit_rows()
        if self._is_lost():
            return RUNNING
        if self.lp.solve(self.cuts.shared.cutoff.value()) != OPTIMAL:
            return CUT_OFF
        if self._is_stall(effort * (self.lp.objective - before), before):
            self.n_stalled += 1
            self.stalled_work += self.lp.monitor.work - start
        else:
            self.n_stalled, self.stalled_work = 0, 0.0
        return OPTIMAL

    def end(self) -> int:
        """Drop the slack cuts; or, if they have done next to nothing, go back to where it began."""
        self.cuts.is_useless = not self._has_gained()
        self.cuts.note_slack()
        if self.cuts.retire(-1 if self.cuts.is_useless else 0) > 0:
            self.lp.commit_rows()
            if self.cuts.is_useless:
                self.lp.restore_basis(self.cuts.shared.bases, self.first_basis)
        self.cuts.shared.bases.release(self.first_basis)
        return 0

    def _is_lost(self) -> int:
        """On a degenerate LP, cuts that gain nothing can take more pivots than the first solve."""
        if (
            self.first_basis < 0
            or self.cuts.shared.own_work() < self.parameters.stall_work
            or self._has_gained()
        ):
            return 0
        pivots = self.lp.pivots_for(self.parameters.lost_share * self.cuts.shared.own_work())
        status = self.lp.try_solve(self.cuts.shared.cutoff.value(), pivots)
        return one_if(status == ITERATION_LIMIT and not self._has_gained())

    def _has_gained(self) -> bool:
        first = self.cuts.uncut_objective
        gap = min(fabs(self.lp.objective), self.cuts.shared.cutoff.value() - first)
        return self.lp.objective - first > self.parameters.useless_share * gap

    def _is_enough(self, effort: float) -> bool:
        n_added = self.lp.rows.matrix.n_entries() - self.cuts.shared.rows.n_entries()
        most_entries = effort * self.parameters.root_entries * self.cuts.n_entries
        if self.cuts.is_useless or n_added > most_entries:
            return True
        rounds = effort * self.parameters.stall_rounds
        if not self._has_gained():  # a large optimal face can take many rounds to cut off
            if self.stalled_work < self.parameters.flat_share * self.lp.monitor.work:
                return self.n_stalled >= self.parameters.flat_rounds
            rounds = self.parameters.least_flat_rounds
        return self.n_stalled >= rounds or self.stalled_work > effort * self.parameters.stall_work

    def _is_stall(self, gain: float, objective: float) -> bool:
        total_gain = self.lp.objective - self.cuts.uncut_objective
        enough = min(
            self.parameters.stall_share * total_gain,
            max(
                self.parameters.slow_share * total_gain, self.parameters.slow_gain * fabs(objective)
            ),
        )
        return gain <= enough + self.parameters.stall_gain * fabs(objective) + LEAST_GAIN
