"""The cutting-plane loop: separate, choose, solve again, until the bound stalls."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RUNNING
    from dropin_lp.core.tolerances import LEAST_GAIN
    from dropin_lp.linalg.native import fabs
    from dropin_lp.mip.cuts.selection import Selection
    from dropin_lp.mip.cuts.separator import Separation, Separator
    from dropin_lp.mip.plugin import PluginList
    from dropin_lp.mip.search.worker import Worker

STALL_ROUNDS = cython.declare(cython.int, 3)
STALL_SHARE = cython.declare(cython.double, 0.01)  # of the gain so far, which a round must add
SLOW_SHARE = cython.declare(cython.double, 0.001)  # less will do, if it is also this share
SLOW_GAIN = cython.declare(cython.double, 5e-4)  # and this one of the objective
STALL_GAIN = cython.declare(cython.double, 1e-6)  # of the objective, in any case
USELESS = cython.declare(cython.double, 1e-3)  # share of the gap; cuts that close less are dropped
LP_LIFETIME = cython.declare(cython.int, 2)  # rounds for which a slack cut stays in the LP
PASSES = cython.declare(cython.double, 20.0)  # over the matrix, for one separator in one round
LEAST_WORK = cython.declare(cython.double, 1e5)
MOST_WORK = cython.declare(cython.double, 5e6)  # so that the clock is read often enough
ROUND_ENTRIES = cython.declare(cython.double, 0.5)  # of the matrix's own, that a round may add
MOST_ENTRIES = cython.declare(cython.double, 3.0)  # the same, in all
SMALL_MATRIX = cython.declare(cython.double, 1000.0)  # entries; a smaller one counts as this


class CutLoop:
    separators: PluginList
    n_entries: float

    def __init__(self, worker: Worker, kinds: Sequence[Any]) -> None:
        typed = cython.declare(Worker, worker)
        self.shared, self.lp, self.separation = typed.shared, typed.lp, Separation(worker)
        self.separators = PluginList([kind(self.separation) for kind in kinds])
        self.selection = Selection(self.shared.cuts, self.separation.data)
        self.n_entries = self.shared.rows.n_entries() + SMALL_MATRIX

    def run(self, most_rounds: int) -> int:
        """Go on from the LP's optimum; return the rounds made. The caller must solve it again."""
        first = last = self.lp.objective
        n_rounds, n_stalled, cutoff = 0, 0, self.shared.cutoff.value()
        self.lp.rows.open()
        while n_rounds < most_rounds and n_stalled < STALL_ROUNDS and self._add_cuts():
            n_rounds += 1
            if self.lp.solve(cutoff) != OPTIMAL:
                return n_rounds
            gain, last = self.lp.objective - last, self.lp.objective
            n_stalled = n_stalled + 1 if _is_stall(gain, last - first, last) else 0
            n_added = self.lp.rows.matrix.n_entries() - self.shared.rows.n_entries()
            if n_added > MOST_ENTRIES * self.n_entries:
                break
        is_useless = most_rounds > 1 and last - first <= USELESS * min(fabs(last), cutoff - first)
        if self._retire(-1 if is_useless else 0) > 0:
            self.lp.commit_rows()
        return n_rounds

    def _add_cuts(self) -> int:
        """Make one round's change to the LP's rows; return 0 if no cut is worth one."""
        self.separation.prepare()
        work = min(PASSES * self.n_entries + LEAST_WORK, MOST_WORK)
        for k in range(self.separators.count):
            cython.cast(Separator, self.separators.pointer[k]).call(work)
            if self.lp.monitor.poll() != RUNNING:
                return 0
        if self.selection.add_cuts(self.lp.rows, ROUND_ENTRIES * self.n_entries) == 0:
            return 0
        self._retire(LP_LIFETIME)
        self.lp.commit_rows()
        return 1

    def _retire(self, lifetime: int) -> int:
        """Delete the cuts that have been slack for longer than this; return their number."""
        age, n_retired = self.lp.rows.age, 0
        for row in range(self.lp.rows.n_own, self.lp.rows.n_rows):
            age[row] = age[row] + 1 if self.lp.is_basic(self.lp.problem.n_cols + row) else 0
            if age[row] > lifetime:
                self.lp.rows.delete(row)
                n_retired += 1
        self.shared.cuts.forget_unused()
        return n_retired


def _is_stall(gain: float, total_gain: float, objective: float) -> bool:
    enough = min(
        STALL_SHARE * total_gain, max(SLOW_SHARE * total_gain, SLOW_GAIN * fabs(objective))
    )
    return gain <= enough + STALL_GAIN * fabs(objective) + LEAST_GAIN
