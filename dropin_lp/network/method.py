"""The primal network simplex method, with block pricing.

The artificial arcs first cost more than any path. A second run without them then removes what that
large number has hidden in rounding.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.point import Point
from dropin_lp.core.wording import counted

if not cython.compiled:
    from dropin_lp.core.codes import (
        BASIC,
        BETWEEN,
        INFEASIBLE,
        ITERATION_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
        UNBOUNDED,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import ROUNDING, SUM_NOISE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs, sqrt
    from dropin_lp.network.flow import Flow
    from dropin_lp.network.graph import Graph

LEAST_BLOCK = cython.declare(cython.int, 16)
POLL_WORK = cython.declare(cython.int, 100_000)  # arcs and nodes visited between two polls
MOST_PIVOTS = cython.declare(cython.int, 100)  # for each arc; more mean that rounding made a loop


class NetworkSimplex:
    """Gives its answers as ``Simplex`` does."""

    cut: NDArray[np.float64]
    next_arc: int  # where pricing goes on

    def __init__(
        self, graph: Graph, statuses: NDArray[np.int8], settings: Settings, monitor: Monitor
    ) -> None:
        self.arena = Arena()
        self.graph, self.settings, self.monitor = graph, settings, monitor
        self.flow = Flow(graph, statuses)
        self.tree = self.flow.tree
        self.block = max(cython.cast(cython.int, sqrt(self.graph.n_arcs)), LEAST_BLOCK)
        self.work = POLL_WORK
        self.pivots_left = MOST_PIVOTS
        self.pivots_left *= self.graph.n_arcs

    def solve(self) -> int:
        with cython.nogil:
            code = self._solve()
        return code

    def point(self) -> Point:
        return self.flow.point()

    def farkas(self) -> NDArray[np.float64]:
        """Return the cut that separates the nodes with a surplus from those with a shortage."""
        return self.cut

    def ray(self) -> NDArray[np.float64]:
        """Return the last cycle, round which any amount can flow."""
        result = np.zeros(self.graph.n_arcs)
        ray, tail = doubles_of(result, self.graph.n_arcs), self.graph.tail
        ray[self.entering] = self.flow.move[self.entering] / self.graph.scale(self.entering)
        for k in range(self.tree.n_up):
            node = self.tree.up_path[k]
            arc = self.tree.arc[node]
            ray[arc] = (1.0 if tail[arc] == node else -1.0) / self.graph.scale(arc)
        for k in range(self.tree.n_down):
            node = self.tree.down_path[k]
            arc = self.tree.arc[node]
            ray[arc] = (-1.0 if tail[arc] == node else 1.0) / self.graph.scale(arc)
        return result[: self.graph.problem.n_cols]

    def _solve(self) -> int:
        largest = 0.0
        for arc in range(self.graph.n_arcs):
            largest = max(largest, fabs(self.graph.cost[arc]))
        code = OPTIMAL
        if self.flow.largest_artificial() > 0.0:
            code = self._minimise(self.graph.cost, 2.0 * (self.tree.root + 1) * (largest or 1.0))
        if code != OPTIMAL and code != UNBOUNDED:
            return code
        if self.flow.largest_artificial() > self.settings.primal_tolerance:
            code = self._minimise(self.arena.doubles(self.graph.n_arcs), 1.0)
            if code != OPTIMAL:
                return code
        if self.flow.largest_artificial() > self.settings.primal_tolerance:
            with cython.gil:
                self.cut = self.flow.row_multipliers()
            return INFEASIBLE
        self.flow.drop_artificials()
        return self._minimise(self.graph.cost, 0.0)

    def _minimise(self, cost: Doubles, penalty: float) -> int:
        """Pivot in rounds, each from fresh potentials, until a round finds nothing to do."""
        self.cost = cost
        while True:
            largest = self.flow.set_potentials(cost, penalty)
            self.tolerance = (SUM_NOISE if penalty > 0.0 else ROUNDING) * largest
            before = self.pivots_left
            code = self._pivot_for(self.tree.root + 1)
            if code != RUNNING and (code != OPTIMAL or self.pivots_left == before):
                return code

    def _pivot_for(self, count: int) -> int:
        for _ in range(count):
            arc = self._price()
            if arc < 0:
                return OPTIMAL
            code = self._check_limits()
            if code != RUNNING:
                return code
            if not self._pivot(arc):
                return UNBOUNDED
            self.pivots_left -= 1
            self.monitor.count_iteration()
        return RUNNING

    def _price(self) -> int:
        """Return the best arc of the next block that has an attractive one, or -1."""
        tail, head, cost, move = self.graph.tail, self.graph.head, self.cost, self.flow.move
        potential, n_arcs = self.tree.potential, self.graph.n_arcs
        best, least, seen, start = -1, -self.tolerance, 0, self.next_arc
        while best < 0 and seen < n_arcs:
            end = min(start + self.block, n_arcs)
            for arc in range(start, end):
                rate = move[arc] * (cost[arc] - potential[tail[arc]] + potential[head[arc]])
                if rate < least:
                    best, least = arc, rate
            seen += end - start
            start = end if end < n_arcs else 0
        self.next_arc = start
        self.work += seen
        return self._price_free() if best < 0 and self.flow.n_free > 0 else best

    def _price_free(self) -> int:
        """Let each nonbasic free arc face the way that pays; return one that does, or -1."""
        best = -1
        for arc in range(self.graph.n_arcs):
            if self.flow.status[arc] == BETWEEN and fabs(self._reduced_cost(arc)) > self.tolerance:
                self.flow.move[arc] = 1 if self._reduced_cost(arc) < 0.0 else -1
                best = arc
        return best

    def _reduced_cost(self, arc: int) -> float:
        potential = self.tree.potential
        return self.cost[arc] - potential[self.graph.tail[arc]] + potential[self.graph.head[arc]]

    def _pivot(self, arc: int) -> bool:
        """Send flow round the arc's cycle until something blocks; return False if nothing does."""
        rises, self.entering = self.flow.move[arc] > 0, arc
        source = self.graph.tail[arc] if rises else self.graph.head[arc]
        sink = self.graph.head[arc] if rises else self.graph.tail[arc]
        room = self.graph.upper(arc) - self.graph.lower(arc)
        amount = self.tree.find_cycle(source, sink, room)
        if amount == INFINITY:
            return False
        if amount > 0.0:
            self.tree.push(amount)
        self.work += self.tree.n_up + self.tree.n_down
        if self.tree.blocking < 0:
            self.flow.rest(arc, rises)
            return True
        path = self.tree.up_path if self.tree.blocks_up else self.tree.down_path
        node = path[self.tree.blocking]
        leaving = self.tree.arc[node]
        if leaving >= 0:
            self.flow.rest(leaving, (self.graph.tail[leaving] == node) == self.tree.blocks_up)
        back = INFINITY if self.flow.status[arc] == BETWEEN else amount
        gain = fabs(self._reduced_cost(arc))
        self.work += self.tree.exchange(source, sink, arc, room - amount, back, gain)
        self.flow.status[arc], self.flow.move[arc] = BASIC, 0
        return True

    def _check_limits(self) -> int:
        if self.monitor.iterations >= self.settings.iteration_limit:
            return ITERATION_LIMIT
        if self.pivots_left <= 0:
            return NUMERICAL_ERROR
        if self.work < POLL_WORK:
            return RUNNING
        self.work = 0
        if self.monitor.log_is_due():
            with cython.gil:
                seconds = self.monitor.elapsed()
                pivots = counted(self.monitor.iterations, "pivot")
                self.monitor.log(f"{seconds:7.1f} s {pivots:>16}")
        return self.monitor.poll()
