"""The steps of a round of cuts: separate, choose, retire the slack ones, and solve again."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

from dropin_lp.mip.common.roster import Roster

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RUNNING
    from dropin_lp.linalg.native import INFINITY, Bytes, one_if
    from dropin_lp.mip.common.plugin import PluginList
    from dropin_lp.mip.cuts.carrying import carry
    from dropin_lp.mip.cuts.selection import Selection
    from dropin_lp.mip.cuts.separator import Separation, Separator
    from dropin_lp.mip.tree.shared import Shared
    from dropin_lp.mip.tree.worker import Worker


POOL_WORK = cython.declare(cython.double, 10.0)  # for each entry that a round's choice visits


class CutLoop:
    separators: PluginList  # those of the roster that have started
    next_start: float
    n_entries: float
    uncut_objective: float  # of the root, before any cut
    is_useless: bool  # the root's cuts were

    def __init__(self, worker: Worker, kinds: Sequence[Any]) -> None:
        typed = cython.declare(Worker, worker)
        self.shared, self.lp, self.separation = typed.shared, typed.lp, Separation(worker)
        self.roster = Roster(kinds, self.separation, self.shared.parameters.start.of)
        self.parameters = self.shared.parameters.cuts
        self.selection = Selection(self.shared.cuts, self.separation.data, self.parameters)
        self.n_entries = self.shared.rows.n_entries() + self.parameters.small_matrix

    def inherit(self, other: CutLoop, statuses: Bytes) -> int:
        """Take the cuts in the LP of a larger problem's search, and list their statuses there."""
        n_before, count = other.shared.problem.n_cols, 0
        self.lp.rows.open()
        self.separation.data.take()
        self.separation.builder.cut.fit(n_before)
        for cut in range(other.shared.cuts.rows.n_vectors):
            row = other.lp.rows.row_of(other.shared.cuts.identity[cut])
            if row >= 0 and self.lp.monitor.poll() == RUNNING and self._inherit(other.shared, cut):
                identity, rhs = self.shared.cuts.identity[count], self.shared.cuts.rhs[count]
                self.lp.rows.add(identity, self.shared.cuts.rows, count, rhs)
                statuses[count], count = other.lp.statuses[n_before + row], count + 1
        self.lp.monitor.work = self.lp.monitor.work + 4.0 * n_before * count
        self.uncut_objective = other.uncut_objective
        return self.lp.commit_rows() if count > 0 else 0

    def solve(self) -> int:
        self.lp.commit_rows()
        return one_if(self.lp.solve(self.shared.cutoff.value()) == OPTIMAL)

    def add_cuts(self, effort: float) -> int:
        """Give the LP's rows the cuts of one round; return 0 if none is worth it."""
        if self.lp.monitor.work >= self.next_start:
            with cython.gil:
                self.separators, self.next_start = self.roster.started_by(self.lp.monitor.work)
        self.separation.prepare()
        work = effort * min(
            self.parameters.passes * self.n_entries + self.parameters.least_visits,
            self.parameters.most_visits,
        )
        for k in range(self.separators.count):
            cython.cast(Separator, self.separators.pointer[k]).call(work)
            if self.lp.monitor.poll() != RUNNING:
                return 0
        n_visited = self.shared.cuts.rows.n_entries() + self.lp.work_of_pass()
        self.lp.monitor.work = self.lp.monitor.work + POOL_WORK * n_visited
        return self.selection.add_cuts(
            self.lp.rows, min(effort * effort, 1.0) * self.parameters.round_entries * self.n_entries
        )

    def note_slack(self) -> None:
        age = self.lp.rows.age
        for row in range(self.lp.rows.n_own, self.lp.rows.n_rows):
            age[row] = age[row] + 1 if self.lp.is_basic(self.lp.problem.n_cols + row) else 0

    def retire(self, lifetime: int) -> int:
        """Delete the cuts that have been slack for longer than this; return their number."""
        age, n_retired = self.lp.rows.age, 0
        for row in range(self.lp.rows.n_own, self.lp.rows.n_rows):
            if age[row] > lifetime:
                self.lp.rows.delete(row)
                n_retired += 1
        self.shared.cuts.forget_unused(self.parameters.pool_lifetime)
        return n_retired

    def _inherit(self, old: Shared, cut: int) -> int:
        for k in range(old.cuts.rows.start[cut], old.cuts.rows.start[cut + 1]):
            self.separation.builder.cut.add(old.cuts.rows.index[k], old.cuts.rows.value[k])
        rhs = carry(
            self.separation.builder.cut, old.cuts.rhs[cut], self.shared.incumbent, old.incumbent
        )
        if rhs < INFINITY:
            return self.separation.builder.keep(rhs, -INFINITY)
        self.separation.builder.cut.clear()
        return 0
