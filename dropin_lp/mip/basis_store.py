"""The bases from which open nodes will start, at two bits a variable and within a memory limit."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Ints, Words, zero

MOST_WORDS = cython.declare(cython.int, 2**25)  # 256 MB; later nodes start from any basis


class BasisStore:
    words: Words
    unused: Ints
    n_vars: int
    n_words: int
    capacity: int
    n_unused: int

    def __init__(self, n_vars: int) -> None:
        self.arena = Arena()
        self.n_vars = n_vars
        self.n_words = n_vars // 32 + 1

    def save(self, statuses: Bytes) -> int:
        """Return a handle, or -1 if the store is full."""
        if self.n_unused == 0:
            capacity = 2 * self.capacity + 4
            if capacity * self.n_words > MOST_WORDS:
                return -1
            kept = self.capacity * self.n_words
            self.words = self.arena.grow_words(self.words, kept, capacity * self.n_words)
            self.unused = self.arena.grow_ints(self.unused, 0, capacity)
            for handle in range(self.capacity, capacity):
                self.release(handle)
            self.capacity = capacity
        self.n_unused -= 1
        words = self.words + self.unused[self.n_unused] * self.n_words
        zero(words, self.n_words)
        for var in range(self.n_vars):
            words[var >> 5] |= cython.cast(cython.ulonglong, statuses[var]) << (2 * (var & 31))
        return self.unused[self.n_unused]

    def restore(self, handle: int, statuses: Bytes) -> None:
        words = self.words + handle * self.n_words
        for var in range(self.n_vars):
            statuses[var] = (words[var >> 5] >> (2 * (var & 31))) & 3

    def release(self, handle: int) -> None:
        if handle >= 0:
            self.unused[self.n_unused] = handle
            self.n_unused += 1
