"""Factorise and solve symmetric systems of one pattern, on one thread or several."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import double_array
    from dropin_lp.linalg.cholesky.factor import Cholesky
    from dropin_lp.linalg.cholesky.schedule import Schedule
    from dropin_lp.linalg.cholesky.supernodes import Supernodes
    from dropin_lp.linalg.native import Doubles, Ints, zero
    from dropin_lp.linalg.team import Member, Team

FACTORISE = cython.declare(cython.int, 0)
FORWARDS = cython.declare(cython.int, 1)
BACKWARDS = cython.declare(cython.int, 2)


class Entries:
    """The matrix, as the factorisation asks for it."""

    sign: Doubles  # of each pivot

    def prepare(self) -> bool:
        """Do some of the work that comes before the first panel; return whether more is left."""
        return False

    def write_panel(self, s: int, panel: Doubles, local: Ints) -> None:
        """Write the lower triangle into the zeros of a supernode, whose rows ``local`` places."""


class SymmetricSolver:
    """For a shape that is laid out. To factorise, call ``begin``, then ``advance`` while true.

    With several threads, all work must be done ``with`` the ``team``.
    """

    values: Doubles
    x: Doubles  # in pivot order; then the same again for each further thread, to sum in

    def __init__(self, shape: Supernodes, matrix: Entries, n_threads: int) -> None:
        self.arena, self.shape, self.matrix = Arena(), shape, matrix
        self.values = self.arena.doubles(self.shape.offset[self.shape.count])
        self.x = self.arena.doubles(n_threads * self.shape.n_nodes)
        self.schedule = Schedule(self.shape, n_threads)
        workers = [Worker(self, lane) for lane in range(n_threads)]
        self.team, self.factor = Team(workers), workers[0].factor

    def lost_direction(self) -> NDArray[np.float64] | None:
        """Return, by node, the direction whose curvature the first lost pivot was, if any is.

        The factors are of no more use after that.
        """
        first, row_start = self.shape.first, self.shape.row_start
        for s in range(self.shape.count):
            diagonal = self.values + self.shape.offset[s]
            for pivot in range(first[s], first[s + 1]):
                if diagonal[0] == 0.0:
                    zero(self.x, self.shape.n_nodes)
                    diagonal[0] = self.x[pivot] = 1.0
                    self.factor.backwards(self.x, self.schedule.n_threads)
                    self.team.run(BACKWARDS)
                    by_pivot = double_array(self.x, self.shape.n_nodes)
                    return by_pivot[np.argsort(self.shape.pivot_order())]
                diagonal += row_start[s + 1] - row_start[s] + 1
        return None

    def begin(self) -> None:
        self.schedule.next_job = self.schedule.slice_end = 0

    def advance(self) -> bool:
        if self.matrix.prepare():
            return True
        self.schedule.next_slice()
        self.team.run(FACTORISE)
        return self.schedule.slice_end < self.schedule.n_jobs

    def solve(self, x: Doubles) -> None:
        """``x`` has an entry for each node."""
        permuted, order, top = self.x, self.shape.order, self.schedule.n_threads
        for i in range(self.shape.n_nodes):
            permuted[i] = x[order[i]]
        self.team.run(FORWARDS)
        for lane in range(1, top):
            sums = permuted + lane * cython.cast(cython.Py_ssize_t, self.shape.n_nodes)
            _move(self.schedule, top, sums, permuted)
        self.factor.forwards(permuted, top)
        sign = self.matrix.sign
        for i in range(self.shape.n_nodes):
            permuted[i] *= sign[i]
        self.factor.backwards(permuted, top)
        self.team.run(BACKWARDS)
        for i in range(self.shape.n_nodes):
            x[order[i]] = permuted[i]


class Worker(Member):
    def __init__(self, solver: SymmetricSolver, lane: int) -> None:
        typed = cython.declare(SymmetricSolver, solver)
        self.matrix, self.schedule, self.lane = typed.matrix, typed.schedule, lane
        self.factor = Cholesky(typed.schedule)
        self.factor.allocate(typed.values, self.matrix.sign)
        self.x = typed.x
        self.sums = typed.x + self.lane * cython.cast(cython.Py_ssize_t, typed.shape.n_nodes)

    def work(self, task: int) -> None:
        if task == FACTORISE:
            self._factorise()
        elif task == BACKWARDS:
            self.factor.backwards(self.x, self.lane)
        elif self.lane == 0:
            self.factor.forwards(self.x, 0)
        else:  # all lanes write to the top, so the others work apart
            _move(self.schedule, self.lane, self.x, self.sums)
            self.factor.forwards(self.sums, self.lane)
            _move(self.schedule, self.lane, self.sums, self.x)

    def _factorise(self) -> None:
        job = self.schedule.take_job()
        while job >= 0:
            for k in range(self.schedule.job_start[job], self.schedule.job_start[job + 1]):
                s = self.schedule.by_job[k]
                self.matrix.write_panel(s, self.factor.open_panel(s), self.factor.local)
                self.factor.close_panel(s)
            self.schedule.gates.open(job)
            job = self.schedule.take_job()


def _move(schedule: Schedule, lane: int, source: Doubles, target: Doubles) -> None:
    """Add the lane's entries to the target, and clear them in the source."""
    first = schedule.shape.first
    for k in range(schedule.lane_start[lane], schedule.lane_start[lane + 1]):
        for i in range(first[schedule.by_lane[k]], first[schedule.by_lane[k] + 1]):
            target[i] += source[i]
            source[i] = 0.0
