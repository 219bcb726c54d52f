"""What each value of a binary implies, kept through the rounds of presolve.

Literal ``2 * col + value`` stands for ``x[col] == value``. Here columns have the workspace's
numbers, which do not change; the methods take those of the presolver's last ``reduced``.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Ints, copy
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.presolve.records import PARALLEL_COLUMN


class Implications:
    log: SparseMatrix  # a vector for each probe: entries ``2 * col + is_upper``, with the bound
    vector_of: Ints  # by literal: its last vector + 1, or 0
    is_probed: Bytes  # by column
    first_record: int  # of the history, since the first probe
    told: Knowledge  # the last that was

    def __init__(self, presolver: Presolver) -> None:
        self.arena, self.presolver, self.log = Arena(), presolver, SparseMatrix()
        n = self.presolver.problem.n_cols
        self.vector_of, self.is_probed = self.arena.ints(2 * n), self.arena.bytes(n)
        begin_vectors(self.log, 2 * n)

    def add(self, slot: int, bound: float) -> int:
        return append_entry(self.log, self._original(slot), bound)

    def end(self, literal: int) -> int:
        """What has been added since the last call follows from this literal."""
        if self.log.n_vectors == 0:
            self.first_record = self.presolver.history.n_records
        self.vector_of[self._original(literal)] = self.log.n_vectors + 1
        return end_vector(self.log)

    def tell(self, knowledge: Knowledge, parameters: Any) -> None:
        """Give them, once, to the knowledge of a problem with the columns of ``reduced``."""
        if knowledge is not self.told:
            self.told, renumbered = knowledge, SparseMatrix()
            self.told.has_unprobed = False
            most_pairs = cython.declare(cython.double, parameters.learning.shared_pairs)
            with cython.nogil:
                self._renumber(renumbered)
                self.told.take_implications(renumbered, most_pairs * self.told.rows.n_entries())

    def _renumber(self, target: SparseMatrix) -> int:
        new_col, start = self._new_numbers(), self.log.start
        begin_vectors(target, 2 * self.presolver.n_cols)
        for literal in range(2 * self.presolver.n_cols):
            col = self.presolver.original_col[literal >> 1]
            vector = self.vector_of[self._original(literal)] - 1
            if self.told.bounds.is_binary(literal >> 1):
                self.told.has_unprobed |= not self.is_probed[col]
                if vector >= 0 and new_col[col] >= 0:
                    for k in range(start[vector], start[vector + 1]):
                        slot = 2 * new_col[self.log.index[k] >> 1] + (self.log.index[k] & 1)
                        bound = self.log.value[k]
                        if (
                            slot >= 0
                            and (-bound if slot & 1 else bound) > self.told.bounds.low[slot]
                        ):
                            append_entry(target, slot, bound)
            end_vector(target)
        self.arena.release(new_col)
        return 0

    def _new_numbers(self) -> Ints:
        """A column that has since been merged with a parallel one means another thing: -1."""
        n = self.presolver.problem.n_cols
        new_col = self.arena.ints(n)
        copy(new_col, self.presolver.new_col, n)
        for number in range(self.first_record, self.presolver.history.n_records):
            record = self.presolver.history.records + number
            if record.kind == PARALLEL_COLUMN:
                new_col[record.other] = -1
        return new_col

    def _original(self, slot: int) -> int:
        return 2 * self.presolver.original_col[slot >> 1] + (slot & 1)
