"""Lifted cover cuts of a knapsack of binaries. A cover is a set of items that do not all fit.

Without a continuous part, the other items are lifted one at a time by dynamic programming. With
one, they are all lifted at once by a superadditive function. See Zonghao Gu, George Nemhauser and
Martin Savelsbergh, *Lifted cover inequalities for 0-1 integer programs: computation*, and Hugues
Marchand and Laurence Wolsey, *The 0-1 knapsack problem with a single continuous variable*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND, DEDUCTION_MARGIN, LEAST_NORM, WEAKEST_CUT
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_doubles
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.cuts.knapsack import Knapsack


LARGEST_PROFIT = cython.declare(cython.int, 1000)  # the size of the table for lifting


class Covers:
    """``order`` has the cover's ``n_cover`` items first; ``excess`` is their overweight."""

    order: Ints
    key: Doubles
    lightest: Doubles  # by profit: the least weight of the items lifted so far that reaches it
    n_cover: int
    n_allocated: int
    top: int  # the last profit in that table
    excess: float
    margin: float

    def __init__(self, knapsack: Knapsack) -> None:
        self.arena, self.knapsack = Arena(), knapsack

    def fit(self) -> int:
        if self.knapsack.n_allocated > self.n_allocated:
            self.arena.release_all()
            n = self.n_allocated = self.knapsack.n_allocated
            self.order, self.key = self.arena.ints(n), self.arena.doubles(n)
            self.lightest = self.arena.doubles(LARGEST_PROFIT + 1)
        return 0

    def separate(self) -> int:
        """Return 1 if a cut is kept. The knapsack is left with positive weights."""
        for k in range(self.knapsack.n_items):
            if self.knapsack.width[k] != 1.0:
                return 0
        for k in range(self.knapsack.n_items):
            if self.knapsack.weight[k] < 0.0:
                self.knapsack.flip(k)
        self.margin = DEDUCTION_MARGIN * max(fabs(self.knapsack.capacity), 1.0)
        if self.knapsack.capacity < 0.0 or not self._find_cover():
            return 0
        return self._lift_at_once() if self.knapsack.n_parts > 0 else self._lift_in_sequence()

    def _find_cover(self) -> bool:
        """Take the items that are nearest to 1, and of those the heaviest."""
        weight, value, n_used = self.knapsack.weight, self.knapsack.value, 0
        last = self.knapsack.n_items
        for k in range(self.knapsack.n_items):
            if value[k] > AT_BOUND:
                share = weight[k] / (weight[k] + self.knapsack.capacity + LEAST_NORM)
                self.order[n_used] = k
                self.key[n_used] = value[k] + self.knapsack.parameters.cover_weight_bonus * share
                n_used += 1
            else:
                last -= 1
                self.order[last] = k
        sort_descending(self.key, self.order, n_used)
        self.excess, self.n_cover = -self.knapsack.capacity, 0
        while self.n_cover < n_used and self.excess <= 10.0 * self.margin:
            self.excess += weight[self.order[self.n_cover]]
            self.n_cover += 1
        return self.excess > 10.0 * self.margin

    def _lift_at_once(self) -> int:
        """The cut is ``sum min(weight, excess) (1 - z) + s >= excess`` on the cover."""
        weight, cut, excess = self.knapsack.weight, self.knapsack.cut, self.excess
        rhs, n_heavy = -excess, 0
        for place in range(self.n_cover):
            k = self.order[place]
            cut[k] = min(weight[k], excess)
            rhs += cut[k]
            if weight[k] > excess:
                self.key[n_heavy] = weight[k]
                self.order[place], self.order[n_heavy] = self.order[n_heavy], k
                n_heavy += 1
        if n_heavy == 0:
            return 0
        sort_descending(self.key, self.order, n_heavy)
        for place in range(self.n_cover, self.knapsack.n_items):
            cut[self.order[place]] = self._lifting(weight[self.order[place]], n_heavy)
        return self._emit(1.0, rhs)

    def _lifting(self, weight: float, n_heavy: int) -> float:
        """It gains by ``excess`` at the end of each heavy item's weight, and is flat between."""
        total = 0.0
        for k in range(n_heavy):
            total += self.key[k]
            if weight <= total or k == n_heavy - 1:
                return k * self.excess + max(weight - total + self.excess, 0.0)
        return 0.0

    def _lift_in_sequence(self) -> int:
        """Start with the items at 1 held there; lift the fractions, then those, then the zeros."""
        weight, value, cut = self.knapsack.weight, self.knapsack.value, self.knapsack.cut
        self._make_minimal()
        room, n_held = self.knapsack.capacity + self.margin, 0
        while n_held < self.n_cover - 1 and value[self.order[n_held]] > 1.0 - AT_BOUND:
            room -= weight[self.order[n_held]]
            n_held += 1
        self.top, self.lightest[0], rhs = 0, 0.0, self.n_cover - n_held - 1
        for place in range(n_held, self.n_cover):
            if not self._enter(self.order[place], 1):
                return 0
        place = self.n_cover
        while place < self.knapsack.n_items and value[self.order[place]] > AT_BOUND:
            k = self.order[place]
            if not self._enter(k, rhs - self._best_profit(room - weight[k])):
                return 0
            place += 1
        for held in range(n_held - 1, -1, -1):
            room += weight[self.order[held]]
            gain = max(self._best_profit(room) - rhs, 0)
            rhs += gain
            if not self._enter(self.order[held], gain):
                return 0
        violation = -1.0 * rhs
        for lifted in range(place):
            violation += cut[self.order[lifted]] * value[self.order[lifted]]
        if violation < self.knapsack.parameters.cover_violation:
            return 0
        for rest in range(place, self.knapsack.n_items):
            k, self.top = self.order[rest], min(self.top, rhs)
            if not self._enter(k, rhs - self._best_profit(room - weight[k])):
                return 0
        return self._emit(0.0, rhs)

    def _make_minimal(self) -> None:
        """Drop the cover's least used items while it stays a cover."""
        for place in range(self.n_cover - 2, -1, -1):
            k = self.order[place]
            if self.excess - self.knapsack.weight[k] > 10.0 * self.margin:
                self.excess -= self.knapsack.weight[k]
                self.n_cover -= 1
                for later in range(place, self.n_cover):
                    self.order[later] = self.order[later + 1]
                self.order[self.n_cover] = k

    def _best_profit(self, room: float) -> int:
        profit = self.top
        while profit > 0 and self.lightest[profit] > room:
            profit -= 1
        return profit

    def _enter(self, item: int, profit: int) -> bool:
        """Give the item this coefficient; return false if the table is too small for it."""
        self.knapsack.cut[item] = profit
        if profit == 0 or self.top + profit > LARGEST_PROFIT:
            return profit == 0
        lightest, weight = self.lightest, self.knapsack.weight[item]
        fill_doubles(lightest + self.top + 1, profit, INFINITY)
        self.top += profit
        for total in range(self.top, 0, -1):
            lightest[total] = min(lightest[total], lightest[max(total - profit, 0)] + weight)
        return True

    def _emit(self, rate: float, rhs: float) -> int:
        violation = -rhs - rate * self.knapsack.s_value
        for k in range(self.knapsack.n_items):
            violation += self.knapsack.cut[k] * self.knapsack.value[k]
        return self.knapsack.emit(rate, rhs) if violation > WEAKEST_CUT else 0
