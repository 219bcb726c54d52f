"""A sparse linear expression that is added up term by term."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CANCELLED, SUM_NOISE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, fabs
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class RowSum:
    """``entry`` is by variable, and zero but for the first ``count`` of ``listed``."""

    entry: Doubles
    size: Doubles  # by variable: the sum of the sizes of its terms
    listed: Ints
    is_listed: Bytes
    count: int
    capacity: int
    largest_term: float
    work: float

    def __init__(self) -> None:
        self.arena = Arena()

    def fit(self, n_vars: int) -> int:
        self.clear()
        if n_vars > self.capacity:
            self.arena.release_all()
            size = self.capacity = n_vars + n_vars // 4
            self.entry, self.listed = self.arena.doubles(size), self.arena.ints(size + 1)
            self.size, self.is_listed = self.arena.doubles(size), self.arena.bytes(size)
        return 0

    def clear(self) -> None:
        for k in range(self.count):
            self.forget(self.listed[k])
        self.count, self.largest_term = 0, 0.0

    def forget(self, var: int) -> None:
        """Zero an entry, which the caller takes out of ``listed``."""
        self.entry[var], self.size[var], self.is_listed[var] = 0.0, 0.0, 0

    def is_noise(self, var: int) -> bool:
        """Being small is not enough: beside a big M, a true entry of 1 is small too."""
        entry = fabs(self.entry[var])
        return entry <= SUM_NOISE * self.largest_term and entry <= CANCELLED * self.size[var]

    def add(self, var: int, value: float) -> None:
        self.listed[self.count] = var
        self.count += 1 - self.is_listed[var]
        self.is_listed[var] = 1
        self.entry[var] += value
        self.size[var] += fabs(value)
        self.largest_term = max(self.largest_term, fabs(value))

    def add_row(self, data: SeparationData, row: int, factor: float) -> None:
        """Add ``factor`` times the entries of the row."""
        entry, listed, is_listed, count = self.entry, self.listed, self.is_listed, self.count
        start, index, value = data.rows.start, data.rows.index, data.rows.value
        size = self.size
        for k in range(start[row], start[row + 1]):
            col = listed[count] = index[k]
            count += 1 - is_listed[col]
            is_listed[col] = 1
            entry[col] += factor * value[k]
            size[col] += fabs(factor * value[k])
        self.count = count
        self.largest_term = max(self.largest_term, fabs(factor) * data.largest[row])
        self.work += start[row + 1] - start[row]

    def add_equation(self, data: SeparationData, row: int, factor: float) -> None:
        """Add ``factor`` times the row less its activity, which is zero."""
        self.add_row(data, row, factor)
        self.add(data.n_cols + row, -factor)
