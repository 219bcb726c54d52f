"""The base class of the plug-ins that narrow a domain, beside the engine."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.common.plugin import Plugin
    from dropin_lp.mip.propagation.domain import Domain


ENTRY_WORK = cython.declare(cython.double, 4.0)


class Propagator(Plugin):
    """A subclass takes the worker as its one argument, and implements ``propagate``."""

    reason: int  # for the trail; the worker sets it
    needs_lp: bool  # it is called at the node's LP optimum, and not before the solve

    def call(self, domain: Domain) -> int:
        """Return 1 unless the domain is empty."""
        mark, before = domain.n_trail, self.work
        if not domain.is_empty:
            self.n_calls += 1
            self.propagate(domain)
            self.n_successes += one_if(domain.is_empty or domain.n_trail > mark)
        domain.work += ENTRY_WORK * (self.work - before)
        return one_if(not domain.is_empty)

    def propagate(self, domain: Domain) -> int:
        """Narrow the domain with ``self.reason``, or set its ``is_empty``; add to ``work``."""
        return 0
