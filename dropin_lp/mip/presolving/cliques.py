"""Presolve by the clique table: substitution, and merging of the rows "at most one of these".

Such a row is extended until it makes others redundant. That gives a smaller and tighter LP for
models that forbid pairs. Literal ``2 * col + value`` stands for ``x[col] == value``. See Tobias
Achterberg, Robert Bixby, Zonghao Gu, Edward Rothberg and Dieter Weninger, *Presolve reductions in
mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, fabs, one_if
    from dropin_lp.mip.presolving.rule import Rule
    from dropin_lp.presolve.records import DOWN, UP
    from dropin_lp.presolve.substitution import tie_to_binary
    from dropin_lp.verify.primal import is_exact


class CliqueRules(Rule):
    """Literals have the numbers of ``knowledge``, and rows those of the workspace."""

    name = "clique merging"
    unit: Doubles  # by row: the entry of a literal with value 1, if the row is a clique; else 0
    n_shared: Ints  # by row: how many of its literals are chosen
    chosen: Ints  # the literals of the clique that is being extended
    is_chosen: Bytes  # by column
    common: Ints  # the literals that exclude all of those
    stamp: Ints  # by literal
    n_stamps: int

    def apply(self) -> int:
        m, n, n_cliques = self.work.n_rows, self.presolver.n_cols, 0
        self.allow(self.parameters.clique_passes)
        self.knowledge.update_cliques()
        self.visit(3 * self.table.members.n_entries())
        self.unit, self.n_shared = self.arena.doubles(m), self.arena.ints(m)
        self.chosen, self.is_chosen = self.arena.ints(n), self.arena.bytes(n)
        self.common, self.stamp = self.arena.ints(2 * n), self.arena.ints(2 * n)
        start = self.table.cliques.start
        for col in range(n):
            if (
                start[2 * col] < start[2 * col + 1] < start[2 * col + 2]
                and self._is_open(2 * col)
                and self.tries(1)
            ):
                self._substitute(col)
        for row in range(m):
            self.unit[row] = self._unit(row)
            n_cliques += one_if(self.unit[row] != 0.0)
        for row in range(m if n_cliques >= self.parameters.least_cliques else 0):
            if self.unit[row] != 0.0 and self.tries(self.work.rows.length[row]):
                self._merge(row, self._extend(row))
        return 0

    def _is_open(self, literal: int) -> bool:
        return self.work.is_binary(self.presolver.original_col[literal >> 1])

    def _substitute(self, col: int) -> int:
        """A literal that both values exclude is false; if each excludes one, the two are tied."""
        n_common, binary = self._intersect(2 * col, -1), self.presolver.original_col[col]
        self._intersect(2 * col + 1, 0)
        for k in range(n_common):
            literal = self.common[k]
            if literal >> 1 == col:
                continue
            if self.stamp[literal] == self.n_stamps:
                self._refute(literal)
            elif self.stamp[literal ^ 1] == self.n_stamps and self._is_open(literal):
                other, value = self.presolver.original_col[literal >> 1], literal & 1
                tie_to_binary(self.work, other, binary, 1 - value, value)
        return 0

    def _refute(self, literal: int) -> None:
        if self._is_open(literal):
            col = self.presolver.original_col[literal >> 1]
            self.work.set_bound(col, UP if literal & 1 else DOWN, 1 - (literal & 1))

    def _unit(self, row: int) -> float:
        first, length = self.work.rows.start[row], self.work.rows.length[row]
        direction = DOWN if self.work.row_upper[row] == INFINITY else UP
        if length < 2 or not is_exact(self.work.rows.value[first]):
            return 0.0
        unit = fabs(self.work.rows.value[first])
        room = direction * self.work.row_bound(row, direction)
        for k in range(first, first + length):
            entry = direction * self.work.rows.value[k]
            if fabs(entry) != unit or not self.work.is_binary(self.work.rows.index[k]):
                return 0.0
            room -= min(entry, 0.0)
        return direction * unit if room == unit else 0.0

    def _is_one_sided(self, row: int) -> bool:
        """A row with two bounds says more than its clique."""
        return self.work.row_upper[row] - self.work.row_lower[row] == INFINITY

    def _extend(self, row: int) -> int:
        """Choose the row's literals, and greedily others; return their number.

        In an equation one literal is true, so that those that exclude them all are false.
        """
        first, count = self.work.rows.start[row], self.work.rows.length[row]
        for k in range(count):
            value = one_if(self.work.rows.value[first + k] * self.unit[row] > 0.0)
            self.chosen[k] = 2 * self.presolver.new_col[self.work.rows.index[first + k]] + value
            self.is_chosen[self.chosen[k] >> 1] = True
        n_common, n_checked = self._intersect(self.chosen[0], -1), 1
        while n_common > 0 and (n_checked < count or self._is_one_sided(row)):
            if n_checked == count:
                self.chosen[count], self.is_chosen[self.common[0] >> 1] = self.common[0], True
                count += 1
            n_common = self._intersect(self.chosen[n_checked], n_common)
            n_checked += 1
        for k in range(n_common if self.work.is_equation(row) else 0):
            self._refute(self.common[k])
        for k in range(count):
            self.is_chosen[self.chosen[k] >> 1] = False
        return count

    def _intersect(self, literal: int, n_common: int) -> int:
        """Keep in ``common`` what this literal excludes; all of it, if ``n_common`` is -1."""
        start, index, stamp = self.table.members.start, self.table.members.index, self.stamp
        self.n_stamps += 1
        count, n_kept = max(n_common, 0), 0
        for place in range(
            self.table.cliques.start[literal], self.table.cliques.start[literal + 1]
        ):
            clique = self.table.cliques.index[place]
            for k in range(start[clique], start[clique + 1]):
                if n_common < 0 and stamp[index[k]] != self.n_stamps and self._is_open(index[k]):
                    self.common[count] = index[k]
                    count += 1
                stamp[index[k]] = self.n_stamps
            self.spent += 4 + start[clique + 1] - start[clique]
        stamp[literal] = 0
        for k in range(count):
            other = self.common[n_kept] = self.common[k]
            n_kept += one_if(stamp[other] == self.n_stamps and not self.is_chosen[other >> 1])
        return n_kept

    def _merge(self, row: int, count: int) -> int:
        """Give the row all chosen literals, if that makes another row redundant."""
        met, n_met, length = self.work.scratch, 0, self.work.rows.length[row]
        n_rows = self.work.n_rows_left
        for k in range(count):
            col = self.presolver.original_col[self.chosen[k] >> 1]
            first, side = self.work.cols.start[col], 2 * (self.chosen[k] & 1) - 1
            self.visit(self.work.cols.length[col])
            for place in range(first, first + self.work.cols.length[col]):
                other = self.work.cols.index[place]
                if side * self.work.cols.value[place] * self.unit[other] > 0.0 and other != row:
                    met[n_met] = other
                    n_met += one_if(self.n_shared[other] == 0)
                    self.n_shared[other] += 1
        for k in range(n_met):
            if self.n_shared[met[k]] == self.work.rows.length[met[k]] and self._is_one_sided(
                met[k]
            ):
                self.work.remove_row(met[k])
                self.unit[met[k]] = 0.0
            self.n_shared[met[k]] = 0
        for k in range(length, count if self.work.n_rows_left < n_rows else length):
            col, value = self.presolver.original_col[self.chosen[k] >> 1], self.chosen[k] & 1
            self.work.put_entry(row, col, (2 * value - 1) * self.unit[row])
            self.work.shift_row_bounds(row, (value - 1) * self.unit[row])
        return 0
