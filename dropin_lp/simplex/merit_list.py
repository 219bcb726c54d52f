"""Pricing's search for the largest merit: a squared infeasibility over a weight.

As in Koberstein's section 3.3, a list of the infeasible items is kept up as they change, and the
search starts at a random place in it. When the list is long beside the rest of an iteration's
work, it keeps only the items whose merit passes a cutoff. A merit changes only where a pivot
changes a value, so the best of the list is still the best of all. If ties leave the list long
even so, only a part of it is searched; so too among very many items that pivots change few of.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.random import Random
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, one_if, sqrt, zero

CUTOFF_RANK = cython.declare(cython.int, 8)
SHORT_LIST = cython.declare(cython.int, 50)
CHOICES_PER_CLEANING = cython.declare(cython.int, 16)
MANY_ITEMS = cython.declare(cython.int, 20_000)
SEARCHED_PER_CHANGE = cython.declare(cython.double, 32.0)  # among that many


class MeritList:
    """The owner writes ``squared``, and lists the item if it passes the cutoff, as ``set`` does."""

    squared: Doubles
    weight: Doubles
    sample: Doubles
    items: Ints  # every item with squared > cutoff * weight, and some that were
    is_listed: Bytes
    size: int
    count: int
    wanted: int
    relist_above: int
    n_choices: int
    cutoff: float
    best_merit: float
    mean_changed: float
    partial: bool

    def __init__(self, random: Random) -> None:
        self.random = random

    def allocate(self, arena: Arena, size: int, weight: Doubles, partial: bool) -> int:
        self.size, self.weight, self.partial = size, weight, partial
        self.count = 0
        self.squared = arena.doubles(size)
        self.sample = arena.doubles(CUTOFF_RANK)
        self.items = arena.ints(size + 1)
        self.is_listed = arena.bytes(size)
        return 0

    def choose(self) -> int:
        """Return the best item, or -1 if none is infeasible."""
        self.n_choices += 1
        # A long list is cleaned so seldom that this costs a choice no more than its search.
        interval = self.count // self._window() if self.count > MANY_ITEMS else 0
        if self.n_choices % max(CHOICES_PER_CLEANING, interval) == 0:
            self._drop_below_cutoff()
            if self.count > self.relist_above:
                self.relist()
        best = self._search()
        if best < 0 and self.cutoff != 0.0:
            self.relist()
            best = self._search()
        # A new list is without a choice only if merits have overflowed.
        return self.choose_unlisted() if best < 0 and self.cutoff != 0.0 else best

    def _search(self) -> int:
        self.best_merit = self.cutoff
        first = self.random.below(self.count)
        last = first + min(self.count, self._window())
        best = self._scan(first, min(last, self.count), -1)
        best = self._scan(0, last - self.count, best)
        if best < 0 and last - first < self.count:
            best = self._scan(0, self.count, best)
        return best

    def _window(self) -> int:
        """Return how many items a search looks at, unless none of them will do."""
        if self.size <= MANY_ITEMS or not self.partial:
            return 4 * self.wanted
        repaid = SHORT_LIST + SEARCHED_PER_CHANGE * self.mean_changed
        return cython.cast(cython.int, min(4.0 * self.wanted, repaid))

    def choose_unlisted(self) -> int:
        """Search all items: for an owner that has let the list go stale, until ``relist``."""
        return self._scan_all(0, self.size, -1)

    def choose_from_all(self) -> int:
        """The same from a random place, so that ties fall as in the list."""
        first = self.random.below(self.size)
        return self._scan_all(0, first, self._scan_all(first, self.size, -1))

    def _scan_all(self, first: int, last: int, best: int) -> int:
        squared, weight = self.squared, self.weight
        merit = squared[best] / weight[best] if best >= 0 else 0.0
        for item in range(first, last):
            if squared[item] > merit * weight[item]:
                best, merit = item, squared[item] / weight[item]
        return best

    def admit(self, changed: Ints, n_changed: int) -> None:
        """List those of the ``changed`` items that pass the cutoff now."""
        squared, weight, items, is_listed = self.squared, self.weight, self.items, self.is_listed
        count, cutoff = self.count, self.cutoff
        for k in range(n_changed):
            item = items[count] = changed[k]
            is_new = one_if(squared[item] > cutoff * weight[item]) & ~is_listed[item]
            count += is_new
            is_listed[item] |= is_new
        self.count = count

    def set(self, item: int, squared: float) -> None:
        self.squared[item] = squared
        if not self.is_listed[item] and squared > self.cutoff * self.weight[item]:
            self.is_listed[item] = 1
            self.items[self.count] = item
            self.count += 1

    def note_changes(self, count: int) -> None:
        """Learn how many items a pivot changed, as a measure of an iteration's work."""
        self.mean_changed += 0.05 * (count - self.mean_changed)

    def relist(self) -> None:
        size, items, squared = self.size, self.items, self.squared
        count = 0
        for item in range(size):
            items[count] = item
            count += one_if(squared[item] > 0.0)
        self.count = count
        self.cutoff = 0.0
        self.wanted = size
        if self.partial:
            # A list of k items lasts about k iterations, and renewing it costs size.
            length = SHORT_LIST + sqrt(size) + 0.25 * self.mean_changed
            self.wanted = cython.cast(cython.int, length)
            if count > 2 * self.wanted:
                self.cutoff = self._choose_cutoff()
        zero(self.is_listed, size)
        self._drop_below_cutoff()
        self.relist_above = 2 * max(self.count, self.wanted)

    def _drop_below_cutoff(self) -> None:
        items, squared, weight, cutoff = self.items, self.squared, self.weight, self.cutoff
        is_listed = self.is_listed
        count = 0
        for k in range(self.count):
            item = items[k]
            keep = one_if(squared[item] > cutoff * weight[item])
            is_listed[item] = keep
            items[count] = item
            count += keep
        self.count = count

    def _choose_cutoff(self) -> float:
        """Return a merit that about ``wanted`` of the listed items exceed, judged by a sample."""
        rank = CUTOFF_RANK
        stride = max(1, self.wanted // rank)
        best = self.sample  # the largest merits met so far, descending
        zero(best, rank)
        k = 0
        while k < self.count:
            merit = self.squared[self.items[k]] / self.weight[self.items[k]]
            k += stride
            if merit > best[rank - 1]:
                place = rank - 1
                while place > 0 and best[place - 1] < merit:
                    best[place] = best[place - 1]
                    place -= 1
                best[place] = merit
        return 0.99 * best[rank - 1]

    def _scan(self, first: int, last: int, best: int) -> int:
        items, squared, weight, merit = self.items, self.squared, self.weight, self.best_merit
        for k in range(first, last):
            item = items[k]
            if squared[item] > merit * weight[item]:
                merit = squared[item] / weight[item]
                best = item
        self.best_merit = merit
        return best
