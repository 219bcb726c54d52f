"""Fix a column if another does all that it does, at no more cost.

Moving weight from the worse to the better keeps every row. That ends with the worse at its lower
bound, or the better at its upper; so the worse is fixed if it is of no use in the second case. See
Gerald Gamrath and others, *Progress in presolving for mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, LOCKED
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, fabs, one_if
    from dropin_lp.mip.presolving.rule import Rule
    from dropin_lp.presolve.records import UP, sign
    from dropin_lp.verify.primal import is_exact


class Domination(Rule):
    name = "domination"
    is_sharp: Bytes  # by row: its terms and bounds are free of rounding
    entry: Doubles  # by row: that of the column in hand
    n_needed: int  # rows in which that makes room

    def apply(self) -> int:
        self.allow(self.parameters.domination_passes)
        self.is_sharp = self.arena.bytes(self.work.n_rows)
        self.entry = self.arena.doubles(self.work.n_rows)
        for row in range(self.work.n_rows):
            self.is_sharp[row] = self._has_sharp_terms(row)
        for col in range(self.work.n_cols):
            if self._is_open(col) and self.work.col_lower[col] > -INFINITY:
                if self.tries(1) and self._is_dominated(col):
                    self.work.set_bound(col, UP, self.work.col_lower[col])
                    self.succeed()
        return 0

    def _has_sharp_terms(self, row: int) -> bool:
        first = self.work.rows.start[row]
        for k in range(first, first + self.work.rows.length[row]):
            col, entry = self.work.rows.index[k], self.work.rows.value[k]
            one = entry * self.work.activities.lower[col]
            other = entry * self.work.activities.upper[col]
            if not (is_exact(entry) and _is_sharp(one) and _is_sharp(other)):
                return False
        return _is_sharp(self.work.row_lower[row]) and _is_sharp(self.work.row_upper[row])

    def _is_open(self, col: int) -> bool:
        if self.work.kind[col] & LOCKED or self.work.col_gone[col]:
            return False
        return self.work.col_lower[col] < self.work.col_upper[col]

    def _is_dominated(self, col: int) -> bool:
        """A better column is in each row where this one makes room, and else in some row of it."""
        index, length = self.work.cols.index, self.work.rows.length
        first = self.work.cols.start[col]
        shortest, self.n_needed, is_found, end = -1, 0, False, first + self.work.cols.length[col]
        for k in range(first, end):
            row, self.entry[index[k]] = index[k], self.work.cols.value[k]
            if self._makes_room(row):
                self.n_needed += 1
                shortest = row if shortest < 0 or length[row] < length[shortest] else shortest
        for k in range(first, end):
            if not is_found and (shortest < 0 or index[k] == shortest):
                is_found = self._has_better_in(index[k], col)
        for k in range(first, end):
            self.entry[index[k]] = 0.0
        return is_found

    def _makes_room(self, row: int) -> bool:
        return self.entry[row] != 0.0 and self._is_bounded(row, -sign(self.entry[row]))

    def _is_bounded(self, row: int, direction: int) -> bool:
        return fabs(self.work.row_bound(row, direction)) < INFINITY

    def _has_better_in(self, row: int, col: int) -> bool:
        kind, cost, first = self.work.kind, self.work.cost, self.work.rows.start[row]
        self.visit(self.work.rows.length[row])
        for k in range(first, first + self.work.rows.length[row]):
            other = self.work.rows.index[k]
            if other == col or cost[other] > cost[col] or kind[other] & ~kind[col] & INTEGER:
                continue
            if self._is_open(other) and self._is_as_good(other) and self._leaves_no_use(other, col):
                return True
        return False

    def _is_as_good(self, other: int) -> bool:
        n_met, first = 0, self.work.cols.start[other]
        for k in range(first, first + self.work.cols.length[other]):
            row = self.work.cols.index[k]
            change = self.work.cols.value[k] - self.entry[row]
            self.visit(1)
            if change != 0.0 and self._is_bounded(row, sign(change)):
                return False
            n_met += one_if(self._makes_room(row))
        return n_met == self.n_needed

    def _leaves_no_use(self, other: int, col: int) -> bool:
        """With the other at its upper bound: does a row hold the column down, or none need it?"""
        width, n_idle = self.work.col_upper[other] - self.work.col_lower[other], 0
        if width == INFINITY:
            return self.work.col_upper[other] == INFINITY
        if self.work.kind[col] & ~self.work.kind[other] & INTEGER:
            return False  # whole units of weight need not bring the other to its bound
        step, first = 0.5 if self.work.kind[col] & INTEGER else 0.0, self.work.cols.start[other]
        for k in range(first, first + self.work.cols.length[other]):
            row, value = self.work.cols.index[k], self.work.cols.value[k]
            if value * self.entry[row] > 0.0 and self.is_sharp[row]:
                side, reach = sign(value), fabs(value) * width
                least = self.work.activities.extreme(row, -side)
                if reach + step * fabs(self.entry[row]) >= side * (
                    self.work.row_bound(row, side) - least
                ):
                    return True
                is_idle = reach >= side * (self.work.row_bound(row, -side) - least)
                n_idle += one_if(self._makes_room(row) and is_idle)
        return n_idle == self.n_needed and self.work.cost[col] >= 0.0


def _is_sharp(term: float) -> bool:
    return fabs(term) == INFINITY or (is_exact(term) and fabs(term) < HUGE_BOUND)
