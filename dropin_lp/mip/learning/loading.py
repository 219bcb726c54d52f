"""Turn a problem's rows, and limits on its objective, into clauses and inequalities."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN, HUGE_BOUND, ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, end_vector
    from dropin_lp.linalg.native import (
        INFINITY,
        Bytes,
        Doubles,
        Ints,
        ceil,
        fabs,
        fill_ints,
        one_if,
    )
    from dropin_lp.mip.learning.clauses import Clauses
    from dropin_lp.mip.learning.inequalities import Inequalities
    from dropin_lp.mip.search.shared import Shared
    from dropin_lp.mip.sorting import sort_descending

SHORT = cython.declare(cython.int, 3)  # terms: so few are quicker to add up than to count
N_OBJECTIVES = cython.declare(cython.int, 2)


class Loader:
    """Source ``2 * i`` is the upper side of row i, and ``2 * i + 1`` its lower side.

    The last two limit the objective: by its costs, and by the reduced costs of the root's LP.
    """

    slot: Ints  # the open terms of the source in hand
    weight: Doubles  # by slot
    span: Doubles
    literals: Ints
    length: int
    rhs: float
    size: float  # of the terms at their largest
    is_settled: Bytes  # by source: it always holds, or is a clause
    objective: Ints  # the inequalities of the last two sources, or -1
    cutoff: float  # which those have

    def __init__(self, shared: Shared, clauses: Clauses, inequalities: Inequalities) -> None:
        self.arena, self.shared = Arena(), shared
        self.clauses, self.inequalities, self.trail = (
            clauses,
            inequalities,
            cython.cast(Clauses, clauses).trail,
        )
        n = self.shared.problem.n_cols
        self.slot, self.literals = self.arena.ints(n), self.arena.ints(2 * n)
        self.weight, self.span = self.arena.doubles(2 * n), self.arena.doubles(n)
        self.is_settled = self.arena.bytes(2 * self.shared.problem.n_rows + N_OBJECTIVES)
        self.objective = self.arena.ints(N_OBJECTIVES)

    def load(self) -> int:
        """At level 0, with an empty trail. What is fixed or idle by now is left out."""
        n_sources = 2 * self.shared.problem.n_rows + N_OBJECTIVES
        self.cutoff = self.shared.cutoff.value()
        fill_ints(self.objective, N_OBJECTIVES, -1)
        self.inequalities.begin(n_sources)
        for turn in range(2):
            self.inequalities.n_counted = self.inequalities.terms.n_vectors
            for source in range(n_sources):
                if not self.is_settled[source] and self._gather(source):
                    self._take(source, turn == 0)
        self.trail.work += 40.0 * (self.shared.rows.n_entries() + n_sources + self.trail.n_slots)
        return self.inequalities.finish()

    def follow_cutoff(self) -> None:
        """Lower the limits on the objective, which must have been loaded with a finite cutoff."""
        change, self.cutoff = self.cutoff - self.shared.cutoff.value(), self.shared.cutoff.value()
        for k in range(N_OBJECTIVES):
            if self.objective[k] >= 0:
                self.inequalities.lower_rhs(self.objective[k], change - ROUNDING * fabs(change))

    def _gather(self, source: int) -> bool:
        """List the terms of a source; return false if it has no bound."""
        self.length, self.size, row = 0, 0.0, source >> 1
        if row == self.shared.problem.n_rows:
            return self._by_reduced_costs() if source & 1 else self._by_costs()
        self.rhs = (
            -self.shared.problem.row_lower[row]
            if source & 1
            else self.shared.problem.row_upper[row]
        )
        if self.rhs == INFINITY:
            return False
        for k in range(self.shared.rows.start[row], self.shared.rows.start[row + 1]):
            self._add(self.shared.rows.index[k], (1 - 2 * (source & 1)) * self.shared.rows.value[k])
        return True

    def _by_costs(self) -> bool:
        self.rhs = self.cutoff - self.shared.problem.offset
        for j in range(self.shared.problem.n_cols):
            self._add(j, self.shared.problem.cost[j])
        return self.cutoff < INFINITY

    def _by_reduced_costs(self) -> bool:
        rate, value = self.shared.root_costs.rate, self.shared.root_costs.value
        self.rhs = self.cutoff - self.shared.root_costs.objective
        for k in range(self.shared.root_costs.count):
            self.rhs += rate[k] * value[k] + CANCELLED * fabs(rate[k] * value[k])
            self._add(self.shared.root_costs.col[k], rate[k])
        return self.cutoff < INFINITY and self.length > 0

    def _add(self, col: int, entry: float) -> None:
        slot, weight = 2 * col + one_if(entry < 0.0), fabs(entry)
        low, high = self.trail.low[slot], -self.trail.low[slot ^ 1]
        if low == high:
            self.rhs += CANCELLED * fabs(weight * low) - weight * low
        elif weight > 0.0:
            self.slot[self.length], self.span[self.length] = slot, weight * (high - low)
            self.weight[slot] = weight
            self.size += weight * max(fabs(low), fabs(high))
            self.length += 1

    def _take(self, source: int, wants_counted: bool) -> int:
        is_bounded = self.size < HUGE_BOUND
        if wants_counted != (is_bounded and self.length > SHORT):
            return 0
        self.rhs += DEDUCTION_MARGIN + (CANCELLED * self.size if is_bounded else 0.0)
        sort_descending(self.span, self.slot, self.length)
        number, objective = (
            self.inequalities.terms.n_vectors,
            source - 2 * self.shared.problem.n_rows,
        )
        if objective >= 0:
            self.objective[objective] = number
        elif is_bounded and (self._excess() <= 0.0 or self._add_as_clause()):
            self.is_settled[source] = True
            return 0
        self.inequalities.rhs[number] = self.rhs
        for k in range(self.length):
            append_entry(self.inequalities.terms, self.slot[k], self.weight[self.slot[k]])
        return end_vector(self.inequalities.terms)

    def _excess(self) -> float:
        """Return by how much the source can be violated."""
        excess = -self.rhs
        for k in range(self.length):
            excess -= self.weight[self.slot[k]] * self.trail.low[self.slot[k] ^ 1]
        return excess

    def _add_as_clause(self) -> int:
        """Do so and return 1 if each term alone can make the source hold, all but one by a step."""
        excess, n_wide = self._excess(), 0
        for k in range(self.length):
            slot, low = self.slot[k], self.trail.low
            is_wide = one_if(self.span[k] > self.weight[slot])
            n_wide += is_wide
            if not self.trail.is_integral[slot] or self.span[k] < excess or n_wide > 1:
                return 0
            if max(fabs(low[slot]), fabs(low[slot ^ 1])) > HUGE_BOUND:
                return 0
            steps = (
                max(ceil(excess / self.weight[slot] - DEDUCTION_MARGIN), 1.0) if is_wide else 1.0
            )
            self.literals[2 * k] = slot ^ 1
            self.literals[2 * k + 1] = cython.cast(cython.int, low[slot ^ 1] + steps)
        if self.length < 2:
            return 0
        self.clauses.add(self.literals, self.length, 0)
        return 1
