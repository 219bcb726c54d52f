"""What the presolves between two problems have made of the older one's columns."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, fill_ints
    from dropin_lp.mip.points.incumbent import Incumbent
    from dropin_lp.mip.points.presolved_incumbent import PresolvedIncumbent
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.presolve.records import FIXED_COLUMN, PARALLEL_COLUMN


class ColumnMap:
    """The arrays are by the column of the older problem."""

    n_old: int
    new_col: Ints  # or -1
    value: Doubles  # of one that has been fixed
    is_known: Bytes  # postsolve gives it that value, or that of its new column

    def __init__(self, incumbent: Incumbent, ancestor: Incumbent) -> None:
        self.arena, self.n_old = Arena(), cython.cast(Incumbent, ancestor).problem.n_cols
        self.new_col, self.value = self.arena.ints(self.n_old), self.arena.doubles(self.n_old)
        self.is_known = self.arena.bytes(self.n_old)
        for j in range(self.n_old):
            self.new_col[j], self.is_known[j] = j, True
        self._descend(incumbent, ancestor)

    def _descend(self, incumbent: Incumbent, ancestor: Incumbent) -> int:
        if incumbent is ancestor:
            return 0
        self._descend(cython.cast(PresolvedIncumbent, incumbent).parent, ancestor)
        return self._follow(cython.cast(PresolvedIncumbent, incumbent).presolver)

    def _follow(self, presolver: Presolver) -> int:
        n = presolver.problem.n_cols
        source, is_traced = self.arena.ints(n), self.arena.bytes(n)
        fill_ints(source, n, -1)
        for j in range(self.n_old):
            if self.new_col[j] >= 0:
                source[self.new_col[j]], self.new_col[j] = j, -1
        for j in range(presolver.n_cols):
            if (old := source[presolver.original_col[j]]) >= 0:
                self.new_col[old], is_traced[presolver.original_col[j]] = j, True
        for number in range(presolver.history.n_records):
            record = presolver.history.records + number
            if record.kind == FIXED_COLUMN and source[record.col] >= 0:
                self.value[source[record.col]], is_traced[record.col] = record.value, True
            elif record.kind == PARALLEL_COLUMN and source[record.other] >= 0:
                self.is_known[source[record.other]] = False
        for col in range(n):
            if source[col] >= 0 and not is_traced[col]:
                self.is_known[source[col]] = False
        return 0
