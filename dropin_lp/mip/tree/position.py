"""Which path a worker's domain stands on, so that a jump keeps the part that is common."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.native import Ints
    from dropin_lp.mip.propagation.domain import DECISION, GIVEN
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.tree.paths import ROOT, Paths


class Position:
    """It holds on to its path, so that no record of that is used anew."""

    record: Ints  # by depth: the path so far
    mark: Ints  # by depth: the trail's length before the next record
    depth: int
    capacity: int

    def __init__(self, paths: Paths, engine: Engine) -> None:
        self.arena, self.paths, self.engine = Arena(), paths, engine

    def retreat_towards(self, path: int) -> None:
        """Go back to the last ancestor of ``path`` that is on the way here."""
        while (depth := self.paths.depth[path]) > 0:
            if depth <= self.depth and self.record[depth] == path:
                break
            path = self.paths.parent[path]
        if depth < self.depth:
            self.engine.backtrack(self.mark[depth])
            self._move(path)

    def advance(self, path: int) -> int:
        """Make the change of this record, whose parent is the present path."""
        if self.depth + 1 >= self.capacity:
            kept, self.capacity = self.capacity, checked_size(2 * self.capacity + 32)
            self.record = self.arena.grow_ints(self.record, kept, self.capacity)
            self.mark = self.arena.grow_ints(self.mark, kept, self.capacity)
        self.mark[self.depth] = self.engine.domain.n_trail
        self._move(path)
        reason = DECISION if self.paths.is_decision[path] else GIVEN
        col, lower, upper = self.paths.col[path], self.paths.lower[path], self.paths.upper[path]
        return self.engine.domain.narrow(col, lower, upper, reason, 0)

    def path(self) -> int:
        return self.record[self.depth] if self.depth > 0 else ROOT

    def _move(self, path: int) -> None:
        self.paths.hold(path)
        self.paths.release(self.path())
        self.depth = self.paths.depth[path]
        self.record[self.depth] = path
