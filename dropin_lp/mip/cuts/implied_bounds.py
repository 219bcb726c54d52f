"""Implied-bound cuts: a variable bound that the LP's point violates.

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
        for slot in range(2 * self.data.n_cols):
            if self.bounds.driver[slot] >= 0 and self.bounds.distance[slot] < -LEAST_VIOLATION:
                direction = 2.0 * (slot & 1) - 1.0
                self.builder.cut.add(slot >> 1, direction)
                self.builder.cut.add(self.bounds.driver[slot], -direction * self.bounds.slope[slot])
                self.builder.offer(direction * self.bounds.constant[slot])
        return self.data.n_cols
