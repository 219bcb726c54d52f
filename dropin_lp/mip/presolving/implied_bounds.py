"""The bounds of the columns that ordinary rows and indicator rows imply together.

A row that holds at one value of a binary bounds a column only at that value. If each value gives a
bound, as in ``y = 0 -> x <= 0`` and ``y = 1 -> x <= 10``, the weaker one always holds.

Inequality 2i is row i as a . x <= upper, and 2i + 1 as -a . x <= -lower; the objective is a last
row. Slot 2j + 1 holds an upper bound of x[j], and slot 2j one of -x[j].
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core import tolerances

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of, ints_of
    from dropin_lp.linalg.native import (
        INFINITY,
        Doubles,
        Ints,
        copy,
        fabs,
        fill_doubles,
        floor,
        one_if,
        zero,
    )

BOUND_MARGIN = cython.declare(cython.double, tolerances.BOUND_MARGIN)
LARGEST_BIG_M = cython.declare(cython.double, tolerances.LARGEST_BIG_M)
NEAR_INTEGER = cython.declare(cython.double, tolerances.NEAR_INTEGER)
MOST_PASSES = cython.declare(cython.int, 20)
LEAST_GAIN = cython.declare(cython.double, 0.01)  # share of a bound, for another pass


class ImpliedLimits:
    limit: Doubles  # by slot
    rhs: Doubles  # by inequality
    room: Doubles  # the right-hand side less the least of the bounded terms
    size: Doubles  # of what that sums
    n_open: Ints  # terms without a least value
    literal: Ints  # by row
    at_literal: Doubles  # the limit of the slot in hand; infinite between slots

    def __init__(self, problem: Problem, literals: NDArray[np.int32], cutoff: float) -> None:
        """Row i holds if ``literals[i]`` is -1, or is twice a binary plus the value that it has."""
        self.arena, self.problem = Arena(), problem
        m, n = self.problem.n_rows, self.problem.n_cols
        self.limit, self.at_literal = self.arena.doubles(2 * n), self.arena.doubles(2 * n)
        self.rhs, self.room = self.arena.doubles(2 * m + 2), self.arena.doubles(2 * m + 2)
        self.size, self.n_open = self.arena.doubles(2 * m + 2), self.arena.ints(2 * m + 2)
        self.literal = self.arena.ints(m + 1)
        copy(self.literal, ints_of(literals, m), m)
        fill_doubles(self.at_literal, 2 * n, INFINITY)
        for j in range(n):
            self.limit[2 * j] = -self.problem.col_lower[j]
            self.limit[2 * j + 1] = self.problem.col_upper[j]
        for i in range(m):
            self.rhs[2 * i] = self.problem.row_upper[i]
            self.rhs[2 * i + 1] = -self.problem.row_lower[i]
        self.rhs[2 * m], self.rhs[2 * m + 1] = cutoff - self.problem.offset, INFINITY
        self.literal[m] = -1

    def tighten(self, monitor: Monitor) -> None:
        """The limits are valid after any pass, so the clock may end this early."""
        with cython.nogil:
            for _ in range(MOST_PASSES):
                if monitor.poll() != RUNNING or not self._pass():
                    break

    def greatest_activities(self) -> NDArray[np.float64]:
        """Return for each inequality of a row what its left side cannot pass."""
        result, columns = np.zeros(2 * self.problem.n_rows), self.problem.columns
        activity = doubles_of(result, 2 * self.problem.n_rows)
        for slot in range(2 * self.problem.n_cols):
            for k in range(columns.start[slot >> 1], columns.start[(slot >> 1) + 1]):
                term = fabs(columns.value[k]) * self.limit[slot]
                number = _bounding(slot, columns.index[k], columns.value[k])
                activity[number] += term + BOUND_MARGIN * fabs(term)
        return result

    def _pass(self) -> bool:
        """Return whether some limit has gained enough for another pass."""
        self._sum_rooms()
        has_gained = False
        for col in range(self.problem.n_cols):
            below, above = self._found(2 * col), self._found(2 * col + 1)
            has_gained |= self._take(2 * col, below)
            has_gained |= self._take(2 * col + 1, above)
        return has_gained

    def _take(self, slot: int, found: float) -> bool:
        if self.problem.kind[slot >> 1] & INTEGER:
            found = floor(found + NEAR_INTEGER)
        old = self.limit[slot]
        if not fabs(found) <= LARGEST_BIG_M:
            return False
        self.limit[slot] = min(old, found)
        return found + LEAST_GAIN * (1.0 + fabs(found)) < old

    def _sum_rooms(self) -> None:
        m = self.problem.n_rows
        start, index = self.problem.columns.start, self.problem.columns.index
        zero(self.n_open, 2 * m + 2)
        for number in range(2 * m + 2):
            self.room[number], self.size[number] = self.rhs[number], fabs(self.rhs[number])
        for slot in range(2 * self.problem.n_cols):
            for k in range(start[slot >> 1], start[(slot >> 1) + 1]):
                self._add_term(slot, index[k], self.problem.columns.value[k])
            self._add_term(slot, m, self.problem.cost[slot >> 1])

    def _add_term(self, slot: int, row: int, entry: float) -> None:
        number, other = _bounding(slot, row, entry), self.limit[slot ^ 1]
        if entry != 0.0 and other == INFINITY:
            self.n_open[number] += 1
        elif entry != 0.0:
            self.room[number] += fabs(entry) * other
            self.size[number] += fabs(entry * other)

    def _implied(self, slot: int, row: int, entry: float) -> float:
        """Return the limit of the slot, if all other terms of the row are at their least."""
        number, other = _bounding(slot, row, entry), self.limit[slot ^ 1]
        if entry == 0.0 or self.n_open[number] > one_if(other == INFINITY):
            return INFINITY
        own = 0.0 if other == INFINITY else fabs(entry) * other
        return (self.room[number] + BOUND_MARGIN * self.size[number] - own) / fabs(entry)

    def _found(self, slot: int) -> float:
        """Return the least limit that holds whatever the binaries are."""
        start, index, col = self.problem.columns.start, self.problem.columns.index, slot >> 1
        found = self._implied(slot, self.problem.n_rows, self.problem.cost[col])
        for k in range(start[col], start[col + 1]):
            literal = self.literal[index[k]]
            implied = self._implied(slot, index[k], self.problem.columns.value[k])
            if literal >= 0:
                self.at_literal[literal] = min(self.at_literal[literal], implied)
                implied = max(self._limit_at(literal), self._limit_at(literal ^ 1))
            found = min(found, implied)
        for k in range(start[col], start[col + 1]):
            if self.literal[index[k]] >= 0:
                self.at_literal[self.literal[index[k]]] = INFINITY
        return found

    def _limit_at(self, literal: int) -> float:
        """A value that the binary cannot take allows nothing. The literal is also its slot."""
        return -INFINITY if self.limit[literal] < literal & 1 else self.at_literal[literal]


def _bounding(slot: int, row: int, entry: float) -> int:
    """Return the side of the row that bounds the slot."""
    return 2 * row + (one_if(entry > 0.0) ^ (slot & 1))
