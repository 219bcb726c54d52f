"""Sparse rows or columns that can grow and shrink, in one pool.

A vector that outgrows its room moves to the end of the pool with twice as much. The holes are not
collected: they are bounded by the live size, and the next factorisation starts afresh.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Doubles, Ints, Words, bit, copy, zero


class DynamicMatrix:
    """Vector ``i`` fills ``start[i]:end[i]`` of ``index`` and ``value``, at most to ``limit[i]``.

    The bitmap ``nonempty`` has a bit for at least every vector with an entry. Any method that can
    allocate may move ``index`` and ``value``.
    """

    max_vectors: int
    used: int
    capacity: int
    start: Ints
    end: Ints
    limit: Ints
    index: Ints
    value: Doubles
    nonempty: Words

    def __init__(self, arena: Arena, has_values: bool = True) -> None:
        self.arena = arena
        self.has_values = has_values
        self.max_vectors = self.capacity = -1

    def clear(self, n_vectors: int) -> int:
        """Become ``n_vectors`` empty vectors without room."""
        if n_vectors > self.max_vectors:
            size = max(n_vectors, self.max_vectors + self.max_vectors // 2)
            self.start = self.arena.grow_ints(self.start, 0, size)
            self.end = self.arena.grow_ints(self.end, 0, size)
            self.limit = self.arena.grow_ints(self.limit, 0, size)
            self.nonempty = self.arena.grow_words(self.nonempty, 0, size // 64 + 1)
            self.max_vectors = size
        else:
            zero(self.start, n_vectors)
            zero(self.end, n_vectors)
            zero(self.limit, n_vectors)
            zero(self.nonempty, n_vectors // 64 + 1)
        self.used = 0
        return 0

    def reserve(self, room: int) -> int:
        """Make sure that the pool has ``room`` unused entries, and one spare."""
        if self.used + room >= self.capacity:
            capacity = checked_size((self.used + room) * 3 // 2 + 64)
            self.index = self.arena.grow_ints(self.index, self.used, capacity)
            if self.has_values:
                self.value = self.arena.grow_doubles(self.value, self.used, capacity)
            self.capacity = capacity
        return 0

    def open(self, vector: int, room: int) -> int:
        """Restart ``vector``, empty, at the end of the pool."""
        self.reserve(room)
        self.start[vector] = self.end[vector] = self.used
        self.used += room
        self.limit[vector] = self.used
        self.nonempty[vector >> 6] |= bit(vector)
        return 0

    def widen(self, vector: int, extra: int) -> int:
        """Move ``vector`` to where it has room for at least ``extra`` more entries."""
        old = self.start[vector]
        length = self.end[vector] - old
        self.open(vector, 2 * length + extra + 3)
        new = self.start[vector]
        for k in range(length):
            self.index[new + k] = self.index[old + k]
        if self.has_values:
            for k in range(length):
                self.value[new + k] = self.value[old + k]
        self.end[vector] = new + length
        return 0

    def compact(self, n_vectors: int, slot_of: Ints) -> int:
        """Close the gaps that ``widen`` has left, and drop the vectors that have a slot."""
        start, end, old_index, old_value = self.start, self.end, self.index, self.value
        self.used = 0
        for i in range(n_vectors):
            end[i] = end[i] if slot_of[i] < 0 else start[i]
            self.used += end[i] - start[i]
        self.capacity = checked_size(2 * cython.cast(cython.longlong, self.used) + 64)
        self.index = self.arena.ints(self.capacity)
        if self.has_values:
            self.value = self.arena.doubles(self.capacity)
        self.used = 0
        for i in range(n_vectors):
            length = end[i] - start[i]
            copy(self.index + self.used, old_index + start[i], length)
            if self.has_values:
                copy(self.value + self.used, old_value + start[i], length)
            start[i], end[i] = self.used, self.used + length
            self.used = self.limit[i] = end[i] + length // 2
        self.arena.release(old_index)
        if self.has_values:
            self.arena.release(old_value)
        return 0

    def lay_out(self, n_vectors: int, slack: int) -> int:
        """Give each vector of a cleared pool the room counted in its ``limit``, plus ``slack``."""
        start, end, limit = self.start, self.end, self.limit
        total = 0
        for i in range(n_vectors):
            start[i] = end[i] = total
            total += limit[i] + slack
            limit[i] = total
        self.reserve(total)
        self.used = total
        return 0

    def transpose_from(self, other: DynamicMatrix, first: int, n_vectors: int, slack: int) -> int:
        """Fill a cleared pool with the transpose of ``other``, empty before vector ``first``."""
        other_start, other_end, other_index = other.start, other.end, other.index
        limit = self.limit
        for j in range(first, n_vectors):
            for k in range(other_start[j], other_end[j]):
                limit[other_index[k]] += 1
        self.lay_out(n_vectors, slack)
        end, index, value, other_value = self.end, self.index, self.value, other.value
        for j in range(first, n_vectors):
            for k in range(other_start[j], other_end[j]):
                place = end[other_index[k]]
                end[other_index[k]] = place + 1
                index[place] = j
                value[place] = other_value[k]
        self.mark_nonempty(n_vectors)
        return 0

    def mark_nonempty(self, n_vectors: int) -> None:
        start, end = self.start, self.end
        for w in range((n_vectors + 63) // 64):
            word = cython.cast(cython.ulonglong, 0)
            for i in range(64 * w, min(64 * w + 64, n_vectors)):
                word |= cython.cast(cython.ulonglong, end[i] > start[i]) << (i & 63)
            self.nonempty[w] = word

    def append_across(self, new_index: int, other: DynamicMatrix) -> int:
        """Add the entries of vector ``new_index`` of the transposed copy ``other``."""
        end, limit, nonempty = self.end, self.limit, self.nonempty
        for k in range(other.start[new_index], other.end[new_index]):
            vector = other.index[k]
            if end[vector] == limit[vector]:
                self.widen(vector, 1)
            place = end[vector]
            end[vector] = place + 1
            self.index[place] = new_index
            self.value[place] = other.value[k]
            nonempty[vector >> 6] |= bit(vector)
        return 0

    def remove_across(self, old_index: int, other: DynamicMatrix) -> None:
        """Empty vector ``old_index`` of the transpose ``other``, and drop its entries here."""
        end, index, value = self.end, self.index, self.value
        for k in range(other.start[old_index], other.end[old_index]):
            vector = other.index[k]
            last = end[vector] - 1
            place = last
            while index[place] != old_index:
                place -= 1
            index[place] = index[last]
            value[place] = value[last]
            end[vector] = last
        other.end[old_index] = other.start[old_index]
        other.nonempty[old_index >> 6] &= ~bit(old_index)

    def copy_from(self, other: DynamicMatrix, n_vectors: int) -> int:
        if n_vectors > self.max_vectors:
            self.clear(n_vectors)
        self.used = 0
        self.reserve(other.used)
        self.used = other.used
        copy(self.start, other.start, n_vectors)
        copy(self.end, other.end, n_vectors)
        copy(self.limit, other.limit, n_vectors)
        copy(self.nonempty, other.nonempty, n_vectors // 64 + 1)
        copy(self.index, other.index, other.used)
        copy(self.value, other.value, other.used)
        return 0
