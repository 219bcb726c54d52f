"""Factorise and solve the normal equations A D A' y = r, for one A and many diagonals D."""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.cholesky.factor import Cholesky
    from dropin_lp.linalg.cholesky.normal_matrix import NormalMatrix
    from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
    from dropin_lp.linalg.cholesky.schedule import Schedule
    from dropin_lp.linalg.native import Doubles
    from dropin_lp.linalg.team import Member, Team

GRAM_SLICE = cython.declare(cython.double, 1e8)  # the multiplications of one ``advance``
FACTORISE = cython.declare(cython.int, 0)
FORWARDS = cython.declare(cython.int, 1)
BACKWARDS = cython.declare(cython.int, 2)


class NormalEquations:
    """For a complete pattern. To factorise, call ``begin``, then ``advance`` while it is true.

    With several threads, all work must be done ``with`` the ``team``.
    """

    values: Doubles
    x: Doubles  # in pivot order; then the same again for each further thread, to sum in

    def __init__(self, pattern: NormalPattern, n_threads: int = 1) -> None:
        self.arena = Arena()
        self.pattern = pattern
        self.shape = self.pattern.shape
        with cython.nogil:
            self.shape.lay_out()
        pattern.release_graph()
        self.values = self.arena.doubles(self.shape.offset[self.shape.count])
        self.x = self.arena.doubles(n_threads * self.shape.n_nodes)
        self.matrix, self.schedule = NormalMatrix(pattern), Schedule(self.shape, n_threads)
        workers = [Worker(self, lane) for lane in range(n_threads)]
        self.team, self.factor = Team(workers), workers[0].factor

    def solution(
        self, weight: NDArray[np.float64], rhs: NDArray[np.float64]
    ) -> NDArray[np.float64]:
        """Factorise and solve at one go."""
        result = np.concatenate((rhs, np.zeros(self.pattern.n_dense)))
        self.begin(doubles_of(weight, self.matrix.columns.n_vectors))
        x = doubles_of(result, self.shape.n_nodes)
        with self.team, cython.nogil:
            while self.advance():
                pass
            self.solve(x)
        return result[: self.pattern.n_rows]

    def begin(self, weight: Doubles) -> None:
        self.matrix.set_weights(weight)
        self.schedule.next_job = self.schedule.slice_end = 0

    def advance(self) -> bool:
        work = 0.0
        while self.matrix.gram.n_done < self.matrix.gram.count:
            if work > GRAM_SLICE:
                return True
            work += self.matrix.gram.advance()
        self.schedule.next_slice()
        self.team.run(FACTORISE)
        return self.schedule.slice_end < self.schedule.n_jobs

    def solve(self, x: Doubles) -> None:
        """``x`` has an entry for each row, and then one for each column of the border."""
        permuted, order, top = self.x, self.shape.order, self.schedule.n_threads
        for i in range(self.shape.n_nodes):
            permuted[i] = x[order[i]]
        self.team.run(FORWARDS)
        for lane in range(1, top):
            sums = permuted + lane * cython.cast(cython.Py_ssize_t, self.shape.n_nodes)
            _move(self.schedule, top, sums, permuted)
        self.factor.forwards(permuted, top)
        for i in range(self.shape.n_positive, self.shape.n_nodes):
            permuted[i] = -permuted[i]
        self.factor.backwards(permuted, top)
        self.team.run(BACKWARDS)
        for i in range(self.shape.n_nodes):
            x[order[i]] = permuted[i]


class Worker(Member):
    def __init__(self, normal: NormalEquations, lane: int) -> None:
        typed = cython.declare(NormalEquations, normal)
        self.matrix, self.schedule, self.lane = typed.matrix, typed.schedule, lane
        self.factor = Cholesky(typed.schedule)
        self.factor.allocate(typed.values)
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
