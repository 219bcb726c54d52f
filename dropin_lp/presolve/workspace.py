"""The problem while it is being reduced, and the elementary changes that the rules are made of.

Rows and columns keep their original numbers. Each change keeps the activities right, and queues
the rows and columns on which a rule may now apply.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, INTEGER, LOCKED, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import (
        CANCELLATION,
        MOST_INHERITED,
        NEGLIGIBLE,
        ROUNDING,
        SHIFT_ROUNDING,
    )
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, ceil, copy, fabs, floor
    from dropin_lp.presolve.activities import Activities
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.limits import LONG_VECTOR, POLL_WORK, WORK_PER_ENTRY
    from dropin_lp.presolve.records import DOWN, UP, net_sum
    from dropin_lp.presolve.work_matrix import SparseVectors, WorkMatrix
    from dropin_lp.verify.primal import is_exact


class Queue:
    """Rows or columns that wait for a look, each at most once, first in first out."""

    size: int
    count: int
    head: int
    items: Ints
    waiting: Bytes

    def allocate(self, arena: Arena, size: int) -> int:
        self.size = size
        self.items = arena.ints(size)
        self.waiting = arena.bytes(size)
        return 0

    def push(self, vector: int) -> None:
        if not self.waiting[vector]:
            self.waiting[vector] = True
            room = self.size - self.head
            self.items[self.head + self.count if self.count < room else self.count - room] = vector
            self.count += 1

    def pop(self) -> int:
        vector = self.items[self.head]
        self.waiting[vector] = False
        self.head = self.head + 1 if self.head + 1 < self.size else 0
        self.count -= 1
        return vector


class Workspace:
    """``status`` is RUNNING until a rule has a suspicion or the monitor says stop."""

    arena: Arena
    monitor: Monitor
    history: History
    matrix: WorkMatrix
    rows: SparseVectors
    cols: SparseVectors
    activities: Activities
    row_queue: Queue
    col_queue: Queue
    long_col_queue: Queue
    violated_row: int  # whose activity cannot reach its bound on this side, unless the side is 0
    violated_side: int
    status: int
    n_rows: int
    n_cols: int
    n_rows_left: int
    n_cols_left: int
    bounds_changed: bool
    substitutes_integers: bool  # by the one inequality that locks them
    offset: float
    primal_tolerance: float
    dual_tolerance: float
    integer_tolerance: float
    allowance: float  # of work for the rules that may visit an entry many times
    work_left: float
    work_to_poll: int
    cost: Doubles
    col_lower: Doubles
    col_upper: Doubles
    row_lower: Doubles
    row_upper: Doubles
    # The primal tolerance, and the rounding of all that has gone into the row's bounds.
    row_tolerance: Doubles
    # No entry of the row is larger; 0 until first asked for.
    row_ceiling: Doubles
    # Room for the indices of one row and one column.
    scratch: Ints
    kind: Bytes
    row_gone: Bytes
    col_gone: Bytes
    # Changed since the last search for implied free columns.
    row_changed: Bytes
    col_changed: Bytes

    def __init__(self, monitor: Monitor, history: History) -> None:
        self.arena = Arena()
        self.monitor = monitor
        self.history = history
        self.matrix = WorkMatrix(self.arena)
        self.rows = self.matrix.rows
        self.cols = self.matrix.cols
        self.activities = Activities(self.cols)
        self.row_queue = Queue()
        self.col_queue = Queue()
        self.long_col_queue = Queue()
        self.status = RUNNING

    def load(self, problem: Problem, settings: Settings) -> int:
        """Copy the problem, and queue every row and column."""
        m = self.n_rows = self.n_rows_left = problem.n_rows
        n = self.n_cols = self.n_cols_left = problem.n_cols
        self.primal_tolerance = settings.primal_tolerance
        self.dual_tolerance = settings.dual_tolerance
        self.integer_tolerance = settings.integer_tolerance
        self.offset = problem.offset
        self.kind = problem.kind
        self.work_left = self.allowance = WORK_PER_ENTRY * (1.0 + problem.columns.n_entries())
        self.row_tolerance = self.arena.doubles(m)
        for row in range(m):
            lower, upper = fabs(problem.row_lower[row]), fabs(problem.row_upper[row])
            rhs = min(lower, upper) if min(lower, upper) < INFINITY else 0.0
            self.row_tolerance[row] = self.primal_tolerance + ROUNDING * rhs
        self.cost = self._copy_of(problem.cost, n)
        self.col_lower = self._copy_of(problem.col_lower, n)
        self.col_upper = self._copy_of(problem.col_upper, n)
        self.row_lower = self._copy_of(problem.row_lower, m)
        self.row_upper = self._copy_of(problem.row_upper, m)
        self.row_ceiling = self.arena.doubles(m)
        self.scratch = self.arena.ints(cython.cast(cython.Py_ssize_t, m) + n)
        self.row_gone, self.row_changed = self.arena.bytes(m), self.arena.bytes(m)
        self.col_gone, self.col_changed = self.arena.bytes(n), self.arena.bytes(n)
        self.matrix.load(problem.columns)
        self.activities.load(self.arena, problem, self.row_lower, self.row_upper)
        self.row_queue.allocate(self.arena, m)
        self.col_queue.allocate(self.arena, n)
        self.long_col_queue.allocate(self.arena, n)
        for row in range(m):
            self.row_queue.push(row)
            self._check_range(self.row_lower[row], self.row_upper[row])
        for col in range(n):
            self.col_queue.push(col)
            if self.kind[col] & (INTEGER | LOCKED):
                self.history.with_basis = False
            if self.kind[col] & INTEGER:
                self._round_bounds(col)
            self._check_range(self.col_lower[col], self.col_upper[col])
        return 0

    def goes_on(self, work: int) -> bool:
        """Note that ``work`` entries are about to be visited, and return whether to do so."""
        self.work_to_poll -= work + 1
        if self.work_to_poll < 0 and self.status == RUNNING:
            self.work_to_poll = POLL_WORK
            self.status = self.monitor.poll()
        return self.status == RUNNING

    def affords(self, work: float) -> bool:
        """Draw on the allowance that keeps presolve near-linear, if enough of it is left."""
        if work > self.work_left:
            return False
        self.work_left -= work
        self.work_to_poll -= cython.cast(cython.int, min(work, POLL_WORK))
        return True

    def bound(self, col: int, direction: int) -> float:
        return self.col_upper[col] if direction > 0 else self.col_lower[col]

    def row_bound(self, row: int, direction: int) -> float:
        return self.row_upper[row] if direction > 0 else self.row_lower[row]

    def is_equation(self, row: int) -> bool:
        return self.row_lower[row] == self.row_upper[row]

    def is_binary(self, col: int) -> bool:
        is_open = self.col_lower[col] == 0.0 and self.col_upper[col] == 1.0
        return is_open and self.kind[col] & INTEGER != 0 and not self.col_gone[col]

    def largest_in_row(self, row: int) -> float:
        """Return the size of the largest entry; for a long row, possibly of a former one."""
        if self.rows.length[row] <= LONG_VECTOR:
            return self.rows.largest(row)
        if self.row_ceiling[row] == 0.0:
            self.row_ceiling[row] = self.rows.largest(row)
        return self.row_ceiling[row]

    def set_bound(self, col: int, direction: int, bound: float) -> None:
        """Change a column's bound. A long column's tightening is counted at its next visit."""
        bounds = self.col_upper if direction > 0 else self.col_lower
        looser = direction * bound > direction * bounds[col]
        bounds[col] = bound
        self.col_queue.push(col)
        if looser or self.cols.length[col] <= LONG_VECTOR:
            self.count_bounds(col)

    def tighten_bound(
        self, col: int, direction: int, bound: float, row: int, weight: float
    ) -> bool:
        """Impose a bound, and return whether it is new.

        It stands for ``row``, which is violated ``weight`` times as much as the bound is.
        """
        if self.kind[col] & INTEGER:
            slack = min(self.integer_tolerance, self.primal_tolerance / weight)
            rounding = (self.row_tolerance[row] - self.primal_tolerance) / weight
            bound = direction * floor(direction * bound + min(slack + rounding, 0.5))
        gain = direction * (self.bound(col, direction) - bound)
        if fabs(bound) == INFINITY or gain * max(weight, 1.0) <= NEGLIGIBLE:
            return False
        opposite = self.bound(col, -direction)
        overlap = direction * (opposite - bound)
        if overlap > 0.0:
            if overlap * weight > self.row_tolerance[row] or self.kind[col] & INTEGER:
                self.status = INFEASIBLE
            bound = opposite
        self.set_bound(col, direction, bound)
        return True

    def count_bounds(self, col: int) -> None:
        """Bring the activities up to date with the column's bounds."""
        lower, upper = self.col_lower[col], self.col_upper[col]
        if lower != self.activities.lower[col] or upper != self.activities.upper[col]:
            self.activities.set_bound(col, DOWN, lower)
            self.activities.set_bound(col, UP, upper)
            _push_crossing(self.row_queue, self.cols, col)

    def set_row_bound(self, row: int, direction: int, rhs: float) -> None:
        row_bounds = self.row_upper if direction > 0 else self.row_lower
        if fabs(rhs) == INFINITY and row_bounds[row] != rhs:
            _push_crossing(self.col_queue, self.rows, row)
        row_bounds[row] = rhs
        self.row_queue.push(row)

    def inherit_rounding(self, row: int, source: int, factor: float) -> None:
        """Note that the bounds of ``row`` take in ``factor`` times those of ``source``."""
        rounding = self.row_tolerance[source] - self.primal_tolerance
        room = max(MOST_INHERITED - self.row_tolerance[row], 0.0)
        self.row_tolerance[row] += min(fabs(factor) * rounding, room)

    def shift_row_bounds(self, row: int, shift: float) -> None:
        """A MILP's search sees only the terms that are left, so it gets the others' rounding."""
        lower, upper = self.row_lower[row], self.row_upper[row]
        self.row_tolerance[row] += ROUNDING * fabs(shift)
        self.row_lower[row] = net_sum(lower, shift, ROUNDING)
        self.row_upper[row] = net_sum(upper, shift, ROUNDING)
        if not self.history.with_basis and self.row_tolerance[row] > 2.0 * self.primal_tolerance:
            if not (is_exact(shift) and is_exact(lower)):
                self.row_lower[row] -= SHIFT_ROUNDING * fabs(shift)
            if not (is_exact(shift) and is_exact(upper)):
                self.row_upper[row] += SHIFT_ROUNDING * fabs(shift)

    def add_to_entry(self, row: int, col: int, change: float) -> int:
        in_row = self.matrix.find(row, col)
        old = self.matrix.value_at(row, in_row)
        return self._store(row, col, in_row, old, net_sum(old, change, CANCELLATION))

    def put_entry(self, row: int, col: int, value: float) -> int:
        in_row = self.matrix.find(row, col)
        self.row_queue.push(row)
        self.col_queue.push(col)
        return self._store(row, col, in_row, self.matrix.value_at(row, in_row), value)

    def _store(self, row: int, col: int, in_row: int, old: float, new: float) -> int:
        self.matrix.store(row, col, in_row, new)
        if old != 0.0:
            self.activities.count_entry(row, col, old, -1)
        if new != 0.0:
            self.activities.count_entry(row, col, new, 1)
        if self.row_ceiling[row] > 0.0:
            self.row_ceiling[row] = max(self.row_ceiling[row], fabs(new))
        return 0

    def set_entry(self, row: int, place: int, value: float) -> None:
        """Give the entry at ``place`` of the rows another value of the same sign."""
        col = self.rows.index[place]
        self.activities.count_entry(row, col, self.rows.value[place], -1)
        self.activities.count_entry(row, col, value, 1)
        self.rows.value[place] = value
        self.cols.value[self.cols.start[col] + self.rows.twin[place]] = value

    def add_row_to_cost(self, row: int, factor: float, rhs: float) -> None:
        """Add ``factor`` times (activity - ``rhs``) to the objective."""
        if factor == 0.0:
            return
        start = self.rows.start[row]
        for k in range(start, start + self.rows.length[row]):
            col = self.rows.index[k]
            self.cost[col] = net_sum(self.cost[col], factor * self.rows.value[k], CANCELLATION)
            self.col_queue.push(col)
        self.offset -= factor * rhs

    def remove_row(self, row: int) -> None:
        """Drop a row. Unless an undo says otherwise, it comes back basic."""
        _push_crossing(self.col_queue, self.rows, row)
        self.matrix.clear_row(row)
        self.row_gone[row] = True
        self.n_rows_left -= 1

    def remove_col(self, col: int, value: float) -> None:
        """Drop a column, leaving in the row bounds and the offset what it adds at ``value``."""
        start = self.cols.start[col]
        if value != 0.0:
            self.offset += self.cost[col] * value
            for k in range(start, start + self.cols.length[col]):
                self.shift_row_bounds(self.cols.index[k], -self.cols.value[k] * value)
        self.activities.count_column(col, -1)
        _push_crossing(self.row_queue, self.cols, col)
        self.matrix.clear_col(col)
        self.col_gone[col] = True
        self.n_cols_left -= 1

    def _copy_of(self, source: Doubles, count: int) -> Doubles:
        target = self.arena.doubles(count)
        copy(target, source, count)
        return target

    def _check_range(self, lower: float, upper: float) -> None:
        if lower > upper or lower == INFINITY or upper == -INFINITY:
            self.status = INFEASIBLE

    def _round_bounds(self, col: int) -> None:
        lower = ceil(self.col_lower[col] - self.integer_tolerance)
        upper = floor(self.col_upper[col] + self.integer_tolerance)
        if lower != self.col_lower[col] or upper != self.col_upper[col]:
            self.col_lower[col], self.col_upper[col] = lower, upper
            self.count_bounds(col)
            self.bounds_changed = True


def _push_crossing(queue: Queue, vectors: SparseVectors, vector: int) -> None:
    index = vectors.index + vectors.start[vector]
    for k in range(vectors.length[vector]):
        queue.push(index[k])
