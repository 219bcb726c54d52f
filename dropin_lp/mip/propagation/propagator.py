"""The base class of what narrows a domain."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import one_if
    from dropin_lp.mip.plugin import Plugin
    from dropin_lp.mip.propagation.domain import Domain


class Propagator(Plugin):
    """A subclass takes the worker as its one argument, and implements ``propagate``."""

    reason: int  # for the trail; the worker sets it
    needs_lp: bool  # it is called at the node's LP optimum, and not before the solve

    def call(self, domain: Domain) -> int:
        """Return 1 unless the domain is empty."""
        mark = domain.n_trail
        if not domain.is_empty:
            self.n_calls += 1
            self.propagate(domain)
            self.n_successes += one_if(domain.is_empty or domain.n_trail > mark)
        return one_if(not domain.is_empty)

    def propagate(self, domain: Domain) -> int:
        """Narrow the domain with ``self.reason``, or set its ``is_empty``; add to ``work``."""
        return 0

    def learn(self, domain: Domain) -> int:
        """Called when propagation has just emptied the domain, which must be left as it is."""
        return 0
