"""A fill-reducing ordering: greedy elimination by approximate mean fill, on the quotient graph.

An eliminated node stays as an element, which stands for the clique of its members; so a node's
list holds first its elements, then the neighbours that no element covers. Degrees are upper
bounds: a node's elements are counted as if they overlapped only within the newest. Twins (nodes
with the same list) are merged into one node with a weight, and leave together.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buckets import Buckets, delist, empty_buckets, enlist
    from dropin_lp.linalg.native import Ints, copy, fill_ints, one_if, sqrt

CROWDED = cython.declare(cython.double, 10.0)  # times sqrt(n): a node of more neighbours goes last
RESOLUTION = cython.declare(cython.int, 4)  # buckets for each unit of the root of a score


class Ordering:
    """Call ``begin``, then ``advance`` until it returns 0."""

    buckets: Buckets
    order: Ints
    pool: Ints  # all lists, each at ``start`` with its ``length``
    start: Ints
    length: Ints
    n_elements: Ints
    weight: Ints  # 0 for a node that has left the graph
    degree: Ints  # the weight of a node's neighbours, at most
    size: Ints  # the weight of an element's members; 0 once it is absorbed
    outside: Ints  # the part of ``size`` outside the element of the pivot ``seen``
    seen: Ints
    member_of: Ints  # the last pivot whose element took the node in
    next_twin: Ints
    last_twin: Ints
    signature: Ints  # a hash of the list; nodes with the same are chained
    first_alike: Ints
    next_alike: Ints
    mark: Ints
    most_neighbours: int  # if set before ``begin``, a node with more goes last too
    n_nodes: int
    n_ordered: int
    n_left: int
    used: int
    capacity: int
    least: int  # no bucket before this holds a node
    stamp: int
    work: float

    def __init__(self) -> None:
        self.arena = Arena()

    def begin(self, n_nodes: int, start: Ints, neighbours: Ints, order: Ints) -> int:
        """Take a symmetric graph without loops. Neighbours from ``n_nodes`` on are ignored."""
        self.n_nodes = self.n_left = n_nodes
        self.order = order
        self.n_ordered = self.used = self.least = self.stamp = 0
        self.work = 0.0
        self._allocate(start[n_nodes])
        crowd = max(CROWDED * sqrt(n_nodes), 4.0 * start[n_nodes] / max(n_nodes, 1))
        if self.most_neighbours > 0:
            crowd = min(crowd, self.most_neighbours)
        for node in range(n_nodes):
            self.last_twin[node] = node
            self.weight[node] = one_if(start[node + 1] - start[node] <= crowd)
            if self.weight[node] == 0:
                self.n_left -= 1
                order[self.n_left] = node
        self._copy_graph(start, neighbours)
        return 0

    def advance(self, work: float) -> int:
        """Eliminate for about so much more work; return the number of nodes left."""
        limit = self.work + work
        while self.n_left > 0 and self.work < limit:
            self._make_room()
            pivot = self._choose_pivot()
            self._emit(pivot)
            self._form_element(pivot)
            self._measure_outsides(pivot)
            for k in range(self.start[pivot], self.used):
                self._update_member(pivot, self.pool[k])
            self._merge_twins(pivot)
            self._score_members(pivot)
        if self.n_left == 0:
            self.arena.release_all()
        return self.n_left

    def _allocate(self, n_entries: int) -> int:
        n = self.n_nodes
        self.capacity = checked_size(cython.cast(cython.longlong, 1.25 * n_entries + 2.0 * n))
        self.pool = self.arena.ints(self.capacity)
        self.start = self.arena.ints(n)
        self.length = self.arena.ints(n)
        self.n_elements = self.arena.ints(n)
        self.weight = self.arena.ints(n)
        self.degree = self.arena.ints(n)
        self.size = self.arena.ints(n)
        self.outside = self.arena.ints(n)
        self.seen = self.arena.ints(n)
        self.member_of = self.arena.ints(n)
        self.next_twin = self.arena.ints(n)
        self.last_twin = self.arena.ints(n)
        self.signature = self.arena.ints(n)
        self.first_alike = self.arena.ints(n)
        self.next_alike = self.arena.ints(n)
        self.mark = self.arena.ints(n)
        fill_ints(self.seen, n, -1)
        fill_ints(self.member_of, n, -1)
        fill_ints(self.next_twin, n, -1)
        fill_ints(self.first_alike, n, -1)
        self.buckets.after = self.arena.ints((RESOLUTION + 1) * n + 1)
        self.buckets.before = self.arena.ints((RESOLUTION + 1) * n + 1)
        self.buckets.heads = n
        empty_buckets(self.buckets, RESOLUTION * n)
        return 0

    def _copy_graph(self, start: Ints, neighbours: Ints) -> None:
        for node in range(self.n_nodes):
            if self.weight[node] > 0:
                self.start[node] = self.used
                for k in range(start[node], start[node + 1]):
                    if neighbours[k] < self.n_nodes and self.weight[neighbours[k]] > 0:
                        self.pool[self.used] = neighbours[k]
                        self.used += 1
                self.degree[node] = self.length[node] = self.used - self.start[node]
                enlist(self.buckets, node, RESOLUTION * self.degree[node])

    def _choose_pivot(self) -> int:
        while self.buckets.after[self.n_nodes + self.least] >= self.n_nodes:
            self.least += 1
        pivot = self.buckets.after[self.n_nodes + self.least]
        delist(self.buckets, pivot)
        return pivot

    def _emit(self, node: int) -> None:
        self.n_left -= self.weight[node]
        self.weight[node] = 0
        while node >= 0:
            self.order[self.n_ordered] = node
            self.n_ordered += 1
            node = self.next_twin[node]

    def _make_room(self) -> int:
        """Leave room for one more element. The live lists never outgrow the original graph."""
        if self.used + self.n_left <= self.capacity:
            return 0
        pool = self.arena.ints(self.capacity)
        self.used = 0
        for node in range(self.n_nodes):
            if self.weight[node] > 0 or self.size[node] > 0:
                copy(pool + self.used, self.pool + self.start[node], self.length[node])
                self.start[node] = self.used
                self.used += self.length[node]
        self.arena.release(self.pool)
        self.pool = pool
        return 0

    def _form_element(self, pivot: int) -> None:
        """List the pivot's neighbours at the end of the pool, and absorb its elements."""
        first, middle = self.start[pivot], self.start[pivot] + self.n_elements[pivot]
        self.start[pivot] = self.used
        for k in range(first, middle):
            element = self.pool[k]
            if self.size[element] > 0:
                self._gather(pivot, self.start[element], self.start[element] + self.length[element])
                self.size[element] = 0
        self._gather(pivot, middle, first + self.length[pivot])

    def _gather(self, pivot: int, first: int, last: int) -> None:
        for k in range(first, last):
            node = self.pool[k]
            if self.weight[node] > 0 and self.member_of[node] != pivot:
                self.member_of[node] = pivot
                self.size[pivot] += self.weight[node]
                self.pool[self.used] = node
                self.used += 1
                delist(self.buckets, node)

    def _measure_outsides(self, pivot: int) -> None:
        pool, outside, seen, size = self.pool, self.outside, self.seen, self.size
        for place in range(self.start[pivot], self.used):
            node = pool[place]
            first, weight = self.start[node], self.weight[node]
            for k in range(first, first + self.n_elements[node]):
                element = pool[k]
                known = outside[element] if seen[element] == pivot else size[element]
                outside[element], seen[element] = known - weight, pivot
            self.work += 10.0 + self.length[node]

    def _update_member(self, pivot: int, node: int) -> None:
        """Drop from a list what the new element covers, and bound the degree outside that."""
        pool, outside, weight, member_of = self.pool, self.outside, self.weight, self.member_of
        first, middle = self.start[node], self.start[node] + self.n_elements[node]
        end = first
        degree = total = cython.cast(cython.longlong, 0)
        for k in range(first, middle):
            element = pool[k]
            if outside[element] > 0:
                degree += outside[element]
                total += element
                pool[end] = element
                end += 1
            else:
                self.size[element] = 0
        slot = end
        for k in range(middle, first + self.length[node]):
            other = pool[k]
            stays = one_if(weight[other] > 0) & one_if(member_of[other] != pivot)
            degree += stays * weight[other]
            total += stays * other
            pool[end] = other
            end += stays
        if end == first:  # it has no neighbour outside, so it leaves with the pivot at no fill
            self.size[pivot] -= weight[node]
            self._emit(node)
            return
        pool[end] = pool[slot]  # there is room: the list has lost the pivot, or an element of it
        pool[slot] = pivot
        self.n_elements[node], self.length[node] = slot + 1 - first, end + 1 - first
        self.degree[node] = min(self.degree[node], degree)
        signature = self.signature[node] = total % self.n_nodes
        self.next_alike[node] = self.first_alike[signature]
        self.first_alike[signature] = node

    def _merge_twins(self, pivot: int) -> None:
        for k in range(self.start[pivot], self.used):
            if self.weight[self.pool[k]] > 0:
                signature = self.signature[self.pool[k]]
                node = self.first_alike[signature]
                self.first_alike[signature] = -1
                while node >= 0 and self.next_alike[node] >= 0:
                    if self.weight[node] > 0:
                        self._absorb_twins(node)
                    node = self.next_alike[node]

    def _absorb_twins(self, node: int) -> None:
        self.stamp = self.stamp + 1 if self.stamp < 2000000000 else 1
        if self.stamp == 1:
            fill_ints(self.mark, self.n_nodes, 0)
        for k in range(self.start[node], self.start[node] + self.length[node]):
            self.mark[self.pool[k]] = self.stamp
        other = self.next_alike[node]
        while other >= 0:
            if self.weight[other] > 0 and self._is_twin(node, other):
                self.weight[node] += self.weight[other]
                self.weight[other] = 0
                self.next_twin[self.last_twin[node]] = other
                self.last_twin[node] = self.last_twin[other]
            other = self.next_alike[other]

    def _is_twin(self, node: int, other: int) -> bool:
        if self.length[other] != self.length[node]:
            return False
        for k in range(self.start[other], self.start[other] + self.length[other]):
            if self.mark[self.pool[k]] != self.stamp:
                return False
        return True

    def _score_members(self, pivot: int) -> None:
        """The score is the fill for each twin, were no neighbours joined but in this element."""
        end = self.start[pivot]
        for k in range(self.start[pivot], self.used):
            node = self.pool[k]
            weight = self.weight[node]
            if weight > 0:
                self.pool[end] = node
                end += 1
                joined = self.size[pivot] - weight
                degree = self.degree[node] = min(self.degree[node] + joined, self.n_left - weight)
                fill = 1.0 * (degree - joined) * (degree + joined)
                bucket = cython.cast(cython.int, RESOLUTION * sqrt(fill / weight))
                enlist(self.buckets, node, bucket)
                self.least = min(self.least, bucket)
        self.length[pivot] = end - self.start[pivot]
        self.used = end
