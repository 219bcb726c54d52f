"""A heap of numbered items, least key first, from which any item can be removed."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Doubles, Ints


class Heap:
    item: Ints  # by place
    place: Ints  # by item
    key: Doubles  # two by item; the second breaks ties
    count: int
    capacity: int

    def __init__(self) -> None:
        self.arena = Arena()

    def push(self, item: int, key: float, second_key: float) -> int:
        if item >= self.capacity:
            kept, self.capacity = self.capacity, checked_size(2 * item + 16)
            self.item = self.arena.grow_ints(self.item, kept, self.capacity)
            self.place = self.arena.grow_ints(self.place, kept, self.capacity)
            self.key = self.arena.grow_doubles(self.key, 2 * kept, 2 * self.capacity)
        self.key[2 * item], self.key[2 * item + 1] = key, second_key
        self.count += 1
        self._settle(item, self.count - 1)
        return 0

    def remove(self, item: int) -> None:
        self.count -= 1
        if self.place[item] < self.count:
            self._settle(self.item[self.count], self.place[item])

    def _settle(self, item: int, place: int) -> None:
        """Move an item up or down from this vacant place."""
        while place > 0 and self._precedes(item, self.item[(place - 1) // 2]):
            self._put(self.item[(place - 1) // 2], place)
            place = (place - 1) // 2
        while (child := 2 * place + 1) < self.count:
            if child + 1 < self.count and self._precedes(self.item[child + 1], self.item[child]):
                child += 1
            if not self._precedes(self.item[child], item):
                break
            self._put(self.item[child], place)
            place = child
        self._put(item, place)

    def _put(self, item: int, place: int) -> None:
        self.item[place], self.place[item] = item, place

    def _precedes(self, item: int, other: int) -> bool:
        one, two = self.key + 2 * item, self.key + 2 * other
        return one[0] < two[0] or (one[0] == two[0] and one[1] < two[1])
