"""A basic flow of a network: how it is found from a basis, and how it is read as an LP's point.

Where an arc of the basis cannot carry its flow, it rests at its bound, and an artificial arc
between the node and the root carries the rest.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, BASIC, BETWEEN
    from dropin_lp.core.point import Point
    from dropin_lp.core.tolerances import ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import bytes_of, doubles_of
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fabs, fill_ints, zero
    from dropin_lp.network.graph import Graph
    from dropin_lp.network.tree import Tree

# In ``Tree.arc``: an artificial arc to the root, and one from it.
SURPLUS = cython.declare(cython.int, -1)
SHORTAGE = cython.declare(cython.int, -2)


class Flow:
    graph: Graph
    tree: Tree
    status: Bytes
    move: Bytes  # +1 if a nonbasic arc may rise, -1 if it may fall, otherwise 0
    n_free: int  # arcs that have rested at zero for want of a bound

    def __init__(self, graph: Graph, statuses: NDArray[np.int8]) -> None:
        """Start from the statuses of the columns and then the rows, which need not be a basis."""
        self.arena = Arena()
        self.graph = graph
        self.tree = Tree(self.graph.root)
        n_arcs, n_nodes = self.graph.n_arcs, self.graph.root + 1
        self.status, self.move = self.arena.bytes(n_arcs), self.arena.bytes(n_arcs)
        self.excess, order = self.arena.doubles(n_nodes), self.arena.ints(n_nodes)
        copy(self.status, bytes_of(statuses, n_arcs), n_arcs)
        with cython.nogil:
            self._grow_tree(order)
            for arc in range(n_arcs):
                if self.status[arc] != BASIC:
                    self.rest(arc, self.status[arc] == AT_UPPER)
            self._sum_nonbasic()
            for k in range(n_nodes - 1, 0, -1):
                self._settle(order[k])
            self.tree.thread(order)

    def rest(self, arc: int, at_upper: bool) -> None:
        """Make the arc nonbasic at that bound, or at the other if there is none."""
        lower, upper = self.graph.lower(arc), self.graph.upper(arc)
        if upper < INFINITY and (at_upper or lower == -INFINITY):
            self.status[arc], self.move[arc] = AT_UPPER, -1 if lower < upper else 0
        elif lower > -INFINITY:
            self.status[arc], self.move[arc] = AT_LOWER, 1 if lower < upper else 0
        else:
            self.status[arc], self.move[arc] = BETWEEN, 1
            self.n_free += 1

    def value(self, arc: int) -> float:
        """Return the flow of a nonbasic arc, and 0 for a basic one."""
        if self.status[arc] == AT_LOWER:
            return self.graph.lower(arc)
        return self.graph.upper(arc) if self.status[arc] == AT_UPPER else 0.0

    def set_potentials(self, cost: Doubles, penalty: float) -> float:
        """Make cost - potential[tail] + potential[head] zero in the tree; return the largest."""
        potential, node, largest = self.tree.potential, self.tree.after[self.tree.root], 0.0
        while node != self.tree.root:
            arc = self.tree.arc[node]
            if arc < 0:
                potential[node] = penalty if arc == SURPLUS else -penalty
            else:
                step = cost[arc] if self.graph.tail[arc] == node else -cost[arc]
                potential[node] = potential[self.tree.parent[node]] + step
            largest = max(largest, fabs(potential[node]))
            node = self.tree.after[node]
        return largest

    def largest_artificial(self) -> float:
        """Return the largest violation of a row, in the row's own units."""
        largest = 0.0
        for node in range(self.tree.root):
            if self.tree.arc[node] < 0:
                flow = min(self.tree.room_up[node], self.tree.room_down[node])
                largest = max(largest, flow / fabs(self.graph.row_scale[node]))
        return largest

    def drop_artificials(self) -> None:
        """Put in the place of each the logical of its node, which is parallel to it."""
        for node in range(self.tree.root):
            if self.tree.arc[node] < 0:
                arc = self.tree.arc[node] = self.graph.problem.n_cols + node
                self._set_rooms(node, self.value(arc))
                self.status[arc], self.move[arc] = BASIC, 0

    def point(self) -> Point:
        """Return the basic solution, computed afresh. The artificial arcs are gone after it."""
        point = Point(self.graph.root, self.graph.problem.n_cols)
        with cython.nogil:
            self.drop_artificials()
            self.set_potentials(self.graph.cost, 0.0)
            self._face_fixed_arcs()
            self._sum_nonbasic()
            self._write(point)
        return point

    def row_multipliers(self) -> NDArray[np.float64]:
        """Return the potentials as multipliers of the LP's rows."""
        result = np.empty(self.graph.root)
        y = doubles_of(result, self.graph.root)
        for i in range(self.graph.root):
            y[i] = self.graph.row_scale[i] * self.tree.potential[i] + 0.0
        return result

    def _grow_tree(self, order: Ints) -> int:
        """Search along the basic arcs from the root; what they do not reach hangs by a logical."""
        root, parent, n_basic = self.tree.root, self.tree.parent, 0
        tail, head = self.graph.tail, self.graph.head
        for arc in range(self.graph.n_arcs):
            n_basic += 1 if self.status[arc] == BASIC else 0
        first, following = self.arena.ints(root + 1), self.arena.ints(2 * n_basic)
        arcs = self.arena.ints(n_basic)
        self._list_basic_arcs(first, following, arcs)
        fill_ints(parent, root, -1)
        order[0], parent[root], count, unreached = root, root, 1, 0
        for k in range(root + 1):
            if k == count:
                while parent[unreached] >= 0:
                    unreached += 1
                order[k], parent[unreached] = unreached, root
                self.tree.arc[unreached] = self.graph.problem.n_cols + unreached
                count += 1
            end = first[order[k]]
            while end >= 0:
                arc = arcs[end >> 1]
                child = tail[arc] if end & 1 else head[arc]
                if parent[child] < 0:
                    order[count], parent[child], self.tree.arc[child] = child, order[k], arc
                    count += 1
                end = following[end]
        for node in range(root):
            self.status[self.tree.arc[node]] = BASIC
        return 0

    def _list_basic_arcs(self, first: Ints, following: Ints, arcs: Ints) -> int:
        """Chain their ends by node, 2k for the tail of ``arcs[k]``, and make them nonbasic."""
        fill_ints(first, self.tree.root + 1, -1)
        count = 0
        for arc in range(self.graph.n_arcs):
            if self.status[arc] == BASIC:
                arcs[count], self.status[arc] = arc, AT_LOWER
                following[2 * count] = first[self.graph.tail[arc]]
                first[self.graph.tail[arc]] = 2 * count
                following[2 * count + 1] = first[self.graph.head[arc]]
                first[self.graph.head[arc]] = 2 * count + 1
                count += 1
        return count

    def _sum_nonbasic(self) -> None:
        """Set ``excess`` to what the nonbasic arcs bring to each node."""
        zero(self.excess, self.tree.root + 1)
        for arc in range(self.graph.n_arcs):
            flow = self.value(arc)
            if flow != 0.0:
                self.excess[self.graph.tail[arc]] -= flow
                self.excess[self.graph.head[arc]] += flow

    def _settle(self, node: int) -> None:
        """Send the node's excess to its parent, and what the arc cannot carry to the root."""
        arc, parent = self.tree.arc[node], self.tree.parent[node]
        sign = 1.0 if self.graph.tail[arc] == node else -1.0
        wanted = sign * self.excess[node]
        flow = min(max(wanted, self.graph.lower(arc)), self.graph.upper(arc))
        self.excess[parent] += sign * flow
        self._set_rooms(node, flow)
        left = sign * (wanted - flow)
        if fabs(left) > ROUNDING * fabs(flow):
            self.rest(arc, wanted > flow)
        elif parent == self.tree.root and self.tree.room_up[node] == 0.0:
            self.rest(arc, sign > 0.0)  # Cunningham's rule needs room towards the root
            left = 0.0
        else:
            return
        self.tree.parent[node] = self.tree.root
        self.tree.arc[node] = SURPLUS if left >= 0.0 else SHORTAGE
        self.tree.room_up[node] = INFINITY if left >= 0.0 else -left
        self.tree.room_down[node] = left if left >= 0.0 else INFINITY

    def _set_rooms(self, node: int, flow: float) -> None:
        arc = self.tree.arc[node]
        ahead, back = self.graph.upper(arc) - flow, flow - self.graph.lower(arc)
        if self.graph.tail[arc] == node:
            self.tree.room_up[node], self.tree.room_down[node] = ahead, back
        else:
            self.tree.room_up[node], self.tree.room_down[node] = back, ahead

    def _face_fixed_arcs(self) -> None:
        """Let an arc with equal bounds rest at the one that its reduced cost presses on."""
        potential, tail, head = self.tree.potential, self.graph.tail, self.graph.head
        for arc in range(self.graph.n_arcs):
            if self.move[arc] == 0 and self.status[arc] != BASIC:
                gain = potential[tail[arc]] - potential[head[arc]] - self.graph.cost[arc]
                self.status[arc] = AT_UPPER if gain > 0.0 else AT_LOWER

    def _write(self, point: Point) -> None:
        n, root = point.n_cols, self.tree.root
        copy(point.col_status, self.status, n)
        copy(point.row_status, self.status + n, root)
        for j in range(n):
            if self.status[j] == AT_LOWER:
                point.x[j] = self.graph.problem.col_lower[j]
            elif self.status[j] == AT_UPPER:
                point.x[j] = self.graph.problem.col_upper[j]
        node = self.tree.before[root]
        while node != root:
            arc, excess = self.tree.arc[node], self.excess[node]
            self.excess[self.tree.parent[node]] += excess
            if arc < n:
                flow = excess if self.graph.tail[arc] == node else -excess
                point.x[arc] = flow / self.graph.scale(arc) + 0.0  # the sum turns -0.0 into 0.0
            point.row_duals[node] = self.graph.row_scale[node] * self.tree.potential[node] + 0.0
            node = self.tree.before[node]
