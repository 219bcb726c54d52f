"""Clauses: sets of integral literals, of which at least one must hold.

A clause is looked at only when one of two literals that it watches fails. See Matthew Moskewicz
and others, *Chaff: engineering an efficient SAT solver*. The worth of a learned clause is measured
by its glue, the number of levels in it; see Gilles Audemard and Laurent Simon, *Predicting learnt
clauses quality in modern SAT solvers*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Ints, copy, one_if, zero
    from dropin_lp.mip.learning.trail import Trail

# A clause's first words. Its slots and bounds follow in turn.
LENGTH, GLUE, IS_USED, CURSOR, HEADER = range(5)

LASTING_GLUE = cython.declare(cython.int, 2)
IDLE_PENALTY = cython.declare(cython.int, 6)  # of glue, for a clause that has explained nothing
WORST_RANK = cython.declare(cython.int, 255)


class Clauses:
    """A clause is known by its place in ``words``. It watches its first two literals.

    A watch is four ints: the clause, the literal's bound, and another of its literals. It is listed
    under the slot that can make its literal fail.
    """

    words: Ints
    n_words: int
    max_words: int
    watches: Ints
    n_watches: int
    max_watches: int
    first: Ints  # by slot: where its watches begin, how many there are, and how many fit
    size: Ints
    room: Ints
    histogram: Ints
    n_learned: int
    failed: int  # the clause of the last conflict

    def __init__(self, trail: Trail) -> None:
        self.arena, self.trail = Arena(), trail
        n = self.trail.n_slots
        self.first, self.size, self.room = (
            self.arena.ints(n),
            self.arena.ints(n),
            self.arena.ints(n),
        )
        self.histogram = self.arena.ints(WORST_RANK + 1)

    def add(self, literals: Ints, length: int, glue: int) -> int:
        """Take two literals or more, each of another slot; return the clause. A glue of 0 lasts."""
        clause = self.n_words
        self.n_words += HEADER + 2 * length
        if self.n_words > self.max_words:
            self.max_words = checked_size(2 * cython.cast(cython.longlong, self.n_words))
            self.words = self.arena.grow_ints(self.words, clause, self.max_words)
        head = self.words + clause
        head[LENGTH], head[GLUE], head[IS_USED], head[CURSOR] = length, glue, 1, 2
        copy(head + HEADER, literals, 2 * length)
        self.n_learned += one_if(glue > LASTING_GLUE)
        self._watch_both(clause)
        return clause

    def propagate(self, slot: int) -> int:
        """Visit the clauses whose watched literal the slot's bound refutes; 0 at a conflict."""
        low, k = self.trail.low, 0
        self.trail.work += 4 + self.size[slot]
        while k < self.size[slot]:
            watch = self.watches + 4 * (self.first[slot] + k)
            if low[slot] + watch[1] <= 0.0 or low[watch[2]] >= watch[3]:
                k += 1
                continue
            clause, literals = watch[0], self.words + watch[0] + HEADER
            self.trail.work += 12
            if literals[0] == slot ^ 1:
                _swap(literals, 0, 1)
            watch[2], watch[3] = literals[0], literals[1]
            if low[literals[0]] >= literals[1]:
                k += 1
            elif self._find_watch(clause):
                self.size[slot] -= 1
                last = self.watches + 4 * (self.first[slot] + self.size[slot])
                watch[0], watch[1], watch[2], watch[3] = last[0], last[1], last[2], last[3]
                self._watch(clause, literals + 2, literals)
            elif low[literals[0] ^ 1] + literals[1] > 0.0:
                self.failed = clause
                return 0
            else:
                self.trail.push(literals[0], literals[1], clause)
                k += 1
        return 1

    def forget_half(self) -> int:
        """Drop the worse learned clauses, and all that hold. Level 0 must be propagated."""
        n_words, clause, worst = self.n_words, 0, self._median_rank()
        zero(self.size, self.trail.n_slots)
        zero(self.room, self.trail.n_slots)
        self.n_words = self.n_watches = self.n_learned = 0
        while clause < n_words:
            following = clause + HEADER + 2 * self.words[clause + LENGTH]
            if self._rank(clause) < worst:
                self._move_down(clause)
            clause = following
        self.trail.work += 2 * n_words + self.trail.n_slots
        return 0

    def _find_watch(self, clause: int) -> bool:
        """Move a literal that can still hold to the second place. The search goes round."""
        low, head, literals = self.trail.low, self.words + clause, self.words + clause + HEADER
        k = head[CURSOR]
        for turn in range(head[LENGTH] - 2):
            if low[literals[2 * k] ^ 1] + literals[2 * k + 1] <= 0.0:
                _swap(literals, 1, k)
                head[CURSOR] = k
                self.trail.work += turn
                return True
            k = k + 1 if k + 1 < head[LENGTH] else 2
        self.trail.work += head[LENGTH]
        return False

    def _watch_both(self, clause: int) -> int:
        literals = self.words + clause + HEADER
        self._watch(clause, literals, literals + 2)
        return self._watch(clause, literals + 2, literals)

    def _watch(self, clause: int, literal: Ints, other: Ints) -> int:
        slot = literal[0] ^ 1
        if self.size[slot] == self.room[slot]:
            self._relocate(slot)
        watch = self.watches + 4 * (self.first[slot] + self.size[slot])
        watch[0], watch[1], watch[2], watch[3] = clause, literal[1], other[0], other[1]
        self.size[slot] += 1
        return 0

    def _relocate(self, slot: int) -> int:
        """Give the slot's watches twice the room, after all others."""
        first, self.room[slot] = self.n_watches, 2 * self.room[slot] + 2
        self.n_watches += self.room[slot]
        if self.n_watches > self.max_watches:
            self.max_watches = checked_size(8 * cython.cast(cython.longlong, self.n_watches)) // 4
            self.watches = self.arena.grow_ints(self.watches, 4 * first, 4 * self.max_watches)
        copy(self.watches + 4 * first, self.watches + 4 * self.first[slot], 4 * self.size[slot])
        self.first[slot] = first
        return 0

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
        while rank < WORST_RANK and 2 * n_below + self.histogram[rank] <= self.n_learned:
            n_below += self.histogram[rank]
            rank += 1
        return rank

    def _move_down(self, clause: int) -> int:
        """Unless it holds, put the clause after those kept, without its failed literals."""
        low, source, target = self.trail.low, self.words + clause, self.words + self.n_words
        glue, length = source[GLUE], 0
        for k in range(source[LENGTH]):
            slot, bound = source[HEADER + 2 * k], source[HEADER + 2 * k + 1]
            if low[slot] >= bound:
                return 0
            if low[slot ^ 1] + bound <= 0.0:
                target[HEADER + 2 * length], target[HEADER + 2 * length + 1] = slot, bound
                length += 1
        target[LENGTH], target[GLUE], target[IS_USED], target[CURSOR] = length, glue, 0, 2
        self._watch_both(self.n_words)
        self.n_words += HEADER + 2 * length
        self.n_learned += one_if(glue > LASTING_GLUE)
        return 0


def _swap(literals: Ints, one: int, other: int) -> None:
    literals[2 * one], literals[2 * other] = literals[2 * other], literals[2 * one]
    literals[2 * one + 1], literals[2 * other + 1] = literals[2 * other + 1], literals[2 * one + 1]
