"""What the presolves between two problems have made of the older one's columns and rows."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.points.presolved_incumbent import PresolvedIncumbent
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.presolve.records import FIXED_COLUMN, PARALLEL_COLUMN


class ColumnMap:
    """The arrays are by the column of the older problem."""

    n_old: int
    new_col: Ints  # or -1
    value: Doubles  # of one that has been fixed
    old_row: Ints  # by row of the newer problem
    is_known: Bytes  # postsolve gives it that value, or that of its new column

    def __init__(self, incumbent: Incumbent, ancestor: Incumbent) -> None:
        self.arena, self.n_old = Arena(), cython.cast(Incumbent, ancestor).problem.n_cols
        self.new_col, self.value = self.arena.ints(self.n_old), self.arena.doubles(self.n_old)
        self.is_known = self.arena.bytes(self.n_old)
        for j in range(self.n_old):
            self.new_col[j], self.is_known[j] = j, True
        self.old_row = self.arena.ints(cython.cast(Incumbent, ancestor).problem.n_rows)
        for i in range(cython.cast(Incumbent, ancestor).problem.n_rows):
            self.old_row[i] = i
        self._descend(incumbent, ancestor)

    def _descend(self, incumbent: Incumbent, ancestor: Incumbent) -> int:
        if incumbent is ancestor:
            return 0
        self._descend(cython.cast(PresolvedIncumbent, incumbent).parent, ancestor)
        return self._follow(cython.cast(PresolvedIncumbent, incumbent).presolver)

    def _follow(self, presolver: Presolver) -> int:
        n = presolver.problem.n_cols
        value, is_fixed, is_merged = self.arena.doubles(n), self.arena.bytes(n), self.arena.bytes(n)
        for number in range(presolver.history.n_records):
            record = presolver.history.records + number
            if record.kind == FIXED_COLUMN:
                value[record.col], is_fixed[record.col] = record.value, True
            elif record.kind == PARALLEL_COLUMN:
                is_merged[record.other] = True
        for i in range(presolver.n_rows):
            self.old_row[i] = self.old_row[presolver.original_row[i]]
        for j in range(self.n_old):
            if (col := self.new_col[j]) >= 0:
                self.new_col[j], self.value[j] = presolver.new_col[col], value[col]
                if is_merged[col] or not (is_fixed[col] or self.new_col[j] >= 0):
                    self.is_known[j] = False
        return 0
