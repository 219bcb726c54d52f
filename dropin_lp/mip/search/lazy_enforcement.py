"""Give a node's LP the known lazy rows that its point violates.

They enter as cuts, so stored bases can name them, and they leave the LP again when they stay
slack. Unlike a cut, one that the pool has forgotten comes back whenever it is violated.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_NORM
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fill_ints, sqrt
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.points.lazy_rows import LazyRows
    from dropin_lp.mip.relaxation.pool import CutPool
    from dropin_lp.mip.relaxation.recall import KEPT_ROUNDS, retire_slack_cuts
    from dropin_lp.mip.relaxation.relaxation import Relaxation
    from dropin_lp.mip.relaxation.row_sum import RowSum

ENTRY_WORK = cython.declare(cython.double, 1.5)


class LazyEnforcement:
    identity: Ints  # by lazy row: its last one as a cut, or -1
    chosen: Ints  # numbers in the pool
    key: Doubles
    capacity: int

    def __init__(self, known: LazyRows, lp: Relaxation, pool: CutPool) -> None:
        self.arena, self.known, self.lp, self.pool = Arena(), known, lp, pool
        self.cut = RowSum()
        self.cut.fit(self.lp.problem.n_cols)

    def add_violated(self) -> int:
        """Call this at an optimum. Return 1 if the LP has changed."""
        return self._add(0.5 * self.lp.settings.primal_tolerance)

    def add_all(self) -> int:
        """The same for an unbounded LP, which any of them may bound."""
        return self._add(-INFINITY)

    def _add(self, least_violation: float) -> int:
        self._update()
        count = 0
        for row in range(self.known.rows.n_vectors):
            if self.lp.rows.row_of(self.identity[row]) < 0:
                if self._violation(row) > least_violation:
                    self.chosen[count] = self._pooled(row)
                    self.key[count] = -self.chosen[count]
                    count += 1
        self.lp.monitor.work = self.lp.monitor.work + ENTRY_WORK * self.known.rows.n_entries()
        if count == 0:
            return 0
        self.lp.rows.open()
        sort_descending(self.key, self.chosen, count)  # so that the identities ascend
        for k in range(count):
            cut = self.chosen[k]
            self.lp.rows.add(self.pool.identity[cut], self.pool.rows, cut, self.pool.rhs[cut])
        if least_violation > 0.0:
            retire_slack_cuts(self.lp)
        self.lp.commit_rows()
        return 1

    def _update(self) -> int:
        self.known.update()
        if self.known.capacity > self.capacity:
            kept, self.capacity = self.capacity, self.known.capacity
            self.identity = self.arena.grow_ints(self.identity, kept, self.capacity)
            self.chosen = self.arena.grow_ints(self.chosen, 0, self.capacity)
            self.key = self.arena.grow_doubles(self.key, 0, self.capacity)
            fill_ints(self.identity + kept, self.capacity - kept, -1)
        return 0

    def _violation(self, row: int) -> float:
        index, value, x, activity = self.known.rows.index, self.known.rows.value, self.lp.x, 0.0
        for k in range(self.known.rows.start[row], self.known.rows.start[row + 1]):
            activity += value[k] * x[index[k]]
        return activity - self.known.rhs[row]

    def _pooled(self, row: int) -> int:
        """Return the row's number in the pool, where it is put unless it is still there."""
        cut = self.pool.find(self.identity[row])
        if cut < 0:
            index, value, squares = self.known.rows.index, self.known.rows.value, 0.0
            for k in range(self.known.rows.start[row], self.known.rows.start[row + 1]):
                self.cut.add(index[k], value[k])
                squares += value[k] * value[k]
            cut = self.pool.add(self.cut, self.known.rhs[row], max(sqrt(squares), LEAST_NORM))
            self.identity[row] = self.pool.identity[cut]
            self.cut.clear()
        self.pool.age[cut] = -KEPT_ROUNDS
        return cut
