"""Take open nodes out of one search, and put them into another of the same problem."""

from __future__ import annotations

from collections.abc import Sequence

import cython

from dropin_lp.mip.parallel.reports import PackedNode

if not cython.compiled:
    from dropin_lp.mip.parallel.bases import BasisExchange
    from dropin_lp.mip.search.search import Search
    from dropin_lp.mip.tree.node import Node
    from dropin_lp.mip.tree.queue import NodeQueue


class NodeExchange:
    def __init__(self, search: Search, member: int) -> None:
        typed = cython.declare(Search, search)
        self.shared, self.plunge, self.aside = typed.shared, typed.loop.plunge, NodeQueue(0.0)
        self.bases = BasisExchange(self.shared, member)

    def count(self) -> int:
        return self.shared.queue.count + self.plunge.has_node

    def least_bounds(self, count: int) -> list[float]:
        """Return so many at most, ascending."""
        bounds = [self.plunge.node.bound] if self.plunge.has_node else []
        while self.aside.count < count and self.shared.queue.count > 0:
            bounds.append(self.shared.queue.best_bound())
            self.aside.push(self.shared.queue.pop())
        self._put_back()
        return sorted(bounds)[:count]

    def take_alternate(self, count: int) -> list[PackedNode]:
        """Take every second of the best nodes. One with a ray must stay near its ancestor."""
        taken: list[PackedNode] = []
        while len(taken) < count and self.shared.queue.count > 0:
            node = self.shared.queue.pop()
            is_spare = self.shared.queue.count >= count - len(taken)
            if node.has_ray or (is_spare and self.aside.count < len(taken)):
                self.aside.push(node)
            else:
                taken.append(self._packed(node))
        self._put_back()
        return taken

    def take_deferred(self) -> list[PackedNode]:
        return [] if self.shared.deferred is None else self._emptied(self.shared.deferred)

    def take_all(self) -> list[PackedNode]:
        if self.plunge.has_node:
            self.plunge.node.basis, self.plunge.has_node = -1, False
            self.shared.queue.push(self.plunge.node)
        return self._emptied(self.shared.queue)

    def add(self, nodes: Sequence[PackedNode]) -> None:
        for packed in nodes:
            self.shared.queue.push(self._unpacked(packed))

    def _emptied(self, queue: NodeQueue) -> list[PackedNode]:
        taken = []
        while queue.count > 0:
            taken.append(self._packed(queue.pop()))
        return taken

    def _put_back(self) -> int:
        while self.aside.count > 0:
            self.shared.queue.push(self.aside.pop())
        return 0

    def _packed(self, node: Node) -> PackedNode:
        path = self.shared.paths.packed(node.path)
        basis = self.bases.packed(node.basis)
        self.shared.paths.release(node.path)
        return PackedNode(
            node.bound,
            node.estimate,
            node.parent_objective,
            node.distance,
            node.weight,
            node.branched,
            path,
            basis,
        )

    def _unpacked(self, packed: PackedNode) -> Node:
        node = cython.declare(Node)
        node.bound, node.estimate, node.parent_objective = packed[:3]
        node.distance, node.weight, node.branched = packed[3:6]
        node.path = node.ray_path = self.shared.paths.unpacked(packed.path)
        node.basis = self.bases.unpacked(packed.basis)
        node.number, node.has_ray = self.shared.next_number(), False
        return node
