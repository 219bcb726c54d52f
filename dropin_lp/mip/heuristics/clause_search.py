"""The clause-learning search, in turns with the tree. It goes on where it stopped.

It finds points where the LP is no guide, as in schedules and timetables. What it proves holds for
the tree too: short clauses, bounds of integers, or that no better point is left.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, INTEGRAL, RUNNING
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.heuristics.heuristic import BEFORE_LP, Heuristic
    from dropin_lp.mip.learning.leaves import Leaves
    from dropin_lp.mip.learning.solver import ClauseSolver
    from dropin_lp.mip.parameters.learning import LearningParameters
    from dropin_lp.mip.tree.worker import Worker


SLICE = cython.declare(cython.double, 1e6)  # of work between two readings of the clock


class ClauseSearch(Heuristic):
    name = "clause learning"

    learning: LearningParameters
    solver: ClauseSolver  # None until the first turn
    leaves: Leaves
    has_seen_lp: bool

    def __init__(self, worker: Worker) -> None:
        Heuristic.__init__(self, worker)
        self.learning = self.worker.shared.parameters.learning
        self.share, self.priority = self.learning.proof_share, 0.0

    def is_due(self, timing: int) -> bool:
        is_early = self.lp.monitor.work < self.learning.improves_from
        if self.integers.count == 0 or (self.has_point() and (is_early or timing == BEFORE_LP)):
            return False
        return self.solver is not None or self._has_small_integers()

    def run(self, timing: int) -> int:
        """A turn has the full budget only while the search deserves at least that share."""
        self._prepare(timing)
        start, budget = self.lp.monitor.work, self.budget(self.learning.turn_budget, 0.0)
        if self.n_calls < 2 and not self.has_point():
            budget += self._first_passes() * self.lp.work_of_pass()
        while (
            not self.solver.is_exhausted
            and self.is_due(timing)
            and self.lp.monitor.poll() == RUNNING
        ):
            if self.solver.search(self.lp.monitor.work + SLICE):
                self.leaves.settle(self.lp.pivots_for(budget))
            spent = self.lp.monitor.work - start
            if spent > budget * min(self._rate(self.work + spent) / self.learning.turn_budget, 1.0):
                break
        if self.solver.is_sound:
            self._publish()
        return 0

    def adapt(self, work: float, has_gained: bool) -> None:
        self.priority = 1.0 if has_gained else 0.5 * self.priority
        rate = self._rate(self.work) * self.worker.shared.n_threads
        self.wait = INFINITY if self.solver.is_exhausted else work / rate

    def _first_passes(self) -> float:
        for j in range(self.problem.n_cols):
            if self.problem.cost[j] != 0.0:
                return self.learning.first_turn_passes
        return self.learning.flat_turn_passes

    def _has_small_integers(self) -> bool:
        """A clause holds its bounds as ints."""
        low = self.worker.shared.knowledge.bounds.low
        for slot in range(2 * self.problem.n_cols):
            if self.problem.kind[slot >> 1] & INTEGRAL and low[slot] > HUGE_BOUND:
                return False
        return True

    def _prepare(self, timing: int) -> int:
        if self.solver is None:
            with cython.gil:
                self.solver = ClauseSolver(self.worker.shared)
                self.leaves = Leaves(self.solver)
        if not self.has_seen_lp:
            self.solver.begin(self.lp.x, self.lp.random)
            self.has_seen_lp = timing != BEFORE_LP
        elif not self.solver.is_guided:
            self.solver.order.aim_at(self.lp.x)
        return 0

    def _rate(self, work: float) -> float:
        """Return the share of the tree's work that it deserves, having had so much."""
        n_conflicts = self.solver.n_conflicts + self.learning.free_conflicts
        speed = min(self.learning.slow_conflict * n_conflicts / work, 1.0)
        for_success = self.learning.success_share * self.priority
        return max(speed * self._merit(), for_success, self.learning.least_share)

    def _merit(self) -> float:
        """Clauses of little glue promise a proof, and those of some more at least a point."""
        glue = (self.solver.total_glue + 1.0) / (self.solver.n_conflicts + 1.0)
        for_proof = min(self.learning.proof_glue / glue, 1.0)
        for_proof = for_proof * for_proof * for_proof
        for_point = min(self.learning.point_glue / glue, 1.0)
        need = self.learning.stalled_share if self._is_tree_stalled() else 0.0
        need = need if self.has_point() else self.learning.no_point_share
        lead = self.learning.tree_lead / max(
            self.worker.shared.closed_share, self.learning.tree_lead
        )
        return max(self.share * lead * for_proof * for_proof, need * for_point * for_point)

    def _is_tree_stalled(self) -> bool:
        """Return whether branching has not moved the bound of the root."""
        root = self.worker.shared.cutoff.rounded_up(self.worker.shared.root_costs.objective)
        gap = self.incumbent.objective - root
        return self.worker.shared.queue.best_bound() - root < self.learning.stalled_gain * gap

    def _publish(self) -> None:
        """All of it rests on the cutoff."""
        self.worker.shared.knowledge.take_bounds(self.solver.domain.root_low, INTEGER)
        self.worker.shared.cutoff.note_closed(self.solver.engine.cutoff)
        if self.solver.is_exhausted:
            self.worker.shared.knowledge.is_exhausted = True
