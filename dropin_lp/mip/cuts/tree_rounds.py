"""Single rounds of cuts in the tree, as often as they raise the bounds of their nodes."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import fabs, one_if
    from dropin_lp.mip.cuts.loop import CutLoop
    from dropin_lp.mip.relaxation.recall import keep_tight_cuts


SHARE = cython.declare(cython.double, 0.15)  # of the work, while the rounds pay
EFFORT = cython.declare(cython.double, 0.3)
LIFETIME = cython.declare(cython.int, 50)  # nodes for which a slack cut stays in the LP
GROWTH = cython.declare(cython.double, 1.3)  # of the LP's entries, beyond which no cut is added
REAL_GAIN = cython.declare(cython.double, 0.02)  # of the root's gap, for a round to have paid
LEAST_FAVOUR = cython.declare(cython.double, 0.05)


class TreeRounds:
    starts_at: float  # the monitor's work
    most_entries: float  # 0 until the first node
    first_identity: int  # of a cut from the tree
    favour: float  # about the share of the last rounds that have paid
    due_at: float  # the search's work

    def __init__(self, cuts: CutLoop) -> None:
        self.cuts, self.favour = cuts, 0.5
        self.lp, self.shared = self.cuts.lp, self.cuts.shared
        self.starts_at = self.shared.parameters.start.tree_cuts

    def at_node(self, starts_plunge: bool) -> int:
        """Make a round at the node's optimum if one is due; return 1 if the LP has changed."""
        if self.most_entries == 0.0:
            self.most_entries = GROWTH * self.lp.problem.columns.n_entries()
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
        n_changes = 0 if is_full else self.cuts.add_cuts(EFFORT)
        n_changes += self.cuts.retire(LIFETIME)
        has_paid = 1
        if n_changes == 0 or self.cuts.solve():
            gap = min(self.shared.cutoff.value() - self.shared.root_costs.objective, fabs(before))
            has_paid = one_if(self.lp.objective - before > REAL_GAIN * gap)
            keep_tight_cuts(self.lp, self.shared.cuts)
        self.favour = 0.9 * self.favour + 0.1 * (1.0 if has_paid else LEAST_FAVOUR)
        self.due_at = self.shared.work() + (self.lp.monitor.work - start) / (SHARE * self.favour)
        return one_if(n_changes > 0)
