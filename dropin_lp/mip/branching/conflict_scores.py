"""How much each column has had to do with the latest conflicts.

Each conflict counts a little more than the one before, as in the SAT solver Chaff of Matthew
Moskewicz and others, *Chaff: engineering an efficient SAT solver*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles

GROWTH = cython.declare(cython.double, 1.01)
LARGEST_WEIGHT = cython.declare(cython.double, 1e100)


class ConflictScores:
    activity: Doubles
    total: float
    weight: float  # of the present conflict

    def __init__(self, n_cols: int, n_integers: int) -> None:
        self.arena, self.n_cols, self.n_integers = Arena(), n_cols, n_integers
        self.activity, self.weight = self.arena.doubles(self.n_cols), 1.0

    def begin_conflict(self) -> None:
        self.weight *= GROWTH
        if self.weight > LARGEST_WEIGHT:
            for col in range(self.n_cols):
                self.activity[col] /= self.weight
            self.total, self.weight = self.total / self.weight, 1.0

    def add(self, col: int) -> None:
        self.activity[col] += self.weight
        self.total += self.weight

    def score(self, col: int) -> float:
        """Return a value in [0, 1), which is a half for a column of the mean activity."""
        activity = self.activity[col]
        return activity / (activity + self.total / self.n_integers) if activity > 0.0 else 0.0
