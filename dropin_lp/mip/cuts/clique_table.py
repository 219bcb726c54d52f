"""Which literals exclude each other. Literal ``2 * col + value`` stands for ``x[col] == value``.

A row gives a clique: its heaviest binaries, of which no two fit. Probing gives single pairs. See
Alper Atamtürk, George Nemhauser and Martin Savelsbergh, *Conflict graphs in solving integer
programming problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, one_if
    from dropin_lp.mip.cuts.data import SeparationData
    from dropin_lp.mip.sorting import sort_descending


class CliqueTable:
    """``members`` has a vector for each clique, and ``cliques`` one for each literal."""

    literal: Ints
    weight: Doubles

    def __init__(self, data: SeparationData, implications: SparseMatrix) -> None:
        self.arena, self.data, self.implications = Arena(), data, implications
        self.members, self.cliques = SparseMatrix(), SparseMatrix()

    def build(self) -> int:
        n = self.data.n_cols
        self.literal, self.weight = self.arena.ints(n), self.arena.doubles(n)
        begin_vectors(self.members, 2 * n)
        for row in range(self.data.n_own):
            self._from_inequality(row, 1.0, self.data.upper[n + row])
            self._from_inequality(row, -1.0, -self.data.lower[n + row])
        for literal in range(self.implications.n_vectors):
            self._from_implications(literal)
        self.arena.release_all()
        return self.cliques.transpose_from(self.members)

    def _from_inequality(self, row: int, sign: float, rhs: float) -> int:
        if rhs == INFINITY:
            return 0
        index, value, count, size = self.data.rows.index, self.data.rows.value, 0, fabs(rhs)
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col, entry = index[k], sign * value[k]
            term = entry * (self.data.lower[col] if entry > 0.0 else self.data.upper[col])
            rhs, size = rhs - term, size + fabs(term)
            if self.data.bounds.is_binary(col):
                self.literal[count], self.weight[count] = 2 * col + one_if(entry > 0.0), fabs(entry)
                count += 1
        rhs += DEDUCTION_MARGIN + CANCELLED * size
        if count < 2 or 2.0 * self.data.largest[row] <= rhs:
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

    def _from_implications(self, literal: int) -> int:
        """The entry for a new upper bound of a binary is the very literal that it excludes.

        A column may have become binary since, so that its implied bound now excludes nothing.
        """
        if not self.data.bounds.is_binary(literal >> 1):
            return 0
        for k in range(self.implications.start[literal], self.implications.start[literal + 1]):
            other, bound = self.implications.index[k], self.implications.value[k]
            cut_off = 1.0 - bound if other & 1 else bound
            if cut_off > 0.5 and self.data.bounds.is_binary(other >> 1):
                append_entry(self.members, literal, 1.0)
                append_entry(self.members, other, 1.0)
                end_vector(self.members)
        return 0
