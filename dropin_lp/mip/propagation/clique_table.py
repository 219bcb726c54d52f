"""Which literals exclude each other. Literal ``2 * col + value`` stands for ``x[col] == value``.

A row gives a clique: its heaviest binaries, of which no two fit. Probing and conflicts give single
pairs. See Alper Atamtürk, George Nemhauser and Martin Savelsbergh, *Conflict graphs in solving
integer programming problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, one_if
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.propagation.domain import Domain


class CliqueTable:
    """``members`` has a vector for each clique, and ``cliques`` one for each literal."""

    literal: Ints
    weight: Doubles

    def __init__(self, bounds: Domain, rows: SparseMatrix) -> None:
        self.arena, self.bounds, self.rows = Arena(), bounds, rows
        self.members, self.cliques = SparseMatrix(), SparseMatrix()

    def begin(self, implications: SparseMatrix) -> int:
        n = self.bounds.problem.n_cols
        self.literal, self.weight = self.arena.ints(n), self.arena.doubles(n)
        begin_vectors(self.members, 2 * n)
        for row in range(self.rows.n_vectors):
            self._from_inequality(row, 1.0, self.bounds.problem.row_upper[row])
            self._from_inequality(row, -1.0, -self.bounds.problem.row_lower[row])
        for literal in range(implications.n_vectors):
            if self.bounds.is_binary(literal >> 1):
                self._from_implications(implications, literal)
        self.arena.release_all()
        return 0

    def add_pair(self, literal: int, other: int) -> int:
        append_entry(self.members, literal, 1.0)
        append_entry(self.members, other, 1.0)
        return end_vector(self.members)

    def end(self) -> int:
        return self.cliques.transpose_from(self.members)

    def _from_inequality(self, row: int, sign: float, rhs: float) -> int:
        if rhs == INFINITY:
            return 0
        index, value, count, size, largest = self.rows.index, self.rows.value, 0, fabs(rhs), 0.0
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            col, entry = index[k], sign * value[k]
            term = entry * (self.bounds.lower[col] if entry > 0.0 else self.bounds.upper[col])
            rhs, size = rhs - term, size + fabs(term)
            if self.bounds.is_binary(col):
                self.literal[count], self.weight[count] = 2 * col + one_if(entry > 0.0), fabs(entry)
                count, largest = count + 1, max(largest, fabs(entry))
        rhs += DEDUCTION_MARGIN + CANCELLED * size
        if count < 2 or 2.0 * largest <= rhs:
            return 0
        sort_descending(self.weight, self.literal, count)
        length = 1
        while length < count and self.weight[length - 1] + self.weight[length] > rhs:
            length += 1
        if length > 1:
            for k in range(length):
                append_entry(self.members, self.literal[k], 1.0)
            end_vector(self.members)
        return 0

    def _from_implications(self, implications: SparseMatrix, literal: int) -> int:
        """The entry for a new upper bound of a binary is the very literal that it excludes.

        A column may have become binary since, so that its implied bound now excludes nothing.
        """
        for k in range(implications.start[literal], implications.start[literal + 1]):
            other, bound = implications.index[k], implications.value[k]
            cut_off = 1.0 - bound if other & 1 else bound
            if cut_off > 0.5 and self.bounds.is_binary(other >> 1):
                self.add_pair(literal, other)
        return 0
