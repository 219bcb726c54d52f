"""How a node is split in two: the bounds of each child."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints


class Branch:
    """Change ``k`` belongs to the up child if ``is_up[k]``, and else to the down child."""

    col: Ints
    lower: Doubles
    upper: Doubles
    is_up: Bytes
    count: int
    prefers_up: bool
    fractional_col: int  # -1 unless an integer is split around its fractional ``value``
    value: float

    def __init__(self, n_cols: int) -> None:
        self.arena, size = Arena(), n_cols + 2
        self.col, self.is_up = self.arena.ints(size), self.arena.bytes(size)
        self.lower, self.upper = self.arena.doubles(size), self.arena.doubles(size)

    def begin(self, prefers_up: bool) -> None:
        self.count, self.prefers_up, self.fractional_col = 0, prefers_up, -1

    def add(self, up: bool, col: int, lower: float, upper: float) -> None:
        self.col[self.count], self.is_up[self.count] = col, up
        self.lower[self.count], self.upper[self.count] = lower, upper
        self.count += 1

    def split(self, col: int, below: float, above: float, value: float) -> None:
        """Make the children x <= below and x >= above, and prefer the nearer to ``value``."""
        self.begin(above - value <= value - below)
        self.add(False, col, -INFINITY, below)
        self.add(True, col, above, INFINITY)
