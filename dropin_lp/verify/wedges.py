"""Find two tight rows that face each other and are nearly, but not exactly, parallel.

Where their entries differ by a share d, a point far outside the wedge between them can violate one
by as little as d squared. For d below 1e-6 no residual shows that, nor do the duals, if that row is
basic. So the rows themselves are compared, by random sums that take two passes at most.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import BASIC
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import BOUND_ROUNDING, SUM_NOISE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import (
        INFINITY,
        Bytes,
        Doubles,
        Ints,
        fabs,
        fill_ints,
        floor,
        log2,
        one_if,
    )

LOWER = cython.declare(cython.int, 1)
UPPER = cython.declare(cython.int, 2)
SEEKS = cython.declare(cython.int, 1)  # a twin, as a tight basic row does
IS_SOUGHT = cython.declare(cython.int, 2)  # as a tight nonbasic row is
PAIRS_PER_ROW = cython.declare(cython.double, 20.0)  # that a whole matrix is worth comparing
MIXER = cython.declare(cython.ulonglong, 0x9E3779B97F4A7C15)  # 2**64 over the golden ratio


def has_thin_wedge(problem: Problem, point: Point, width: float) -> bool:
    """Compare each tight basic row with the nonbasic ones of its pattern, for a d below ``width``.

    Those are independent, so there are no more of them than the row has entries.
    """
    rows = TightRows(problem)
    return rows.mark(point) > 0 and rows.have_wedge(width, INFINITY)


def may_have_thin_wedge(problem: Problem, width: float) -> bool:
    """Return False only if the matrix has none at any point, whatever the bounds."""
    rows = TightRows(problem)
    for i in range(problem.n_rows):
        rows.sides[i], rows.roles[i] = LOWER | UPPER, SEEKS | IS_SOUGHT
    return rows.have_wedge(width, PAIRS_PER_ROW * problem.n_rows)


class TightRows:
    sides: Bytes  # the bounds at which a row is tight: LOWER, UPPER, both or none
    roles: Bytes
    pattern: Doubles  # a random sum over its columns, the same for twins
    head: Ints  # a hash table of the rows that are sought, by pattern
    following: Ints
    first: Doubles  # a row's first entry, by which the others are divided
    shape: Doubles  # two random sums of the logarithms and signs of those quotients
    other_shape: Doubles
    noise: Doubles  # what rounding may add to those

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        self.sides = self.arena.bytes(self.problem.n_rows)
        self.roles = self.arena.bytes(self.problem.n_rows)

    def mark(self, point: Point) -> int:
        """Find the sides and the roles, and return the number of tight rows that are basic."""
        lower, upper, n_basic = self.problem.row_lower, self.problem.row_upper, 0
        for i in range(self.problem.n_rows):
            activity = point.row_activity[i]
            room = SUM_NOISE * max(1.0, fabs(activity))
            sides = LOWER * one_if(activity - lower[i] <= room)
            sides += UPPER * one_if(upper[i] - activity <= room)
            self.sides[i] = sides
            if sides > 0:
                self.roles[i] = SEEKS if point.row_status[i] == BASIC else IS_SOUGHT
            n_basic += one_if(self.roles[i] == SEEKS)
        return n_basic

    def have_wedge(self, width: float, most_pairs: float) -> bool:
        """With more than ``most_pairs`` to look at, the answer is yes."""
        self.sum_patterns()
        n_twins = self.keep_twins(most_pairs)
        if n_twins <= 0:
            return n_twins < 0
        self.sum_shapes()
        for i in range(self.problem.n_rows):
            k = self.first_candidate(i)
            while k >= 0:
                if self.are_twins(i, k) and self.form_wedge(i, k, width):
                    return True
                k = self.following[k]
        return False

    def sum_patterns(self) -> int:
        m = self.problem.n_rows
        start, index = self.problem.columns.start, self.problem.columns.index
        pattern = self.arena.doubles(m)
        self.pattern = pattern
        for j in range(self.problem.n_cols):
            weight = _weight(j)
            for k in range(start[j], start[j + 1]):
                pattern[index[k]] += weight
        self.head, self.following = self.arena.ints(m), self.arena.ints(m)
        fill_ints(self.head, m, -1)
        for i in range(m):
            if self.roles[i] & IS_SOUGHT:
                self.following[i] = self.head[self.slot(i)]
                self.head[self.slot(i)] = i
        return 0

    def keep_twins(self, most_pairs: float) -> int:
        """Forget the rows that have no twin. Return 1 if any is left, or -1 for too many pairs."""
        has_twin, n_pairs, is_any_left = self.arena.bytes(self.problem.n_rows), 0.0, 0
        for i in range(self.problem.n_rows):
            k = self.first_candidate(i)
            while k >= 0:
                if self.are_twins(i, k):
                    has_twin[i], has_twin[k] = self.sides[i], self.sides[k]
                    is_any_left = 1
                k, n_pairs = self.following[k], n_pairs + 1.0
            if n_pairs > most_pairs:
                return -1
        self.sides = has_twin
        return is_any_left

    def sum_shapes(self) -> int:
        m = self.problem.n_rows
        start, index = self.problem.columns.start, self.problem.columns.index
        value = self.problem.columns.value
        self.first, self.noise = self.arena.doubles(m), self.arena.doubles(m)
        self.shape, self.other_shape = self.arena.doubles(m), self.arena.doubles(m)
        sides, col, weight, other_weight = self.sides, -1, 0.0, 0.0
        for k in range(self.problem.columns.n_entries()):  # few count, so not column by column
            i = index[k]
            if not sides[i] or value[k] == 0.0:
                continue
            if k >= start[col + 1]:
                while k >= start[col + 1]:
                    col += 1
                weight, other_weight = 0.5 + _weight(col), 0.5 + _weight(-2 - col)
            if self.first[i] == 0.0:
                self.first[i] = value[k]
            ratio = value[k] / self.first[i]
            size, flip = log2(fabs(ratio)), one_if(ratio < 0.0)
            self.shape[i] += weight * size + other_weight * flip
            self.other_shape[i] += other_weight * size
            self.noise[i] += BOUND_ROUNDING * (1.0 + fabs(size))
        return 0

    def first_candidate(self, i: int) -> int:
        """Return the head of the list that has the twins that a row seeks, or -1."""
        return self.head[self.slot(i)] if self.sides[i] and self.roles[i] & SEEKS else -1

    def are_twins(self, i: int, k: int) -> bool:
        return i != k and self.pattern[i] == self.pattern[k]

    def slot(self, i: int) -> int:
        share = self.pattern[i] - floor(self.pattern[i])
        return cython.cast(cython.int, share * self.problem.n_rows)

    def form_wedge(self, i: int, k: int, width: float) -> bool:
        if (self.first[i] > 0.0) == (self.first[k] > 0.0):
            are_opposed = self.sides[i] | self.sides[k] == LOWER | UPPER
        else:
            are_opposed = self.sides[i] & self.sides[k] != 0
        difference = max(
            fabs(self.shape[i] - self.shape[k]), fabs(self.other_shape[i] - self.other_shape[k])
        )
        # Two copies of a row, disturbed so that they stay parallel to first order, differ in scale.
        stretch = fabs(fabs(self.first[i] / self.first[k]) - 1.0)
        if stretch < width and self.noise[i] > BOUND_ROUNDING:  # so of two entries or more
            difference = max(difference, stretch)
        return are_opposed and self.noise[i] < difference < width


def _weight(key: int) -> float:
    """Return a number in [0, 1) that looks random, and depends on nothing else."""
    bits = (cython.cast(cython.ulonglong, key) + 1) * MIXER
    bits = (bits ^ (bits >> 32)) * MIXER
    bits = (bits ^ (bits >> 32)) * MIXER
    return cython.cast(cython.int, bits >> 33) / 2147483648.0
