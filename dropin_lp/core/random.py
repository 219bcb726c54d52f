"""A small seeded generator, so that the same input and seed give the same pivots."""

from __future__ import annotations

import cython

# Knuth's 64-bit linear congruential generator; only its high bits are used.
MULTIPLIER = cython.declare(cython.ulonglong, 6364136223846793005)
INCREMENT = cython.declare(cython.ulonglong, 1442695040888963407)


class Random:
    state: int

    def __init__(self, seed: int) -> None:
        self.state = seed
        self.uniform()

    def uniform(self) -> float:
        """Return a number in [0, 1)."""
        self.state = self.state * MULTIPLIER + INCREMENT
        return cython.cast(cython.int, self.state >> 33) / 2147483648.0

    def below(self, limit: int) -> int:
        """Return an integer in [0, limit)."""
        return cython.cast(cython.int, self.uniform() * limit)
