"""Reduce a problem, and carry its solution back. See docs/internals/presolve.md."""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import BASIC, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array
    from dropin_lp.linalg.native import INFINITY, Bytes, Ints, fill_ints
    from dropin_lp.presolve.boxing import box_columns
    from dropin_lp.presolve.dependent import RankFinder
    from dropin_lp.presolve.history import History
    from dropin_lp.presolve.postsolve import finish_basic_point, finish_integer_point, undo_all
    from dropin_lp.presolve.records import status_by_dual
    from dropin_lp.presolve.schedule import follow_up, reduce
    from dropin_lp.presolve.workspace import Workspace

RAY_LENGTH = cython.declare(cython.double, 1e60)
SLOW_LOAD = 100_000  # entries; so many are not copied before a look at the clock


class Presolver:
    """``problem`` is only read, and must stay as it is until the last ``postsolve``.

    ``tighten_bounds``, set before ``run``, adds the implied bounds of boxing.py. ``changed`` says
    whether ``reduced`` is worth solving in place of ``problem``. A MILP's own rules work on the
    workspace between ``open`` and ``close``, in turns with ``resume``.
    """

    reduced: Problem
    changed: bool
    tighten_bounds: bool
    problem: Problem
    settings: Settings
    monitor: Monitor
    history: History
    work: Workspace
    is_ready: bool
    has_ray: bool
    # The original number of each reduced row and column, and whether a row is an equation.
    original_row: Ints
    original_col: Ints
    is_equation: Bytes
    new_col: Ints  # by original column, its number or -1
    n_rows: int
    n_cols: int

    def __init__(self, problem: Problem, settings: Settings, monitor: Monitor) -> None:
        self.problem = problem
        self.settings = settings
        self.monitor = monitor
        self.reduced, self.ray = Problem(), Point()

    def run(self, keeps_duals: bool = False) -> int:
        """Return RUNNING once ``reduced`` is ready, or else why it is not.

        INFEASIBLE and UNBOUNDED are suspicions, to be confirmed on the original problem. Locked
        columns usually mean that only x is wanted back; a QP's do not, so it ``keeps_duals``.
        """
        if (code := self._begin()) != RUNNING:
            return code
        rank_finder, with_basis = RankFinder(), cython.declare(cython.bint, keeps_duals)
        self.history.with_basis = True
        with cython.nogil:
            self.work.load(self.problem, self.settings)
            self.history.with_basis = self.history.with_basis or with_basis
            reduce(self.work, rank_finder)
            if self.tighten_bounds:
                box_columns(self.work)
            if self.work.status == RUNNING:
                self._publish(self.work)
            elif self.work.violated_side != 0:
                self._note_violation(self.work)
        return self.close()

    def open(self, substitutes_integers: bool = True) -> int:
        """Load a problem of which only x is wanted back. Returns a code, like ``run``."""
        if (code := self._begin()) != RUNNING:
            return code
        self.work.substitutes_integers = substitutes_integers
        with cython.nogil:
            self.work.load(self.problem, self.settings)
        return self.work.status

    def resume(self, n_cols: float) -> int:
        """Follow up the workspace's changes; if fewer columns than this are left, by all rules."""
        rank_finder, paying = RankFinder(), cython.declare(cython.double, n_cols)
        with cython.nogil:
            if paying < INFINITY:
                follow_up(self.work)
            if self.work.n_cols_left < paying:
                reduce(self.work, rank_finder)
        return self.work.status

    def has_binaries(self) -> bool:
        j = 0
        while j < self.n_cols and not self.work.is_binary(self.original_col[j]):
            j += 1
        return j < self.n_cols

    def has_changes(self) -> bool:
        return self.work.row_queue.count + self.work.col_queue.count > 0

    def publish(self) -> Problem:
        """Make the workspace as it stands the new ``reduced``."""
        self.reduced = Problem()
        with cython.nogil:
            self._publish(self.work)
        return self.reduced

    def snapshot(self) -> Problem:
        """Return the workspace as it stands, and leave ``reduced`` alone."""
        problem = Problem()
        _build(problem, self.work)
        return problem

    def close(self) -> int:
        code, self.work = self.work.status, cython.cast(Workspace, None)
        return code

    def _begin(self) -> int:
        self.is_ready = self.changed = self.has_ray = False
        self.history = History()
        self.work = Workspace(self.monitor, self.history)
        return self.monitor.poll() if self.problem.columns.n_entries() > SLOW_LOAD else RUNNING

    def postsolve(self, reduced_point: Point, point: Point) -> None:
        """Fill ``point`` from an optimal basic solution of ``reduced`` (for a MILP, any ``x``)."""
        if not (isinstance(reduced_point, Point) and isinstance(point, Point)):
            raise TypeError("postsolve needs two points")
        source, target = cython.cast(Point, reduced_point), cython.cast(Point, point)
        with cython.nogil:
            self.restore(source, target)

    def restore(self, reduced_point: Point, point: Point) -> int:
        """``postsolve`` for compiled code."""
        fits = reduced_point.n_rows == self.n_rows and reduced_point.n_cols == self.n_cols
        if not self.is_ready or not fits or reduced_point is point:
            with cython.gil:
                raise ValueError("postsolve needs a finished run and a point of the reduced size")
        point.reset(self.problem.n_rows, self.problem.n_cols)
        self._scatter(reduced_point, point)
        undo_all(self.history, point)
        if self.history.with_basis:
            finish_basic_point(self.problem, point)
        else:
            finish_integer_point(self.problem, point)
        return 0

    def farkas(self, reduced_farkas: Any = None) -> NDArray[np.float64] | None:
        """Carry back the proof that ``reduced`` is infeasible, or the one that ``run`` met.

        A dual ray is postsolved like duals, once it is so long that the costs vanish beside it.
        The result must be checked: a proof that leans on an implied bound does not survive.
        """
        if reduced_farkas is not None:
            self.restore(self._as_point(reduced_farkas), self.ray)
        elif self.has_ray:
            undo_all(self.history, self.ray)
        else:
            return None
        self.has_ray = False
        return double_array(self.ray.row_duals, self.ray.n_rows)

    def _as_point(self, farkas: NDArray[np.float64]) -> Point:
        point = Point(self.n_rows, self.n_cols)
        point.set_row_duals(RAY_LENGTH / abs(farkas).max() * farkas)
        self.reduced.columns.dot_vectors(point.row_duals, point.reduced_costs)
        for i in range(self.n_rows):
            point.row_status[i] = status_by_dual(point.row_duals[i])
        for j in range(self.n_cols):
            point.reduced_costs[j] = -point.reduced_costs[j]
            point.col_status[j] = status_by_dual(point.reduced_costs[j])
        return point

    def _note_violation(self, work: Workspace) -> int:
        row, dual = work.violated_row, -work.violated_side * RAY_LENGTH
        self.has_ray = True
        self.ray.reset(work.n_rows, work.n_cols)
        self.ray.row_duals[row], self.ray.row_status[row] = dual, status_by_dual(dual)
        for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
            col, reduced_cost = work.rows.index[k], -dual * work.rows.value[k]
            self.ray.reduced_costs[col] = reduced_cost
            self.ray.col_status[col] = status_by_dual(reduced_cost)
        return 0

    def _scatter(self, reduced_point: Point, point: Point) -> None:
        for row in range(point.n_rows):
            point.row_status[row] = BASIC
        for i in range(self.n_rows):
            status, dual = reduced_point.row_status[i], reduced_point.row_duals[i]
            if status != BASIC and self.is_equation[i]:
                status = status_by_dual(dual)
            point.row_status[self.original_row[i]] = status
            point.row_duals[self.original_row[i]] = dual
        for j in range(self.n_cols):
            col = self.original_col[j]
            point.x[col] = reduced_point.x[j]
            point.reduced_costs[col] = reduced_point.reduced_costs[j]
            point.col_status[col] = reduced_point.col_status[j]

    def _publish(self, work: Workspace) -> int:
        self.n_rows, self.n_cols = work.n_rows_left, work.n_cols_left
        self.original_row = _survivors(self.history.arena, work.row_gone, work.n_rows, self.n_rows)
        self.original_col = _survivors(self.history.arena, work.col_gone, work.n_cols, self.n_cols)
        self.new_col = self.history.arena.ints(work.n_cols)
        fill_ints(self.new_col, work.n_cols, -1)
        for j in range(self.n_cols):
            self.new_col[self.original_col[j]] = j
        self.is_equation = self.history.arena.bytes(self.n_rows)
        for i in range(self.n_rows):
            self.is_equation[i] = work.is_equation(self.original_row[i])
        self.changed = work.bounds_changed or self.n_rows < work.n_rows or self.n_cols < work.n_cols
        self.is_ready = True
        return _build(self.reduced, work)


