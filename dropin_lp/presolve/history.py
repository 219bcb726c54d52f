"""The reductions in the order they were made, with the entries that their undo reads."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Bytes, Doubles, Ints
    from dropin_lp.presolve.records import Record, RecordFields
    from dropin_lp.presolve.work_matrix import SparseVectors


class History:
    """``with_basis`` is false for a MILP, of which postsolve recovers only ``x``."""

    arena: Arena
    with_basis: bool
    records: Record
    n_records: int
    max_records: int
    index: Ints
    value: Doubles
    n_entries: int
    max_entries: int

    def __init__(self) -> None:
        self.arena = Arena()

    def add(self, kind: int, row: int, col: int) -> Record:
        """Return a new record, all else zero. The pointer is valid until the next ``add``."""
        if self.n_records == self.max_records:
            count = checked_size(2 * cython.cast(cython.longlong, self.n_records) + 11)
            size = cython.sizeof(RecordFields)
            old = cython.cast(Bytes, self.records)
            self.records = cython.cast(
                Record, self.arena.grow_bytes(old, self.n_records * size, count * size)
            )
            self.max_records = count
        record = self.records + self.n_records
        self.n_records += 1
        record.kind = kind
        record.row = row
        record.col = col
        record.row_start = record.col_start = record.end = self.n_entries
        return record

    def save_row(self, record: Record, rows: SparseVectors) -> int:
        """Keep the newest record's row without its column. Comes before ``save_col``."""
        self._save(rows, record.row, record.col)
        record.col_start = record.end = self.n_entries
        return 0

    def save_col(self, record: Record, cols: SparseVectors) -> int:
        """Keep the newest record's column without its row."""
        self._save(cols, record.col, record.row)
        record.end = self.n_entries
        return 0

    def save_entry(self, record: Record, col: int, value: float) -> int:
        """``save_row`` for a row of one more entry, which is not in the matrix."""
        self._reserve(1)
        self.index[self.n_entries], self.value[self.n_entries] = col, value
        record.col_start = record.end = self.n_entries = self.n_entries + 1
        return 0

    def row_product(self, record: Record, x: Doubles) -> float:
        return self._product(record.row_start, record.col_start, x)

    def col_product(self, record: Record, row_duals: Doubles) -> float:
        return self._product(record.col_start, record.end, row_duals)

    def _product(self, start: int, end: int, vector: Doubles) -> float:
        total = 0.0
        for k in range(start, end):
            total += self.value[k] * vector[self.index[k]]
        return total

    def _reserve(self, length: int) -> int:
        used = self.n_entries
        if length > self.max_entries - used:
            size = checked_size(2 * cython.cast(cython.longlong, used) + length + 64)
            self.index = self.arena.grow_ints(self.index, used, size)
            self.value = self.arena.grow_doubles(self.value, used, size)
            self.max_entries = size
        return 0

    def _save(self, vectors: SparseVectors, vector: int, omitted: int) -> int:
        start, length, used = vectors.start[vector], vectors.length[vector], self.n_entries
        self._reserve(length)
        index, value = self.index, self.value
        for k in range(start, start + length):
            index[used] = vectors.index[k]
            value[used] = vectors.value[k]
            if index[used] != omitted:
                used += 1
        self.n_entries = used
        return 0
