"""Fix integers by the reduced costs of a node's own LP; ``reduced_costs`` has the method."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.propagator import Propagator
    from dropin_lp.mip.tree.reduced_costs import ReducedCosts
    from dropin_lp.mip.tree.worker import Worker


class ReducedCostFixing(Propagator):
    name = "reduced costs"

    def __init__(self, worker: Worker) -> None:
        typed = cython.declare(Worker, worker)
        self.needs_lp, self.lp, self.cutoff = True, typed.lp, typed.shared.cutoff
        self.costs = ReducedCosts(typed.shared.integers)

    def propagate(self, domain: Domain) -> int:
        if self.cutoff.value() < INFINITY:
            self.costs.take(self.lp)
            self.costs.fix(domain, self.cutoff, self.reason)
            self.work += self.costs.integers.count
        return 0
