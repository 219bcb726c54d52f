"""The decisions and deductions that lead to the open nodes.

A path is one restriction of a column's bounds and a link to the path before it. Nodes share their
common ancestors, so an open node costs memory independent of its depth.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Doubles, Ints, one_if
    from dropin_lp.mip.branching.branch import Branch
    from dropin_lp.mip.propagation.domain import DECISION, Domain

ROOT = 0  # the empty path


class Paths:
    parent: Ints  # for a free record: the next free one
    col: Ints
    lower: Doubles
    upper: Doubles
    reason: Ints  # as on the trail
    cause: Ints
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
        self.reason[path], self.cause[path] = DECISION, 0
        self.n_users[parent] += one_if(parent != ROOT)
        return path

    def extend_by_trail(self, path: int, domain: Domain, mark: int) -> int:
        """Exchange ``path`` for one that also has the domain's changes from ``mark`` on."""
        for k in range(mark, domain.n_trail):
            col = domain.trail_col[k]
            longer = self.extend(path, col, domain.lower[col], domain.upper[col])
            self.reason[longer], self.cause[longer] = domain.trail_reason[k], domain.trail_cause[k]
            self.release(path)
            path = longer
        return path

    def extend_by_child(self, parent: int, branch: Branch, up: bool) -> int:
        """Return the path of one child, which the caller must ``release``."""
        path = parent
        for k in range(branch.count):
            if branch.is_up[k] == up:
                longer = self.extend(path, branch.col[k], branch.lower[k], branch.upper[k])
                if path != parent:
                    self.release(path)
                path = longer
        return path

    def release(self, path: int) -> None:
        while path != ROOT:
            self.n_users[path] -= 1
            if self.n_users[path] > 0:
                return
            parent = self.parent[path]
            self.parent[path] = self.first_free
            self.first_free = path
            path = parent

    def apply(self, path: int, ancestor: int, domain: Domain) -> int:
        """Narrow the domain of ``ancestor`` to that of ``path``, in the order of the changes."""
        depth = 0
        while path != ancestor:
            self.stack[depth], path = path, self.parent[path]
            depth += 1
        for k in range(depth - 1, -1, -1):
            path = self.stack[k]
            domain.narrow(
                self.col[path],
                self.lower[path],
                self.upper[path],
                self.reason[path],
                self.cause[path],
            )
        return 0

    def _grow(self) -> int:
        kept, size = self.capacity, checked_size(2 * self.capacity + 32)
        self.parent = self.arena.grow_ints(self.parent, kept, size)
        self.col = self.arena.grow_ints(self.col, kept, size)
        self.reason = self.arena.grow_ints(self.reason, kept, size)
        self.cause = self.arena.grow_ints(self.cause, kept, size)
        self.stack = self.arena.grow_ints(self.stack, 0, size)
        self.n_users = self.arena.grow_ints(self.n_users, kept, size)
        self.lower = self.arena.grow_doubles(self.lower, kept, size)
        self.upper = self.arena.grow_doubles(self.upper, kept, size)
        self.capacity = size
        return 0
