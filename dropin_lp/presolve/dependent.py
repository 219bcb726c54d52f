"""Equations that are combinations of others, found by Gaussian elimination under a work limit.

An equation with a column that no other equation has is independent of them. Peeling those off
leaves a core, often empty, which is copied and eliminated, short columns first. An equation that
cancels entirely is removed; it comes back basic with a zero dual, so there is no undo.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLATION, NEGLIGIBLE, ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, copy, fabs
    from dropin_lp.presolve.limits import (
        LONG_VECTOR,
        PIVOT_FLOOR,
        RANK_THRESHOLD,
        RANK_WORK_PER_ENTRY,
    )
    from dropin_lp.presolve.records import net_sum
    from dropin_lp.presolve.work_matrix import SparseVectors, WorkMatrix
    from dropin_lp.presolve.workspace import Workspace


class RankFinder:
    arena: Arena
    core: WorkMatrix
    # Whether a row is in the core, and how many such rows each column has.
    in_core: Bytes
    counts: Ints
    # The right-hand sides under elimination, and a bound on how far each has been magnified.
    rhs: Doubles
    growth: Doubles
    pivot_index: Ints
    pivot_value: Doubles
    work_left: float

    def __init__(self) -> None:
        self.arena = Arena()
        self.core = WorkMatrix(self.arena)

    def remove_dependent_equations(self, work: Workspace) -> int:
        n_entries = self._find_core(work)
        if n_entries > 0:
            self._copy_core(work, n_entries)
            self.work_left = RANK_WORK_PER_ENTRY * (1.0 + n_entries)
            longest = 2
            while longest <= LONG_VECTOR and self.work_left > 0.0:
                self._eliminate_columns(work, longest)
                longest += (longest + 1) // 2
        self.arena.release_all()
        return 0

    def _find_core(self, work: Workspace) -> int:
        """Set ``in_core`` and ``counts``, and return the number of entries in the core."""
        in_core = self.in_core = self.arena.bytes(work.n_rows)
        counts = self.counts = self.arena.ints(work.n_cols)
        # The exclusive or of a column's rows is its only row once the count is 1.
        rows_xor = self.arena.ints(work.n_cols)
        index, stack, height, n_entries = work.rows.index, work.scratch, 0, 0
        for row in range(work.n_rows):
            if work.is_equation(row) and work.rows.length[row] > 0:
                in_core[row] = True
                n_entries += work.rows.length[row]
                for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
                    counts[index[k]] += 1
                    rows_xor[index[k]] ^= row
        for col in range(work.n_cols):
            if counts[col] == 1:
                stack[height] = col
                height += 1
        while height > 0:
            height -= 1
            if counts[stack[height]] == 0:
                continue
            row = rows_xor[stack[height]]
            in_core[row] = False
            n_entries -= work.rows.length[row]
            for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
                counts[index[k]] -= 1
                rows_xor[index[k]] ^= row
                if counts[index[k]] == 1:
                    stack[height] = index[k]
                    height += 1
        return n_entries

    def _copy_core(self, work: Workspace, n_entries: int) -> int:
        self.core.rows.allocate(work.n_rows, n_entries)
        self.core.cols.allocate(work.n_cols, n_entries)
        self.rhs = self.arena.doubles(work.n_rows)
        self.growth = self.arena.doubles(work.n_rows)
        self.pivot_index = self.arena.ints(work.n_cols)
        self.pivot_value = self.arena.doubles(work.n_cols)
        copy(self.core.cols.capacity, self.counts, work.n_cols)
        for row in range(work.n_rows):
            self.core.rows.capacity[row] = work.rows.length[row] if self.in_core[row] else 0
        self.core.rows.lay_out()
        self.core.cols.lay_out()
        for row in range(work.n_rows):
            if self.in_core[row]:
                self.rhs[row] = work.row_lower[row]
                self.growth[row] = 1.0
                for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
                    self.core.append(row, work.rows.index[k], work.rows.value[k])
        return 0

    def _eliminate_columns(self, work: Workspace, longest: int) -> int:
        for col in range(work.n_cols):
            if 0 < self.core.cols.length[col] <= longest:
                place = _choose_pivot(self.core.rows, self.core.cols, col)
                row = self.core.cols.index[place]
                n_updates = (self.core.cols.length[col] - 1.0) * self.core.rows.length[row]
                self.work_left -= n_updates
                if self.work_left < 0.0 or not work.goes_on(self.core.rows.length[row]):
                    break
                self._pivot(work, row, col, self.core.cols.value[place])
        return 0

    def _pivot(self, work: Workspace, row: int, col: int, pivot: float) -> int:
        start, length = self.core.rows.start[row], self.core.rows.length[row]
        copy(self.pivot_index, self.core.rows.index + start, length)
        copy(self.pivot_value, self.core.rows.value + start, length)
        self.core.clear_row(row)
        while self.core.cols.length[col] > 0:
            place = self.core.cols.start[col]
            target, factor = self.core.cols.index[place], -self.core.cols.value[place] / pivot
            self.core.store(target, col, self.core.cols.twin[place], 0.0)
            for k in range(length):
                if self.pivot_index[k] != col:
                    self._add(target, self.pivot_index[k], factor * self.pivot_value[k])
            self.rhs[target] = net_sum(self.rhs[target], factor * self.rhs[row], ROUNDING)
            self.growth[target] = max(self.growth[target], fabs(factor) * self.growth[row])
            if self.core.rows.length[target] == 0:
                self._remove_if_consistent(work, target)
        return 0

    def _add(self, row: int, col: int, change: float) -> int:
        in_row = self.core.find(row, col)
        value = net_sum(self.core.value_at(row, in_row), change, CANCELLATION)
        return self.core.store(row, col, in_row, value)

    def _remove_if_consistent(self, work: Workspace, row: int) -> None:
        """An inconsistent equation stays, for the solver to prove the problem infeasible."""
        if fabs(self.rhs[row]) <= NEGLIGIBLE and self.growth[row] * PIVOT_FLOOR <= 1.0:
            work.remove_row(row)


def _choose_pivot(rows: SparseVectors, cols: SparseVectors, col: int) -> int:
    """Return the place of the entry with the shortest row among the column's large ones."""
    least = RANK_THRESHOLD * cols.largest(col)
    best, best_length = -1, cols.n_vectors + 1
    for k in range(cols.start[col], cols.start[col] + cols.length[col]):
        if fabs(cols.value[k]) >= least and rows.length[cols.index[k]] < best_length:
            best, best_length = k, rows.length[cols.index[k]]
    return best
