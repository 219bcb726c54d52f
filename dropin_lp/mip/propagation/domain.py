"""The column bounds at a node, and the trail of the changes that led there.

Each change has a *reason*, which says who made it, and a *cause*, which says from what: for a
propagator, the number of the row, conflict or set.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, copy, fabs, floor

DECISION = 0  # a branching, or a step of a dive or of probing; every other reason is a deduction
GLOBAL = 1  # it holds in the entire tree
STRONG_BRANCHING = 2  # the other child was not worth searching
FIRST_PROPAGATOR = 3  # the rows; a worker numbers its other propagators from here on


class Domain:
    """``problem`` is only read: it gives the kinds of the columns, and their first bounds."""

    problem: Problem
    lower: Doubles
    upper: Doubles
    trail_col: Ints  # every change since the root, in order
    trail_bounds: Doubles  # four for each: the old lower and upper bound, then the new
    trail_reason: Ints
    trail_cause: Ints
    n_trail: int
    max_trail: int
    changed: Ints  # the columns whose bounds the LP has yet to learn
    is_changed: Bytes
    n_changed: int
    is_empty: bool
    failure_reason: int  # of that, if ``fail`` was called; else DECISION
    failure_cause: int

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        n = self.problem.n_cols
        self.lower, self.upper = self.arena.doubles(n), self.arena.doubles(n)
        copy(self.lower, self.problem.col_lower, n)
        copy(self.upper, self.problem.col_upper, n)
        self.changed, self.is_changed = self.arena.ints(n), self.arena.bytes(n)

    def decide(self, col: int, lower: float, upper: float) -> int:
        return self.narrow(col, lower, upper, DECISION, 0)

    def narrow(self, col: int, lower: float, upper: float, reason: int, cause: int) -> int:
        """Intersect the bounds of ``col`` with these; if nothing is left, set ``is_empty``."""
        lower, upper = max(self.lower[col], lower), min(self.upper[col], upper)
        self.is_empty = self.is_empty or lower > upper
        if lower > upper or (lower == self.lower[col] and upper == self.upper[col]):
            return 0
        if self.n_trail == self.max_trail:
            self._grow_trail()
        bounds = self.trail_bounds + 4 * self.n_trail
        bounds[0], bounds[1], bounds[2], bounds[3] = self.lower[col], self.upper[col], lower, upper
        self.trail_col[self.n_trail] = col
        self.trail_reason[self.n_trail], self.trail_cause[self.n_trail] = reason, cause
        self.n_trail += 1
        self.lower[col], self.upper[col] = lower, upper
        self._note_change(col)
        return 0

    def fail(self, reason: int, cause: int) -> None:
        self.is_empty, self.failure_reason, self.failure_cause = True, reason, cause

    def undo(self, mark: int) -> None:
        """Go back to when ``n_trail`` was ``mark``. This is for ``RowPropagator.backtrack``."""
        for k in range(self.n_trail - 1, mark - 1, -1):
            col, bounds = self.trail_col[k], self.trail_bounds + 4 * k
            self.lower[col], self.upper[col] = bounds[0], bounds[1]
            self._note_change(col)
        self.n_trail, self.is_empty, self.failure_reason = mark, False, DECISION

    def next_changed(self) -> int:
        """Take a column off the list of changes, or return -1."""
        if self.n_changed == 0:
            return -1
        self.n_changed -= 1
        self.is_changed[self.changed[self.n_changed]] = 0
        return self.changed[self.n_changed]

    def is_binary(self, col: int) -> bool:
        is_integer = self.problem.kind[col] & INTEGER != 0
        return is_integer and self.lower[col] == 0.0 and self.upper[col] == 1.0

    def is_fractional(self, col: int, value: float, tolerance: float) -> bool:
        """A value at or beyond a bound is not: a branching there would change nothing."""
        if not self.lower[col] < value < self.upper[col]:
            return False
        return fabs(value - floor(value + 0.5)) > tolerance

    def is_zero(self, col: int) -> bool:
        return self.lower[col] == 0.0 and self.upper[col] == 0.0

    def excludes_zero(self, col: int) -> bool:
        return self.lower[col] > DEDUCTION_MARGIN or self.upper[col] < -DEDUCTION_MARGIN

    def _note_change(self, col: int) -> None:
        if not self.is_changed[col]:
            self.is_changed[col] = 1
            self.changed[self.n_changed] = col
            self.n_changed += 1

    def _grow_trail(self) -> int:
        kept, size = self.n_trail, checked_size(8 * self.max_trail + 256) // 4
        self.trail_col = self.arena.grow_ints(self.trail_col, kept, size)
        self.trail_reason = self.arena.grow_ints(self.trail_reason, kept, size)
        self.trail_cause = self.arena.grow_ints(self.trail_cause, kept, size)
        self.trail_bounds = self.arena.grow_doubles(self.trail_bounds, 4 * kept, 4 * size)
        self.max_trail = size
        return 0
