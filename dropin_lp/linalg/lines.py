"""Sparse rows or columns that can grow and shrink, in one pool.

A line that outgrows its room moves to the end of the pool with twice as much. The holes are not
collected: they are bounded by the live size, and the next factorisation starts afresh.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Doubles, Ints, Words, bit, copy, zero


class Lines:
    """Line ``i`` fills ``start[i]:end[i]`` of ``index`` and ``value``, and may reach ``limit[i]``.

    The bitmap ``nonempty`` has a bit for at least every line with an entry. Any method that can
    allocate may move ``index`` and ``value``.
    """

    max_lines: int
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
        self.max_lines = self.capacity = -1

    def clear(self, n_lines: int) -> int:
        """Become ``n_lines`` empty lines without room."""
        if n_lines > self.max_lines:
            size = max(n_lines, self.max_lines + self.max_lines // 2)
            self.start = self.arena.grow_ints(self.start, 0, size)
            self.end = self.arena.grow_ints(self.end, 0, size)
            self.limit = self.arena.grow_ints(self.limit, 0, size)
            self.nonempty = self.arena.grow_words(self.nonempty, 0, size // 64 + 1)
            self.max_lines = size
        else:
            zero(self.start, n_lines)
            zero(self.end, n_lines)
            zero(self.limit, n_lines)
            zero(self.nonempty, n_lines // 64 + 1)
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

    def open(self, line: int, room: int) -> int:
        """Restart ``line``, empty, at the end of the pool."""
        self.reserve(room)
        self.start[line] = self.end[line] = self.used
        self.used += room
        self.limit[line] = self.used
        self.nonempty[line >> 6] |= bit(line)
        return 0

    def widen(self, line: int, extra: int) -> int:
        """Move ``line`` to where it has room for at least ``extra`` more entries."""
        old = self.start[line]
        length = self.end[line] - old
        self.open(line, 2 * length + extra + 3)
        new = self.start[line]
        for k in range(length):
            self.index[new + k] = self.index[old + k]
        if self.has_values:
            for k in range(length):
                self.value[new + k] = self.value[old + k]
        self.end[line] = new + length
        return 0

    def lay_out(self, n_lines: int, slack: int) -> int:
        """Give each line of a cleared pool the room counted in its ``limit``, plus ``slack``."""
        start, end, limit = self.start, self.end, self.limit
        total = 0
        for i in range(n_lines):
            start[i] = end[i] = total
            total += limit[i] + slack
            limit[i] = total
        self.reserve(total)
        self.used = total
        return 0

    def transpose_from(self, other: Lines, first: int, n_lines: int, slack: int) -> int:
        """Fill a cleared pool with the transpose of ``other``, empty before line ``first``."""
        other_start, other_end, other_index = other.start, other.end, other.index
        limit = self.limit
        for j in range(first, n_lines):
            for k in range(other_start[j], other_end[j]):
                limit[other_index[k]] += 1
        self.lay_out(n_lines, slack)
        end, index, value, other_value = self.end, self.index, self.value, other.value
        for j in range(first, n_lines):
            for k in range(other_start[j], other_end[j]):
                place = end[other_index[k]]
                end[other_index[k]] = place + 1
                index[place] = j
                value[place] = other_value[k]
        self.mark_nonempty(n_lines)
        return 0

    def mark_nonempty(self, n_lines: int) -> None:
        start, end = self.start, self.end
        for w in range((n_lines + 63) // 64):
            word = cython.cast(cython.ulonglong, 0)
            for i in range(64 * w, min(64 * w + 64, n_lines)):
                word |= cython.cast(cython.ulonglong, end[i] > start[i]) << (i & 63)
            self.nonempty[w] = word

    def append_across(self, new_index: int, other: Lines) -> int:
        """Add the entries of line ``new_index`` of the transposed copy ``other``."""
        end, limit, nonempty = self.end, self.limit, self.nonempty
        for k in range(other.start[new_index], other.end[new_index]):
            line = other.index[k]
            if end[line] == limit[line]:
                self.widen(line, 1)
            place = end[line]
            end[line] = place + 1
            self.index[place] = new_index
            self.value[place] = other.value[k]
            nonempty[line >> 6] |= bit(line)
        return 0

    def remove_across(self, old_index: int, other: Lines) -> None:
        """Empty line ``old_index`` of the transposed copy ``other``, and drop its entries here."""
        end, index, value = self.end, self.index, self.value
        for k in range(other.start[old_index], other.end[old_index]):
            line = other.index[k]
            last = end[line] - 1
            place = last
            while index[place] != old_index:
                place -= 1
            index[place] = index[last]
            value[place] = value[last]
            end[line] = last
        other.end[old_index] = other.start[old_index]
        other.nonempty[old_index >> 6] &= ~bit(old_index)

    def copy_from(self, other: Lines, n_lines: int) -> int:
        self.clear(n_lines)
        self.reserve(other.used)
        self.used = other.used
        copy(self.start, other.start, n_lines)
        copy(self.end, other.end, n_lines)
        copy(self.limit, other.limit, n_lines)
        copy(self.nonempty, other.nonempty, n_lines // 64 + 1)
        copy(self.index, other.index, other.used)
        copy(self.value, other.value, other.used)
        return 0
