"""Propagate inequalities ``sum weight * slot <= rhs``, whose weights are positive.

A long one of bounded terms keeps count of its slack, and has its terms in the order of how much
they can vary, so that a look at it ends early. Any other is added up afresh.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN, HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import begin_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, fabs, floor, one_if
    from dropin_lp.mip.learning.trail import Trail

CREEP = cython.declare(cython.double, 0.002)  # of its range: what a bound must gain for each repeat
FREE_REPEATS = cython.declare(cython.double, 4.0)  # of an integral bound


class Inequalities:
    """Fill ``terms`` and ``rhs``, the ``n_counted`` first, and then call ``finish``."""

    terms: SparseMatrix  # by inequality: slots and weights
    uses: SparseMatrix  # its transpose
    rhs: Doubles  # with the margin for a violation that is tolerated, and for rounding
    span: Doubles  # by term: its weight times its range at level 0
    slack: Doubles
    reach: Doubles  # the largest span
    woken: Ints
    is_woken: Bytes
    n_counted: int
    n_woken: int
    failed: int  # the inequality of the last conflict

    def __init__(self, trail: Trail) -> None:
        self.arena, self.trail = Arena(), trail
        self.terms, self.uses = SparseMatrix(), SparseMatrix()

    def begin(self, most: int) -> int:
        self.arena.release_all()
        self.rhs, self.slack = self.arena.doubles(most), self.arena.doubles(most)
        self.reach, self.woken = self.arena.doubles(most), self.arena.ints(most)
        self.is_woken, self.n_counted, self.n_woken = self.arena.bytes(most), 0, 0
        return begin_vectors(self.terms, self.trail.n_slots)

    def finish(self) -> int:
        """At level 0, with an empty trail."""
        start, index, low = self.terms.start, self.terms.index, self.trail.low
        self.uses.transpose_from(self.terms)
        self.span = self.arena.doubles(self.terms.n_entries())
        for number in range(self.terms.n_vectors):
            self.slack[number] = self.rhs[number]
            for k in range(start[number], start[number + 1]):
                self.span[k] = -self.terms.value[k] * (low[index[k]] + low[index[k] ^ 1])
                self.slack[number] -= self.terms.value[k] * low[index[k]]
                self.reach[number] = max(self.reach[number], self.span[k])
            self._wake(number)
        return 0

    def lower_rhs(self, number: int, change: float) -> None:
        self.rhs[number] -= change
        self.slack[number] -= change
        self._wake(number)

    def count(self, entry: int) -> None:
        """Take note of an entry of the trail."""
        slot, gain = self.trail.slot[entry], self.trail.raised[entry] - self.trail.old[entry]
        index, weight, slack, reach = self.uses.index, self.uses.value, self.slack, self.reach
        for k in range(self.uses.start[slot], self.uses.start[slot + 1]):
            number = index[k]
            if number < self.n_counted:
                slack[number] -= weight[k] * gain
                if slack[number] >= reach[number]:
                    continue
            self._wake(number)
        self.trail.work += 4 + 2 * (self.uses.start[slot + 1] - self.uses.start[slot])

    def uncount(self, entry: int) -> None:
        slot, gain = self.trail.slot[entry], self.trail.raised[entry] - self.trail.old[entry]
        index, weight, slack = self.uses.index, self.uses.value, self.slack
        for k in range(self.uses.start[slot], self.uses.start[slot + 1]):
            if index[k] >= self.n_counted:
                break
            slack[index[k]] += weight[k] * gain

    def propagate(self) -> int:
        """Look at all that have been woken; return 0 at a conflict."""
        holds = 1
        for k in range(self.n_woken):
            number = self.woken[k]
            self.is_woken[number] = False
            if holds:
                self.failed = number
                holds = self._by_count(number) if number < self.n_counted else self._afresh(number)
        self.n_woken = 0
        return holds

    def sleep(self) -> None:
        for k in range(self.n_woken):
            self.is_woken[self.woken[k]] = False
        self.n_woken = 0

    def _wake(self, number: int) -> None:
        if not self.is_woken[number]:
            self.is_woken[number], self.woken[self.n_woken] = True, number
            self.n_woken += 1

    def _by_count(self, number: int) -> int:
        """The slack may miss the newest entries, which only makes the deductions weaker."""
        index, weight, low = self.terms.index, self.terms.value, self.trail.low
        slack, k, end = self.slack[number], self.terms.start[number], self.terms.start[number + 1]
        if slack < 0.0:
            return 0
        while k < end and self.span[k] > slack:
            if -weight[k] * (low[index[k]] + low[index[k] ^ 1]) > slack:
                self._limit(index[k], low[index[k]] + slack / weight[k], number)
            k += 1
        self.trail.work += 6 + 1.5 * (k - self.terms.start[number])
        return 1

    def _afresh(self, number: int) -> int:
        index, weight, low = self.terms.index, self.terms.value, self.trail.low
        first, end = self.terms.start[number], self.terms.start[number + 1]
        slack, size, unbounded = self.rhs[number], 0.0, -1
        self.trail.work += 4 + 3 * (end - first)
        for k in range(first, end):
            if low[index[k]] >= -HUGE_BOUND:
                slack, size = (
                    slack - weight[k] * low[index[k]],
                    size + fabs(weight[k] * low[index[k]]),
                )
            elif unbounded >= 0:
                return 1
            else:
                unbounded = k
        slack += CANCELLED * size
        if unbounded >= 0:
            limit = max(slack / weight[unbounded], low[index[unbounded]])
            self._limit(index[unbounded], limit, number)
            return 1
        for k in range(first, end if slack >= 0.0 else first):
            if -weight[k] * (low[index[k]] + low[index[k] ^ 1]) > slack:
                self._limit(index[k], low[index[k]] + slack / weight[k], number)
        return one_if(slack >= 0.0)

    def _limit(self, slot: int, most: float, number: int) -> int:
        """Bound a slot from above, unless it only creeps: a cycle of rows may do so without end."""
        old, repeats = -self.trail.low[slot ^ 1], self.trail.repeats(slot ^ 1) + 0.05
        if self.trail.is_integral[slot]:
            most, repeats = floor(most + DEDUCTION_MARGIN), max(repeats - FREE_REPEATS, 0.0)
        width = old - self.trail.low[slot]
        least_gain = CREEP * repeats * (width if width < HUGE_BOUND else fabs(most) + 1.0)
        if fabs(most) > HUGE_BOUND or old - most <= least_gain + DEDUCTION_MARGIN:
            return 0
        return self.trail.push(slot ^ 1, -most, -2 - number)
