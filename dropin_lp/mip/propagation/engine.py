"""The one engine of propagation: over rows, the cutoff, cuts, proofs, implications and clauses.

The tree and its dives, probing, and the search by clause learning each have one, with its own
domain. They exchange what they learn through the ``Knowledge`` of their problem.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.tolerances import ROUNDING
    from dropin_lp.linalg.arena import checked_size
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Ints, one_if
    from dropin_lp.mip.common.plugin import Plugin
    from dropin_lp.mip.parameters.learning import LearningParameters
    from dropin_lp.mip.propagation.clauses import Clauses
    from dropin_lp.mip.propagation.domain import GIVEN, Domain
    from dropin_lp.mip.propagation.inequalities import Inequalities
    from dropin_lp.mip.propagation.knowledge import (
        AUTHOR,
        LOG_GLUE,
        LOG_HEADER,
        LOG_LENGTH,
        Knowledge,
    )
    from dropin_lp.mip.propagation.slacks import Slacks


# A call does not read the clock, so it looks at inequalities only for so much work and a pass.
MOST_WORK = cython.declare(cython.double, 8e6)
TIDY_AFTER = cython.declare(cython.double, 30.0)  # times the work of tidying all inequalities
RECOUNT_AFTER = cython.declare(cython.double, 200.0)  # work for each term; slacks drift


class Engine(Plugin):
    """Call ``commit`` first. Its work goes to the monitor."""

    name = "rows and clauses"
    parameters: LearningParameters
    author: int  # of the clauses that it gives to ``knowledge``
    n_watched: int  # the entries of the trail that the clauses have seen
    n_read: float  # how much of the clauses of ``knowledge`` it has seen
    bounds_version: int  # likewise; -1 until the rows have been loaded
    cutoff: float
    objective_limit: float  # the last that ``limit_objective`` was given
    n_lasting: int  # the inequalities before the first learnt one
    n_tidied: int  # those that the last tidying has left
    most_clauses: int
    has_shrunk: bool  # the root has, since all inequalities were tidied
    next_tidying: float  # work
    next_recount: float

    def __init__(
        self, knowledge: Knowledge, monitor: Monitor, parameters: LearningParameters
    ) -> None:
        self.knowledge, self.monitor, self.parameters = knowledge, monitor, parameters
        self.domain, self.terms = Domain(self.knowledge.problem), SparseMatrix()
        self.clauses = Clauses(self.domain)
        self.inequalities = Inequalities(self.domain, self.clauses)
        self.slacks = Slacks(self.inequalities, parameters)
        self.author = self.knowledge.new_author()
        self.bounds_version, self.cutoff, self.most_clauses = -1, INFINITY, self.parameters.clauses
        self.objective_limit = INFINITY

    def propagate(self) -> int:
        """Draw the consequences of the domain's new changes; return 1 unless it is empty."""
        mark, n_terms = self.domain.n_trail, self.inequalities.n_terms
        stop_at = self.domain.work + MOST_WORK + 10.0 * n_terms
        if not self.domain.is_empty:
            self.clauses.assert_recent()
        while self._follow_trail() and self.slacks.n_woken > 0 and self.domain.work < stop_at:
            self.slacks.look()
        self.slacks.sleep()
        if self.domain.work > self.next_recount:
            self._recount()
        self.n_calls += 1
        self.n_successes += one_if(self.domain.is_empty or self.domain.n_trail > mark)
        self.count_work()
        return one_if(not self.domain.is_empty)

    def backtrack(self, mark: int) -> None:
        """Undo the domain's changes from ``mark`` on."""
        self.domain.work += 12 * (self.domain.n_trail - mark)
        self.slacks.uncount_trail(mark)
        self.n_watched = min(self.n_watched, mark)
        self.domain.undo(mark)

    def has_news(self) -> bool:
        """Return whether a return to the root, and ``commit``, would be worth their while."""
        if self.bounds_version != self.knowledge.bounds_version:
            return True
        return self._is_crowded() or self.knowledge.has_clauses_for(self.author, self.n_read)

    def commit(self) -> int:
        """With no decision in force, make the domain the root; return 1 unless it is empty."""
        if self.bounds_version < 0:
            self._load_rows()
        self._read_knowledge()
        while self.propagate():
            self.has_shrunk = self.has_shrunk or self.domain.n_trail > 0
            self.domain.commit()
            self.n_watched = self.slacks.n_counted = self.clauses.n_recent = 0
            if not self._tidies():
                return 1
        return 0

    def lower_cutoff(self, cutoff: float) -> None:
        """From now on, only points below this are sought. The caller accounts for the others."""
        fall, item = (self.cutoff - cutoff) * (1.0 - ROUNDING), self.inequalities.item
        if cutoff < self.cutoff:
            self.cutoff = cutoff
            for number in range(self.slacks.n_linked):
                if item[number].has_cutoff:
                    item[number].rhs -= fall
                    item[number].slack -= fall
                    self.slacks.wake(number)

    def limit_objective(self, cutoff: float) -> int:
        """The same, and the objective is propagated like a row."""
        self.lower_cutoff(cutoff)
        is_first, self.objective_limit = self.objective_limit == INFINITY, cutoff
        if not is_first or cutoff == INFINITY:
            return 0
        cost = self.domain.problem.cost
        begin_vectors(self.terms, self.domain.problem.n_cols)
        for j in range(self.domain.problem.n_cols):
            if cost[j] != 0.0:
                append_entry(self.terms, j, cost[j])
        end_vector(self.terms)
        self.write(self.terms, 0, cutoff - self.domain.problem.offset, cutoff)
        return self.keep(False)

    def write(self, rows: SparseMatrix, row: int, rhs: float, cutoff: float) -> int:
        """Return the number of ``rows[row] . x <= rhs``, for analysis and perhaps ``keep``.

        With a finite ``cutoff``, that is a term of ``rhs``, which will fall with it.
        """
        self.lower_cutoff(cutoff)
        return self.inequalities.write(rows, row, 1.0, rhs, cutoff < INFINITY)

    def keep(self, is_learnt: bool) -> int:
        """Propagate the inequality that has just been written."""
        self.inequalities.item[self.inequalities.count].is_learnt = is_learnt
        is_in_front = self.n_lasting == self.inequalities.count
        self.inequalities.keep()
        if is_in_front and not is_learnt:
            self.n_lasting = self.n_tidied = self.inequalities.count
        return self.slacks.link()

    def learn(self, literals: Ints, length: int, glue: int, is_sound: bool) -> int:
        """Take the clause of a conflict. If it ``is_sound``, other engines may learn of it too."""
        if is_sound and length <= self.parameters.shared_length:
            self.knowledge.add_clause(literals, length, glue, self.author)
        return self.clauses.learn(literals, length, glue) if length > 1 else 0

    def count_work(self) -> None:
        self.monitor.work = self.monitor.work + (self.domain.work - self.work)
        self.work = self.domain.work

    def _follow_trail(self) -> int:
        """The clauses go first. Return 1 unless the domain is empty."""
        while self.n_watched < self.domain.n_trail and not self.domain.is_empty:
            self.n_watched += 1
            self.clauses.propagate(self.domain.trail[self.n_watched - 1].slot)
        if self.domain.is_empty:
            return 0
        self.slacks.count_trail()
        return 1

    def _load_rows(self) -> int:
        lower, upper = self.domain.problem.row_lower, self.domain.problem.row_upper
        start, n_sides, n_terms = self.knowledge.rows.start, 0, cython.cast(cython.longlong, 0)
        for row in range(self.domain.problem.n_rows):
            sides = one_if(lower[row] > -INFINITY) + one_if(upper[row] < INFINITY)
            n_sides, n_terms = n_sides + sides, n_terms + sides * (start[row + 1] - start[row])
        self.inequalities.reserve(n_sides + 1, checked_size(n_terms))
        for side in range(2 * self.domain.problem.n_rows):
            rhs = -lower[side >> 1] if side & 1 else upper[side >> 1]
            if rhs < INFINITY:
                sign = 1.0 - 2.0 * (side & 1)
                self.inequalities.write(self.knowledge.rows, side >> 1, sign, rhs, False)
                self.inequalities.keep()
        self.n_lasting = self.n_tidied = self.inequalities.count
        self.slacks.link()
        self.next_tidying = TIDY_AFTER * self.domain.work
        self.next_recount = self.next_tidying + MOST_WORK
        return 0

    def _read_knowledge(self) -> int:
        if self.bounds_version != self.knowledge.bounds_version:
            self.bounds_version = self.knowledge.bounds_version
            lower, upper = self.knowledge.bounds.lower, self.knowledge.bounds.upper
            for j in range(self.domain.problem.n_cols):
                self.domain.narrow(j, lower[j], upper[j], GIVEN, 0)
        place = self.knowledge.place_of(self.n_read)
        while place < self.knowledge.n_words:
            head = self.knowledge.words + place
            if head[AUTHOR] != self.author:
                self.clauses.add(head + LOG_HEADER, head[LOG_LENGTH], head[LOG_GLUE])
            place += LOG_HEADER + 2 * head[LOG_LENGTH]
        self.n_read = self.knowledge.n_written()
        return 0

    def _is_crowded(self) -> bool:
        if self.clauses.n_learnt > self.most_clauses:
            return True
        return self.inequalities.count >= self.n_tidied + self.parameters.proof_batch

    def _tidies(self) -> int:
        """Drop what has become idle, if that is due; return 1 if so."""
        if self.clauses.n_learnt > self.most_clauses:
            self.most_clauses += self.parameters.clauses_step
            self.clauses.forget_half()
        elif self.has_shrunk and self.domain.work > self.next_tidying:
            before, self.has_shrunk = self.domain.work, False
            self._tidy_inequalities(0)
            self.next_tidying = self.domain.work + TIDY_AFTER * (self.domain.work - before)
        elif self._is_crowded():
            self._tidy_inequalities(self.n_lasting)
        else:
            return 0
        return 1

    def _tidy_inequalities(self, first: int) -> int:
        count, item = self.inequalities.count, self.inequalities.item
        for number in range(self.n_lasting, count - self.parameters.proofs):
            item[number].is_used = False
        self.slacks.unlink(first)
        self.inequalities.tidy(first, count - self.parameters.proof_batch // 2)
        self.n_lasting, self.n_tidied = first, self.inequalities.count
        while self.n_lasting < self.n_tidied and not item[self.n_lasting].is_learnt:
            self.n_lasting += 1
        return self.slacks.link()

    def _recount(self) -> None:
        self.slacks.count_trail()
        self.slacks.sleep()
        for number in range(self.slacks.n_linked):
            self.slacks.recount(number)
        self.next_recount = self.domain.work + RECOUNT_AFTER * self.inequalities.n_terms + MOST_WORK
