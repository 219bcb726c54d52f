"""Factorise a basis as B = L U D, with L and U unit triangular and indexed by slot.

The basis is a choice of columns from [A I]. Keeping the pivots apart in the diagonal D makes all
four triangular solves one and the same loop. L and U are each stored by columns and by rows.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.lu.markowitz import Markowitz
    from dropin_lp.linalg.lu.pivots import PivotSequence
    from dropin_lp.linalg.lu.singletons import Singletons
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Ints, one_if
    from dropin_lp.linalg.pulse import Pulse

ROOM_FOR_SPIKES = cython.declare(cython.int, 4)  # spare entries in each row of U


class Factoriser:
    n_rows: int
    max_slots: int
    first_in_nucleus: int
    n_entries: int
    work: float  # the cost of the last factorisation, in the units of TriangularSolver.work

    def __init__(self, arena: Arena) -> None:
        self.pivots = PivotSequence()
        self.l_cols, self.l_rows = DynamicMatrix(arena), DynamicMatrix(arena)
        self.u_cols, self.u_rows = DynamicMatrix(arena), DynamicMatrix(arena)
        self.singletons = Singletons(arena, self.pivots)
        self.markowitz = Markowitz(arena, self.pivots, self.l_cols)

    def allocate(self, arena: Arena, n_rows: int, max_slots: int) -> int:
        self.n_rows = n_rows
        self.max_slots = max_slots
        self.pivots.allocate(arena, n_rows, max_slots)
        self.singletons.allocate(arena, n_rows)
        return self.markowitz.allocate(arena, n_rows)

    def factorise(self, matrix: SparseMatrix, basic: Ints, threshold: float, pulse: Pulse) -> int:
        """Factorise; return how many dependent columns of ``basic`` logicals had to replace.

        Once the pulse is overdue, the columns that are left count as dependent.
        """
        self.markowitz.threshold = threshold
        n_replaced = 0
        while True:
            self.l_cols.clear(self.max_slots)
            self.singletons.eliminate(matrix, basic)
            self.first_in_nucleus = self.pivots.count
            self.markowitz.factorise(self.singletons, pulse)
            if self.pivots.count == self.n_rows:
                break
            n_replaced += self._replace_dependent(basic, matrix.n_vectors)
        self.n_entries = 0
        self._assemble_lower()
        self._assemble_upper(matrix, basic)
        self.work = self.markowitz.work + 10.0 * self.n_entries + 10.0 * self.n_rows
        self.work += 60.0 * self.singletons.n_structurals
        return n_replaced

    def _replace_dependent(self, basic: Ints, n_cols: int) -> int:
        """Give each position without a pivot the logical of a row without one."""
        row = 0
        for position in range(self.n_rows):
            if self.pivots.slot_of_position[position] < 0:
                while self.pivots.slot_of_row[row] >= 0:
                    row += 1
                basic[position] = n_cols + row
                row += 1
        return self.n_rows - self.pivots.count

    def _assemble_lower(self) -> int:
        slot_of_row = self.pivots.slot_of_row
        for slot in range(self.first_in_nucleus, self.n_rows):
            for k in range(self.l_cols.start[slot], self.l_cols.end[slot]):
                self.l_cols.index[k] = slot_of_row[self.l_cols.index[k]]
        old_index, old_value = self.singletons.columns.index, self.singletons.columns.value
        for slot in range(self.singletons.n_upper, self.first_in_nucleus):
            position, inverse = self.pivots.position_of_slot[slot], self.pivots.inverse_pivot[slot]
            first = self.singletons.columns.start[position]
            last = self.singletons.columns.end[position]
            self.l_cols.open(slot, last - first)
            index, value, end = self.l_cols.index, self.l_cols.value, self.l_cols.start[slot]
            for k in range(first, last):
                index[end] = slot_of_row[old_index[k]]
                value[end] = old_value[k] * inverse
                end += one_if(index[end] > slot)
            self.l_cols.end[slot] = end
        self.l_cols.mark_nonempty(self.n_rows)
        self.l_rows.clear(self.max_slots)
        self.l_rows.transpose_from(self.l_cols, self.singletons.n_upper, self.n_rows, 0)
        self.n_entries += self.l_rows.used
        return 0

    def _assemble_upper(self, matrix: SparseMatrix, basic: Ints) -> int:
        """U takes the rows above the first row singleton from the basis, unchanged."""
        self.u_cols.clear(self.max_slots)
        slot_of_row, slot_of_position = self.pivots.slot_of_row, self.pivots.slot_of_position
        inverse_pivot, room = self.pivots.inverse_pivot, self.u_cols.limit
        nucleus_start, nucleus_end = self.markowitz.upper.start, self.markowitz.upper.end
        nucleus_index, nucleus_value = self.markowitz.upper.index, self.markowitz.upper.value
        for slot in range(self.singletons.n_logicals, self.n_rows):
            var = basic[self.pivots.position_of_slot[slot]]
            room[slot] = matrix.start[var + 1] - matrix.start[var]
        for slot in range(self.first_in_nucleus, self.n_rows):
            for k in range(nucleus_start[slot], nucleus_end[slot]):
                room[slot_of_position[nucleus_index[k]]] += 1
        self.u_cols.lay_out(self.n_rows, 0)
        index, value, end = self.u_cols.index, self.u_cols.value, self.u_cols.end
        for slot in range(self.singletons.n_logicals, self.n_rows):
            var = basic[self.pivots.position_of_slot[slot]]
            place, above = end[slot], min(slot, self.singletons.n_upper)
            for k in range(matrix.start[var], matrix.start[var + 1]):
                target = slot_of_row[matrix.index[k]]
                index[place] = target
                value[place] = matrix.value[k] * inverse_pivot[slot]
                place += one_if(target < above)
            end[slot] = place
        for slot in range(self.first_in_nucleus, self.n_rows):
            for k in range(nucleus_start[slot], nucleus_end[slot]):
                target = slot_of_position[nucleus_index[k]]
                index[end[target]] = slot
                value[end[target]] = nucleus_value[k] * inverse_pivot[target]
                end[target] += 1
        self.u_cols.mark_nonempty(self.n_rows)
        self.u_rows.clear(self.max_slots)
        self.u_rows.transpose_from(
            self.u_cols, self.singletons.n_logicals, self.n_rows, ROOM_FOR_SPIKES
        )
        self.n_entries += self.u_rows.used - ROOM_FOR_SPIKES * self.n_rows
        return 0
