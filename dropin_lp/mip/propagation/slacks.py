"""Bounds that the inequalities imply.

The slack of one is its right-hand side less its least activity; no term can exceed its own least
value by more than that. Slacks are updated as bounds change, and tell which inequalities are worth
a look. See Martin Savelsbergh, *Preprocessing and probing techniques for mixed integer programming
problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN, HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Ints, fabs, floor, one_if
    from dropin_lp.mip.parameters.learning import LearningParameters
    from dropin_lp.mip.propagation.domain import INEQUALITY
    from dropin_lp.mip.propagation.inequalities import SAFELY_EXACT, Inequalities
    from dropin_lp.mip.propagation.slot_lists import SlotLists
    from dropin_lp.mip.propagation.structs import Uses


FREE_REPEATS = cython.declare(cython.int, 4)  # of an integral bound, before it counts as creeping
LEAST_RANGE = cython.declare(cython.double, 0.01)  # a narrower one counts as this


class Slacks:
    parameters: LearningParameters
    continuous_gain: float
    integer_gain: float
    n_linked: int  # the inequalities that ``uses`` lists
    n_counted: int  # the entries of the trail that the slacks reflect
    queue: Ints  # a ring
    capacity: int
    head: int
    n_woken: int

    def __init__(self, inequalities: Inequalities, parameters: LearningParameters) -> None:
        self.arena, self.inequalities, self.parameters = Arena(), inequalities, parameters
        self.domain = self.inequalities.domain
        self.uses = SlotLists(2 * self.domain.problem.n_cols)
        self.continuous_gain = self.parameters.continuous_gain
        self.integer_gain = self.parameters.integer_gain

    def link(self) -> int:
        """Follow the inequalities that have been added, and wake them."""
        self.count_trail()
        self._fit_queue()
        item, slot = self.inequalities.item, self.inequalities.slot
        if self.n_linked == 0:
            room = self.uses.room
            self.uses.clear()
            for k in range(self.inequalities.n_terms):
                room[slot[k]] += 1
            self.uses.lay_out()
        for number in range(self.n_linked, self.inequalities.count):
            for k in range(item[number].first, item[number].end):
                place = self.uses.append(slot[k])
                use = cython.cast(Uses, self.uses.items) + place
                use[0].weight, use[0].number = self.inequalities.weight[k], number
            self.recount(number)
            self.wake(number)
        self.n_linked = self.inequalities.count
        return 0

    def unlink(self, first: int) -> None:
        """Forget the inequalities from this one on. None may be awake."""
        if first < self.n_linked:
            size = self.uses.size
            for k in range(self.inequalities.item[first].first, self.inequalities.n_terms):
                size[self.inequalities.slot[k]] -= 1
            self.n_linked = first

    def recount(self, number: int) -> None:
        """Add up its slack afresh. All of the trail must have been counted."""
        item = self.inequalities.item + number
        item.slack, item.n_unbounded = item.rhs + item.margin, 0
        for k in range(item.first, item.end):
            low = self.domain.low[self.inequalities.slot[k]]
            item.slack -= self.inequalities.weight[k] * _bounded(low)
            item.n_unbounded += one_if(fabs(low) > HUGE_BOUND)
        self.domain.work += 10 + 4 * (item.end - item.first)

    def count_trail(self) -> None:
        while self.n_counted < self.domain.n_trail:
            change = self.domain.trail + self.n_counted
            self.n_counted += 1
            if self.uses.size[change[0].slot] > 0:
                self._count(change[0].slot, change[0].old, change[0].raised)

    def uncount_trail(self, mark: int) -> None:
        self.sleep()
        while self.n_counted > mark:
            self.n_counted -= 1
            change = self.domain.trail + self.n_counted
            if self.uses.size[change[0].slot] > 0:
                self._count(change[0].slot, change[0].raised, change[0].old)

    def wake(self, number: int) -> None:
        item = self.inequalities.item + number
        if item.slack < item.reach and not item.is_woken and item.n_unbounded <= 1:
            place, item.is_woken = self.head + self.n_woken, True
            self.queue[place - self.capacity if place >= self.capacity else place] = number
            self.n_woken += 1

    def sleep(self) -> None:
        while self.n_woken > 0:
            self._next()

    def look(self) -> int:
        """Draw the consequences of the inequality that has been awake the longest."""
        number, mark = self._next(), self.domain.n_trail
        item = self.inequalities.item + number
        if item.is_boxed:
            self._apply(number, item.slack)
        else:
            self._apply_afresh(number)
        item.is_used |= one_if(self.domain.n_trail > mark or self.domain.is_empty)
        return 0

    def _count(self, slot: int, old: float, new: float) -> None:
        item, size = self.inequalities.item, self.uses.size[slot]
        use, gain = cython.cast(Uses, self.uses.items) + self.uses.first[slot], new - old
        if max(fabs(old), fabs(new)) > HUGE_BOUND:
            gain = _bounded(new) - _bounded(old)
            more = one_if(fabs(new) > HUGE_BOUND) - one_if(fabs(old) > HUGE_BOUND)
            for k in range(size):
                item[use[k].number].n_unbounded += more
        if new < old:
            for k in range(size):
                item[use[k].number].slack -= use[k].weight * gain
            return
        for k in range(size):
            item[use[k].number].slack -= use[k].weight * gain
            self.wake(use[k].number)
        self.domain.work += 6 + 4 * size

    def _next(self) -> int:
        number = self.queue[self.head]
        self.inequalities.item[number].is_woken = False
        self.head = self.head + 1 if self.head + 1 < self.capacity else 0
        self.n_woken = self.n_woken - 1
        return number

    def _apply(self, number: int, slack: float) -> int:
        slot, weight, low = self.inequalities.slot, self.inequalities.weight, self.domain.low
        k = first = self.inequalities.item[number].first
        span, end = self.inequalities.span, self.inequalities.item[number].end
        if slack < 0.0:
            self.domain.fail(INEQUALITY, number)
            return 0
        while k < end and span[k] > slack:
            if -weight[k] * (low[slot[k]] + low[slot[k] ^ 1]) > slack:
                self._limit(slot[k], low[slot[k]] + slack / weight[k], number)
            k += 1
        self.domain.work += 12 + 3 * (k - first)
        return 0

    def _apply_afresh(self, number: int) -> int:
        """For one with large terms, whose updated slack is only a hint."""
        slot, weight, low = self.inequalities.slot, self.inequalities.weight, self.domain.low
        item, size, unbounded = self.inequalities.item + number, 0.0, -1
        slack = item.rhs
        self.domain.work += 8 + 4 * (item.end - item.first)
        for k in range(item.first, item.end):
            if fabs(low[slot[k]]) <= HUGE_BOUND:
                slack = slack - weight[k] * low[slot[k]]
                size = size + fabs(weight[k] * low[slot[k]])
            elif unbounded >= 0:
                return 0
            else:
                unbounded = k
        slack += item.margin + (0.0 if item.is_sharp and size < SAFELY_EXACT else CANCELLED * size)
        if unbounded >= 0:
            return self._limit(slot[unbounded], slack / weight[unbounded], number)
        return self._apply(number, slack)

    def _limit(self, slot: int, most: float, number: int) -> int:
        """Bound a slot from above, if that gains enough. Around a cycle, bounds creep on."""
        old, least = -self.domain.low[slot ^ 1], self.domain.low[slot]
        share, repeats = self.continuous_gain, self.domain.repeats(slot ^ 1)
        if self.domain.problem.kind[slot >> 1] & INTEGRAL:
            most, repeats = floor(most + DEDUCTION_MARGIN), max(repeats - FREE_REPEATS, 0)
            share = self.integer_gain if old - least > self.parameters.narrow_range else 0.0
        most, share = max(most, least), share + self.parameters.creep * repeats
        scale = max(min(old - least, fabs(old) + 1.0), LEAST_RANGE) if old < INFINITY else 0.0
        if fabs(most) > HUGE_BOUND or old - most <= share * scale + DEDUCTION_MARGIN:
            return 0
        self.domain.work += 30
        return self.domain.push(slot ^ 1, -most, INEQUALITY, number)

    def _fit_queue(self) -> int:
        if self.capacity < self.inequalities.count:
            queue = self.arena.ints(self.inequalities.capacity)
            for k in range(self.n_woken):
                queue[k] = self.queue[(self.head + k) % self.capacity]
            self.queue, self.capacity, self.head = queue, self.inequalities.capacity, 0
        return 0


def _bounded(bound: float) -> float:
    return bound if fabs(bound) <= HUGE_BOUND else 0.0
