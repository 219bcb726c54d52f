"""Who does what in a Cholesky factorisation and its solves, and in which order.

A supernode takes its updates in a fixed order, so the factor is the same whichever thread makes it.
Threads take ``jobs`` as they come free: first forests of small subtrees, which wait for nothing,
and then the top of the tree, where a job waits for each earlier one as it needs an update from it.
A solve sums in an order that depends on the thread, so its subtrees are dealt out once, in lanes.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.cholesky.supernodes import Supernodes
    from dropin_lp.linalg.kernels import sort_by_key
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, copy, one_if
    from dropin_lp.linalg.team import Gates

# Work is in units of about a nanosecond.
LARGEST_JOB = cython.declare(cython.double, 5e6)
OWN_JOB = cython.declare(cython.double, 1e5)  # a supernode of less does not repay waking a thread
SLICE = cython.declare(cython.double, 2e7)  # for each thread, between two looks at the clock
PARTS_PER_THREAD = cython.declare(cython.int, 8)
BLAS_PRODUCT = cython.declare(cython.double, 0.06)


class Schedule:
    """Each ``*_start`` divides the array before it: by supernode, by job, or by lane."""

    source: Ints
    cursor: Ints  # the place in ``shape.rows`` of the source's first row in the target
    update_start: Ints
    by_job: Ints
    job_start: Ints
    job_of: Ints
    job_work: Doubles
    by_lane: Ints  # after the threads' lanes comes the top, which they share
    lane_start: Ints
    n_jobs: int
    next_job: int
    slice_end: int

    def __init__(self, shape: Supernodes, n_threads: int) -> None:
        self.arena, self.scratch = Arena(), Arena()
        self.shape, self.n_threads = shape, n_threads
        with cython.nogil:
            self._find_parents()
            self._form_jobs(self._list_updates())
            self._form_lanes()
            self.scratch.release_all()
        self.gates = Gates(self.n_jobs + 1)  # the last guards ``next_job``

    def next_slice(self) -> None:
        """Offer some more jobs. The gate of each is shut until it is done."""
        work = 0.0
        while self.slice_end < self.n_jobs and work < SLICE * self.n_threads:
            self.gates.shut(self.slice_end)
            work += self.job_work[self.slice_end]
            self.slice_end += 1

    def take_job(self) -> int:
        """Return -1 if none is on offer."""
        self.gates.shut(self.n_jobs)
        job = self.next_job if self.next_job < self.slice_end else -1
        self.next_job += one_if(job >= 0)
        self.gates.open(self.n_jobs)
        return job

    def _find_parents(self) -> int:
        first, row_start = self.shape.first, self.shape.row_start
        self.parent = self.scratch.ints(self.shape.count)
        for s in range(self.shape.count):
            below = row_start[s] + first[s + 1] - first[s]
            self.parent[s] = -1
            if below < row_start[s + 1]:
                self.parent[s] = self.shape.owner[self.shape.rows[below]]
        return 0

    def _list_updates(self) -> Doubles:
        """Return the work of each supernode."""
        count, rows, owner = self.shape.count, self.shape.rows, self.shape.owner
        first, row_start = self.shape.first, self.shape.row_start
        start = self.update_start = self.arena.ints(count + 2)
        for s in range(count):
            for k in range(row_start[s] + 1, row_start[s + 1]):
                start[owner[rows[k]] + 2] += one_if(owner[rows[k]] != owner[rows[k - 1]])
        for s in range(count):
            start[s + 2] += start[s + 1]
        self.source = self.arena.ints(start[count + 1])
        self.cursor = self.arena.ints(start[count + 1])
        work = self.scratch.doubles(count)
        for s in range(count):
            entry_work = 1.0 + BLAS_PRODUCT * (first[s + 1] - first[s])
            work[s] += (4.0 + entry_work) * (self.shape.offset[s + 1] - self.shape.offset[s])
            for k in range(row_start[s] + first[s + 1] - first[s], row_start[s + 1]):
                target = owner[rows[k]]
                work[target] += entry_work * (row_start[s + 1] - k)
                if target != owner[rows[k - 1]]:
                    self.source[start[target + 1]], self.cursor[start[target + 1]] = s, k
                    start[target + 1] += 1
        return work

    def _find_top(self, work: Doubles, largest: float) -> Ints:
        """Return 1 for the border and each supernode whose subtree is more than a part, else 0."""
        count, total = self.shape.count, 0.0
        is_top = self.scratch.ints(count)
        self.subtree = self.scratch.doubles(count)
        copy(self.subtree, work, count)
        for s in range(count):
            total += work[s]
            if self.parent[s] >= 0:
                self.subtree[self.parent[s]] += self.subtree[s]
        self.part = min(total / (PARTS_PER_THREAD * self.n_threads), largest)
        for s in range(count):
            is_border = one_if(self.shape.first[s] >= self.shape.n_positive)
            is_top[s] = is_border | one_if(self.n_threads == 1 or self.subtree[s] > self.part)
        return is_top

    def _form_jobs(self, work: Doubles) -> int:
        count, is_top = self.shape.count, self._find_top(work, LARGEST_JOB)
        self.by_job, self.job_of = self.arena.ints(count), self.arena.ints(count)
        self.job_start, self.job_work = self.arena.ints(count + 2), self.arena.doubles(count + 1)
        sort_by_key(is_top, count, 2, self.by_job, self.scratch.ints(4))
        for k in range(count):
            s = self.by_job[k]
            self.job_of[s] = self.n_jobs
            self.job_work[self.n_jobs] += work[s]
            if k + 1 < count and is_top[s] == is_top[self.by_job[k + 1]]:
                if self.parent[s] >= 0 and not is_top[self.parent[s]]:
                    continue
                if self.job_work[self.n_jobs] < self.part and (work[s] < OWN_JOB or not is_top[s]):
                    continue
            self.n_jobs += 1
            self.job_start[self.n_jobs] = k + 1
        return 0

    def _form_lanes(self) -> int:
        """Give each subtree below the top to the lane with the least work so far."""
        count, n_lanes = self.shape.count, self.n_threads
        work, load = self.scratch.doubles(count), self.scratch.doubles(n_lanes)
        for s in range(count):
            work[s] = 20.0 + (self.shape.offset[s + 1] - self.shape.offset[s])
        is_top, lane, current = self._find_top(work, INFINITY), self.scratch.ints(count), 0
        for s in range(count - 1, -1, -1):
            if is_top[s]:
                lane[s] = n_lanes
            elif self.parent[s] >= 0 and not is_top[self.parent[s]]:
                lane[s] = lane[self.parent[s]]
            else:
                current = _lightest(load, n_lanes, current, 0.1 * self.part)
                lane[s] = current
                load[current] += self.subtree[s]
        self.by_lane, self.lane_start = self.arena.ints(count), self.arena.ints(n_lanes + 3)
        sort_by_key(lane, count, n_lanes + 1, self.by_lane, self.lane_start)
        return 0


def _lightest(load: Doubles, count: int, current: int, margin: float) -> int:
    """Keep to the current lane within the margin: neighbours share cache lines."""
    best = current
    for lane in range(count):
        if load[lane] < min(load[best], load[current] - margin):
            best = lane
    return best
