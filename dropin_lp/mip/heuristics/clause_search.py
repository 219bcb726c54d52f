"""The clause-learning search, in turns with the tree. It goes on where it stopped.

It finds points where the LP is no guide, as in schedules and timetables. What it proves holds for
the tree too: bounds of integers, or that no better point is left.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL, RUNNING
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.heuristics.heuristic import BEFORE_LP, Heuristic
    from dropin_lp.mip.learning.leaves import Leaves
    from dropin_lp.mip.learning.solver import ClauseSolver
    from dropin_lp.mip.search.worker import Worker

# Its share of the tree's work is the largest of these:
SHARE = cython.declare(cython.double, 1.0)  # while it promises a proof
NEEDY_SHARE = cython.declare(cython.double, 0.5)  # while there is no point
BLIND_SHARE = cython.declare(cython.double, 0.25)  # while the tree's bound stands still
HOPE = cython.declare(cython.double, 0.5)  # after a better point, times FADING for each turn since
FADING = cython.declare(cython.double, 0.5)
LEAST_SHARE = cython.declare(cython.double, 0.01)

# The first three fall beyond these:
PROOF_GLUE = cython.declare(cython.double, 9.0)  # the mean glue of its clauses, for a proof
POINT_GLUE = cython.declare(cython.double, 30.0)  # the same for a point
TREE_LEAD = cython.declare(cython.double, 0.05)  # a tree that has closed more will likely end first
SLOW_CONFLICT = cython.declare(cython.double, 3e5)  # work for each conflict

GRACE = cython.declare(cython.double, 30.0)  # conflicts that it is credited with at the start
BLIND_GAIN = cython.declare(cython.double, 0.01)  # of the gap; with less, the bound stands still
BUDGET = cython.declare(cython.double, 0.1)  # of the work so far, for one turn
SLICE = cython.declare(cython.double, 5e5)  # of work between two readings of the clock
STEP_WORK = cython.declare(cython.double, 2.0)  # of what the search counts as 1


class ClauseSearch(Heuristic):
    name = "clause learning"
    starts_at = 1.2e8
    solver: ClauseSolver  # None until the first turn
    leaves: Leaves

    def __init__(self, worker: Worker) -> None:
        Heuristic.__init__(self, worker, SHARE)
        self.favour = 0.0

    def is_due(self, timing: int) -> bool:
        if self.is_in_sub_mip() or not self.incumbent.is_plain or timing == BEFORE_LP:
            return False
        if self.worker.shared.is_helper and self.worker.shared.n_threads > 1:
            return False  # one search with the shares of all learns more than several
        return self.integers.count > 0 and (self.solver is not None or self._has_small_integers())

    def run(self, timing: int) -> int:
        """A turn is short if the search shows little promise."""
        self._prepare()
        start, budget = self.lp.monitor.work, self.budget(BUDGET, 0.0)
        while not self.solver.is_exhausted and self.lp.monitor.poll() == RUNNING:
            before = self.solver.trail.work
            if self.solver.search(before + SLICE):
                self.leaves.settle(self.lp.pivots_for(budget))
            self.count_work(STEP_WORK * (self.solver.trail.work - before))
            spent = self.lp.monitor.work - start
            if spent > budget * min(self._rate(self.work + spent) / BUDGET, 1.0):
                break
        if self.leaves.is_sound:
            self._publish()
        return 0

    def adapt(self, work: float, has_gained: bool) -> None:
        self.favour = 1.0 if has_gained else FADING * self.favour
        rate = self._rate(self.work) * self.worker.shared.n_threads
        self.rest = INFINITY if self.solver.is_exhausted else work / rate

    def _has_small_integers(self) -> bool:
        """A clause holds its bounds as ints."""
        lower, upper = (
            self.worker.shared.global_bounds.lower,
            self.worker.shared.global_bounds.upper,
        )
        for j in range(self.problem.n_cols):
            if self.problem.kind[j] & INTEGRAL and max(lower[j], -upper[j]) > HUGE_BOUND:
                return False
        return True

    def _prepare(self) -> int:
        if self.solver is None:
            with cython.gil:
                self.solver = ClauseSolver(self.worker.shared)
                self.leaves = Leaves(self.solver)
            self.solver.begin(self.lp.x, self.lp.random)
        elif not self.solver.is_guided:
            self.solver.order.aim_at(self.lp.x)
        return 0

    def _rate(self, work: float) -> float:
        """Return the share of the tree's work that it deserves, having had so much."""
        speed = min(SLOW_CONFLICT * (self.solver.n_conflicts + GRACE) / work, 1.0)
        return max(speed * self._merit(), HOPE * self.favour, LEAST_SHARE)

    def _merit(self) -> float:
        """Clauses of little glue promise a proof, and those of some more at least a point."""
        glue = (self.solver.total_glue + 1.0) / (self.solver.n_conflicts + 1.0)
        for_proof, for_point = min(PROOF_GLUE / glue, 1.0), min(POINT_GLUE / glue, 1.0)
        for_proof = for_proof * for_proof * for_proof
        need = (
            NEEDY_SHARE if not self.has_point() else BLIND_SHARE if self._is_tree_blind() else 0.0
        )
        lead = TREE_LEAD / max(self.worker.shared.closed_share, TREE_LEAD)
        return max(SHARE * lead * for_proof * for_proof, need * for_point * for_point)

    def _is_tree_blind(self) -> bool:
        """Return whether branching has not moved the bound of the root."""
        root = self.worker.shared.cutoff.rounded_up(self.worker.shared.root_costs.objective)
        gap = self.incumbent.objective - root
        return self.worker.shared.queue.best_bound() - root < BLIND_GAIN * gap

    def _publish(self) -> None:
        """All of it rests on the cutoff."""
        low, version = self.solver.trail.root_low, self.worker.shared.bounds_version
        for k in range(self.integers.count):
            col = self.integers.col[k]
            self.worker.shared.narrow_globally(col, low[2 * col], -low[2 * col + 1])
        if self.solver.is_exhausted:
            self.worker.shared.is_exhausted = True
        if self.worker.shared.is_exhausted or self.worker.shared.bounds_version > version:
            self.worker.shared.cutoff.note_closed(self.worker.shared.cutoff.value())