def _build(reduced: Problem, work: Workspace) -> int:
    n_entries, i, j = 0, 0, 0
    for row in range(work.n_rows):
        n_entries += work.rows.length[row]
    reduced.reset(work.n_rows_left, work.n_cols_left, n_entries)
    reduced.offset = work.offset
    start, cursor = reduced.columns.start, work.scratch
    for col in range(work.n_cols):
        if not work.col_gone[col]:
            reduced.cost[j], reduced.kind[j] = work.cost[col], work.kind[col]
            reduced.col_lower[j], reduced.col_upper[j] = work.col_lower[col], work.col_upper[col]
            cursor[col], start[j + 1] = start[j], start[j] + work.cols.length[col]
            j += 1
    # Going by rows leaves each column's indices ascending.
    index, value = reduced.columns.index, reduced.columns.value
    row_index, row_value = work.rows.index, work.rows.value
    for row in range(work.n_rows):
        if not work.row_gone[row]:
            reduced.row_lower[i], reduced.row_upper[i] = work.row_lower[row], work.row_upper[row]
            for k in range(work.rows.start[row], work.rows.start[row] + work.rows.length[row]):
                place = cursor[row_index[k]]
                cursor[row_index[k]], index[place], value[place] = place + 1, i, row_value[k]
            i += 1
    return 0


def _survivors(arena: Arena, gone: Bytes, n_vectors: int, n_left: int) -> Ints:
    survivors, count = arena.ints(n_left), 0
    for i in range(n_vectors):
        if not gone[i]:
            survivors[count] = i
            count += 1
    return survivors
