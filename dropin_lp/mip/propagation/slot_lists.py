"""A list for each slot, of items that take two words. All lists lie in one array."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Ints, Words, copy, zero


class SlotLists:
    """A list that is full moves to the end, with twice the room. That may move every item."""

    items: Words
    first: Ints  # by slot: where its list begins, how long it is, and how long it can become
    size: Ints
    room: Ints
    n_slots: int
    n_items: int
    capacity: int

    def __init__(self, n_slots: int) -> None:
        self.arena, self.n_slots = Arena(), n_slots
        self.first = self.arena.ints(3 * self.n_slots)
        self.size, self.room = self.first + self.n_slots, self.first + 2 * self.n_slots

    def clear(self) -> None:
        zero(self.first, 3 * self.n_slots)
        self.n_items = 0

    def lay_out(self) -> int:
        """Give each list, which must be empty, the ``room`` that the caller has written."""
        for slot in range(self.n_slots):
            self.first[slot] = self.n_items
            self.n_items += self.room[slot]
        return self._fit(0, self.n_items)

    def append(self, slot: int) -> int:
        """Return the place of the new item."""
        if self.size[slot] == self.room[slot]:
            first, self.room[slot] = self.n_items, 2 * self.room[slot] + 2
            self.n_items = checked_size(cython.cast(cython.longlong, first) + self.room[slot])
            self._fit(first, self.n_items + 0.5 * first)
            copy(self._at(first), self._at(self.first[slot]), 2 * self.size[slot])
            self.first[slot] = first
        self.size[slot] += 1
        return self.first[slot] + self.size[slot] - 1

    def _at(self, place: int) -> Words:
        return self.items + place + place

    def _fit(self, n_kept: int, wanted: float) -> int:
        if self.n_items > self.capacity:
            self.capacity = checked_size(cython.cast(cython.longlong, 2.0 * wanted + 64.0)) // 2
            self.items = self.arena.grow_words(self.items, 2 * n_kept, 2 * self.capacity)
        return 0
