"""The column bounds at the current node of the tree."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import SEMI
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Bytes, Doubles, Ints


class Domain:
    """``problem`` is the node's continuous relaxation, whose bounds are ``lower`` and ``upper``."""

    lower: Doubles
    upper: Doubles
    trail_col: Ints  # every change since the root, in order
    trail_bounds: Doubles  # four for each: the old lower and upper bound, then the new
    n_trail: int
    max_trail: int
    changed: Ints  # the columns whose bounds the LP has yet to learn
    is_changed: Bytes
    n_changed: int
    is_empty: bool

    def __init__(self) -> None:
        self.arena = Arena()
        self.problem = Problem()

    def load(self, problem: Problem) -> int:
        """Start at the root, where a semi-continuous column spans zero and its own range."""
        n = problem.n_cols
        self.problem.copy_from(problem)
        self.lower, self.upper = self.problem.col_lower, self.problem.col_upper
        for j in range(n):
            if problem.kind[j] & SEMI:
                if self.lower[j] > self.upper[j]:
                    self.lower[j] = self.upper[j] = 0.0
                self.lower[j], self.upper[j] = min(self.lower[j], 0.0), max(self.upper[j], 0.0)
        self.changed, self.is_changed = self.arena.ints(n), self.arena.bytes(n)
        return 0

    def narrow(self, col: int, lower: float, upper: float) -> int:
        """Intersect the bounds of ``col`` with these; if nothing is left, set ``is_empty``."""
        lower, upper = max(self.lower[col], lower), min(self.upper[col], upper)
        self.is_empty = self.is_empty or lower > upper
        if lower > upper or (lower == self.lower[col] and upper == self.upper[col]):
            return 0
        if self.n_trail == self.max_trail:
            size = checked_size(8 * self.max_trail + 256) // 4
            self.trail_col = self.arena.grow_ints(self.trail_col, self.n_trail, size)
            self.trail_bounds = self.arena.grow_doubles(
                self.trail_bounds, 4 * self.n_trail, 4 * size
            )
            self.max_trail = size
        bounds = self.trail_bounds + 4 * self.n_trail
        bounds[0], bounds[1], bounds[2], bounds[3] = self.lower[col], self.upper[col], lower, upper
        self.trail_col[self.n_trail] = col
        self.n_trail += 1
        self.lower[col], self.upper[col] = lower, upper
        self._note_change(col)
        return 0

    def undo(self, mark: int) -> None:
        """Go back to when ``n_trail`` was ``mark``. This is for ``Propagator.backtrack``."""
        for k in range(self.n_trail - 1, mark - 1, -1):
            col = self.trail_col[k]
            self.lower[col], self.upper[col] = (
                self.trail_bounds[4 * k],
                self.trail_bounds[4 * k + 1],
            )
            self._note_change(col)
        self.n_trail, self.is_empty = mark, False

    def next_changed(self) -> int:
        """Take a column off the list of changes, or return -1."""
        if self.n_changed == 0:
            return -1
        self.n_changed -= 1
        self.is_changed[self.changed[self.n_changed]] = 0
        return self.changed[self.n_changed]

    def _note_change(self, col: int) -> None:
        if not self.is_changed[col]:
            self.is_changed[col] = 1
            self.changed[self.n_changed] = col
            self.n_changed += 1
