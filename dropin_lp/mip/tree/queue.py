"""The open nodes, by their bounds and by their promise. Each has a handle while it is in."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import INFINITY, Address, Bytes
    from dropin_lp.mip.common.heap import Heap
    from dropin_lp.mip.tree.node import Node


class NodeQueue:
    """Of equal bounds the oldest comes first, so none starves; of equal promise, the newest."""

    nodes: Address  # by handle; an unused one has the number -1, and the next such as its path
    count: int
    n_handles: int
    capacity: int
    first_unused: int
    estimate_weight: float

    def __init__(self, estimate_weight: float) -> None:
        self.arena, self.by_bound, self.by_promise = Arena(), Heap(), Heap()
        self.estimate_weight = estimate_weight

    def push(self, node: Node) -> int:
        """Return its handle."""
        handle = self.first_unused if self.count < self.n_handles else self._new_handle()
        self.first_unused, self.nodes[handle] = self.nodes[handle].path, node
        self.count += 1
        gain = node.estimate - node.bound if node.estimate > node.bound > -INFINITY else 0.0
        self.by_bound.push(handle, node.bound, node.number)
        self.by_promise.push(handle, node.bound + self.estimate_weight * gain, -node.number)
        return handle

    def take(self, handle: int) -> Node:
        node = self.nodes[handle]
        self.by_bound.remove(handle)
        self.by_promise.remove(handle)
        self.nodes[handle].number, self.nodes[handle].path = -1, self.first_unused
        self.first_unused, self.count = handle, self.count - 1
        return node

    def pop(self) -> Node:
        """Take the node of least bound."""
        return self.take(self.by_bound.item[0])

    def best_bound(self) -> float:
        return self.nodes[self.by_bound.item[0]].bound if self.count > 0 else INFINITY

    def _new_handle(self) -> int:
        if self.n_handles == self.capacity:
            self.capacity, size = checked_size(2 * self.capacity + 16), cython.sizeof(Node)
            old = cython.cast(Bytes, self.nodes)
            new = self.arena.grow_bytes(old, self.n_handles * size, self.capacity * size)
            self.nodes = cython.cast(cython.pointer[Node], new)
        self.n_handles += 1
        return self.n_handles - 1
