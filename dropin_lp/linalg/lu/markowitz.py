"""Gaussian elimination of the nucleus, with Markowitz's pivot choice and threshold pivoting.

A pivot must be at least ``threshold`` times the largest entry of its column. Among those, one
with a small (row count - 1) * (column count - 1) is taken, from a few of the shortest rows
and columns.
The active submatrix is kept by columns with values, and by rows as a pattern only.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buckets import Buckets, delist, empty_buckets, enlist
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.lu.dense import DenseBlock
    from dropin_lp.linalg.lu.pivots import CANCELLED, SINGULAR, PivotSequence
    from dropin_lp.linalg.lu.singletons import Singletons
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, one_if, zero
    from dropin_lp.linalg.pulse import Pulse

SEARCH_LIMIT = cython.declare(cython.int, 4)
ROOM_FOR_FILL = cython.declare(cython.int, 4)
MANY_FAILURES = cython.declare(cython.int, 32)
DENSE_FROM = cython.declare(cython.double, 0.5)  # the density at which dense elimination takes over
POOL_FACTOR = cython.declare(cython.double, 3.0)  # times the active entries, before compacting
POOL_SPARE = cython.declare(cython.double, 2e5)
PULSE_WORK = cython.declare(cython.double, 1e6)
SMALLEST_DENSE = cython.declare(cython.int, 6)


class Markowitz:
    """Adds to ``pivots``; writes columns of L by row and rows of U by position, under their slot.

    A dependent column is left without a pivot.
    """

    col_buckets: Buckets
    row_buckets: Buckets
    col_max: Doubles  # negative when not known
    multiplier: Doubles  # the current column of L, by row
    seen: Ints
    stamp: int
    n_rows: int
    n_active: int
    n_entries: int
    pivot_row: int
    pivot_col: int
    threshold: float
    work: float

    def __init__(self, arena: Arena, pivots: PivotSequence, lower: DynamicMatrix) -> None:
        self.pivots = pivots
        self.lower = lower
        self.upper = DynamicMatrix(arena)
        self.columns = DynamicMatrix(arena)
        self.rows = DynamicMatrix(arena, False)
        self.dense = DenseBlock(arena)

    def allocate(self, arena: Arena, n_rows: int) -> int:
        self.n_rows = self.col_buckets.heads = self.row_buckets.heads = n_rows
        self.col_buckets.after = arena.ints(2 * n_rows + 1)
        self.col_buckets.before = arena.ints(2 * n_rows + 1)
        self.row_buckets.after = arena.ints(2 * n_rows + 1)
        self.row_buckets.before = arena.ints(2 * n_rows + 1)
        self.col_max = arena.doubles(n_rows)
        self.multiplier = arena.doubles(n_rows)
        self.seen = arena.ints(n_rows)
        return 0

    def factorise(self, singletons: Singletons, pulse: Pulse) -> int:
        self.work = last_asked = 0.0
        self.n_active = self.n_rows - self.pivots.count
        if self.n_active == 0:
            return 0
        self._load(singletons)
        while self.n_active > 0:
            full = cython.cast(cython.double, self.n_active) * self.n_active
            if self.n_active >= SMALLEST_DENSE and self.n_entries >= DENSE_FROM * full:
                self.dense.load(self.columns, self.pivots, self.n_rows)
                self.dense.factorise(self.pivots, self.lower, self.upper, pulse)
                self.work += full * (self.n_active / 12.0 + 2.0)
                break
            if self.work > last_asked + PULSE_WORK:
                last_asked = self.work
                if pulse.is_overdue():
                    break
            if self.columns.used > POOL_FACTOR * self.n_entries + POOL_SPARE + self.n_rows:
                self.columns.compact(self.n_rows, self.pivots.slot_of_position)
                self.rows.compact(self.n_rows, self.pivots.slot_of_row)
            if not self._choose_pivot():
                break
            self._eliminate(self.pivot_row, self.pivot_col)
            self.n_active -= 1
        return 0

    def _load(self, singletons: Singletons) -> int:
        self.upper.clear(self.n_rows)
        self.columns.clear(self.n_rows)
        self.rows.clear(self.n_rows)
        empty_buckets(self.col_buckets, self.n_active)
        empty_buckets(self.row_buckets, self.n_active)
        zero(self.seen, self.n_rows)
        self.stamp = self.n_entries = 0
        slot_of_row = self.pivots.slot_of_row
        for row in range(self.n_rows):
            if slot_of_row[row] < 0:
                self.rows.open(row, singletons.row_count[row] + ROOM_FOR_FILL)
                enlist(self.row_buckets, row, singletons.row_count[row])
        row_index, row_end = self.rows.index, self.rows.end
        old_index, old_value = singletons.columns.index, singletons.columns.value
        for s in range(singletons.n_structurals):
            col = singletons.structurals[s]
            if self.pivots.slot_of_position[col] >= 0:
                continue
            self.columns.open(col, singletons.col_count[col] + ROOM_FOR_FILL)
            index, value, end = self.columns.index, self.columns.value, self.columns.start[col]
            for k in range(singletons.columns.start[col], singletons.columns.end[col]):
                index[end] = old_index[k]
                value[end] = old_value[k]
                end += one_if(slot_of_row[old_index[k]] < 0)
            self.columns.end[col] = end
            for k in range(self.columns.start[col], end):
                row_index[row_end[index[k]]] = col
                row_end[index[k]] += 1
            self.col_max[col] = -1.0
            self.n_entries += singletons.col_count[col]
            enlist(self.col_buckets, col, singletons.col_count[col])
        return 0

    def _choose_pivot(self) -> bool:
        best = INFINITY
        searched = 0
        heads = self.n_rows
        for count in range(1, self.n_active + 1):
            # Every shorter row and column has been searched, so no pivot can cost less than this.
            least = (count - 1.0) * (count - 1.0)
            col = self.col_buckets.after[heads + count]
            while col < heads:
                best = self._search_column(col, best)
                searched += 1
                if best <= least or (searched >= SEARCH_LIMIT and best < INFINITY):
                    return True
                col = _next(self.col_buckets, col, searched, best)
            least = (count - 1.0) * count
            row = self.row_buckets.after[heads + count]
            while row < heads:
                best = self._search_row(row, best)
                searched += 1
                if best <= least or (searched >= SEARCH_LIMIT and best < INFINITY):
                    return True
                row = _next(self.row_buckets, row, searched, best)
        return best < INFINITY

    def _search_column(self, col: int, best: float) -> float:
        """Note a pivot in ``col`` that costs less than ``best``, and return the new best."""
        first, last = self.columns.start[col], self.columns.end[col]
        least_pivot = self._least_pivot(col)
        for k in range(first, last):
            row = self.columns.index[k]
            cost = (last - first - 1.0) * (self.rows.end[row] - self.rows.start[row] - 1.0)
            if cost < best and fabs(self.columns.value[k]) >= least_pivot:
                best, self.pivot_row, self.pivot_col = cost, row, col
        return best

    def _search_row(self, row: int, best: float) -> float:
        first, last = self.rows.start[row], self.rows.end[row]
        for place in range(first, last):
            col = self.rows.index[place]
            k = self.columns.start[col]
            cost = (last - first - 1.0) * (self.columns.end[col] - k - 1.0)
            if cost < best:
                while self.columns.index[k] != row:
                    k += 1
                if fabs(self.columns.value[k]) >= self._least_pivot(col):
                    best, self.pivot_row, self.pivot_col = cost, row, col
        return best

    def _least_pivot(self, col: int) -> float:
        if self.col_max[col] < 0.0:
            largest = 0.0
            for k in range(self.columns.start[col], self.columns.end[col]):
                largest = max(largest, fabs(self.columns.value[k]))
            self.col_max[col] = largest
        return max(self.threshold * self.col_max[col], SINGULAR)

    def _eliminate(self, row: int, col: int) -> int:
        delist(self.col_buckets, col)
        delist(self.row_buckets, row)
        self._forget_entry(row, col)
        slot = self.pivots.add(row, col, self._take_entry(col, row))
        height = self.columns.end[col] - self.columns.start[col]
        width = self.rows.end[row] - self.rows.start[row]
        self.n_entries -= height + width + 1
        self.lower.open(slot, height)
        self.lower.end[slot] = self.lower.limit[slot]
        l_index = self.lower.index + self.lower.start[slot]
        l_value = self.lower.value + self.lower.start[slot]
        for k in range(height):
            other = self.columns.index[self.columns.start[col] + k]
            entry = self.columns.value[self.columns.start[col] + k]
            l_index[k] = other
            l_value[k] = self.multiplier[other] = entry * self.pivots.inverse_pivot[slot]
            self._forget_entry(other, col)
            if self.rows.end[other] + width >= self.rows.limit[other]:
                self.rows.widen(other, width)
        self.upper.open(slot, width)
        self.upper.end[slot] = self.upper.limit[slot]
        for k in range(width):
            other = self.rows.index[self.rows.start[row] + k]
            entry = self._take_entry(other, row)
            self.upper.index[self.upper.start[slot] + k] = other
            self.upper.value[self.upper.start[slot] + k] = entry
            if height > 0:
                self._update_column(other, entry, slot)
            self.col_max[other] = -1.0
            delist(self.col_buckets, other)
            enlist(self.col_buckets, other, self.columns.end[other] - self.columns.start[other])
        for k in range(height):
            other = l_index[k]
            self.multiplier[other] = 0.0
            delist(self.row_buckets, other)
            enlist(self.row_buckets, other, self.rows.end[other] - self.rows.start[other])
        self.work += 40.0 * (height + width + 4)
        return 0

    def _update_column(self, col: int, factor: float, slot: int) -> int:
        """Subtract ``factor`` times column ``slot`` of L from ``col``."""
        l_first, l_last = self.lower.start[slot], self.lower.end[slot]
        if self.columns.end[col] + l_last - l_first >= self.columns.limit[col]:
            self.columns.widen(col, l_last - l_first)
        index, value, multiplier, seen = (
            self.columns.index,
            self.columns.value,
            self.multiplier,
            self.seen,
        )
        first, last = self.columns.start[col], self.columns.end[col]
        self.stamp += 1
        stamp = self.stamp
        kept = first
        for k in range(first, last):
            row = index[k]
            entry = value[k] - factor * multiplier[row]
            seen[row] = stamp
            if fabs(entry) > CANCELLED or multiplier[row] == 0.0:
                index[kept] = row
                value[kept] = entry
                kept += 1
            else:
                self._forget_entry(row, col)
        # Fill-in is written always and kept if the row is new: the test is unpredictable.
        row_index, row_end = self.rows.index, self.rows.end
        for k in range(l_first, l_last):
            row = self.lower.index[k]
            is_new = one_if(seen[row] != stamp)
            index[kept] = row
            value[kept] = -factor * self.lower.value[k]
            kept += is_new
            row_index[row_end[row]] = col
            row_end[row] += is_new
        self.columns.end[col] = kept
        self.n_entries += kept - last
        self.work += 2 * (last - first + l_last - l_first)
        return 0

    def _take_entry(self, col: int, row: int) -> float:
        """Remove an entry from the column copy, and return it."""
        index, value = self.columns.index, self.columns.value
        k, last = self.columns.start[col], self.columns.end[col] - 1
        while index[k] != row:
            k += 1
        entry = value[k]
        index[k], value[k] = index[last], value[last]
        self.columns.end[col] = last
        return entry

    def _forget_entry(self, row: int, col: int) -> None:
        """Remove an entry from the row pattern."""
        index = self.rows.index
        k, last = self.rows.start[row], self.rows.end[row] - 1
        while index[k] != col:
            k += 1
        index[k] = index[last]
        self.rows.end[row] = last


def _next(buckets: Buckets, item: int, searched: int, best: float) -> int:
    """Return the next in its bucket. If many have had no pivot, this one waits for a change.

    A matrix far from full rank has thousands of those, which every search would meet again.
    """
    following = buckets.after[item]
    if searched > MANY_FAILURES and best == INFINITY:
        delist(buckets, item)
        enlist(buckets, item, 0)
    return following
