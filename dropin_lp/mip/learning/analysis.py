"""From a conflict to a clause that forbids it.

The bounds in conflict are replaced by those that they were deduced from, the latest first, until
only one is left of the last level: see João Marques-Silva and Karem Sakallah, *GRASP: a search
algorithm for propositional satisfiability*. An inequality explains a deduction only when asked,
and by bounds as weak as will do: see Olga Ohrimenko, Peter Stuckey and Michael Codish, *Propagation
via lazy clause generation*. A continuous bound is always replaced, since it has no exact opposite.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED, HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, ceil, fabs, one_if
    from dropin_lp.mip.learning.clauses import HEADER, IS_USED, LENGTH, Clauses
    from dropin_lp.mip.learning.inequalities import Inequalities
    from dropin_lp.mip.learning.order import Order
    from dropin_lp.mip.learning.trail import NO_REASON

UNSEEN, NEEDED, IMPLIED_BY_NEEDED, NOT_IMPLIED = range(4)

DEEPEST = cython.declare(cython.int, 12)  # reasons, in the search for a literal that others imply
LONGEST_REASON = cython.declare(cython.int, 60)  # the same


class Analysis:
    """Call ``begin``, name the bounds in conflict, and ``resolve``.

    The clause's first literal is that of the last level, and its second is of ``jump_level``.
    """

    state: Bytes  # by entry of the trail
    needed: Doubles  # by entry: the part of its bound that the conflict needs
    seen: Ints  # the entries that have a state
    heap: Ints  # the needed entries that are yet to be looked at, the latest on top
    kept: Ints
    level_stamp: Ints
    literals: Ints
    slot_stamp: Ints
    n_seen: int
    n_heaped: int
    capacity: int
    stamp: int
    length: int
    glue: int
    jump_level: int

    def __init__(self, clauses: Clauses, inequalities: Inequalities, order: Order) -> None:
        self.arena, self.by_entry = Arena(), Arena()
        self.clauses, self.inequalities, self.order = clauses, inequalities, order
        self.trail = self.clauses.trail
        self.literals = self.arena.ints(2 * self.trail.n_slots)
        self.slot_stamp = self.arena.ints(self.trail.n_slots)

    def begin(self) -> int:
        for k in range(self.n_seen):
            self.state[self.seen[k]] = UNSEEN
        self.n_seen = self.n_heaped = 0
        if self.capacity < self.trail.capacity:
            self.by_entry.release_all()
            n = self.capacity = self.trail.capacity
            self.state, self.needed = self.by_entry.bytes(n), self.by_entry.doubles(n)
            self.seen, self.heap = self.by_entry.ints(n), self.by_entry.ints(n)
            self.kept, self.level_stamp = self.by_entry.ints(n), self.by_entry.ints(n + 1)
        return 0

    def need(self, slot: int, bound: float) -> None:
        entry = self._entry_of(slot, bound)
        if entry < 0:
            return
        if self.state[entry] == UNSEEN:
            self._see(entry, NEEDED)
            self.needed[entry] = bound
            self._push(entry)
            self.order.bump(slot >> 1)
        self.needed[entry] = max(self.needed[entry], bound)

    def need_reason(self, reason: int, entry: int) -> None:
        """Name what a clause or an inequality deduced an entry from; for -1, failed on."""
        if reason < 0:
            number = -2 - reason
            self.need_terms(self.inequalities.terms, number, self.inequalities.rhs[number], entry)
            return
        head, own = self.clauses.words + reason, self.trail.slot[entry] if entry >= 0 else -1
        head[IS_USED] = 1
        for k in range(head[LENGTH]):
            if head[HEADER + 2 * k] != own:
                self.need(head[HEADER + 2 * k] ^ 1, 1.0 - head[HEADER + 2 * k + 1])
        self.trail.work += 4 * head[LENGTH]

    def need_terms(self, terms: SparseMatrix, number: int, rhs: float, entry: int) -> None:
        """The same for ``terms[number] <= rhs``. Its excess pays for dropping small terms."""
        excess = self.excess(terms, number, rhs, entry)
        own = self.trail.slot[entry] ^ 1 if entry >= 0 else -1
        before = entry if entry >= 0 else self.trail.count
        for k in range(terms.start[number + 1] - 1, terms.start[number] - 1, -1):
            slot = terms.index[k]
            source = self._last_before(slot, before) if slot != own else -1
            if source < 0:
                continue
            bound = self.trail.raised[source]
            if self.state[source] == NEEDED and self.needed[source] >= bound:
                continue
            price = terms.value[k] * (bound - self.trail.root_low[slot])
            if price < excess:
                excess -= price
                continue
            steps = max(excess, 0.0) / terms.value[k]
            steps = ceil(steps) - 1.0 if self.trail.is_integral[slot] else steps
            if steps > 0.0 and bound - steps >= -HUGE_BOUND:
                bound, excess = bound - steps, excess - steps * terms.value[k]
            self.need(slot, bound)

    def excess(self, terms: SparseMatrix, number: int, rhs: float, entry: int) -> float:
        """Return the inequality's sure violation: now, or if the needed part of an entry failed."""
        own = self.trail.slot[entry] ^ 1 if entry >= 0 else -1
        before = entry if entry >= 0 else self.trail.count
        excess, size = -rhs, fabs(rhs)
        for k in range(terms.start[number], terms.start[number + 1]):
            slot = terms.index[k]
            if slot == own:
                bound = self.trail.is_integral[slot] - self.needed[entry]
            else:
                source = self._last_before(slot, before)
                bound = self.trail.raised[source] if source >= 0 else self.trail.root_low[slot]
            excess, size = excess + terms.value[k] * bound, size + fabs(terms.value[k] * bound)
        self.trail.work += 20 + 5 * (terms.start[number + 1] - terms.start[number])
        return excess - CANCELLED * size

    def resolve(self) -> None:
        """Write the clause. It is empty if the conflict needs no decision."""
        level_of, n_kept = self.trail.level_of, 0
        self.stamp += 1
        while self.n_heaped > 0:
            entry = self._pop()
            is_alone = self.n_heaped == 0 or level_of[self.heap[0]] < level_of[entry]
            if self.trail.is_integral[self.trail.slot[entry]] and (n_kept > 0 or is_alone):
                self.kept[n_kept], self.level_stamp[level_of[entry]] = entry, self.stamp
                n_kept += 1
            else:
                self.need_reason(self.trail.reason[entry], entry)
        self.length = self.glue = self.jump_level = 0
        level = -1
        for k in range(n_kept):
            entry = self.kept[k]
            if (k == 0 or not self._is_implied(entry, 0)) and self._write(entry):
                self.glue += one_if(level_of[entry] != level)
                level = level_of[entry]
                self.jump_level = level if self.length == 2 else self.jump_level

    def _write(self, entry: int) -> bool:
        """Add the opposite of an entry to the clause, unless a later one of its slot is there."""
        slot = self.trail.slot[entry]
        if self.slot_stamp[slot] == self.stamp:
            return False
        self.slot_stamp[slot], self.literals[2 * self.length] = self.stamp, slot ^ 1
        self.literals[2 * self.length + 1] = cython.cast(cython.int, 1.0 - self.needed[entry])
        self.length += 1
        return True

    def _is_implied(self, entry: int, depth: int) -> bool:
        """Return whether the needed part of an entry follows from earlier needed ones."""
        reason, own = self.trail.reason[entry], self.trail.slot[entry]
        if reason < 0:
            return reason != NO_REASON and self._is_implied_by_terms(-2 - reason, entry, depth)
        head = self.clauses.words + reason
        for k in range(head[LENGTH]):
            slot = head[HEADER + 2 * k]
            if slot != own and not self._follows(slot ^ 1, 1.0 - head[HEADER + 2 * k + 1], depth):
                return False
        return True

    def _is_implied_by_terms(self, number: int, entry: int, depth: int) -> bool:
        first, end = (
            self.inequalities.terms.start[number],
            self.inequalities.terms.start[number + 1],
        )
        if end - first > LONGEST_REASON:
            return False
        excess = self.excess(self.inequalities.terms, number, self.inequalities.rhs[number], entry)
        for k in range(first, end):
            slot = self.inequalities.terms.index[k]
            source = self._last_before(slot, entry) if slot != self.trail.slot[entry] ^ 1 else -1
            if source >= 0 and not self._follows(slot, self.trail.raised[source], depth):
                bound = (
                    self.needed[source]
                    if self.state[source] == NEEDED
                    else self.trail.root_low[slot]
                )
                excess -= self.inequalities.terms.value[k] * (self.trail.raised[source] - bound)
                if not excess > 0.0:
                    return False
        return True

    def _follows(self, slot: int, bound: float, depth: int) -> bool:
        entry = self._entry_of(slot, bound)
        self.trail.work += 5
        if entry < 0:
            return True
        if self.state[entry] == UNSEEN:
            if depth == DEEPEST or self.level_stamp[self.trail.level_of[entry]] != self.stamp:
                return False
            self.needed[entry] = self.trail.raised[entry]
            is_implied = self._is_implied(entry, depth + 1)
            self._see(entry, IMPLIED_BY_NEEDED if is_implied else NOT_IMPLIED)
        return self.state[entry] != NOT_IMPLIED and self.needed[entry] >= bound

    def _see(self, entry: int, state: int) -> None:
        self.state[entry], self.seen[self.n_seen] = state, entry
        self.n_seen += 1

    def _entry_of(self, slot: int, bound: float) -> int:
        """Return the first entry that gave the slot this bound, or -1 if level 0 did."""
        entry = self.trail.latest[slot]
        while entry >= 0 and self.trail.old[entry] >= bound:
            entry = self.trail.previous[entry]
        return entry

    def _last_before(self, slot: int, before: int) -> int:
        entry = self.trail.latest[slot]
        while entry >= before:
            entry = self.trail.previous[entry]
        return entry

    def _push(self, entry: int) -> None:
        place = self.n_heaped
        self.n_heaped += 1
        while place > 0 and self.heap[(place - 1) >> 1] < entry:
            self.heap[place], place = self.heap[(place - 1) >> 1], (place - 1) >> 1
        self.heap[place] = entry

    def _pop(self) -> int:
        self.n_heaped -= 1
        top, entry, place = self.heap[0], self.heap[self.n_heaped], 0
        while 2 * place + 1 < self.n_heaped:
            child = 2 * place + 1 + one_if(self.heap[2 * place + 2] > self.heap[2 * place + 1])
            if self.heap[child] <= entry:
                break
            self.heap[place], place = self.heap[child], child
        self.heap[place] = entry
        self.trail.work += 50
        return top
