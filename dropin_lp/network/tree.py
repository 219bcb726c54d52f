"""The basis of a network: a spanning tree, with the flows and potentials that it implies.

A node stands for the arc to its parent, and holds how much more flow that arc can take towards the
root and away from it. The nodes are threaded in preorder, so a subtree is a stretch of the thread.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints


class Tree:
    root: int
    parent: Ints
    arc: Ints
    size: Ints  # of the subtree
    after: Ints  # the thread, a ring
    before: Ints
    room_up: Doubles
    room_down: Doubles
    potential: Doubles
    # The last cycle: from the entering arc's source and from its sink, up to below the apex.
    down_path: Ints
    up_path: Ints
    n_down: int
    n_up: int
    blocking: int  # a place in one of the paths, or -1 for the entering arc
    blocks_up: bool

    def __init__(self, root: int) -> None:
        self.arena = Arena()
        self.root = root
        n = self.root + 1
        self.parent, self.arc = self.arena.ints(n), self.arena.ints(n)
        self.after, self.before = self.arena.ints(n), self.arena.ints(n)
        self.size, self.potential = self.arena.ints(n), self.arena.doubles(n)
        self.room_up, self.room_down = self.arena.doubles(n), self.arena.doubles(n)
        self.down_path, self.up_path = self.arena.ints(n), self.arena.ints(n)
        self.listed, self.place = self.arena.ints(n), self.arena.ints(n)

    def thread(self, order: Ints) -> None:
        """Derive the rest from ``parent``. ``order`` has the nodes, each after its parent."""
        self._link(self.root, self.root)
        self.size[self.root] = 1
        for k in range(1, self.root + 1):
            node = order[k]
            self._link(node, self.after[self.parent[node]])
            self._link(self.parent[node], node)
            self.size[node] = 1
        for k in range(self.root, 0, -1):
            self.size[self.parent[order[k]]] += self.size[order[k]]

    def find_cycle(self, source: int, sink: int, room: float) -> float:
        """Return how much can flow round the cycle closed by an arc that has so much room.

        Of the arcs that block, the last from the apex on is chosen. That is Cunningham's rule: it
        leaves each node some room towards the root, and so prevents cycling.
        """
        parent, size, room_up, room_down = self.parent, self.size, self.room_up, self.room_down
        n_down, n_up, last_down, last_up, least_down, least_up = 0, 0, -1, -1, room, room
        while source != sink:
            if size[source] < size[sink]:
                if room_down[source] < least_down:
                    least_down, last_down = room_down[source], n_down
                self.down_path[n_down] = source
                n_down += 1
                source = parent[source]
            else:
                if room_up[sink] <= least_up:
                    least_up, last_up = room_up[sink], n_up
                self.up_path[n_up] = sink
                n_up += 1
                sink = parent[sink]
        self.n_down, self.n_up = n_down, n_up
        self.blocks_up = last_up >= 0 and least_up <= least_down
        self.blocking = last_up if self.blocks_up else last_down
        return min(least_up, least_down)

    def push(self, amount: float) -> None:
        for k in range(self.n_down):
            self.room_down[self.down_path[k]] -= amount
            self.room_up[self.down_path[k]] += amount
        for k in range(self.n_up):
            self.room_up[self.up_path[k]] -= amount
            self.room_down[self.up_path[k]] += amount

    def exchange(
        self, source: int, sink: int, arc: int, ahead: float, back: float, gain: float
    ) -> int:
        """Hang the subtree below the blocking arc from ``arc``; return the size of that subtree.

        The arc has the rooms ``ahead`` and ``back``, and a unit of flow round the cycle saves
        ``gain``. The stem is the path from the arc up to the blocking one.
        """
        top = self.blocking
        if self.blocks_up:
            stem, n_stem, other, n_other = self.up_path, self.n_up, self.down_path, self.n_down
            new_parent, up, down, shift = source, back, ahead, gain
        else:
            stem, n_stem, other, n_other = self.down_path, self.n_down, self.up_path, self.n_up
            new_parent, up, down, shift = sink, ahead, back, -gain
        moved = self.size[stem[top]]
        self._shift_subtree(stem, top, shift)
        self._rethread(stem, top, new_parent)
        self._turn_stem(stem, top)
        for k in range(top + 1, n_stem):
            self.size[stem[k]] -= moved
        for k in range(n_other):
            self.size[other[k]] += moved
        node = stem[0]
        self.parent[node], self.arc[node], self.size[node] = new_parent, arc, moved
        self.room_up[node], self.room_down[node] = up, down
        return moved

    def _shift_subtree(self, stem: Ints, top: int, shift: float) -> None:
        """Also list the subtree in preorder, and note the places of the stem in that list."""
        after, potential, listed = self.after, self.potential, self.listed
        node = awaited = stem[top]
        for k in range(self.size[node]):
            if node == awaited:
                self.place[top] = k
                top -= 1
                awaited = stem[top] if top >= 0 else -1
            listed[k] = node
            potential[node] += shift
            node = after[node]

    def _rethread(self, stem: Ints, top: int, new_parent: int) -> None:
        """Each node of the stem follows its former child, with what was round that child."""
        listed, place, size = self.listed, self.place, self.size
        self._link(self.before[stem[top]], self.after[listed[size[stem[top]] - 1]])
        end = place[0] + size[stem[0]]
        last = listed[end - 1]
        for k in range(1, top + 1):
            self._link(last, stem[k])
            last = listed[place[k - 1] - 1]
            if place[k] + size[stem[k]] > end:
                self._link(last, listed[end])
                end = place[k] + size[stem[k]]
                last = listed[end - 1]
        self._link(last, self.after[new_parent])
        self._link(new_parent, stem[0])

    def _turn_stem(self, stem: Ints, top: int) -> None:
        moved = self.size[stem[top]]
        for k in range(top, 0, -1):
            node, child = stem[k], stem[k - 1]
            self.parent[node], self.arc[node] = child, self.arc[child]
            self.room_up[node], self.room_down[node] = self.room_down[child], self.room_up[child]
            self.size[node] = moved - self.size[child]

    def _link(self, first: int, second: int) -> None:
        self.after[first], self.before[second] = second, first
