"""Find the machines of a schedule: tasks of which every two must come one after the other.

A binary orders two start times if, by two rows with a big M, each of its values makes one of them
wait for the other. A row of two start times alone is a precedence.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import SHIFT_ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Ints, fabs, one_if
    from dropin_lp.mip.parameters.cuts import CutParameters
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class Machines:
    """A vector of ``tasks`` has the start times of a machine, with their least durations."""

    tasks: SparseMatrix
    waits: SparseMatrix  # by column: those that it may come before, and how long they then wait
    successors: SparseMatrix  # by column: those that always wait for it, and how long
    is_covered: Bytes  # by entry of ``waits``
    member: Ints
    is_member: Bytes
    n_linked: Ints
    earlier: int  # the last row read says: later >= earlier + lag
    later: int
    lag: float

    def __init__(self, data: SeparationData, parameters: CutParameters) -> None:
        self.parameters = parameters
        self.arena, self.data = Arena(), data
        self.tasks, self.waits, self.successors = SparseMatrix(), SparseMatrix(), SparseMatrix()

    def find(self) -> int:
        n = self.data.n_cols
        begin_vectors(self.tasks, n)
        begin_vectors(self.waits, n)
        begin_vectors(self.successors, n)
        for col in range(n):
            self._read_column(col)
        self.is_covered = self.arena.bytes(self.waits.n_entries())
        self.member, self.n_linked = self.arena.ints(n), self.arena.ints(n)
        self.is_member = self.arena.bytes(n)
        for col in range(n):
            for k in range(self.waits.start[col], self.waits.start[col + 1]):
                if not self.is_covered[k] and self.tasks.n_vectors < self.parameters.machines:
                    self._grow(col, k)
        return 0

    def _read_column(self, col: int) -> int:
        start, index = self.data.problem.columns.start, self.data.problem.columns.index
        for k in range(
            start[col], start[col] if self.data.bounds.is_binary(col) else start[col + 1]
        ):
            binary = self._binary_of(index[k])
            for side in range(2):
                if binary == -1 and self._read(index[k], side, 0.0) and self.earlier == col:
                    append_entry(self.successors, self.later, self.lag)
                for value in range(2 if binary >= 0 else 0):
                    if self._read(index[k], side, value) and self.earlier == col and self.lag > 0.0:
                        later, lag = self.later, self.lag
                        if self._waits_if(binary, 1 - value, later, col):
                            append_entry(self.waits, later, lag)
        end_vector(self.successors)
        return end_vector(self.waits)

    def _binary_of(self, row: int) -> int:
        """Return the binary of a row of three, -1 for a row of two, and else -2."""
        first, end = self.data.rows.start[row], self.data.rows.start[row + 1]
        for k in range(first, end if end - first == 3 else first):
            if self.data.bounds.is_binary(self.data.rows.index[k]):
                return self.data.rows.index[k]
        return -1 if end - first == 2 else -2

    def _read(self, row: int, side: int, value: float) -> bool:
        """Take one side of a short row, with this value for a binary; false unless it is a wait."""
        var, sign, rate, total = self.data.n_cols + row, 1.0 - 2.0 * side, 0.0, 0.0
        rhs = -self.data.lower[var] if side else self.data.upper[var]
        self.earlier = self.later = -1
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col, entry = self.data.rows.index[k], sign * self.data.rows.value[k]
            if self.data.bounds.is_binary(col):
                rhs += SHIFT_ROUNDING * fabs(entry * value) - entry * value
            elif entry > 0.0:
                self.earlier, rate, total = col, entry, total + entry
            else:
                self.later, total = col, total + entry
        self.lag = -rhs / rate if rate > 0.0 else 0.0
        return self.earlier >= 0 and self.later >= 0 and total == 0.0 and rhs < INFINITY

    def _waits_if(self, binary: int, value: int, earlier: int, later: int) -> bool:
        start, index = self.data.problem.columns.start, self.data.problem.columns.index
        for k in range(
            start[binary],
            start[binary + 1]
            if start[binary + 1] - start[binary] <= self.parameters.order_rows
            else 0,
        ):
            for side in range(2 if self._binary_of(index[k]) == binary else 0):
                if self._read(index[k], side, value) and self.lag > 0.0:
                    if self.earlier == earlier and self.later == later:
                        return True
        return False

    def _grow(self, first: int, place: int) -> int:
        """Make a clique from a pair. ``n_linked`` counts the members that a column meets."""
        start, index, count = self.waits.start, self.waits.index, 0
        self.is_covered[place] = True
        count = self._enter(index[place], self._enter(first, count))
        for k in range(start[first], start[first + 1]):
            if not self.is_member[index[k]] and self.n_linked[index[k]] == count:
                count = self._enter(index[k], count)
        for k in range(count):
            duration = self._close(self.member[k])
            if count >= self.parameters.least_tasks:
                append_entry(self.tasks, self.member[k], duration)
        for k in range(count):
            self.is_member[self.member[k]] = False
        return end_vector(self.tasks) if count >= self.parameters.least_tasks else 0

    def _enter(self, col: int, count: int) -> int:
        """A pair that is listed twice counts once."""
        self.member[count], self.is_member[col] = col, True
        for k in range(self.waits.start[col], self.waits.start[col + 1]):
            self.n_linked[self.waits.index[k]] += one_if(
                self.n_linked[self.waits.index[k]] == count
            )
        return count + 1

    def _close(self, col: int) -> float:
        """Cover a member's pairs; return the least that another member waits for it."""
        duration = INFINITY + 0.0
        for k in range(self.waits.start[col], self.waits.start[col + 1]):
            self.n_linked[self.waits.index[k]] = 0
            if self.is_member[self.waits.index[k]]:
                self.is_covered[k], duration = True, min(duration, self.waits.value[k])
        return duration
