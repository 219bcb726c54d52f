"""The main loop of the clause-learning search: propagate, decide, and learn from each conflict.

It restarts after the numbers of conflicts that Michael Luby, Alistair Sinclair and David Zuckerman
give in *Optimal speedup of Las Vegas algorithms*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.random import Random
    from dropin_lp.core.tolerances import CANCELLED
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs
    from dropin_lp.mip.learning.order import Order
    from dropin_lp.mip.parameters.learning import LearningParameters
    from dropin_lp.mip.propagation.analysis import Analysis
    from dropin_lp.mip.propagation.domain import DECISION, GIVEN, INEQUALITY
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.relaxation.proof import DualProof
    from dropin_lp.mip.tree.shared import Shared


FINE_GAIN = cython.declare(
    cython.double, 1e-4
)  # of a continuous range; a schedule needs small steps


class ClauseSolver:
    """Searches for a point below the cutoff and within the global bounds."""

    parameters: LearningParameters
    n_conflicts: int
    n_restarts: int
    next_restart: int  # a number of conflicts
    luby_count: int
    luby: int
    total_glue: float
    is_guided: bool  # the phases stay those of the best point
    has_reduced_costs: bool
    is_exhausted: bool
    is_sound: bool  # no leaf has been left without a verdict, so the clauses lose no better point

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.parameters = self.shared.parameters.learning
        self.engine = Engine(self.shared.knowledge, self.shared.monitor, self.parameters)
        self.engine.slacks.continuous_gain, self.engine.slacks.integer_gain = FINE_GAIN, 0.0
        self.domain, self.analysis = self.engine.domain, Analysis(self.engine)
        self.order, self.luby_count, self.luby, self.is_sound = Order(self.domain), 1, 1, True

    def begin(self, x: Doubles, random: Random) -> int:
        """Start from the root, and aim at ``x``."""
        self._backtrack(0)
        self.is_exhausted = self.is_exhausted or not self.engine.commit()
        self.order.begin(x, random)
        return 0

    def search(self, work_limit: float) -> int:
        """Go on until the monitor has so much work or all is exhausted; or return 1 at a leaf.

        There, every integer is fixed. The caller must ``refute`` it, or lower the cutoff.
        """
        if self.engine.objective_limit > self.shared.cutoff.value():
            self._restart()
        while not self.is_exhausted and self.shared.monitor.work < work_limit:
            if not self.engine.propagate():
                self.analysis.begin()
                self.analysis.need_reason(self.domain.failure_reason, self.domain.failure_cause, -1)
                self._learn()
            elif self.n_conflicts >= self.next_restart or (
                self.domain.n_trail > 0 == self.domain.level()
            ):
                self._restart()
            elif not self.order.decide():
                return 1
        return 0

    def refute(self, proof: DualProof | None, cutoff: float) -> int:
        """Learn from the proof if the leaf violates it; else forbid the leaf's decisions."""
        self.analysis.begin()
        number = -1 if proof is None else self.engine.write(proof.terms, 0, proof.rhs, cutoff)
        if number >= 0 and self.analysis.excess(number, -1) > 0.0:
            self.analysis.need_reason(INEQUALITY, number, -1)
        else:
            for k in range(self.domain.n_trail):
                if self.domain.trail[k].reason == DECISION:
                    self.analysis.need(self.domain.trail[k].slot, self.domain.trail[k].raised)
        return self._learn()

    def _learn(self) -> int:
        """Go back to the last level on which the conflict's clause deduces its first literal."""
        has_clause = self.analysis.resolve(self.domain.n_trail)
        literals, length = self.analysis.literals, self.analysis.length
        if not has_clause or length == 0:
            self.is_exhausted, self.is_sound = True, self.is_sound and has_clause
            return 0
        self.n_conflicts += 1
        self.total_glue += self.analysis.glue
        for k in range(self.analysis.n_involved):
            self.order.bump(self.domain.trail[self.analysis.seen[k]].slot >> 1)
        self.order.decay()
        self._backtrack(self.analysis.jump_level)
        if self.is_sound:
            self.shared.cutoff.note_closed(self.engine.cutoff)
        self.engine.learn(literals, length, self.analysis.glue, self.is_sound)
        return self.domain.push(literals[0], literals[1], GIVEN, 0) if length == 1 else 0

    def _backtrack(self, level: int) -> None:
        mark, trail = self.domain.n_trail, self.domain.trail
        while mark > 0 and trail[mark - 1].level > level:
            mark -= 1
            col = trail[mark].slot >> 1
            if not self.is_guided and self.domain.lower[col] == self.domain.upper[col]:
                self.order.phase[col] = self.domain.lower[col]
            self.order.reopen(col)
        self.domain.work += 20 * (self.domain.n_trail - mark)
        self.engine.backtrack(mark)

    def _restart(self) -> int:
        self._backtrack(0)
        cutoff = self.shared.cutoff.value()
        is_better = cutoff < self.engine.objective_limit
        if not self.has_reduced_costs and cutoff - self.shared.root_costs.objective < INFINITY:
            self._limit_by_reduced_costs(cutoff)
        self.engine.limit_objective(cutoff)
        self.is_exhausted = self.is_exhausted or not self.engine.commit()
        if is_better or self.n_conflicts >= self.next_restart:
            self._plan_run(is_better)
        return 0

    def _limit_by_reduced_costs(self, cutoff: float) -> int:
        """The root's LP gives a second limit on the objective, which knows of the rows."""
        rate, value = self.shared.root_costs.rate, self.shared.root_costs.value
        rhs, self.has_reduced_costs = cutoff - self.shared.root_costs.objective, True
        begin_vectors(self.engine.terms, self.domain.problem.n_cols)
        for k in range(self.shared.root_costs.count):
            rhs += rate[k] * value[k] + CANCELLED * fabs(rate[k] * value[k])
            append_entry(self.engine.terms, self.shared.root_costs.col[k], rate[k])
        end_vector(self.engine.terms)
        self.engine.write(self.engine.terms, 0, rhs, cutoff)
        return self.engine.keep(False)

    def _plan_run(self, is_better: bool) -> None:
        self.n_restarts = 0 if is_better else self.n_restarts + 1
        period = self.parameters.guided_restarts
        has_point = self.shared.incumbent.objective < INFINITY
        self.is_guided = has_point and self.n_restarts // period % 2 == 0
        if self.is_guided and self.n_restarts % period == 0:
            self.order.aim_at(self.shared.incumbent.x)
        self.next_restart = self.n_conflicts + self.parameters.restart_conflicts * self.luby
        if self.luby_count & -self.luby_count == self.luby:
            self.luby_count, self.luby = self.luby_count + 1, 1
        else:
            self.luby *= 2
