"""The cutting-plane loop at the root: separate, choose, solve again, until the bound stalls."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import OPTIMAL, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_vector, keep_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, copy, fabs
    from dropin_lp.mip.cuts.aggregation import Aggregation
    from dropin_lp.mip.cuts.clique_table import CliqueTable
    from dropin_lp.mip.cuts.cliques import Cliques
    from dropin_lp.mip.cuts.covers import Covers
    from dropin_lp.mip.cuts.gomory import Gomory
    from dropin_lp.mip.cuts.knapsack import Knapsack
    from dropin_lp.mip.cuts.pool import WAITING, CutPool
    from dropin_lp.mip.cuts.variable_bounds import VariableBounds
    from dropin_lp.mip.cuts.vertex import Vertex
    from dropin_lp.mip.relaxation import Relaxation
    from dropin_lp.mip.structure import replace_rows

STALL_ROUNDS = cython.declare(cython.int, 3)
STALL_SHARE = cython.declare(cython.double, 0.01)  # of the rise so far, which a round must add
LEAST_RISE = cython.declare(cython.double, 1e-6)  # the same, of the objective
USELESS = cython.declare(cython.double, 1e-3)  # share of the gap; cuts that close less are dropped
PASSES = cython.declare(cython.double, 20.0)  # over the matrix, for one separator in one round
LEAST_WORK = cython.declare(cython.double, 1e5)
MOST_WORK = cython.declare(cython.double, 5e6)  # so that the clock is read often enough
ROUND_ENTRIES = cython.declare(cython.double, 0.5)  # of the matrix's own, that a round may add
MOST_ENTRIES = cython.declare(cython.double, 3.0)  # the same, in all
SMALL_MATRIX = cython.declare(cython.double, 1000.0)  # entries; a smaller one counts as this


class CutRounds:
    """``own_rows`` are the problem's; ``implications`` come from probing, and may be empty."""

    has_table: bool
    n_entries: float
    n_rounds: int
    monitor: Monitor

    def __init__(
        self, relaxation: Relaxation, own_rows: SparseMatrix, implications: SparseMatrix
    ) -> None:
        self.arena, self.relaxation, self.own_rows = Arena(), relaxation, own_rows
        self.monitor = self.relaxation.simplex.state.monitor
        self.vertex = Vertex(self.relaxation.domain)
        self.pool = CutPool(self.vertex)
        self.bounds = VariableBounds(self.vertex, implications, self.pool)
        self.knapsack = Knapsack(self.vertex, self.bounds, self.pool)
        self.covers = Covers(self.knapsack)
        self.aggregation = Aggregation(
            self.knapsack, self.covers, self.relaxation.simplex.state.random
        )
        self.gomory = Gomory(self.knapsack, self.covers, self.relaxation.simplex)
        self.cliques = Cliques(CliqueTable(self.vertex, implications), self.pool)
        self.n_entries = self.own_rows.n_entries() + SMALL_MATRIX

    def run(self, most_rounds: int, cutoff: float) -> int:
        """Go on from the LP's optimum. The caller must solve the LP again afterwards."""
        first = last = self.relaxation.objective
        n_stalled, status = 0, cython.cast(cython.int, OPTIMAL)
        if not self.has_table:
            self.vertex.rows.copy_from(self.own_rows)
        for _ in range(most_rounds):
            if self._separate() != RUNNING or self.pool.choose(ROUND_ENTRIES * self.n_entries) == 0:
                break
            self.pool.retire(self.relaxation.simplex.state.position, most_rounds)
            self._update_lp()
            self.n_rounds += 1
            status = self.relaxation.solve(cutoff)
            if status != OPTIMAL:
                return 0
            rise, last = self.relaxation.objective - last, self.relaxation.objective
            is_stalled = rise <= STALL_SHARE * (last - first) + LEAST_RISE * fabs(last)
            n_stalled = n_stalled + 1 if is_stalled else 0
            n_added = self.vertex.rows.n_entries() - self.own_rows.n_entries()
            if n_stalled == STALL_ROUNDS or n_added > MOST_ENTRIES * self.n_entries:
                break
        is_useless = last - first <= USELESS * min(fabs(last), cutoff - first)
        if self.pool.retire(self.relaxation.simplex.state.position, -1 if is_useless else 0) > 0:
            self._update_lp()
        return 0

    def _separate(self) -> int:
        self.vertex.take(self.relaxation.x)
        if not self.has_table:
            self.cliques.table.build()
            self.has_table = True
        work = min(PASSES * self.n_entries + LEAST_WORK, MOST_WORK)
        self.knapsack.fit()
        self.covers.fit()
        self.bounds.choose()
        self.cliques.separate(work)
        if self.monitor.poll() == RUNNING:
            self.aggregation.separate(work)
        if self.monitor.poll() == RUNNING:
            self.gomory.separate(work)
        return self.monitor.poll()

    def _update_lp(self) -> int:
        """Make the LP's rows the problem's own, and the cuts that the pool has in it."""
        n, n_own = self.vertex.n_cols, self.vertex.n_own
        most = n_own + self.pool.rows.n_vectors
        self.arena.release_all()
        lower, upper = self.arena.doubles(most), self.arena.doubles(most)
        origin = self.arena.ints(n + most)
        copy(lower, self.relaxation.domain.problem.row_lower, n_own)
        copy(upper, self.relaxation.domain.problem.row_upper, n_own)
        for var in range(n + n_own):
            origin[var] = var
        keep_vectors(self.vertex.rows, n_own)
        for cut in range(self.pool.rows.n_vectors):
            old, row = self.pool.lp_row[cut], self.vertex.rows.n_vectors
            if old != WAITING:
                origin[n + row], self.pool.lp_row[cut] = n + old if old >= 0 else -1, row
                lower[row], upper[row] = -INFINITY, self.pool.side[cut]
                append_vector(self.vertex.rows, self.pool.rows, cut)
        replace_rows(self.relaxation.domain.problem, self.vertex.rows, lower, upper)
        return self.relaxation.adopt_rows(origin)
