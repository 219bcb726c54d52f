"""Solves with unit triangular matrices whose rows and columns ("slots") are in pivot order.

The expected number of nonzeros picks one of three ways to find the slots worth visiting:

- hyper-sparse: a depth-first search from the nonzeros (Gilbert and Peierls), in time that does
  not depend on the dimension;
- sparse: a bitmap of the nonzeros, read in pivot order 64 slots at a time;
- dense: every slot.

Two right-hand sides can share a solve as two interleaved "lanes". They then share each index
load and loop exit, and the arithmetic is one two-wide vector operation.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.dynamic_matrix import DynamicMatrix
    from dropin_lp.linalg.native import (
        Bytes,
        Doubles,
        Ints,
        Words,
        bit,
        copy,
        fabs,
        highest_bit,
        lowest_bit,
        one_if,
        zero,
    )
    from dropin_lp.linalg.vector import PackedVector

HYPER_SPARSE = cython.declare(cython.int, 0)
SPARSE = cython.declare(cython.int, 1)
DENSE = cython.declare(cython.int, 2)

HYPER_SPARSE_BELOW = cython.declare(cython.double, 0.002)
LONGEST_REACH = cython.declare(cython.double, 0.004)  # of the slots; a search then gives up
DENSE_ABOVE = cython.declare(cython.double, 0.2)
THIN_BELOW = cython.declare(cython.double, 0.12)
DROP_TOLERANCE = cython.declare(cython.double, 1e-14)  # a smaller computed entry is noise
VECTOR_WORK = cython.declare(cython.int, 10)  # starting a vector costs as much as so many entries


class TriangularSolver:
    """Call ``begin``, ``load``, any sweeps, then ``finish``, which leaves ``x`` all zero again."""

    x: Doubles
    pattern: Words  # the nonzeros, in sparse mode
    slots: Ints  # the nonzeros, in hyper-sparse mode
    count: int
    order: Ints
    stack: Ints
    cursor: Ints
    identity: Ints
    visited: Bytes
    n_slots: int
    mode: int
    lanes: int
    allow_hyper_sparse: bool
    work: float  # entries handled by the sweeps since ``begin``

    def allocate(self, arena: Arena, max_slots: int) -> int:
        self.x = arena.doubles(2 * max_slots)
        self.pattern = arena.words(max_slots // 64 + 1)
        self.slots = arena.ints(2 * max_slots)
        self.order = arena.ints(2 * max_slots)
        self.stack = arena.ints(max_slots)
        self.cursor = arena.ints(max_slots)
        self.visited = arena.bytes(max_slots)
        self.identity = arena.ints(max_slots)
        for slot in range(max_slots):
            self.identity[slot] = slot
        return 0

    def begin(self, n_slots: int, lanes: int, expected: float) -> None:
        self.n_slots = n_slots
        self.lanes = lanes
        self.count = 0
        self.work = 0.0
        self.mode = self._mode_for(expected)

    def expect(self, expected: float) -> None:
        """Move to a denser mode if the next sweep should give ``expected`` nonzeros."""
        mode = self._mode_for(expected)
        if self.mode == HYPER_SPARSE and mode == SPARSE:
            for k in range(self.count):
                self.pattern[self.slots[k] >> 6] |= bit(self.slots[k])
        elif self.mode == SPARSE and mode == DENSE:
            zero(self.pattern, self.n_slots // 64 + 1)
        self.mode = max(self.mode, mode)

    def load(self, vector: PackedVector, slot_of: Ints, lane: int) -> None:
        x, pattern, lanes, mode = self.x + lane, self.pattern, self.lanes, self.mode
        index, value = vector.index, vector.value
        for k in range(vector.count):
            slot = slot_of[index[k]]
            x[lanes * slot] = value[k]
            if mode == SPARSE:
                pattern[slot >> 6] |= bit(slot)
            elif mode == HYPER_SPARSE:
                self.slots[self.count] = slot
                self.count += 1

    def sweep(self, matrix: DynamicMatrix, forward: bool) -> None:
        """Subtract ``x[slot]`` times vector ``slot`` from ``x``, for each slot in turn."""
        if self.mode == HYPER_SPARSE:
            reach = self._find_reach(matrix)
            if reach >= 0:
                self.count = reach
                self._sweep_reached(matrix)
                return
            self.expect(HYPER_SPARSE_BELOW * self.n_slots)
        if self.mode == SPARSE and self.lanes == 1:
            self.work += self._sweep_sparse(matrix, forward)
        elif self.mode == SPARSE:
            self.work += self._sweep_sparse_pair(matrix, forward)
        elif self.lanes == 1:
            self.work += self._sweep_dense(matrix, forward)
        else:
            self.work += self._sweep_dense_pair(matrix, forward)

    def substitute(self, rows: DynamicMatrix, first: int) -> None:
        """Set each slot from ``first`` on, zero so far, to minus its row's product with ``x``."""
        x, index, value = self.x, rows.index, rows.value
        for slot in range(first, self.n_slots):
            one = two = 0.0
            if self.lanes == 1:
                for k in range(rows.start[slot], rows.end[slot]):
                    one -= value[k] * x[index[k]]
                x[slot] = one
            else:
                for k in range(rows.start[slot], rows.end[slot]):
                    pair = x + 2 * cython.cast(cython.Py_ssize_t, index[k])
                    one -= value[k] * pair[0]
                    two -= value[k] * pair[1]
                x[2 * slot] = one
                x[2 * slot + 1] = two
            self.work += rows.end[slot] - rows.start[slot] + VECTOR_WORK
            if self.mode != DENSE and fabs(one) + fabs(two) > 0.0:
                if self.mode == SPARSE:
                    self.pattern[slot >> 6] |= bit(slot)
                else:
                    self.slots[self.count] = slot
                    self.count += 1

    def snapshot(self, keep: Doubles, result: PackedVector, expected: float) -> None:
        """Pack the first lane by slot, leaving out slots where ``keep`` is 0 and not 1."""
        slots = self._list_first_lane() if self.is_thin(expected) else self._list_slots()
        x, lanes, index, value = self.x, self.lanes, result.index, result.value
        count = 0
        for k in range(self.count):
            slot = slots[k]
            entry = x[lanes * slot] * keep[slot]
            index[count] = slot
            value[count] = entry
            count += one_if(fabs(entry) > DROP_TOLERANCE)
        result.count = count

    def finish(
        self, index_of: Ints, scale: Doubles, result: PackedVector, second: Doubles, is_thin: bool
    ) -> int:
        """Pack ``x * scale`` by ``index_of`` the slot; return the nonzeros in either lane.

        The second lane goes to ``second``, at the first lane's nonzeros only. If that ``is_thin``,
        only those are visited and counted.
        """
        slots = self._list_first_lane() if is_thin else self._list_slots()
        x, index, value = self.x, result.index, result.value
        count = total = 0
        if self.lanes == 1:
            for k in range(self.count):
                slot = slots[k]
                one = x[slot] * scale[slot]
                x[slot] = 0.0
                index[count] = index_of[slot]
                value[count] = one
                count += one_if(fabs(one) > DROP_TOLERANCE)
        else:
            for k in range(self.count):
                slot = slots[k]
                one, two = x[2 * slot] * scale[slot], x[2 * slot + 1] * scale[slot]
                x[2 * slot] = x[2 * slot + 1] = 0.0
                index[count] = index_of[slot]
                value[count] = one
                second[count] = two
                count += one_if(fabs(one) > DROP_TOLERANCE)
                total += one_if(fabs(one) + fabs(two) > DROP_TOLERANCE)
        result.count = count
        if is_thin:
            zero(x, self.lanes * self.n_slots)
        if self.mode == SPARSE:
            zero(self.pattern, self.n_slots // 64 + 1)
        return max(count, total)

    def finish_in_full(
        self, slot_of: Ints, size: int, scale: Doubles, result: PackedVector, second: Doubles
    ) -> None:
        """As ``finish`` in dense mode, but keep zeros and noise: packing is four times as slow."""
        x, index, value = self.x, result.index, result.value
        if self.lanes == 1:
            for k in range(size):
                value[k] = x[slot_of[k]] * scale[slot_of[k]]
        else:
            for k in range(size):
                slot = cython.cast(cython.Py_ssize_t, slot_of[k])
                value[k], second[k] = x[2 * slot] * scale[slot], x[2 * slot + 1] * scale[slot]
        copy(index, self.identity, size)
        zero(x, self.lanes * self.n_slots)
        result.count, self.count = size, self.n_slots

    def is_dense(self) -> bool:
        return self.mode == DENSE

    def is_thin(self, expected: float) -> bool:
        """Return whether the first lane of a dense solve has so few nonzeros that a search pays."""
        return self.mode == DENSE and expected < THIN_BELOW * self.n_slots

    # Constant arguments make the C compiler build a loop for each case, and in a function of its
    # own the inner loop has registers enough.
    def _sweep_sparse(self, matrix: DynamicMatrix, forward: bool) -> int:
        if forward:
            return _sweep_marked(self, matrix, True, True, 1)
        return _sweep_marked(self, matrix, False, True, 1)

    def _sweep_sparse_pair(self, matrix: DynamicMatrix, forward: bool) -> int:
        if forward:
            return _sweep_marked(self, matrix, True, True, 2)
        return _sweep_marked(self, matrix, False, True, 2)

    def _sweep_dense(self, matrix: DynamicMatrix, forward: bool) -> int:
        if forward:
            return _sweep_marked(self, matrix, True, False, 1)
        return _sweep_marked(self, matrix, False, False, 1)

    def _sweep_dense_pair(self, matrix: DynamicMatrix, forward: bool) -> int:
        if forward:
            return _sweep_marked(self, matrix, True, False, 2)
        return _sweep_marked(self, matrix, False, False, 2)

    def _mode_for(self, expected: float) -> int:
        if not self.allow_hyper_sparse or expected > DENSE_ABOVE * self.n_slots:
            return DENSE
        return HYPER_SPARSE if expected < HYPER_SPARSE_BELOW * self.n_slots else SPARSE

    def _list_slots(self) -> Ints:
        """Return ``count`` slots that include every nonzero."""
        if self.mode == DENSE:
            self.count = self.n_slots
            return self.identity
        if self.mode == SPARSE:
            pattern, slots = self.pattern, self.slots
            count = 0
            for w in range(self.n_slots // 64 + 1):
                word = pattern[w]
                while word != 0:
                    slots[count] = 64 * w + lowest_bit(word)
                    count += 1
                    word &= word - 1
            self.count = count
        return self.slots

    def _list_first_lane(self) -> Ints:
        x, slots, lanes, count = self.x, self.slots, self.lanes, 0
        for slot in range(self.n_slots):
            if fabs(x[lanes * slot]) > 0.0:
                slots[count] = slot
                count += 1
        self.count = count
        return slots

    def _sweep_reached(self, matrix: DynamicMatrix) -> None:
        self.slots, self.order = self.order, self.slots
        start, end, index, value = matrix.start, matrix.end, matrix.index, matrix.value
        x, slots, lanes = self.x, self.slots, self.lanes
        work = 0
        for k in range(self.count - 1, -1, -1):
            self.visited[slots[k]] = 0
            work += _eliminate(x, self.pattern, slots[k], start, end, index, value, False, lanes)
        self.work += 2 * work

    def _find_reach(self, matrix: DynamicMatrix) -> int:
        """List in ``order`` what ``slots`` reach, each slot after all that it reaches.

        Returns their number, or -1 as soon as they are so many that the bitmap is quicker.
        """
        start, end, index = matrix.start, matrix.end, matrix.index
        visited, stack, cursor, order = self.visited, self.stack, self.cursor, self.order
        count, most = 0, cython.cast(cython.int, LONGEST_REACH * self.n_slots)
        for seed in range(self.count):
            slot = self.slots[seed]
            if visited[slot]:
                continue
            visited[slot] = 1
            k = start[slot]
            depth = 0
            while depth >= 0:
                if k == end[slot]:
                    order[count] = slot
                    count += 1
                    depth -= 1
                    if depth >= 0:
                        slot, k = stack[depth], cursor[depth]
                elif visited[index[k]]:
                    k += 1
                elif count + depth > most:
                    stack[depth] = slot
                    self._forget(order, count)
                    self._forget(stack, depth + 1)
                    return -1
                else:
                    stack[depth], cursor[depth] = slot, k + 1
                    depth += 1
                    slot = index[k]
                    visited[slot] = 1
                    k = start[slot]
        return count

    def _forget(self, slots: Ints, count: int) -> None:
        for k in range(count):
            self.visited[slots[k]] = 0


def _sweep_marked(
    solver: TriangularSolver, matrix: DynamicMatrix, forward: bool, sparse: bool, lanes: int
) -> int:
    """Sweep the nonempty vectors; if ``sparse``, only those that the bitmap marks on the way."""
    start, end, index, value = matrix.start, matrix.end, matrix.index, matrix.value
    x, pattern, nonempty = solver.x, solver.pattern, matrix.nonempty
    n_words = solver.n_slots // 64 + 1
    work = 0
    for step in range(n_words):
        w = step if forward else n_words - 1 - step
        ahead = nonempty[w]
        pending = ahead & pattern[w] if sparse else ahead
        while pending != 0:
            offset = lowest_bit(pending) if forward else highest_bit(pending)
            work += _eliminate(x, pattern, 64 * w + offset, start, end, index, value, sparse, lanes)
            ahead ^= bit(offset)
            pending = ahead & pattern[w] if sparse else ahead
    return work


def _eliminate(
    x: Doubles,
    pattern: Words,
    slot: int,
    start: Ints,
    end: Ints,
    index: Ints,
    value: Doubles,
    mark: bool,
    lanes: int,
) -> int:
    """Subtract ``x[slot]`` times its vector from ``x``, and return the work done."""
    one = x[lanes * slot]
    two = x[2 * slot + 1] if lanes == 2 else 0.0
    if (fabs(one) + fabs(two) if lanes == 2 else fabs(one)) <= DROP_TOLERANCE:
        return 0
    rows, entries = index + start[slot], value + start[slot]
    length = cython.cast(cython.Py_ssize_t, end[slot] - start[slot])
    for k in range(length):
        row, entry = cython.cast(cython.Py_ssize_t, rows[k]), entries[k]
        if lanes == 2:
            x[2 * row], x[2 * row + 1] = x[2 * row] - entry * one, x[2 * row + 1] - entry * two
        else:
            x[row] -= entry * one
        if mark:
            pattern[row >> 6] |= bit(row)
    return length + VECTOR_WORK
