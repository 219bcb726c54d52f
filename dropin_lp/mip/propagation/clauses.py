"""Clauses: sets of integral literals, of which at least one must hold.

A clause is looked at only when one of two literals that it watches fails. See Matthew Moskewicz
and others, *Chaff: engineering an efficient SAT solver*. The worth of a learnt clause is measured
by its glue, the number of levels in it; see Gilles Audemard and Laurent Simon, *Predicting learnt
clauses quality in modern SAT solvers*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Doubles, Ints, copy, one_if, zero
    from dropin_lp.mip.propagation.domain import CLAUSE, GIVEN, Domain
    from dropin_lp.mip.propagation.slot_lists import SlotLists


# A clause's first words. Its slots and bounds follow in turn.
LENGTH, GLUE, IS_USED, CURSOR, HEADER = range(5)

LASTING_GLUE = cython.declare(cython.int, 2)
IDLE_PENALTY = cython.declare(cython.int, 6)  # of glue, for a clause that has explained nothing
WORST_RANK = cython.declare(cython.int, 63)
N_RECENT = cython.declare(cython.int, 8)


class Clauses:
    """A clause is known by its place in ``words``. It watches its first two literals.

    A watch is four ints: the clause, the literal's bound, and another of its literals. It is listed
    under the slot that can make its literal fail.
    """

    words: Ints
    n_words: int
    max_words: int
    n_learnt: int
    histogram: Ints
    recent: Ints  # learnt clauses whose second literal had failed when they were last looked at
    n_recent: int

    def __init__(self, domain: Domain) -> None:
        self.arena, self.domain = Arena(), domain
        self.watches = SlotLists(2 * self.domain.problem.n_cols)
        self.histogram, self.recent = self.arena.ints(WORST_RANK + 1), self.arena.ints(N_RECENT)

    def add(self, literals: Ints, length: int, glue: int) -> int:
        """Take literals of different slots, while no decision is in force. A glue of 0 lasts."""
        return self._keep(self._write(literals, length, glue))

    def learn(self, literals: Ints, length: int, glue: int) -> int:
        """Take two literals or more that all fail, the latest first."""
        clause = self._write(literals, length, glue)
        if self.n_recent == N_RECENT:
            self.n_recent -= 1
            self.recent[0] = self.recent[self.n_recent]
        self.recent[self.n_recent] = clause
        self.n_recent += 1
        return self._watch_both(clause)

    def assert_recent(self) -> int:
        """A clause that was learnt below this node may deduce here, without any watch failing."""
        low, n_kept = self.domain.low, 0
        for k in range(self.n_recent):
            clause, literals = self.recent[k], self.words + self.recent[k] + HEADER
            if _fails(low, literals + 2):
                self.recent[n_kept] = clause
                n_kept += 1
                if low[literals[0]] < literals[1] and self._open_literal(clause) < 0:
                    self._deduce(clause)
        self.n_recent = n_kept
        return 0

    def propagate(self, slot: int) -> int:
        """Visit the clauses whose watched literal the slot's bound refutes."""
        low, size, k = self.domain.low, self.watches.size + slot, 0
        self.domain.work += 4 + 2 * size[0]
        while k < size[0]:
            watch = self._watch_at(self.watches.first[slot] + k)
            if low[slot] + watch[1] <= 0.0 or low[watch[2]] >= watch[3]:
                k += 1
                continue
            clause, literals = watch[0], self.words + watch[0] + HEADER
            self.domain.work += 24
            if literals[0] == slot ^ 1:
                _swap(literals, 0, 1)
            watch[2], watch[3] = literals[0], literals[1]
            if low[literals[0]] >= literals[1]:
                k += 1
            elif (other := self._open_literal(clause)) >= 0:
                _swap(literals, 1, other)
                size[0] -= 1
                last = self._watch_at(self.watches.first[slot] + size[0])
                watch[0], watch[1], watch[2], watch[3] = last[0], last[1], last[2], last[3]
                self._watch(clause, literals + 2, literals)
            elif self._deduce(clause):
                k += 1
            else:
                break
        return 0

    def forget_half(self) -> int:
        """Drop the worse learnt clauses, and all that hold. The trail must be empty."""
        n_words, clause, worst = self.n_words, 0, self._median_rank()
        self.watches.clear()
        self.n_words = self.n_learnt = self.n_recent = 0
        while clause < n_words:
            following = clause + HEADER + 2 * self.words[clause + LENGTH]
            if self._rank(clause) < worst:
                self.words[clause + IS_USED] = 0
                self._keep(clause)
            clause = following
        self.domain.work += 4 * n_words + 2 * self.watches.n_slots
        return 0

    def _deduce(self, clause: int) -> int:
        """All literals but the first fail; return 0 if that one does too."""
        literals = self.words + clause + HEADER
        if _fails(self.domain.low, literals):
            self.domain.fail(CLAUSE, clause)
            return 0
        self.domain.push(literals[0], literals[1], CLAUSE, clause)
        return 1

    def _open_literal(self, clause: int) -> int:
        """Return an unwatched one that can still hold, or -1. The search goes round."""
        low, head, literals = self.domain.low, self.words + clause, self.words + clause + HEADER
        k = head[CURSOR]
        for turn in range(head[LENGTH] - 2):
            if not _fails(low, literals + 2 * k):
                head[CURSOR] = k
                self.domain.work += 2 * turn
                return k
            k = k + 1 if k + 1 < head[LENGTH] else 2
        self.domain.work += 2 * head[LENGTH]
        return -1

    def _write(self, literals: Ints, length: int, glue: int) -> int:
        """Put a clause after the others, and return it."""
        needed = cython.cast(cython.longlong, self.n_words) + HEADER + 2 * length
        if needed > self.max_words:
            self.max_words = checked_size(2 * needed + 64)
            self.words = self.arena.grow_ints(self.words, self.n_words, self.max_words)
        head = self.words + self.n_words
        head[LENGTH], head[GLUE], head[IS_USED], head[CURSOR] = length, glue, 1, 2
        copy(head + HEADER, literals, 2 * length)
        return self.n_words

    def _keep(self, clause: int) -> int:
        """Unless it holds, put the clause after those kept, without its failed literals."""
        low, source, target = self.domain.low, self.words + clause, self.words + self.n_words
        glue, is_used, length = source[GLUE], source[IS_USED], 0
        for k in range(source[LENGTH]):
            slot, bound = source[HEADER + 2 * k], source[HEADER + 2 * k + 1]
            if low[slot] >= bound:
                return 0
            if low[slot ^ 1] + bound <= 0.0:
                target[HEADER + 2 * length], target[HEADER + 2 * length + 1] = slot, bound
                length += 1
        target[LENGTH], target[GLUE], target[IS_USED], target[CURSOR] = length, glue, is_used, 2
        if length > 1:
            return self._watch_both(self.n_words)
        if length == 1:
            return self.domain.push(target[HEADER], target[HEADER + 1], GIVEN, 0)
        self.domain.is_empty = True
        return 0

    def _watch_both(self, clause: int) -> int:
        """That makes the clause the last of those kept."""
        literals = self.words + clause + HEADER
        self.n_words += HEADER + 2 * self.words[clause + LENGTH]
        self.n_learnt += one_if(self.words[clause + GLUE] > LASTING_GLUE)
        self._watch(clause, literals, literals + 2)
        return self._watch(clause, literals + 2, literals)

    def _watch(self, clause: int, literal: Ints, other: Ints) -> int:
        place = self.watches.append(literal[0] ^ 1)
        watch = self._watch_at(place)
        watch[0], watch[1], watch[2], watch[3] = clause, literal[1], other[0], other[1]
        return 0

    def _watch_at(self, place: int) -> Ints:
        return cython.cast(Ints, self.watches.items + place + place)

    def _rank(self, clause: int) -> int:
        head = self.words + clause
        if head[GLUE] <= LASTING_GLUE:
            return 0
        return min(head[GLUE] + (0 if head[IS_USED] else IDLE_PENALTY), WORST_RANK)

    def _median_rank(self) -> int:
        zero(self.histogram, WORST_RANK + 1)
        clause, rank, n_below = 0, 1, 0
        while clause < self.n_words:
            self.histogram[self._rank(clause)] += 1
            clause += HEADER + 2 * self.words[clause + LENGTH]
        while rank < WORST_RANK and 2 * n_below + self.histogram[rank] <= self.n_learnt:
            n_below += self.histogram[rank]
            rank += 1
        return rank


def _fails(low: Doubles, literal: Ints) -> bool:
    return low[literal[0] ^ 1] + literal[1] > 0.0


def _swap(literals: Ints, one: int, other: int) -> None:
    literals[2 * one], literals[2 * other] = literals[2 * other], literals[2 * one]
    literals[2 * one + 1], literals[2 * other + 1] = literals[2 * other + 1], literals[2 * one + 1]
