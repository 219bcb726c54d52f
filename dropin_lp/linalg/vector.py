"""A sparse vector in packed storage: nothing to clear between uses, and no zeros to skip."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, one_if, zero


class PackedVector:
    """Holds ``value[k]`` at ``index[k]`` for ``k < count``, in any order, no index twice."""

    count: int
    index: Ints
    value: Doubles

    def allocate(self, arena: Arena, size: int) -> int:
        # Branch-free packing writes an entry before it knows whether to keep it: one spare.
        self.index = arena.ints(size + 1)
        self.value = arena.doubles(size + 1)
        self.count = 0
        return 0

    def pack(self, dense: Doubles, size: int) -> None:
        index, value = self.index, self.value
        count = 0
        for i in range(size):
            index[count] = i
            value[count] = dense[i]
            count += one_if(dense[i] != 0.0)
        self.count = count

    def unpack(self, dense: Doubles, size: int) -> None:
        zero(dense, size)
        for k in range(self.count):
            dense[self.index[k]] = self.value[k]

    def squared_norm(self) -> float:
        value = self.value
        even = odd = 0.0  # two sums, so that an addition need not wait for the one before
        for k in range(self.count // 2):
            even += value[2 * k] * value[2 * k]
            odd += value[2 * k + 1] * value[2 * k + 1]
        if self.count % 2 == 1:
            even += value[self.count - 1] * value[self.count - 1]
        return even + odd

    def at(self, wanted: int) -> float:
        """Return the entry at an index, by a search unless the vector is full and in order."""
        if wanted < self.count and self.index[wanted] == wanted:
            return self.value[wanted]
        for k in range(self.count):
            if self.index[k] == wanted:
                return self.value[k]
        return 0.0
