"""From a conflict to a clause that forbids it.

The bounds in conflict are replaced by those that they were deduced from, the latest first, until
only one is left of the last level: see João Marques-Silva and Karem Sakallah, *GRASP: a search
algorithm for propositional satisfiability*, and Tobias Achterberg, *Conflict analysis in mixed
integer programming*. An inequality explains a deduction only when asked, and by bounds as weak as
will do: see Olga Ohrimenko, Peter Stuckey and Michael Codish, *Propagation via lazy clause
generation*. A continuous bound is always replaced, since it has no exact opposite.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.core.tolerances import CANCELLED, HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, ceil, fabs, one_if
    from dropin_lp.mip.propagation.clauses import HEADER, IS_USED, LENGTH
    from dropin_lp.mip.propagation.domain import CLAUSE, INEQUALITY, OTHER_BOUND
    from dropin_lp.mip.propagation.engine import Engine


UNSEEN, NEEDED, IMPLIED_BY_NEEDED, NOT_IMPLIED = range(4)

DEEPEST = cython.declare(cython.int, 12)  # reasons, in the search for a literal that others imply
LONGEST_REASON = cython.declare(cython.int, 60)  # the same


class Analysis:
    """Call ``begin``, name the bounds in conflict, and ``resolve``.

    The clause's literals stand in the order of the trail, the latest first.
    """

    state: Bytes  # by entry of the trail
    needed: Doubles  # by entry: the part of its bound that the conflict needs
    seen: Ints  # the entries that have a state; the first ``n_involved`` have had a part in it
    heap: Ints  # the needed entries that are yet to be looked at, the latest on top
    kept: Ints
    level_stamp: Ints
    literals: Ints
    slot_stamp: Ints
    n_seen: int
    n_involved: int
    n_heaped: int
    capacity: int
    stamp: int
    length: int
    glue: int
    jump_level: int  # that of the second literal

    def __init__(self, engine: Engine) -> None:
        typed = cython.declare(Engine, engine)
        self.arena, self.domain = Arena(), typed.domain
        self.clauses, self.inequalities = typed.clauses, typed.inequalities
        self.capacity = -1

    def begin(self) -> int:
        for k in range(self.n_seen):
            self.state[self.seen[k]] = UNSEEN
        self.n_seen = self.n_heaped = 0
        if self.capacity < self.domain.max_trail:
            self.arena.release_all()
            n = self.capacity = self.domain.max_trail
            self.state, self.needed = self.arena.bytes(n), self.arena.doubles(n)
            self.seen, self.heap = self.arena.ints(n), self.arena.ints(n + 1)
            self.kept, self.level_stamp = self.arena.ints(n), self.arena.ints(n + 1)
            self.literals = self.arena.ints(2 * n)
            self.slot_stamp = self.arena.ints(2 * self.domain.problem.n_cols)
        return 0

    def need(self, slot: int, bound: float) -> None:
        entry = self._entry_of(slot, bound)
        if entry < 0:
            return
        if self.state[entry] == UNSEEN:
            self._see(entry, NEEDED)
            self.needed[entry] = bound
            self._push(entry)
        self.needed[entry] = max(self.needed[entry], bound)

    def need_reason(self, reason: int, cause: int, entry: int) -> bool:
        """Name what an entry was deduced from, or for -1 what has failed; false if none can say."""
        if reason == INEQUALITY:
            self._need_terms(cause, entry)
        elif reason == CLAUSE:
            self._need_literals(self.clauses.words + cause, entry)
        elif reason == OTHER_BOUND and (source := self._last_before(cause, entry)) >= 0:
            self.need(cause, self.domain.trail[source].raised)
        return reason in (INEQUALITY, CLAUSE, OTHER_BOUND)

    def excess(self, number: int, entry: int) -> float:
        """Return an inequality's sure violation: now, or if the needed part of an entry failed."""
        trail, item = self.domain.trail, self.inequalities.item + number
        own = trail[entry].slot ^ 1 if entry >= 0 else -1
        excess, size = -item.rhs - item.margin, fabs(item.rhs)
        for k in range(item.first, item.end):
            slot = self.inequalities.slot[k]
            if slot == own:
                bound = (
                    1.0 - ceil(self.needed[entry])
                    if self._is_integral(slot)
                    else -self.needed[entry]
                )
            else:
                source = self._last_before(slot, entry)
                bound = trail[source].raised if source >= 0 else self.domain.root_low[slot]
            term = self.inequalities.weight[k] * bound
            excess, size = excess + term, size + fabs(term)
        self.domain.work += 40 + 10 * (item.end - item.first)
        return excess - CANCELLED * size

    def resolve(self, longest: int) -> bool:
        """Write the clause, if there is one so short. It is empty if no decision is to blame."""
        trail, n_kept, has_last_level = self.domain.trail, 0, True
        self.stamp += 1
        while self.n_heaped > 0 and 0 <= n_kept <= 2 * longest:
            entry = self._pop()
            is_alone = self.n_heaped == 0 or trail[self.heap[0]].level < trail[entry].level
            is_literal = (
                self._is_integral(trail[entry].slot) and fabs(self.needed[entry]) <= HUGE_BOUND
            )
            if is_literal and (is_alone or not has_last_level):
                has_last_level = False
            elif self.need_reason(trail[entry].reason, trail[entry].cause, entry):
                continue
            self.kept[n_kept], self.level_stamp[trail[entry].level] = entry, self.stamp
            n_kept = n_kept + 1 if is_literal else -1
        self.n_involved = self.n_seen
        if not 0 <= n_kept <= 2 * longest:
            return False
        self._write_clause(n_kept)
        return self.length <= longest

    def _need_literals(self, head: Ints, entry: int) -> None:
        head[IS_USED], own = 1, self.domain.trail[entry].slot if entry >= 0 else -1
        for k in range(head[LENGTH]):
            if head[HEADER + 2 * k] != own:
                self.need(head[HEADER + 2 * k] ^ 1, 1.0 - head[HEADER + 2 * k + 1])
        self.domain.work += 8 * head[LENGTH]

    def _need_terms(self, number: int, entry: int) -> None:
        """The inequality's excess pays for dropping small terms, and for weakening the others."""
        excess, item = self.excess(number, entry), self.inequalities.item + number
        own = self.domain.trail[entry].slot ^ 1 if entry >= 0 else -1
        for k in range(item.end - 1, item.first - 1, -1):
            slot, weight = self.inequalities.slot[k], self.inequalities.weight[k]
            source = self._last_before(slot, entry) if slot != own else -1
            if source < 0:
                continue
            bound = self.domain.trail[source].raised
            if self.state[source] == NEEDED and self.needed[source] >= bound:
                continue
            price = weight * (bound - self.domain.root_low[slot])
            if price < excess:
                excess -= price
                continue
            steps = max(excess, 0.0) / weight
            steps = ceil(steps) - 1.0 if self._is_integral(slot) else steps
            if steps > 0.0 and bound - steps >= -HUGE_BOUND:
                bound, excess = bound - steps, excess - steps * weight
            self.need(slot, bound)

    def _write_clause(self, n_kept: int) -> None:
        self.length = self.glue = self.jump_level = 0
        level = -1
        for k in range(n_kept):
            entry = self.kept[k]
            if (k == 0 or not self._is_implied(entry, 0)) and self._write(entry):
                self.glue += one_if(self.domain.trail[entry].level != level)
                level = self.domain.trail[entry].level
                self.jump_level = level if self.length == 2 else self.jump_level

    def _write(self, entry: int) -> bool:
        """Add the opposite of an entry to the clause, unless a later one of its slot is there."""
        slot = self.domain.trail[entry].slot
        if self.slot_stamp[slot] == self.stamp:
            return False
        self.slot_stamp[slot], self.literals[2 * self.length] = self.stamp, slot ^ 1
        self.literals[2 * self.length + 1] = cython.cast(cython.int, 1.0 - ceil(self.needed[entry]))
        self.length += 1
        return True

    def _is_implied(self, entry: int, depth: int) -> bool:
        """Return whether the needed part of an entry follows from earlier needed ones."""
        change = self.domain.trail + entry
        if change[0].reason != CLAUSE:
            return change[0].reason == INEQUALITY and self._is_implied_by_terms(entry, depth)
        head = self.clauses.words + change[0].cause
        for k in range(head[LENGTH]):
            slot, bound = head[HEADER + 2 * k], head[HEADER + 2 * k + 1]
            if slot != change[0].slot and not self._follows(slot ^ 1, 1.0 - bound, depth):
                return False
        return True

    def _is_implied_by_terms(self, entry: int, depth: int) -> bool:
        trail = self.domain.trail
        item = self.inequalities.item + trail[entry].cause
        if item.end - item.first > LONGEST_REASON:
            return False
        excess = self.excess(trail[entry].cause, entry)
        for k in range(item.first, item.end):
            slot = self.inequalities.slot[k]
            source = self._last_before(slot, entry) if slot != trail[entry].slot ^ 1 else -1
            if source >= 0 and not self._follows(slot, trail[source].raised, depth):
                bound = (
                    self.needed[source]
                    if self.state[source] == NEEDED
                    else self.domain.root_low[slot]
                )
                excess -= self.inequalities.weight[k] * (trail[source].raised - bound)
                if not excess > 0.0:
                    return False
        return True

    def _follows(self, slot: int, bound: float, depth: int) -> bool:
        entry = self._entry_of(slot, bound)
        self.domain.work += 10
        if entry < 0:
            return True
        if self.state[entry] == UNSEEN:
            if depth == DEEPEST or self.level_stamp[self.domain.trail[entry].level] != self.stamp:
                return False
            self.needed[entry] = self.domain.trail[entry].raised
            is_implied = self._is_implied(entry, depth + 1)
            self._see(entry, IMPLIED_BY_NEEDED if is_implied else NOT_IMPLIED)
        return self.state[entry] != NOT_IMPLIED and self.needed[entry] >= bound

    def _see(self, entry: int, state: int) -> None:
        self.state[entry], self.seen[self.n_seen] = state, entry
        self.n_seen += 1

    def _is_integral(self, slot: int) -> bool:
        return self.domain.problem.kind[slot >> 1] & INTEGRAL != 0

    def _entry_of(self, slot: int, bound: float) -> int:
        """Return the first entry that gave the slot this bound, or -1 if it needs no decision."""
        entry, trail = self.domain.latest[slot], self.domain.trail
        while entry >= 0 and trail[entry].old >= bound:
            entry = trail[entry].previous
        return entry if entry >= 0 and trail[entry].level > 0 else -1

    def _last_before(self, slot: int, before: int) -> int:
        """Return the slot's last entry before another, or of all for -1; or -1 if it has none."""
        entry = self.domain.latest[slot]
        while entry >= before >= 0:
            entry = self.domain.trail[entry].previous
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
        self.domain.work += 100
        return top
