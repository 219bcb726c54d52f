"""The bounds of a clause-learning search, and the order in which they were raised.

Slot ``2 * col`` stands for x[col], and ``2 * col + 1`` for -x[col], so that every bound is a lower
one. A literal is a slot with a bound. The opposite of an integral one is ``(slot ^ 1, 1 - bound)``.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, copy, fill_ints, one_if
    from dropin_lp.mip.propagation.domain import Domain

NO_REASON = -1  # a decision, or a given bound. Clauses count up from 0, inequalities down from -2.


class Trail:
    """An entry is one raised bound. The level is the number of decisions in force."""

    low: Doubles  # by slot
    root_low: Doubles  # the same at level 0
    latest: Ints  # by slot: its last entry, or -1
    is_integral: Bytes
    slot: Ints  # by entry
    old: Doubles
    raised: Doubles
    previous: Ints  # the entry of the same slot before it, or -1
    reason: Ints
    level_of: Ints
    n_repeats: Ints  # earlier entries of its slot on its level
    level_start: Ints  # by level: the entry of its decision
    count: int
    capacity: int
    level: int
    n_slots: int
    work: float  # of the entire search

    def __init__(self, bounds: Domain) -> None:
        typed = cython.declare(Domain, bounds)
        self.arena, self.n_slots = Arena(), 2 * typed.problem.n_cols
        n = self.n_slots
        self.low, self.root_low = self.arena.doubles(n), self.arena.doubles(n)
        self.latest, self.is_integral = self.arena.ints(n), self.arena.bytes(n)
        for slot in range(n):
            self.low[slot] = -typed.upper[slot >> 1] if slot & 1 else typed.lower[slot >> 1]
            self.is_integral[slot] = typed.problem.kind[slot >> 1] & INTEGRAL != 0
        copy(self.root_low, self.low, n)
        fill_ints(self.latest, n, -1)
        self._grow()

    def decide(self, slot: int, bound: float) -> int:
        self.level += 1
        self.level_start[self.level] = self.count
        return self.push(slot, bound, NO_REASON)

    def push(self, slot: int, bound: float, reason: int) -> int:
        k = self.count
        self.slot[k], self.old[k], self.raised[k] = slot, self.low[slot], bound
        self.previous[k], self.reason[k], self.level_of[k] = self.latest[slot], reason, self.level
        self.n_repeats[k] = self.repeats(slot)
        self.low[slot], self.latest[slot], self.count = bound, k, k + 1
        return self._grow() if self.count == self.capacity else 0

    def repeats(self, slot: int) -> int:
        """Return how often the slot has been raised on this level."""
        k = self.latest[slot]
        return self.n_repeats[k] + 1 if k >= 0 and self.level_of[k] == self.level else 0

    def commit(self) -> None:
        """Forget the entries of level 0, which need no explanation."""
        for k in range(self.count):
            slot = self.slot[k]
            self.root_low[slot], self.latest[slot] = self.low[slot], -1
        self.count = 0

    def _grow(self) -> int:
        kept, size = self.count, checked_size(2 * self.capacity + 256)
        self.slot = self.arena.grow_ints(self.slot, kept, size)
        self.previous = self.arena.grow_ints(self.previous, kept, size)
        self.reason = self.arena.grow_ints(self.reason, kept, size)
        self.level_of = self.arena.grow_ints(self.level_of, kept, size)
        self.n_repeats = self.arena.grow_ints(self.n_repeats, kept, size)
        self.old = self.arena.grow_doubles(self.old, kept, size)
        self.raised = self.arena.grow_doubles(self.raised, kept, size)
        self.level_start = self.arena.grow_ints(self.level_start, kept + one_if(kept > 0), size + 1)
        self.capacity = size
        return 0
