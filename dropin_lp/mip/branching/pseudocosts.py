"""What branching on each column has cost so far, per unit moved down and up.

Pseudocosts are from Michel Bénichou and others, *Experiments in mixed-integer linear programming*;
the product score is from Tobias Achterberg, *Constraint Integer Programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_GAIN
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, fabs, one_if

LEAST_SHARE = cython.declare(cython.double, 1e-4)  # of the usual gain: no factor counts as less


class Pseudocosts:
    """Entry ``2 * col + up`` is a column's; the pair at ``overall`` is that of all columns."""

    total: Doubles
    count: Doubles
    overall: int

    def __init__(self, n_cols: int) -> None:
        self.arena = Arena()
        self.overall = 2 * n_cols
        self.total = self.arena.doubles(self.overall + 2)
        self.count = self.arena.doubles(self.overall + 2)

    def observe(self, col: int, distance: float, gain: float) -> None:
        up, rate = one_if(distance > 0.0), max(gain, 0.0) / fabs(distance)
        self.total[2 * col + up] += rate
        self.count[2 * col + up] += 1.0
        self.total[self.overall + up] += rate
        self.count[self.overall + up] += 1.0

    def inherit(self, col: int, other: Pseudocosts, source: int) -> None:
        for up in range(2):
            self.total[2 * col + up] = other.total[2 * source + up]
            self.count[2 * col + up] = other.count[2 * source + up]
            self.total[self.overall + up] = other.total[other.overall + up]
            self.count[self.overall + up] = other.count[other.overall + up]

    def n_observed(self, col: int) -> float:
        return min(self.count[2 * col], self.count[2 * col + 1])

    def score(self, col: int, down: float, up: float) -> float:
        """Return the product of the gains expected for moves this long, mapped into [0, 1)."""
        least = LEAST_SHARE * (self.mean(-1, 0) + self.mean(-1, 1)) + LEAST_GAIN
        product = max(self.mean(col, 0) * down, least) * max(self.mean(col, 1) * up, least)
        usual = 0.25 * self.mean(-1, 0) * self.mean(-1, 1)
        return product / (product + max(usual, LEAST_GAIN))

    def mean(self, col: int, up: int) -> float:
        """Return the gain per unit; that of all columns if this one has none yet, or is -1."""
        entry = 2 * col + up if col >= 0 and self.count[2 * col + up] > 0.0 else self.overall + up
        return self.total[entry] / self.count[entry] if self.count[entry] > 0.0 else 1.0
