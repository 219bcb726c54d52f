"""The column bounds at the current node of the tree."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.common.codes import SEMI
    from dropin_lp.common.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, copy


class Domain:
    """``problem`` is the node's continuous relaxation, whose bounds are ``lower`` and ``upper``."""

    lower: Doubles
    upper: Doubles
    root_lower: Doubles
    root_upper: Doubles
    narrowed: Ints  # the columns whose bounds are not the root's
    is_narrowed: Bytes
    n_narrowed: int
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
        self.root_lower, self.root_upper = self.arena.doubles(n), self.arena.doubles(n)
        copy(self.root_lower, self.lower, n)
        copy(self.root_upper, self.upper, n)
        self.narrowed, self.is_narrowed = self.arena.ints(n), self.arena.bytes(n)
        self.changed, self.is_changed = self.arena.ints(n), self.arena.bytes(n)
        return 0

    def reset(self) -> None:
        """Go back to the root."""
        for k in range(self.n_narrowed):
            col = self.narrowed[k]
            self.lower[col], self.upper[col] = self.root_lower[col], self.root_upper[col]
            self.is_narrowed[col] = 0
            self._note_change(col)
        self.n_narrowed = 0
        self.is_empty = False

    def narrow(self, col: int, lower: float, upper: float) -> None:
        """Intersect the bounds of ``col`` with these."""
        self.lower[col], self.upper[col] = max(self.lower[col], lower), min(self.upper[col], upper)
        self.is_empty = self.is_empty or self.lower[col] > self.upper[col]
        self._note_change(col)
        if not self.is_narrowed[col]:
            self.is_narrowed[col] = 1
            self.narrowed[self.n_narrowed] = col
            self.n_narrowed += 1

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
