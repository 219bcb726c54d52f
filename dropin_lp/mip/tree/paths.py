"""The decisions and deductions that lead to the open nodes.

A path is one restriction of a column's bounds and a link to the path before it. Nodes share their
common ancestors, so an open node costs memory independent of its depth.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.native import Doubles, Ints, one_if
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.propagation.domain import Domain


ROOT = 0  # the empty path


class Paths:
    parent: Ints  # for a free record: the next free one
    col: Ints
    lower: Doubles
    upper: Doubles
    is_decision: Ints
    depth: Ints
    stack: Ints
    n_users: Ints
    capacity: int
    n_used: int
    first_free: int

    def __init__(self) -> None:
        self.arena = Arena()
        self.n_used = 1
        self._grow()

    def extend(self, parent: int, col: int, lower: float, upper: float) -> int:
        """Return a path that is longer by a decision, which the caller must ``release``."""
        path = self.first_free
        if path != ROOT:
            self.first_free = self.parent[path]
        else:
            if self.n_used == self.capacity:
                self._grow()
            path = self.n_used
            self.n_used += 1
        self.parent[path], self.col[path], self.n_users[path] = parent, col, 1
        self.lower[path], self.upper[path] = lower, upper
        self.is_decision[path], self.depth[path] = True, self.depth[parent] + 1
        self.hold(parent)
        return path

    def extend_by_trail(self, path: int, domain: Domain, mark: int) -> int:
        """Exchange ``path`` for one that also has the domain's changes from ``mark`` on."""
        for k in range(mark, domain.n_trail):
            col = domain.trail[k].slot >> 1
            longer = self.extend(path, col, domain.lower[col], domain.upper[col])
            self.is_decision[longer] = False
            self.release(path)
            path = longer
        return path

    def extend_by_child(self, parent: int, branch: Branch, up: bool) -> int:
        """Return the path of one child, which the caller must ``release``."""
        path = parent
        self.hold(path)
        for k in range(branch.count):
            if branch.is_up[k] == up:
                longer = self.extend(path, branch.col[k], branch.lower[k], branch.upper[k])
                self.release(path)
                path = longer
        return path

    def hold(self, path: int) -> None:
        self.n_users[path] += one_if(path != ROOT)

    def release(self, path: int) -> None:
        while path != ROOT:
            self.n_users[path] -= 1
            if self.n_users[path] > 0:
                return
            parent = self.parent[path]
            self.parent[path] = self.first_free
            self.first_free = path
            path = parent

    def packed(self, path: int) -> NDArray[np.float64]:
        """Return the changes in order, each as its column, two bounds, and 1 for a decision."""
        depth = self.stack_up(path, ROOT)
        packed = np.empty(4 * depth)
        change = doubles_of(packed, 4 * depth)
        for k in range(depth - 1, -1, -1):
            path = self.stack[k]
            change[0], change[1], change[2] = self.col[path], self.lower[path], self.upper[path]
            change[3] = self.is_decision[path]
            change += 4
        return packed

    def unpacked(self, packed: NDArray[np.float64]) -> int:
        """Return a path, to ``release``."""
        path, depth = ROOT, cython.cast(cython.int, len(packed) // 4)
        change = doubles_of(packed, 4 * depth)
        for _ in range(depth):
            longer = self.extend(path, cython.cast(cython.int, change[0]), change[1], change[2])
            self.is_decision[longer] = change[3] != 0.0
            self.release(path)
            path, change = longer, change + 4
        return path

    def stack_up(self, path: int, ancestor: int) -> int:
        """List in ``stack`` the records since the ancestor, the last first; return their number."""
        depth = 0
        while path != ancestor:
            self.stack[depth], path = path, self.parent[path]
            depth += 1
        return depth

    def _grow(self) -> int:
        kept, size = self.capacity, checked_size(2 * self.capacity + 32)
        self.parent = self.arena.grow_ints(self.parent, kept, size)
        self.col = self.arena.grow_ints(self.col, kept, size)
        self.is_decision = self.arena.grow_ints(self.is_decision, kept, size)
        self.depth = self.arena.grow_ints(self.depth, kept, size)
        self.stack = self.arena.grow_ints(self.stack, 0, size)
        self.n_users = self.arena.grow_ints(self.n_users, kept, size)
        self.lower = self.arena.grow_doubles(self.lower, kept, size)
        self.upper = self.arena.grow_doubles(self.upper, kept, size)
        self.capacity = size
        return 0
