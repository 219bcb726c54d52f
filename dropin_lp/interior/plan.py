"""The first stage of the interior-point method, which also predicts its cost. It loads no BLAS."""

from __future__ import annotations

import math
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.interior.standard import StandardForm
    from dropin_lp.linalg.cholesky.normal_pattern import NormalPattern
    from dropin_lp.simplex.solver import Simplex

# Fitted to whole solves, crossover included, in the units of ``Simplex.pivot_work``.
FLOP_WORK = 0.42
FACTOR_ENTRY_WORK = 430.0
ENTRY_WORK = 470.0
PRODUCT_WORK = 20.0
ROW_WORK = 2000.0  # stands in for the factor until that is known
USUAL_COLUMNS, GROWTH = 5000.0, 0.3  # larger problems take more iterations, and miss the cache
RETRY_FROM = 1e7  # operations in the factor
BOLD_SPREAD = 1000.0


class Plan:
    def __init__(self, simplex: Simplex, vectors: Any = None) -> None:
        self.lp = StandardForm(cython.cast(Simplex, simplex, typecheck=True).state.form, vectors)
        self.pattern = NormalPattern(self.lp.columns)
        self.pattern.begin()
        self.is_complete = False

    def work(self) -> float:
        """Estimate the work of the whole method; before ``complete``, as if nothing filled."""
        rest = ENTRY_WORK * self.lp.n_entries + (
            0 if self.is_complete else ROW_WORK * self.lp.n_rows
        )
        growth = math.pow(self.lp.n_cols / USUAL_COLUMNS, GROWTH)
        return _work(self.pattern, growth) + growth * rest

    def release(self) -> None:
        """Free the memory for what follows. The plan is of no more use."""
        self.lp = self.pattern = cython.cast(object, None)

    def complete(self, monitor: Monitor) -> int:
        """Order the normal equations; return RUNNING, or the reason to stop.

        If the factor is large, more of the long columns are set apart, to see if that halves it.
        """
        if self.is_complete:
            return RUNNING
        self.is_complete = True
        status = _order(self.pattern, monitor)
        flops = self.pattern.shape.flops
        if status != RUNNING or flops < RETRY_FROM:
            return status
        bolder = NormalPattern(self.lp.columns)
        bolder.begin(BOLD_SPREAD)
        border_flops = 1.0 * self.lp.n_rows * bolder.n_dense * bolder.n_dense
        if bolder.n_dense > self.pattern.n_dense and border_flops < 2.0 * flops:
            status = _order(bolder, monitor)
            if status == RUNNING and _work(bolder, 1.0) < 0.5 * _work(self.pattern, 1.0):
                self.pattern = bolder
        return status


def _work(pattern: NormalPattern, growth: float) -> float:
    sparse = FACTOR_ENTRY_WORK * pattern.shape.n_entries + PRODUCT_WORK * pattern.n_products
    return FLOP_WORK * pattern.shape.flops + growth * sparse


def _order(pattern: NormalPattern, monitor: Monitor) -> int:
    status = cython.declare(cython.int, RUNNING)
    with cython.nogil:
        while status == RUNNING and pattern.advance() > 0:
            status = monitor.poll()
    return status
