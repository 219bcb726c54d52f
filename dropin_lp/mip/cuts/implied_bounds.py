"""Implied-bound cuts: an implication of probing that the LP's point violates.

See Martin Savelsbergh, *Preprocessing and probing techniques for mixed integer programming
problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_VIOLATION
    from dropin_lp.mip.cuts.separator import Separator


class ImpliedBounds(Separator):
    name = "implied bounds"

    def separate(self, work_limit: float) -> float:
        start, n_visited = self.bounds.implications.start, 0
        for literal in range(self.bounds.implications.n_vectors):
            if self.data.bounds.is_binary(literal >> 1):
                n_visited += start[literal + 1] - start[literal]
                for place in range(start[literal], start[literal + 1]):
                    if self.bounds.read_implication(literal, place):
                        self._try(self.bounds.implications.index[place], literal >> 1)
        return n_visited

    def _try(self, slot: int, binary: int) -> int:
        slope, constant = self.bounds.new_slope, self.bounds.new_constant
        if self.bounds.slack(slot, binary, slope, constant) >= -LEAST_VIOLATION:
            return 0
        direction = 2.0 * (slot & 1) - 1.0
        self.builder.cut.add(slot >> 1, direction)
        self.builder.cut.add(binary, -direction * slope)
        return self.builder.offer(direction * constant)
