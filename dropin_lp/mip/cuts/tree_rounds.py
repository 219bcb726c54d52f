"""Single rounds of cuts in the tree, as often as they raise the bounds of their nodes."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import fabs, one_if
    from dropin_lp.mip.cuts.loop import CutLoop
    from dropin_lp.mip.relaxation.recall import keep_tight_cuts


class TreeRounds:
    starts_at: float  # the monitor's work
    most_entries: float  # 0 until the first node
    first_identity: int  # of a cut from the tree
    success_rate: float  # about the share of the last rounds that have paid
    due_at: float  # the search's work

    def __init__(self, cuts: CutLoop) -> None:
        self.cuts, self.success_rate = cuts, 0.5
        self.lp, self.shared, self.parameters = self.cuts.lp, self.cuts.shared, self.cuts.parameters
        self.starts_at = self.shared.parameters.start.tree_cuts

    def at_node(self, starts_plunge: bool) -> int:
        """Make a round at the node's optimum if one is due; return 1 if the LP has changed."""
        if self.most_entries == 0.0:
            self.most_entries = self.parameters.tree_growth * self.lp.problem.columns.n_entries()
            self.due_at, self.first_identity = 2.0 * self.shared.work(), self.shared.cuts.n_added
            keep_tight_cuts(self.lp, self.shared.cuts)
        if self.lp.has_had_trouble:
            return self._withdraw()
        self.cuts.note_slack()
        if not starts_plunge or self.cuts.is_useless or self.lp.monitor.work < self.starts_at:
            return 0
        return self._make_round() if self.shared.work() >= self.due_at else 0

    def _withdraw(self) -> int:
        """Cuts made of cuts can leave an LP ill-conditioned, so drop the tree's, and pause."""
        self.lp.has_had_trouble, self.due_at, n_dropped = False, 2.0 * self.shared.work(), 0
        for row in range(self.lp.rows.n_own, self.lp.rows.n_rows):
            if self.lp.rows.identity[row] >= self.first_identity:
                self.lp.rows.delete(row)
                n_dropped += 1
        self.shared.cuts.forget_from(self.first_identity)
        if n_dropped > 0:
            self.lp.commit_rows()
        return one_if(n_dropped > 0)

    def _make_round(self) -> int:
        before, start = self.lp.objective, self.lp.monitor.work
        self.lp.rows.open()
        is_full = one_if(self.lp.rows.matrix.n_entries() > self.most_entries)
        n_changes = 0 if is_full else self.cuts.add_cuts(self.parameters.tree_effort)
        n_changes += self.cuts.retire(self.parameters.tree_lifetime)
        has_paid = 1
        if n_changes == 0 or self.cuts.solve():
            gap = min(self.shared.cutoff.value() - self.shared.root_costs.objective, fabs(before))
            has_paid = one_if(self.lp.objective - before > self.parameters.tree_success * gap)
            keep_tight_cuts(self.lp, self.shared.cuts)
        self.success_rate = 0.9 * self.success_rate + 0.1 * (
            1.0 if has_paid else self.parameters.least_success_rate
        )
        self.due_at = self.shared.work() + (self.lp.monitor.work - start) / (
            self.parameters.tree_share * self.success_rate
        )
        return one_if(n_changes > 0)
