"""Propagate the rows of the conflict pool; ``proof`` says where they come from."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.tolerances import CANCELLED, HUGE_BOUND
    from dropin_lp.linalg.native import INFINITY, fabs, floor
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.propagator import Propagator
    from dropin_lp.mip.search.worker import Worker

LIFETIME = cython.declare(cython.int, 500)  # calls, for a row that deduces nothing


class ConflictPropagator(Propagator):
    name = "conflicts"

    def __init__(self, worker: Worker) -> None:
        self.pool = cython.cast(Worker, worker).shared.conflicts

    def propagate(self, domain: Domain) -> int:
        self.pool.tick()
        for number in range(self.pool.count):
            if self.pool.clock < self.pool.last_use[number] + LIFETIME and not domain.is_empty:
                self._apply(number, domain)
        return 0

    def _apply(self, number: int, domain: Domain) -> int:
        first, length = number * self.pool.longest, self.pool.length[number]
        cols, entries = self.pool.col + first, self.pool.entry + first
        lower, upper, slack, reach = domain.lower, domain.upper, self.pool.rhs[number], 0.0
        for k in range(length):
            term = entries[k] * (lower[cols[k]] if entries[k] > 0.0 else upper[cols[k]])
            slack += CANCELLED * fabs(term) - term
            reach = max(reach, fabs(entries[k]) * (upper[cols[k]] - lower[cols[k]]))
        mark, domain.is_empty = domain.n_trail, slack < 0.0
        for k in range(length if 0.0 <= slack < reach else 0):
            col, steps = cols[k], floor(slack / fabs(entries[k]))
            bound = lower[col] + steps if entries[k] > 0.0 else upper[col] - steps
            if not (domain.problem.kind[col] & INTEGER and fabs(bound) <= HUGE_BOUND):
                continue
            if entries[k] > 0.0:
                domain.narrow(col, -INFINITY, bound, self.reason, number)
            else:
                domain.narrow(col, bound, INFINITY, self.reason, number)
        if domain.is_empty or domain.n_trail > mark:
            self.pool.note_use(number, slack < 0.0)
        self.work += length
        return 0
