"""The first stage of the interior-point method, which also predicts its cost. It loads no BLAS."""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.common.codes import RUNNING
    from dropin_lp.common.monitor import Monitor
    from dropin_lp.interior.standard import StandardForm
    from dropin_lp.linalg.normal_pattern import NormalPattern

# Fitted to whole solves, crossover included, in the units of ``Simplex.pivot_work``.
FLOP_WORK = 0.6
FACTOR_ENTRY_WORK = 430.0
ENTRY_WORK = 470.0
PRODUCT_WORK = 20.0


class Plan:
    def __init__(self, simplex: Any) -> None:
        self.lp = StandardForm(simplex)
        self.pattern = NormalPattern(self.lp.columns)
        self.pattern.begin()
        self.is_complete = False

    def work(self) -> float:
        """Estimate the work of the whole method; without the factor's, unless complete."""
        shape = self.pattern.shape
        factor = FLOP_WORK * shape.flops + FACTOR_ENTRY_WORK * shape.n_entries
        return factor + ENTRY_WORK * self.lp.n_entries + PRODUCT_WORK * self.pattern.n_products

    def complete(self, monitor: Monitor) -> int:
        """Order the normal equations; return RUNNING, or the reason to stop."""
        typed = cython.declare(Monitor, monitor)
        status = cython.declare(cython.int, RUNNING)
        with cython.nogil:
            while status == RUNNING and not self.is_complete:
                self.is_complete = self.pattern.advance() == 0
                status = typed.poll()
        return status
