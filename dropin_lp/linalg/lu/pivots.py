"""The pivots of a factorisation in their order: the row and basis position of each slot."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, copy, fill_ints

SINGULAR = 1e-11  # a column with no larger entry left depends on the columns before it
CANCELLED = 1e-15  # an entry that elimination leaves this small is dropped


class PivotSequence:
    """``slot_of_row`` and ``slot_of_position`` are -1 until the row or position has its pivot."""

    count: int
    row_of_slot: Ints
    position_of_slot: Ints
    slot_of_row: Ints
    slot_of_position: Ints
    inverse_pivot: Doubles

    def allocate(self, arena: Arena, n_rows: int, max_slots: int) -> int:
        self.row_of_slot = arena.ints(max_slots)
        self.position_of_slot = arena.ints(max_slots)
        self.inverse_pivot = arena.doubles(max_slots)
        self.slot_of_row = arena.ints(n_rows)
        self.slot_of_position = arena.ints(n_rows)
        return 0

    def clear(self, n_rows: int) -> None:
        self.count = 0
        fill_ints(self.slot_of_row, n_rows, -1)
        fill_ints(self.slot_of_position, n_rows, -1)

    def add(self, row: int, position: int, pivot: float) -> int:
        """Record the next pivot, and return its slot."""
        slot = self.count
        self.count += 1
        self.row_of_slot[slot] = row
        self.position_of_slot[slot] = position
        self.slot_of_row[row] = slot
        self.slot_of_position[position] = slot
        self.inverse_pivot[slot] = 1.0 / pivot
        return slot

    def copy_from(self, other: PivotSequence, n_rows: int, n_slots: int) -> None:
        copy(self.row_of_slot, other.row_of_slot, n_rows)
        copy(self.slot_of_row, other.slot_of_row, n_rows)
        copy(self.slot_of_position, other.slot_of_position, n_rows)
        copy(self.position_of_slot, other.position_of_slot, n_slots)
        copy(self.inverse_pivot, other.inverse_pivot, n_slots)
