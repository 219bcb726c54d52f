"""Conflict analysis: bounds that together made propagation fail are kept as a nogood.

From the bounds that a failed row used, go back along the trail and replace each deduction by the
bounds that it used, until only one is left from after the last decision. See Tobias Achterberg,
*Conflict analysis in mixed integer programming*.

A literal is a slot ``2 * col + is_upper`` with a bound. It holds if the domain is within that.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, ceil, floor, one_if, zero
    from dropin_lp.mip.propagation.domain import DECISION, FIRST_PROPAGATOR, Domain
    from dropin_lp.mip.propagation.propagator import Propagator
    from dropin_lp.mip.search.worker import Worker

POOL_SIZE = cython.declare(cython.int, 2000)  # the oldest nogood gives way
LONGEST = cython.declare(cython.int, 32)
FIRST_PIVOTS = cython.declare(cython.int, 2000)  # a shorter solve would not repay the analysis


class Nogoods(Propagator):
    """Nogood ``k`` is in place ``k % POOL_SIZE``. Its first two literals are the last seen open."""

    name = "nogoods"
    slot: Ints
    bound: Doubles
    length: Ints
    n_added: int
    n_active: int  # of the newest; looking at them must not cost more than a small LP
    lower: Doubles  # the domain's, which an analysis winds back and forward again
    upper: Doubles
    # During an analysis:
    is_marked: Bytes  # by slot: its bound, as it was at this point of the trail, is in the conflict
    n_marked: int

    def __init__(self, worker: Worker) -> None:
        typed = cython.declare(Worker, worker)
        self.arena, self.shared = Arena(), typed.shared
        self.lower, self.upper = typed.domain.lower, typed.domain.upper
        self.scores = typed.branching.conflicts
        self.n_active = min(self.shared.rows.n_entries(), POOL_SIZE)

    def propagate(self, domain: Domain) -> int:
        for number in range(max(self.n_added - self.n_active, 0), self.n_added):
            first = number % POOL_SIZE * LONGEST
            if self._holds(first) or self._holds(first + 1):
                self._apply(number, domain)
                if domain.is_empty:
                    break
        self.work += min(self.n_added, self.n_active)
        return 0

    def learn(self, domain: Domain) -> int:
        if domain.failure_reason == DECISION or self.shared.monitor.iterations < FIRST_PIVOTS:
            return 0
        if self.slot == cython.NULL:
            self._allocate(domain.problem.n_cols)
        length = self._analyse(domain)
        if 0 < length <= LONGEST:
            self._store(length)
        return 0

    def _holds(self, place: int) -> bool:
        slot = self.slot[place]
        if slot & 1:
            return self.upper[slot >> 1] <= self.bound[place]
        return self.lower[slot >> 1] >= self.bound[place]

    def _apply(self, number: int, domain: Domain) -> int:
        """Move two literals that do not hold to the front; if there is only one, negate it."""
        first, n_open = number % POOL_SIZE * LONGEST, 0
        for place in range(first, first + self.length[number % POOL_SIZE]):
            if not self._holds(place):
                front = first + n_open
                self.slot[front], self.slot[place] = self.slot[place], self.slot[front]
                self.bound[front], self.bound[place] = self.bound[place], self.bound[front]
                n_open += 1
                if n_open == 2:
                    return 0
        col, bound = self.slot[first] >> 1, self.bound[first]
        if n_open == 0:
            domain.fail(self.reason, number)
        elif domain.problem.kind[col] & INTEGRAL and self.slot[first] & 1:
            domain.narrow(col, floor(bound) + 1.0, INFINITY, self.reason, number)
        elif domain.problem.kind[col] & INTEGRAL:
            domain.narrow(col, -INFINITY, ceil(bound) - 1.0, self.reason, number)
        return 0

    def _analyse(self, domain: Domain) -> int:
        """Write the nogood into the spare place, and return its length; or -1."""
        self.n_marked = 0
        if not self._explain(domain.failure_reason, domain.failure_cause, -1):
            return -1
        k, length, is_past_uip = domain.n_trail, 0, False
        while k > 0 and self.n_marked > 0 and length <= LONGEST:
            k -= 1
            col, bounds = domain.trail_col[k], domain.trail_bounds + 4 * k
            self.lower[col], self.upper[col] = bounds[0], bounds[1]
            for is_upper in range(2):
                slot = 2 * col + is_upper
                if self.is_marked[slot] and bounds[is_upper] != bounds[2 + is_upper]:
                    self.is_marked[slot], self.n_marked = False, self.n_marked - 1
                    is_past_uip = is_past_uip or self._is_last_since_decision(domain, k)
                    is_kept = is_past_uip and domain.problem.kind[col] & INTEGRAL != 0
                    if is_kept or not self._explain(
                        domain.trail_reason[k], domain.trail_cause[k], slot
                    ):
                        spare = POOL_SIZE * LONGEST + min(length, LONGEST)
                        self.slot[spare], self.bound[spare] = slot, bounds[2 + is_upper]
                        length += 1
        for later in range(k, domain.n_trail):
            col, bounds = domain.trail_col[later], domain.trail_bounds + 4 * later
            self.lower[col], self.upper[col] = bounds[2], bounds[3]
        self.work += domain.n_trail - k
        if self.n_marked > 0:  # it is too long, or rests on bounds that are not yet published
            zero(self.is_marked, 2 * domain.problem.n_cols)
            return -1
        return length

    def _is_last_since_decision(self, domain: Domain, k: int) -> bool:
        while domain.trail_reason[k] != DECISION and k > 0:
            k -= 1
            col, bounds = domain.trail_col[k], domain.trail_bounds + 4 * k
            if self.is_marked[2 * col] and bounds[0] != bounds[2]:
                return False
            if self.is_marked[2 * col + 1] and bounds[1] != bounds[3]:
                return False
        return True

    def _explain(self, reason: int, cause: int, deduced: int) -> bool:
        """Mark the bounds from which a row or a nogood deduced this slot; else return false."""
        if reason == FIRST_PROPAGATOR:
            index, value, row = self.shared.rows.index, self.shared.rows.value, cause >> 1
            for k in range(self.shared.rows.start[row], self.shared.rows.start[row + 1]):
                if index[k] != deduced >> 1:
                    self._mark(2 * index[k] + (one_if(value[k] < 0.0) ^ (cause & 1)))
            return True
        if reason != self.reason or cause < self.n_added - POOL_SIZE:
            return False
        first = cause % POOL_SIZE * LONGEST
        for place in range(first, first + self.length[cause % POOL_SIZE]):
            if self._holds(place):
                self._mark(self.slot[place])
        return True

    def _mark(self, slot: int) -> None:
        """A global bound needs no mention."""
        col = slot >> 1
        if slot & 1:
            is_local = self.upper[col] < self.shared.global_bounds.upper[col]
        else:
            is_local = self.lower[col] > self.shared.global_bounds.lower[col]
        if is_local and not self.is_marked[slot]:
            self.is_marked[slot] = True
            self.n_marked += 1

    def _store(self, length: int) -> None:
        first, spare = self.n_added % POOL_SIZE * LONGEST, POOL_SIZE * LONGEST
        self.length[self.n_added % POOL_SIZE] = length
        for k in range(max(length, 2)):
            self.slot[first + k] = self.slot[spare + min(k, length - 1)]
            self.bound[first + k] = self.bound[spare + min(k, length - 1)]
        self.n_added += 1
        self.scores.begin_conflict()
        for k in range(length):
            self.scores.add(self.slot[first + k] >> 1)

    def _allocate(self, n_cols: int) -> int:
        self.is_marked, self.length = self.arena.bytes(2 * n_cols), self.arena.ints(POOL_SIZE)
        self.bound = self.arena.doubles((POOL_SIZE + 1) * LONGEST + 1)
        self.slot = self.arena.ints((POOL_SIZE + 1) * LONGEST + 1)
        return 0
