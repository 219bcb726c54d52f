"""Indicator constraints that have no safe big M: while a binary has its value, a slack is zero.

The slack relaxes the row, so the LP knows nothing of it until the binary is fixed. See Pierre
Bonami, Andrea Lodi, Andrea Tramontani and Sven Wiese, *On mathematical programming with indicator
constraints*.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import LOCKED_DOWN, LOCKED_UP
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import SCORE_FLOOR
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import ints_of
    from dropin_lp.linalg.native import Doubles, Ints, copy, fill_ints, one_if
    from dropin_lp.mip.handlers.handler import ConstraintHandler, readmit
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.propagation.domain import OTHER_BOUND, Domain


class Indicators(ConstraintHandler):
    """Column ``slack[k] >= 0`` is 0 if ``binary[k]`` is ``value[k]``. Equal binaries adjoin."""

    name = "indicators"
    binary: Ints
    value: Ints
    slack: Ints
    first_link: Ints  # by column, up to the last that has one: the least such k, or -1
    count: int
    n_cols: int

    def __init__(
        self, binaries: NDArray[np.int32], values: NDArray[np.int32], slacks: NDArray[np.int32]
    ) -> None:
        self.arena, self.count, self.is_last = Arena(), binaries.size, True
        self.binary, self.value = self.arena.ints(self.count), self.arena.ints(self.count)
        self.slack = self.arena.ints(self.count)
        copy(self.binary, ints_of(binaries, self.count), self.count)
        copy(self.value, ints_of(values, self.count), self.count)
        copy(self.slack, ints_of(slacks, self.count), self.count)
        self.n_cols = 1 + max(binaries.max(), slacks.max())
        self.first_link = self.arena.ints(self.n_cols)
        fill_ints(self.first_link, self.n_cols, -1)
        for k in range(self.count - 1, -1, -1):
            self.first_link[self.binary[k]] = self.first_link[self.slack[k]] = k

    def lock(self, problem: Problem) -> None:
        kind = cython.cast(Problem, problem).kind
        for k in range(self.count):
            kind[self.binary[k]] |= LOCKED_UP if self.value[k] else LOCKED_DOWN
            kind[self.slack[k]] |= LOCKED_UP

    def presolved(self, problem: Problem, new_col: dict[int, int]) -> Indicators:
        links = np.empty((3, self.count), np.int32)
        binary, value = ints_of(links[0], self.count), ints_of(links[1], self.count)
        slack = ints_of(links[2], self.count)
        copy(value, self.value, self.count)
        for k in range(self.count):
            binary[k], slack[k] = new_col[self.binary[k]], new_col[self.slack[k]]
            readmit(problem, slack[k], 0.0)
        return Indicators(*links)

    def check(self, x: Doubles, tolerance: float) -> bool:
        """The slack must be exactly zero, since the tolerance is for its row."""
        for k in range(self.count):
            if x[self.binary[k]] == self.value[k] and x[self.slack[k]] != 0.0:
                return False
        return True

    def propagate(self, domain: Domain) -> int:
        for k in range(self.count):
            self._switch_off(k, domain)
        for k in range(self.count):
            self._close_slack(k, domain)
        self.work += self.count
        return 0

    def follow(self, domain: Domain, first: int) -> int:
        while first < domain.n_trail and not domain.is_empty:
            col = domain.trail[first].slot >> 1
            k = self.first_link[col] if col < self.n_cols else -1
            while 0 <= k < self.count and col in (self.binary[k], self.slack[k]):
                self._switch_off(k, domain)
                self._close_slack(k, domain)
                self.work += 1
                k += 1
            first += 1
        return 0

    def enforce(self, x: Doubles, tolerance: float, domain: Domain, branch: Branch) -> bool:
        """Prefer a binary whose rows are violated at either value, as those of an either-or are."""
        best_score = 0.0
        for k in range(self.count):
            binary = self.binary[k]
            if x == cython.NULL and self._is_open(k, domain):
                branch.split(binary, 0.0, 1.0, 1.0 - self.value[k])
                return True
            if x == cython.NULL or domain.lower[binary] == domain.upper[binary]:
                continue
            if k == 0 or self.binary[k - 1] != binary:
                at_zero, at_one = self._violation(k, 0, x), self._violation(k, 1, x)
                violation = at_one if x[binary] > 0.5 else at_zero
                score = min(at_zero, at_one) + SCORE_FLOOR * violation
                if violation > tolerance and score > best_score:
                    best_score = score
                    branch.split(binary, 0.0, 1.0, one_if(at_one < at_zero))
        return best_score > 0.0

    def block(self, ray: Doubles, domain: Domain, branch: Branch) -> bool:
        steepest = 0.0
        for k in range(self.count):
            if ray[self.slack[k]] > steepest and self._is_open(k, domain):
                steepest = ray[self.slack[k]]
                branch.split(self.binary[k], 0.0, 1.0, 1.0 - self.value[k])
        return steepest > 0.0

    def round(self, x: Doubles, lower: Doubles, upper: Doubles, leaf: Domain | None) -> None:
        """A binary rounds as any integer does, so this must come after the other handlers."""
        for k in range(self.count):
            binary = self.binary[k]
            if one_if(min(max(x[binary], lower[binary]), upper[binary]) >= 0.5) == self.value[k]:
                upper[self.slack[k]] = min(upper[self.slack[k]], 0.0)

    def _switch_off(self, k: int, domain: Domain) -> int:
        if domain.excludes_zero(self.slack[k]):
            other = 1.0 - self.value[k]
            domain.narrow(self.binary[k], other, other, OTHER_BOUND, 2 * self.slack[k])
        return 0

    def _close_slack(self, k: int, domain: Domain) -> int:
        if domain.lower[self.binary[k]] == domain.upper[self.binary[k]] == self.value[k]:
            domain.narrow(
                self.slack[k], 0.0, 0.0, OTHER_BOUND, 2 * self.binary[k] + 1 - self.value[k]
            )
        return 0

    def _is_open(self, k: int, domain: Domain) -> bool:
        binary = self.binary[k]
        return domain.lower[binary] < domain.upper[binary] and domain.upper[self.slack[k]] > 0.0

    def _violation(self, first: int, value: int, x: Doubles) -> float:
        """Return the largest slack that ``binary[first]`` forbids at this value."""
        k, worst = first, 0.0
        while k < self.count and self.binary[k] == self.binary[first]:
            if self.value[k] == value:
                worst = max(worst, x[self.slack[k]])
            k += 1
        return worst
