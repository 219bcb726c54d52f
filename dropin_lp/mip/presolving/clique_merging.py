"""Clique merging: extend a row "at most one of these" until it makes other such rows redundant.

That gives a smaller and tighter LP for models that forbid pairs. Literal ``2 * col + value`` stands
for ``x[col] == value``. See Tobias Achterberg, Robert Bixby, Zonghao Gu, Edward Rothberg and Dieter
Weninger, *Presolve reductions in mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, append_vector, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Ints, fabs, one_if

LEAST_CLIQUES = cython.declare(cython.int, 30)
PASSES = cython.declare(cython.double, 400.0)  # over the cliques
MOST_WORK = cython.declare(cython.double, 5e7)
AS_GIVEN, EXTENDED, REDUNDANT = range(3)


class CliqueMerger:
    """``members`` has the literals of each row that is a clique; ``cliques`` is its transpose."""

    state: Bytes  # by row
    chosen: Ints  # the literals of the clique that is being extended
    is_chosen: Bytes  # by column
    common: Ints  # the literals that exclude all of those
    stamp: Ints  # by literal
    n_shared: Ints  # by row: how many of its literals are chosen
    n_stamps: int
    work: float

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem = Arena(), problem
        self.rows, self.members, self.cliques = SparseMatrix(), SparseMatrix(), SparseMatrix()
        self.merged = SparseMatrix()

    def run(self) -> int:
        """Change the problem's rows; return by how many they have become fewer."""
        m, n = self.problem.n_rows, self.problem.n_cols
        if not self._has_one_sided_row():
            return 0
        self.rows.transpose_from(self.problem.columns)
        if self._find_cliques() < LEAST_CLIQUES:
            return 0
        self.cliques.transpose_from(self.members)
        self.state, self.n_shared = self.arena.bytes(m), self.arena.ints(m)
        self.chosen, self.is_chosen = self.arena.ints(n), self.arena.bytes(n)
        self.common, self.stamp = self.arena.ints(2 * n), self.arena.ints(2 * n)
        begin_vectors(self.merged, 2 * n)
        work_limit = min(PASSES * self.members.n_entries(), MOST_WORK)
        for row in range(m):
            if self._is_mergeable(row) and self.work < work_limit:
                self._merge(row, self._extend(row))
            end_vector(self.merged)
        self._rewrite()
        return m - self.problem.n_rows

    def _has_one_sided_row(self) -> bool:
        """Only those are merged, and a set partitioning problem has none."""
        for row in range(self.problem.n_rows):
            if self.problem.row_upper[row] - self.problem.row_lower[row] == INFINITY:
                return True
        return False

    def _find_cliques(self) -> int:
        begin_vectors(self.members, 2 * self.problem.n_cols)
        count = 0
        for row in range(self.problem.n_rows):
            sign = -1.0 if self.problem.row_upper[row] == INFINITY else 1.0
            if self._is_clique(row, sign):
                count += 1
                for k in range(self.rows.start[row], self.rows.start[row + 1]):
                    append_entry(
                        self.members,
                        2 * self.rows.index[k] + one_if(sign * self.rows.value[k] > 0.0),
                        1.0,
                    )
            end_vector(self.members)
        return count

    def _is_clique(self, row: int, sign: float) -> bool:
        room = self.problem.row_upper[row] if sign > 0.0 else -self.problem.row_lower[row]
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            col, entry = self.rows.index[k], sign * self.rows.value[k]
            if fabs(entry) != 1.0 or not self.problem.kind[col] & INTEGER:
                return False
            if self.problem.col_lower[col] != 0.0 or self.problem.col_upper[col] != 1.0:
                return False
            room -= min(entry, 0.0)
        return room == 1.0

    def _is_mergeable(self, row: int) -> bool:
        """A row with two bounds says more than its clique."""
        if self.state[row] != AS_GIVEN or self.members.start[row + 1] - self.members.start[row] < 2:
            return False
        return self.problem.row_upper[row] - self.problem.row_lower[row] == INFINITY

    def _extend(self, row: int) -> int:
        """Choose the row's literals, and greedily others; return their number."""
        first, count = (
            self.members.start[row],
            self.members.start[row + 1] - self.members.start[row],
        )
        for k in range(count):
            self.chosen[k] = self.members.index[first + k]
            self.is_chosen[self.chosen[k] >> 1] = True
        n_common, n_checked = self._intersect(self.chosen[0], -1), 1
        while n_common > 0:
            if n_checked == count:
                self.chosen[count], self.is_chosen[self.common[0] >> 1] = self.common[0], True
                count += 1
            n_common = self._intersect(self.chosen[n_checked], n_common)
            n_checked += 1
        for k in range(count):
            self.is_chosen[self.chosen[k] >> 1] = False
        return count

    def _intersect(self, literal: int, n_common: int) -> int:
        """Keep in ``common`` what this literal excludes; all of it, if ``n_common`` is -1."""
        start, index, stamp = self.members.start, self.members.index, self.stamp
        self.n_stamps += 1
        count, n_kept = max(n_common, 0), 0
        for place in range(self.cliques.start[literal], self.cliques.start[literal + 1]):
            row = self.cliques.index[place]
            for k in range(start[row], start[row + 1]):
                if n_common < 0 and stamp[index[k]] != self.n_stamps:
                    self.common[count] = index[k]
                    count += 1
                stamp[index[k]] = self.n_stamps
            self.work += 2 + start[row + 1] - start[row]
        for k in range(count):
            other = self.common[n_kept] = self.common[k]
            n_kept += one_if(stamp[other] == self.n_stamps and not self.is_chosen[other >> 1])
        return n_kept

    def _merge(self, row: int, count: int) -> int:
        """Put the chosen literals in the row's place, if that makes another row redundant."""
        start, index, n_shared = self.cliques.start, self.cliques.index, self.n_shared
        for k in range(count):
            for place in range(start[self.chosen[k]], start[self.chosen[k] + 1]):
                other = index[place]
                n_shared[other] += 1
                if n_shared[other] == self.members.start[other + 1] - self.members.start[other]:
                    if other != row and self._is_mergeable(other):
                        self.state[other], self.state[row] = REDUNDANT, EXTENDED
        for k in range(count):
            for place in range(start[self.chosen[k]], start[self.chosen[k] + 1]):
                n_shared[index[place]] = 0
            if self.state[row] == EXTENDED:
                append_entry(self.merged, self.chosen[k], 1.0)
        return 0

    def _rewrite(self) -> int:
        rows, m = SparseMatrix(), self.problem.n_rows
        lower, upper = self.arena.doubles(m), self.arena.doubles(m)
        begin_vectors(rows, self.problem.n_cols)
        for row in range(m):
            new = rows.n_vectors
            if self.state[row] == AS_GIVEN:
                lower[new], upper[new] = self.problem.row_lower[row], self.problem.row_upper[row]
                append_vector(rows, self.rows, row)
            elif self.state[row] == EXTENDED:
                lower[new], upper[new] = -INFINITY, 1.0
                for k in range(self.merged.start[row], self.merged.start[row + 1]):
                    literal = self.merged.index[k]
                    append_entry(rows, literal >> 1, 1.0 if literal & 1 else -1.0)
                    upper[new] -= 1 - (literal & 1)
                end_vector(rows)
        return replace_rows(self.problem, rows, lower, upper)
