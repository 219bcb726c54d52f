"""Which integer to decide next, and which way.

The most active comes first: the one that has been in the most recent conflicts. See Matthew
Moskewicz and others, *Chaff: engineering an efficient SAT solver*. It goes towards its phase: the
value that it had last, or has in the best point. See Emir Demirović, Geoffrey Chu and Peter
Stuckey, *Solution-based phase saving for CP*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.random import Random
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, fabs, fill_ints, floor, one_if
    from dropin_lp.mip.propagation.domain import DECISION, Domain


GROWTH = cython.declare(cython.double, 1.0 / 0.95)  # of a conflict's weight over the one before
RESCALE = cython.declare(cython.double, 1e100)
WIDE = cython.declare(cython.double, 50.0)  # a range; such integers follow from the others


class Order:
    """The heap holds every open integer, and some that are fixed."""

    activity: Doubles  # by column; negative for one that conflicts do not move up
    phase: Doubles
    heap: Ints
    place: Ints  # by column: 1 + its place in the heap, or 0; -1 if it is never decided
    count: int
    bonus: float

    def __init__(self, domain: Domain) -> None:
        self.arena, self.domain, self.bonus = Arena(), domain, 1.0
        self.problem = self.domain.problem
        n = self.problem.n_cols
        self.activity, self.phase = self.arena.doubles(n), self.arena.doubles(n)
        self.heap, self.place = self.arena.ints(n), self.arena.ints(n)
        fill_ints(self.place, n, -1)

    def begin(self, x: Doubles, random: Random) -> None:
        """Start with the integers that ``x`` has furthest up, since they settle the most."""
        low, self.count = self.domain.low, 0
        for j in range(self.problem.n_cols):
            if self.problem.kind[j] & INTEGER:
                height = min(max(x[j] - low[2 * j], 0.0), 1.0) + 0.01 * random.uniform()
                is_wide = -low[2 * j] - low[2 * j + 1] > WIDE
                last = -1.0 if self.problem.cost[j] != 0.0 else -2.0
                self.activity[j], self.place[j] = last if is_wide else 0.01 * height, 0
                self.reopen(j)
        self.aim_at(x)

    def aim_at(self, x: Doubles) -> None:
        for j in range(self.problem.n_cols):
            self.phase[j] = min(max(floor(x[j] + 0.5), -HUGE_BOUND), HUGE_BOUND)
        self.domain.work += self.problem.n_cols

    def decide(self) -> int:
        """Make the next decision; return 0 if every integer is fixed."""
        low = self.domain.low
        while self.count > 0 and low[2 * self.heap[0]] + low[2 * self.heap[0] + 1] == 0.0:
            self._pop()
        if self.count == 0:
            return 0
        col = self.heap[0]
        lower, upper, value = low[2 * col], -low[2 * col + 1], self.phase[col]
        if self.activity[col] == -1.0:
            cheapest = lower if self.problem.cost[col] > 0.0 else upper
            value = cheapest if fabs(cheapest) <= HUGE_BOUND else value
        if value >= upper:
            self.domain.push(2 * col, upper, DECISION, 0)
        else:
            self.domain.push(2 * col + 1, -max(value, lower), DECISION, 0)
        return 1

    def reopen(self, col: int) -> None:
        if self.place[col] == 0:
            self.count += 1
            self._sift_up(col, self.count - 1)

    def bump(self, col: int) -> None:
        if self.place[col] >= 0 and self.activity[col] >= 0.0:
            self.activity[col] += self.bonus
            if self.place[col] > 0:
                self._sift_up(col, self.place[col] - 1)

    def decay(self) -> None:
        self.bonus *= GROWTH
        if self.bonus > RESCALE:
            self.bonus /= RESCALE
            for j in range(self.problem.n_cols):
                if self.activity[j] > 0.0:
                    self.activity[j] /= RESCALE

    def _sift_up(self, col: int, place: int) -> None:
        while place > 0 and self.activity[self.heap[(place - 1) >> 1]] < self.activity[col]:
            self._put(self.heap[(place - 1) >> 1], place)
            place = (place - 1) >> 1
        self._put(col, place)

    def _pop(self) -> None:
        self.count -= 1
        col, place, top = self.heap[self.count], 0, self.heap[0]
        while 2 * place + 1 < self.count:
            child = 2 * place + 1
            child += one_if(self.activity[self.heap[child + 1]] > self.activity[self.heap[child]])
            if self.activity[self.heap[child]] <= self.activity[col]:
                break
            self._put(self.heap[child], place)
            place = child
        self._put(col, place)
        self.place[top] = 0
        self.domain.work += 80

    def _put(self, col: int, place: int) -> None:
        self.heap[place], self.place[col] = col, place + 1
