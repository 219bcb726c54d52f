"""Nonzero cancellation: where a row repeats the terms of an equation, put in what they add up to.

With ``total = a + b + c``, the row ``a + b + c + d <= 9`` becomes ``total + d <= 9``. An equation
is only added or subtracted as it is, and the shared terms must cancel, so no entry is rounded.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, one_if
    from dropin_lp.mip.presolving.rule import Rule
    from dropin_lp.presolve.limits import LONG_VECTOR


LARGEST_RHS = cython.declare(cython.double, 1e6)  # a larger one would cost the row's bounds digits


class Cancellation(Rule):
    name = "cancellation"
    cols: Ints  # of the equation in hand, the two shortest first; a search may reorder its row
    entries: Doubles
    length: int

    def apply(self) -> int:
        self.allow(self.parameters.cancellation_passes)
        self.cols = self.arena.ints(self.presolver.n_cols)
        self.entries = self.arena.doubles(self.presolver.n_cols)
        for row in range(self.work.n_rows):
            self.length = self.work.rows.length[row]
            if self.length > 2 and self.work.is_equation(row):
                if fabs(self.work.row_lower[row]) <= LARGEST_RHS and self.tries(self.length):
                    self._load(row)
                    # A row may lack one column of the equation, so it has one of any two.
                    self._shorten_rows(row, self.cols[0])
                    self._shorten_rows(row, self.cols[1])
        return 0

    def _load(self, row: int) -> None:
        cols, entries, length = self.cols, self.entries, self.work.cols.length
        copy(cols, self.work.rows.index + self.work.rows.start[row], self.length)
        copy(entries, self.work.rows.value + self.work.rows.start[row], self.length)
        for place in range(2):
            for k in range(place + 1, self.length):
                if length[cols[k]] < length[cols[place]]:
                    cols[place], cols[k] = cols[k], cols[place]
                    entries[place], entries[k] = entries[k], entries[place]

    def _shorten_rows(self, equation: int, col: int) -> int:
        rows, n_rows = self.work.scratch, self.work.cols.length[col]
        copy(rows, self.work.cols.index + self.work.cols.start[col], n_rows)
        self.visit(n_rows)
        for k in range(n_rows):
            if rows[k] != equation and (factor := self._factor(rows[k])) != 0.0:
                for j in range(self.length):
                    self.work.add_to_entry(rows[k], self.cols[j], factor * self.entries[j])
                    self.work.col_queue.push(self.cols[j])
                self.work.shift_row_bounds(rows[k], factor * self.work.row_lower[equation])
                self.work.inherit_rounding(rows[k], equation, factor)
                self.work.row_queue.push(rows[k])
        return 0

    def _factor(self, row: int) -> float:
        """Return the multiple of the equation, 1 or -1, that shortens the row enough; or 0."""
        length, factor, n_new = self.work.rows.length[row], 0.0, 0
        if length < self.length - 1 or self.length < min(self.parameters.least_cancelled, length):
            return 0.0
        for k in range(self.length):
            self.visit(min(length, self.work.cols.length[self.cols[k]], LONG_VECTOR) // 2 + 2)
            entry = self.work.matrix.value_at(row, self.work.matrix.find(row, self.cols[k]))
            n_new += one_if(entry == 0.0)
            if factor == 0.0 and entry != 0.0:
                factor = -1.0 if entry == self.entries[k] else 1.0
            if n_new > 1 or (entry != 0.0 and entry != -factor * self.entries[k]):
                return 0.0
        n_shared = self.length - n_new
        return factor if n_shared >= min(self.parameters.least_cancelled, length) else 0.0
