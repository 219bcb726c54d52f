"""The open nodes, least bound first. Of equal bounds the oldest comes first, so none starves."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import INFINITY, Address, Bytes
    from dropin_lp.mip.search.node import Node


class NodeQueue:
    heap: Address
    count: int
    capacity: int

    def __init__(self) -> None:
        self.arena = Arena()

    def push(self, node: Node) -> int:
        if self.count == self.capacity:
            capacity, size = checked_size(2 * self.capacity + 16), cython.sizeof(Node)
            old = cython.cast(Bytes, self.heap)
            new = self.arena.grow_bytes(old, self.count * size, capacity * size)
            self.heap = cython.cast(cython.pointer[Node], new)
            self.capacity = capacity
        place = self.count
        self.count += 1
        while place > 0 and _precedes(node, self.heap[(place - 1) // 2]):
            self.heap[place] = self.heap[(place - 1) // 2]
            place = (place - 1) // 2
        self.heap[place] = node
        return 0

    def pop(self) -> Node:
        best = self.heap[0]
        self.count -= 1
        moving = self.heap[self.count]
        place = 0
        while 2 * place + 1 < self.count:
            child = 2 * place + 1
            if child + 1 < self.count and _precedes(self.heap[child + 1], self.heap[child]):
                child += 1
            if not _precedes(self.heap[child], moving):
                break
            self.heap[place] = self.heap[child]
            place = child
        self.heap[place] = moving
        return best

    def best_bound(self) -> float:
        return self.heap[0].bound if self.count > 0 else INFINITY


def _precedes(one: Node, other: Node) -> bool:
    return one.bound < other.bound or (one.bound == other.bound and one.number < other.number)
