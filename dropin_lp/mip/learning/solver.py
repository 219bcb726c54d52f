"""The main loop of the clause-learning search: propagate, decide, and learn from each conflict.

It restarts after the numbers of conflicts that Michael Luby, Alistair Sinclair and David Zuckerman
give in *Optimal speedup of Las Vegas algorithms*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.random import Random
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, one_if
    from dropin_lp.mip.learning.analysis import Analysis
    from dropin_lp.mip.learning.clauses import Clauses
    from dropin_lp.mip.learning.inequalities import Inequalities
    from dropin_lp.mip.learning.loading import Loader
    from dropin_lp.mip.learning.order import Order
    from dropin_lp.mip.learning.trail import NO_REASON, Trail
    from dropin_lp.mip.search.shared import Shared

RESTART_UNIT = cython.declare(cython.int, 50)  # conflicts
FIRST_CAPACITY = cython.declare(cython.int, 2000)  # learned clauses
CAPACITY_STEP = cython.declare(cython.int, 200)
PHASE_PERIOD = cython.declare(cython.int, 16)  # restarts that are guided, and then as many not
RELOAD_AFTER = cython.declare(cython.double, 30.0)  # times the work of loading


class ClauseSolver:
    """Searches for a point below the cutoff and within the global bounds."""

    n_watched: int  # entries of the trail that the clauses have seen
    n_counted: int  # the same for the inequalities
    n_conflicts: int
    n_restarts: int
    next_restart: int  # a number of conflicts
    capacity: int
    luby_count: int
    luby: int
    next_load: float  # an amount of work
    bounds_version: int
    total_glue: float
    is_guided: bool  # the phases stay those of the best point
    is_exhausted: bool

    def __init__(self, shared: Shared) -> None:
        self.shared = shared
        self.trail = Trail(self.shared.global_bounds)
        self.clauses, self.inequalities = Clauses(self.trail), Inequalities(self.trail)
        self.loader = Loader(shared, self.clauses, self.inequalities)
        self.order = Order(self.trail, self.shared.problem)
        self.analysis = Analysis(self.clauses, self.inequalities, self.order)
        self.capacity, self.luby_count, self.luby = FIRST_CAPACITY, 1, 1
        self.bounds_version = self.shared.bounds_version

    def begin(self, x: Doubles, random: Random) -> int:
        """Take the problem, and aim at ``x``."""
        self._load()
        self._settle_root()
        self.order.begin(x, random)
        return 0

    def search(self, work_limit: float) -> int:
        """Go on until that much work is done or all is exhausted; or return 1 at a leaf.

        There, every integer is fixed. The caller must ``refute`` it, or lower the cutoff.
        """
        if self.loader.cutoff > self.shared.cutoff.value():
            self._restart()
        while not self.is_exhausted and self.trail.work < work_limit:
            if not self._propagate():
                self._learn()
            elif self.n_conflicts >= self.next_restart:
                self._restart()
            elif not self.order.decide():
                return 1
        return 0

    def refute(self, proof: SparseMatrix, rhs: float) -> int:
        """Learn from ``proof[0] <= rhs`` if the leaf violates it; else forbid its decisions."""
        self.analysis.begin()
        if proof.n_vectors > 0 and self.analysis.excess(proof, 0, rhs, -1) > 0.0:
            self.analysis.need_terms(proof, 0, rhs, -1)
        else:
            for level in range(1, self.trail.level + 1):
                entry = self.trail.level_start[level]
                self.analysis.need(self.trail.slot[entry], self.trail.raised[entry])
        return self._learn()

    def _propagate(self) -> int:
        """Return 0 at a conflict, with its bounds named to the analysis. Clauses go first."""
        while True:
            while self.n_watched < self.trail.count:
                self.n_watched += 1
                if not self.clauses.propagate(self.trail.slot[self.n_watched - 1]):
                    return self._fail(self.clauses.failed)
            while self.n_counted < self.trail.count:
                self.inequalities.count(self.n_counted)
                self.n_counted += 1
            if not self.inequalities.propagate():
                return self._fail(-2 - self.inequalities.failed)
            if self.n_watched == self.trail.count:
                break
        if self.trail.level == 0:
            self.trail.commit()
            self.n_watched = self.n_counted = 0
        return 1

    def _fail(self, reason: int) -> int:
        self.analysis.begin()
        if self.trail.level > 0:
            self.analysis.need_reason(reason, -1)
        return 0

    def _learn(self) -> int:
        """Go back to the last level on which the conflict's clause deduces its first literal."""
        self.analysis.resolve()
        literals, length = self.analysis.literals, self.analysis.length
        self.n_conflicts += 1
        self.total_glue += self.analysis.glue
        self.order.decay()
        self._backtrack(self.analysis.jump_level)
        if length == 0:
            self.is_exhausted = True
            return 0
        reason = self.clauses.add(literals, length, self.analysis.glue) if length > 1 else NO_REASON
        return self.trail.push(literals[0], literals[1], reason)

    def _backtrack(self, level: int) -> None:
        if level >= self.trail.level:
            return
        low, mark = self.trail.low, self.trail.level_start[level + 1]
        for entry in range(self.trail.count - 1, mark - 1, -1):
            slot = self.trail.slot[entry]
            if entry < self.n_counted:
                self.inequalities.uncount(entry)
            if not self.is_guided and low[slot] + low[slot ^ 1] == 0.0:
                self.order.phase[slot >> 1] = low[slot & ~1]
            low[slot], self.trail.latest[slot] = self.trail.old[entry], self.trail.previous[entry]
            self.order.reopen(slot >> 1)
        self.trail.work += 25 * (self.trail.count - mark)
        self.trail.count, self.trail.level = mark, level
        self.n_watched, self.n_counted = min(self.n_watched, mark), min(self.n_counted, mark)
        self.inequalities.sleep()

    def _restart(self) -> int:
        self._backtrack(0)
        self._take_global_bounds()
        is_better = self.loader.cutoff > self.shared.cutoff.value()
        if not self._settle_root():
            return 0
        if self.trail.work > self.next_load or (is_better and self.loader.cutoff == INFINITY):
            self._load()
        elif is_better:
            self.loader.follow_cutoff()
        if self._settle_root() and self.clauses.n_learned > self.capacity:
            self.clauses.forget_half()
            self.capacity += CAPACITY_STEP
        self._plan_run(is_better)
        return 0

    def _plan_run(self, is_better: bool) -> None:
        self.n_restarts = 0 if is_better else self.n_restarts + 1
        has_point = self.shared.incumbent.objective < INFINITY
        self.is_guided = has_point and self.n_restarts // PHASE_PERIOD % 2 == 0
        if self.is_guided and self.n_restarts % PHASE_PERIOD == 0:
            self.order.aim_at(self.shared.incumbent.x)
        self.next_restart = self.n_conflicts + RESTART_UNIT * self.luby
        if self.luby_count & -self.luby_count == self.luby:
            self.luby_count, self.luby = self.luby_count + 1, 1
        else:
            self.luby *= 2

    def _settle_root(self) -> int:
        self.is_exhausted = self.is_exhausted or not self._propagate()
        return one_if(not self.is_exhausted)

    def _load(self) -> int:
        """Doing so again drops what has been fixed, and the drift of the slacks."""
        before = self.trail.work
        self.loader.load()
        self.next_load = self.trail.work + RELOAD_AFTER * (self.trail.work - before)
        return 0

    def _take_global_bounds(self) -> int:
        if self.bounds_version == self.shared.bounds_version:
            return 0
        self.bounds_version, low = self.shared.bounds_version, self.trail.low
        lower, upper = self.shared.global_bounds.lower, self.shared.global_bounds.upper
        for slot in range(self.trail.n_slots):
            bound = -upper[slot >> 1] if slot & 1 else lower[slot >> 1]
            if self.trail.is_integral[slot] and low[slot] < bound and fabs(bound) <= HUGE_BOUND:
                self.is_exhausted = self.is_exhausted or bound + low[slot ^ 1] > 0.0
                self.trail.push(slot, bound, NO_REASON)
        return 0
