"""Rounds of cuts at the root, until the bound stalls."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import CUT_OFF, ITERATION_LIMIT, OPTIMAL, RUNNING
    from dropin_lp.core.tolerances import LEAST_GAIN
    from dropin_lp.linalg.native import fabs, one_if
    from dropin_lp.mip.cuts.loop import CutLoop

STALL_ROUNDS = cython.declare(cython.int, 3)
STALL_WORK = cython.declare(cython.double, 1e8)  # or fewer, if they take so much
STALL_SHARE = cython.declare(cython.double, 0.01)  # of the gain so far, which a round must add
SLOW_SHARE = cython.declare(cython.double, 0.001)  # less will do, if it is also this share
SLOW_GAIN = cython.declare(cython.double, 5e-4)  # and this one of the objective
STALL_GAIN = cython.declare(cython.double, 1e-6)  # of the objective, in any case
MOST_ENTRIES = cython.declare(cython.double, 3.0)  # of the matrix's own, that cuts may add
THOROUGH = cython.declare(cython.double, 4.0)  # by which a thorough round stretches those limits
USELESS = cython.declare(cython.double, 1e-3)  # share of the gap; cuts that close less are dropped
LOST_SHARE = cython.declare(cython.double, 0.2)  # of the work so far, for a round without gain
LP_LIFETIME = cython.declare(cython.int, 2)  # rounds for which a slack cut stays in the LP


class RootRounds:
    """Call ``begin``, ``next_round`` and ``end``, each at an optimum of the LP."""

    first: float  # the bound without cuts
    first_basis: int  # in the store, while the rounds go on; -1 if it has none
    thorough_until: float  # the monitor's work
    n_stalled: int  # rounds in a row
    stalled_work: float

    def __init__(self, cuts: CutLoop) -> None:
        self.cuts = cuts
        self.lp = self.cuts.lp

    def begin(self, more_work: float) -> int:
        """Return 1 if the LP still has an optimum. Any ``more_work`` goes on thoroughly."""
        self.first = self.lp.objective if more_work == 0.0 else self.first
        self.thorough_until = self.lp.monitor.work + more_work
        self.n_stalled, self.stalled_work = 0, 0.0
        self.lp.rows.open()
        self.first_basis = self.lp.save_basis(self.cuts.shared.bases) if more_work == 0.0 else -1
        return self.cuts.solve() if self.cuts.adopt() > 0 else 1

    def next_round(self) -> int:
        """Return OPTIMAL after a round, RUNNING if none is worth it, or CUT_OFF if the LP fails."""
        before, start = self.lp.objective, self.lp.monitor.work
        effort = THOROUGH if start < self.thorough_until else 1.0
        if self._is_enough(effort) or not self.cuts.add_cuts(effort):
            return RUNNING
        self.cuts.note_slack()
        self.cuts.retire(LP_LIFETIME)
        self.lp.commit_rows()
        if self._is_lost():
            return RUNNING
        if self.lp.solve(self.cuts.shared.cutoff.value()) != OPTIMAL:
            return CUT_OFF
        if _is_stall(effort * (self.lp.objective - before), self.lp.objective - self.first, before):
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
        if self.first_basis < 0 or self.cuts.shared.own_work() < STALL_WORK or self._has_gained():
            return 0
        pivots = self.lp.pivots_for(LOST_SHARE * self.cuts.shared.own_work())
        status = self.lp.try_solve(self.cuts.shared.cutoff.value(), pivots)
        return one_if(status == ITERATION_LIMIT and not self._has_gained())

    def _has_gained(self) -> bool:
        gap = min(fabs(self.lp.objective), self.cuts.shared.cutoff.value() - self.first)
        return self.lp.objective - self.first > USELESS * gap

    def _is_enough(self, effort: float) -> bool:
        n_added = self.lp.rows.matrix.n_entries() - self.cuts.shared.rows.n_entries()
        if self.cuts.is_useless or n_added > effort * MOST_ENTRIES * self.cuts.n_entries:
            return True
        return self.n_stalled >= effort * STALL_ROUNDS or self.stalled_work > effort * STALL_WORK


def _is_stall(gain: float, total_gain: float, objective: float) -> bool:
    enough = min(
        STALL_SHARE * total_gain, max(SLOW_SHARE * total_gain, SLOW_GAIN * fabs(objective))
    )
    return gain <= enough + STALL_GAIN * fabs(objective) + LEAST_GAIN
