"""An adaptive large-neighbourhood search: free some integers of the incumbent, and fix the rest.

A neighbourhood grows while its sub-MIP is solved, and shrinks when it is not. The search goes on
while it succeeds, and the kinds that have succeeded are drawn more often. See Gregor Hendel,
*Adaptive large neighborhood search for mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, RUNNING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, fabs, fill_doubles, floor
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, IN_TREE
    from dropin_lp.mip.heuristics.neighbourhoods import Neighbourhood
    from dropin_lp.mip.tree.worker import Worker


CONNECTED, DISAGREEING, MUTATION, N_KINDS = range(4)


class AdaptiveSearch(Neighbourhood):
    """CONNECTED frees columns that share rows, from a random one on. DISAGREEING starts that from
    columns on which the LP and the incumbent differ. MUTATION frees columns at random.
    """

    name = "adaptive search"
    kind: int
    free_share: Doubles  # by kind
    weight: Doubles
    queue: Ints  # the free columns
    is_free: Bytes
    is_row_seen: Bytes
    n_queued: int
    n_free: int  # integers

    def __init__(self, worker: Worker) -> None:
        Neighbourhood.__init__(self, worker)
        self.arena, self.scratch, self.random = Arena(), Arena(), self.lp.random
        self.share = self.parameters.adaptive_share

    def is_wanted(self, timing: int) -> bool:
        return timing in (AFTER_CUTS, IN_TREE) and self.has_point() and self.integers.count > 0

    def run(self, timing: int) -> int:
        if self.free_share == cython.NULL:
            self.free_share, self.weight = self.arena.doubles(N_KINDS), self.arena.doubles(N_KINDS)
            fill_doubles(self.free_share, N_KINDS, self.parameters.adaptive_first_free)
            fill_doubles(self.weight, N_KINDS, 1.0)
        n_failures = 0
        work = self.budget(self.parameters.adaptive_budget, self.parameters.adaptive_pivots)
        while n_failures < self.parameters.adaptive_failures and self.lp.monitor.poll() == RUNNING:
            before = self.incumbent.objective
            self._draw_kind()
            self.search(work)
            n_failures = 0 if self._adapt(before) else n_failures + 1
        return 0

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        self._choose_free(
            cython.cast(cython.int, self.free_share[self.kind] * self.integers.count) + 1
        )
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if not self.is_free[col] and lower[col] <= self.incumbent.x[col] <= upper[col]:
                lower[col] = upper[col] = floor(self.incumbent.x[col] + 0.5)
        return 1

    def _draw_kind(self) -> None:
        total = 0.0
        for kind in range(N_KINDS):
            total += self.weight[kind]
            if self.random.uniform() * total <= self.weight[kind]:
                self.kind = kind

    def _adapt(self, before: float) -> bool:
        """Return whether the incumbent has become better by more than the gap that is asked for."""
        kind, gap = self.kind, self.incumbent.settings.mip_rel_gap * fabs(before)
        has_gained = self.incumbent.objective < before - gap
        self.weight[kind] = 0.8 * self.weight[kind] + (1.0 if has_gained else 0.05)
        if not self.is_solved:
            self.free_share[kind] = self.free_share[kind] / self.parameters.adaptive_growth
        elif not has_gained:
            self.free_share[kind] = min(
                self.free_share[kind] * self.parameters.adaptive_growth,
                self.parameters.adaptive_most_free,
            )
        return has_gained

    def _choose_free(self, wanted: int) -> int:
        self.scratch.release_all()
        self.queue = self.scratch.ints(self.problem.n_cols)
        self.is_free = self.scratch.bytes(self.problem.n_cols)
        self.is_row_seen, self.n_queued, self.n_free = self.scratch.bytes(self.problem.n_rows), 0, 0
        if self.kind == DISAGREEING:
            self._free_disagreeing(wanted // 2)
        n_done = 0
        while self.n_free < wanted:
            if self.kind == MUTATION or n_done == self.n_queued:
                self._free(self.integers.col[self.random.below(self.integers.count)])
            else:
                self._free_neighbours(self.queue[n_done], wanted)
                n_done += 1
        return 0

    def _free_disagreeing(self, wanted: int) -> None:
        first = self.random.below(self.integers.count)
        for k in range(self.integers.count):
            col = self.integers.col[(first + k) % self.integers.count]
            if self.n_free < wanted and fabs(self.lp.x[col] - self.incumbent.x[col]) > 0.1:
                self._free(col)

    def _free_neighbours(self, col: int, wanted: int) -> None:
        """Take its rows in a random turn, but none so long that it would be all there is."""
        first = self.problem.columns.start[col]
        length = self.problem.columns.start[col + 1] - self.problem.columns.start[col]
        start, index = self.worker.shared.rows.start, self.worker.shared.rows.index
        offset = self.random.below(max(length, 1))
        for turn in range(length):
            row = self.problem.columns.index[first + (offset + turn) % length]
            if (
                not self.is_row_seen[row]
                and self.n_free < wanted
                and start[row + 1] - start[row] <= wanted
            ):
                self.is_row_seen[row] = True
                for k in range(start[row], start[row + 1]):
                    self._free(index[k])

    def _free(self, col: int) -> None:
        if not self.is_free[col]:
            self.is_free[col], self.queue[self.n_queued] = True, col
            self.n_queued += 1
            self.n_free += self.problem.kind[col] & INTEGER
