"""The best point of a concave piecewise linear function, for the long steps of a phase 1.

The breakpoints are kept in a heap, since the walk usually ends after a few of them.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints

TIED = cython.declare(cython.double, 1e-9)
ACCEPTABLE_SHARE = cython.declare(cython.double, 0.05)  # of the largest pivot on the way


class Breakpoints:
    """At ``step[k]`` the slope falls by ``drop[k]``, which is also the size of that pivot."""

    var: Ints
    step: Doubles
    drop: Doubles
    heap: Ints
    count: int
    gain: float  # the increase of the function up to the chosen breakpoint

    def allocate(self, arena: Arena, capacity: int) -> int:
        self.var = arena.ints(capacity)
        self.heap = arena.ints(capacity)
        self.step = arena.doubles(capacity)
        self.drop = arena.doubles(capacity)
        self.count = 0
        return 0

    def add(self, var: int, step: float, drop: float) -> None:
        k = self.count
        self.var[k], self.step[k], self.drop[k], self.heap[k] = var, step, drop, k
        self.count += 1

    def walk(self, slope: float, stop_at_first: bool) -> int:
        """Return the breakpoint where ``slope`` is used up, or an earlier one with a safer pivot.

        Returns -1 if there is none. The breakpoints are forgotten, but stay readable.
        """
        size, self.count = self.count, 0
        for place in range(size // 2 - 1, -1, -1):
            self._sift_down(place, size)
        best, largest, reached, gain = -1, 0.0, 0.0, 0.0
        is_over = False
        while size > 0:
            k = self.heap[0]
            if is_over and self.step[k] > reached + TIED:
                break
            size -= 1
            self.heap[0] = self.heap[size]
            self._sift_down(0, size)
            largest = max(largest, self.drop[k])
            if not is_over:
                gain += slope * (self.step[k] - reached)
                reached = self.step[k]
            is_tied = best >= 0 and self.step[k] <= self.step[best] + TIED
            if self.drop[k] > (self.drop[best] if is_tied else ACCEPTABLE_SHARE * largest):
                best, self.gain = k, gain
            slope -= self.drop[k]
            is_over = is_over or stop_at_first or slope <= TIED * largest
        return best

    def _sift_down(self, place: int, size: int) -> None:
        heap, step = self.heap, self.step
        moving = heap[place]
        while 2 * place + 1 < size:
            child = 2 * place + 1
            if child + 1 < size and step[heap[child + 1]] < step[heap[child]]:
                child += 1
            if not step[heap[child]] < step[moving]:
                break
            heap[place] = heap[child]
            place = child
        heap[place] = moving
