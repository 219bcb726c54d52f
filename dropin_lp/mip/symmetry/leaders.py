"""Break symmetry before the search: if some binary of an orbit must be 1, then let the first be.

This goes on with the symmetries that leave those leaders in place. In a colouring it gives the
nodes of a clique their colours, and in a packing it gives bins to items that exclude each other.
Unlike orbital branching, that also serves presolve, the cuts and clause learning.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Bytes, Ints, zero
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.mip.symmetry.orbits import Orbits
    from dropin_lp.mip.tree.shared import Shared


class Leaders:
    """Works within the global bounds, which hold each better point with all its images."""

    candidate: Ints  # the first columns of the orbits that need a 1
    n_candidates: int
    is_wanted: Bytes  # by column: it is in such an orbit
    is_seen: Bytes
    work_limit: float

    def __init__(self, shared: Shared, orbits: Orbits) -> None:
        self.arena, self.shared, self.orbits = Arena(), shared, orbits
        knowledge = Knowledge(self.shared.narrowed_problem())
        self.engine = Engine(knowledge, self.shared.monitor, self.shared.parameters.learning)
        self.domain = self.engine.domain
        n, self.work_limit = self.shared.problem.n_cols, self.shared.parameters.symmetry.leader_work
        self.candidate = self.arena.ints(n)
        self.is_wanted, self.is_seen = self.arena.bytes(n), self.arena.bytes(n)

    def choose(self) -> int:
        """Set leaders to 1 in ``domain``, and return their number."""
        n_leaders = 0
        self.orbits.hold_all()
        self.engine.commit()
        while not self.domain.is_empty and self._find_candidates() > 0:
            leader = self._best_candidate()
            self.orbits.single_out(leader)
            self.domain.decide(leader, 1.0, 1.0)
            self.engine.propagate()
            n_leaders += 1
        self.engine.count_work()
        return n_leaders

    def _find_candidates(self) -> int:
        n, self.n_candidates = self.shared.problem.n_cols, 0
        zero(self.is_wanted, n)
        zero(self.is_seen, n)
        self.domain.work += 4.0 * (n + self.orbits.moves.n_entries())
        for col in range(n):
            if not self.is_seen[col] and self.domain.is_binary(col) and self._has_work_left():
                self._try_orbit(self.orbits.find_orbit(col))
        return self.n_candidates

    def _try_orbit(self, size: int) -> int:
        orbit = self.orbits.orbit
        is_needed = self._needs_a_one(size) if size > 1 else 0
        for k in range(size):
            self.is_seen[orbit[k]], self.is_wanted[orbit[k]] = True, is_needed
        self.candidate[self.n_candidates] = orbit[0]
        self.n_candidates += is_needed
        return 0

    def _needs_a_one(self, size: int) -> int:
        mark = self.domain.n_trail
        for k in range(size):
            self.domain.decide(self.orbits.orbit[k], -INFINITY, 0.0)
        holds = self.engine.propagate()
        self.engine.backtrack(mark)
        return 1 - holds

    def _best_candidate(self) -> int:
        """The more other candidates lose a column to a leader, the more of them stay candidates."""
        best, most, mark = self.candidate[0], -1, self.domain.n_trail
        for k in range(self.n_candidates):
            if self._has_work_left():
                self.domain.decide(self.candidate[k], 1.0, 1.0)
                self.engine.propagate()
                count = 0
                for place in range(mark, self.domain.n_trail):
                    count += self.is_wanted[self.domain.trail[place].slot >> 1]
                self.engine.backtrack(mark)
                if count > most:
                    best, most = self.candidate[k], count
        return best

    def _has_work_left(self) -> bool:
        return self.domain.work < self.work_limit
