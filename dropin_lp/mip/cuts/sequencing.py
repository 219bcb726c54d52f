"""Cuts for tasks that share a machine: they cannot all start early, nor all end late.

If tasks of durations p start at s >= r, then in any order

    sum p_i s_i >= r sum p_i + (sum over pairs) p_i p_j.

The most violated takes the tasks that start first; see Maurice Queyranne, *Structure of a simple
scheduling polyhedron*. The same holds backwards from a makespan, and the two together bound it by
the machine's load; see David Applegate and William Cook, *A computational study of the job-shop
scheduling problem*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import CUT_SAFETY, HUGE_BOUND, LEAST_VIOLATION
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_doubles, one_if, sqrt
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.cuts.machines import Machines
    from dropin_lp.mip.cuts.separator import Separation, Separator


class Sequencing(Separator):
    """The arrays are by task of one machine. Backwards, a start is the makespan less an end."""

    name = "sequencing"
    is_ready: bool
    makespan: int  # the costly column that the most others precede, or -1
    tail: Doubles  # by column: how long the makespan must wait for it, or -infinity
    start: Doubles
    release: Doubles
    key: Doubles
    order: Ints
    first: int  # the place of its first task
    n_visited: float

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.machines = Arena(), Machines(self.data, self.parameters)

    def separate(self, work_limit: float) -> float:
        if not self.is_ready:
            self._prepare()
        self.n_visited = 0.0
        for machine in range(self.machines.tasks.n_vectors):
            self.first = self.machines.tasks.start[machine]
            for backwards in range(2 if self.makespan >= 0 else 1):
                if self.n_visited < work_limit:
                    self._cut_machine(
                        self.machines.tasks.start[machine + 1] - self.first, backwards
                    )
        return self.n_visited

    def _prepare(self) -> int:
        self.machines.find()
        n, self.is_ready = self.data.n_cols if self.machines.tasks.n_vectors > 0 else 0, True
        self.start, self.release = self.arena.doubles(n), self.arena.doubles(n)
        self.key = self.arena.doubles(n)
        self.tail, self.order, self.makespan = self.arena.doubles(n), self.arena.ints(n), -1
        for k in range(self.machines.successors.n_entries() if n > 0 else 0):
            col = self.machines.successors.index[k]
            self.order[col] += one_if(self.data.problem.cost[col] > 0.0)
            if self.order[col] > (self.order[self.makespan] if self.makespan >= 0 else 1):
                self.makespan = col
        if self.makespan >= 0:
            self._find_tails()
        return 0

    def _find_tails(self) -> None:
        start, index = self.machines.successors.start, self.machines.successors.index
        lag = self.machines.successors.value
        fill_doubles(self.tail, self.data.n_cols, -INFINITY)
        self.tail[self.makespan] = 0.0
        for _ in range(self.parameters.precedence_steps):
            n_changes = 0
            for col in range(self.data.n_cols - 1, -1, -1):
                for k in range(start[col], start[col + 1]):
                    if lag[k] + self.tail[index[k]] > self.tail[col]:
                        self.tail[col], n_changes = lag[k] + self.tail[index[k]], n_changes + 1
            if n_changes == 0:
                break

    def _cut_machine(self, count: int, backwards: int) -> int:
        cols = self.machines.tasks.index + self.first
        duration = self.machines.tasks.value + self.first
        for task in range(count):
            self.start[task] = self.data.value[cols[task]]
            self.release[task] = self.data.lower[cols[task]]
            if backwards:
                self.start[task] = (
                    self.data.value[self.makespan] - self.start[task] - duration[task]
                )
                self.release[task] = self.tail[cols[task]] - duration[task]
            self.order[task], self.key[task] = task, -self.start[task]
        sort_descending(self.key, self.order, count)
        for k in range(min(count, self.parameters.releases)):
            release = self.release[self.order[k]]
            if fabs(release) < HUGE_BOUND and self._is_new(k):
                self._emit(self._best_length(count, release), release, backwards)
        self.n_visited += 3 * count * min(count, self.parameters.releases)
        return 0

    def _is_new(self, place: int) -> bool:
        for k in range(place):
            if self.release[self.order[k]] == self.release[self.order[place]]:
                return False
        return True

    def _best_length(self, count: int, release: float) -> int:
        """Return how many of the order give the deepest cut, without those released earlier."""
        duration, load, violation, squares = self.machines.tasks.value + self.first, 0.0, 0.0, 0.0
        best, deepest = 0, LEAST_VIOLATION
        for k in range(count):
            task = self.order[k]
            if self.release[task] >= release:
                violation += duration[task] * (release + load - self.start[task])
                load, squares = load + duration[task], squares + duration[task] * duration[task]
                if violation > deepest * sqrt(squares):
                    best, deepest = k + 1, violation / sqrt(squares)
        return best

    def _emit(self, length: int, release: float, backwards: int) -> int:
        cols = self.machines.tasks.index + self.first
        duration = self.machines.tasks.value + self.first
        load, least, size = 0.0, 0.0, 0.0
        for k in range(length):
            task = self.order[k]
            if self.release[task] >= release:
                least += duration[task] * (release + load + backwards * duration[task])
                load += duration[task]
                size += duration[task] * (fabs(release) + load)
                self.builder.cut.add(cols[task], (2 * backwards - 1) * duration[task])
        if backwards and length > 0:
            self.builder.cut.add(self.makespan, -load)
        return self.builder.offer(CUT_SAFETY * size - least) if length > 0 else 0
