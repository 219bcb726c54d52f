"""The column bounds at a node, and the trail of the changes that led there.

Slot ``2 * col`` stands for x[col], and ``2 * col + 1`` for -x[col], so that every bound is a lower
one. A literal is a slot with a bound. The opposite of an integral one is ``(slot ^ 1, 1 - bound)``.
Each change has a *reason*, which says what kind of thing made it, and a *cause*, which says which.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, fabs, fill_ints, floor, one_if
    from dropin_lp.mip.propagation.structs import Change, Changes


# A branching, or a step of a dive or of probing; a deduction that cannot be explained; a clause; an
# inequality; the bound of one other slot. A worker numbers its plug-ins from the last one on.
DECISION, GIVEN, CLAUSE, INEQUALITY, OTHER_BOUND, FIRST_PLUG_IN = range(6)


class Domain:
    """``problem`` is only read: it gives the kinds of the columns, and their first bounds."""

    problem: Problem
    lower: Doubles
    upper: Doubles
    low: Doubles  # the same bounds, by slot
    root_low: Doubles  # those of the empty trail
    latest: Ints  # by slot: its last entry, or -1
    trail: Changes
    n_trail: int
    max_trail: int
    changed: Ints  # the columns whose bounds the LP has yet to learn
    is_changed: Bytes
    n_changed: int
    is_empty: bool
    failure_reason: int  # of that, if ``fail`` was called; else DECISION
    failure_cause: int
    work: float  # of propagation and conflict analysis, on the work clock

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        n = self.problem.n_cols
        self.lower, self.upper = self.arena.doubles(n), self.arena.doubles(n)
        self.low, self.root_low = self.arena.doubles(2 * n), self.arena.doubles(2 * n)
        self.changed, self.is_changed = self.arena.ints(n), self.arena.bytes(n)
        self.latest = self.arena.ints(2 * n)
        fill_ints(self.latest, 2 * n, -1)
        for j in range(n):
            self.reset(j, self.problem.col_lower[j], self.problem.col_upper[j])

    def reset(self, col: int, lower: float, upper: float) -> None:
        """Set the bounds of a domain that has no trail."""
        self.lower[col] = self.low[2 * col] = self.root_low[2 * col] = lower
        self.low[2 * col + 1] = self.root_low[2 * col + 1] = -upper
        self.upper[col] = upper

    def decide(self, col: int, lower: float, upper: float) -> int:
        return self.narrow(col, lower, upper, DECISION, 0)

    def narrow(self, col: int, lower: float, upper: float, reason: int, cause: int) -> int:
        """Intersect the bounds of ``col`` with these; if nothing is left, set ``is_empty``."""
        if max(self.lower[col], lower) > min(self.upper[col], upper):
            self.is_empty = True
            return 0
        if lower > self.lower[col]:
            self.push(2 * col, lower, reason, cause)
        if upper < self.upper[col]:
            self.push(2 * col + 1, -upper, reason, cause)
        return 0

    def push(self, slot: int, bound: float, reason: int, cause: int) -> int:
        """Raise a slot to a bound that is within its range."""
        if self.n_trail == self.max_trail:
            self._grow_trail()
        change = self.trail + self.n_trail
        change[0].level = self.level() + one_if(reason == DECISION)
        change[0].old, change[0].raised, change[0].slot = self.low[slot], bound, slot
        change[0].previous, change[0].n_repeats = self.latest[slot], self.repeats(slot)
        change[0].reason, change[0].cause = reason, cause
        self.latest[slot] = self.n_trail
        self.n_trail += 1
        self._set(slot, bound)
        return 0

    def fail(self, reason: int, cause: int) -> None:
        self.is_empty, self.failure_reason, self.failure_cause = True, reason, cause

    def undo(self, mark: int) -> None:
        """Go back to when ``n_trail`` was ``mark``. With an engine, call its ``backtrack``."""
        for k in range(self.n_trail - 1, mark - 1, -1):
            self.latest[self.trail[k].slot] = self.trail[k].previous
            self._set(self.trail[k].slot, self.trail[k].old)
        self.n_trail, self.is_empty, self.failure_reason = mark, False, DECISION

    def commit(self) -> None:
        """Forget the trail, whose changes then need no explanation."""
        for k in range(self.n_trail):
            slot = self.trail[k].slot
            self.root_low[slot], self.latest[slot] = self.low[slot], -1
        self.n_trail = 0

    def level(self) -> int:
        return self.trail[self.n_trail - 1].level if self.n_trail > 0 else 0

    def repeats(self, slot: int) -> int:
        """Return how often the slot has been raised since the last decision."""
        k = self.latest[slot]
        return self.trail[k].n_repeats + 1 if k >= 0 and self.trail[k].level == self.level() else 0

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

    def _set(self, slot: int, bound: float) -> None:
        col, self.low[slot] = slot >> 1, bound
        if slot & 1:
            self.upper[col] = 0.0 - bound  # so that it is never -0.0
        else:
            self.lower[col] = bound + 0.0
        if not self.is_changed[col]:
            self.is_changed[col], self.changed[self.n_changed] = 1, col
            self.n_changed += 1

    def _grow_trail(self) -> int:
        self.max_trail, size = checked_size(2 * self.max_trail + 64), cython.sizeof(Change)
        old = cython.cast(Bytes, self.trail)
        new = self.arena.grow_bytes(old, self.n_trail * size, self.max_trail * size)
        self.trail = cython.cast(Changes, new)
        return 0
