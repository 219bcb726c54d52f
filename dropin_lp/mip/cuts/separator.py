"""The base class of what finds cuts, and the tools that all separators share."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.mip.common.plugin import Plugin
    from dropin_lp.mip.cuts.builder import CutBuilder
    from dropin_lp.mip.cuts.knapsack import Knapsack
    from dropin_lp.mip.cuts.variable_bounds import VariableBounds
    from dropin_lp.mip.relaxation.separation_data import SeparationData
    from dropin_lp.mip.tree.worker import Worker


ENTRY_WORK = cython.declare(cython.double, 4.0)


class Separation:
    """Brought up to date at the start of each round."""

    def __init__(self, worker: Worker) -> None:
        shared = cython.cast(Worker, worker).shared
        self.data = SeparationData(cython.cast(Worker, worker).lp, shared.knowledge.bounds)
        self.builder = CutBuilder(worker, self.data)
        self.bounds = VariableBounds(
            self.data, shared.knowledge.implications, self.builder.parameters
        )
        self.knapsack = Knapsack(self.data, self.bounds, self.builder)

    def prepare(self) -> int:
        self.data.take()
        self.bounds.choose()
        n_visited = self.data.rows.start[self.data.n_own] + self.bounds.implications.n_vectors
        self.data.lp.monitor.work = self.data.lp.monitor.work + ENTRY_WORK * n_visited
        return self.knapsack.fit()


class Separator(Plugin):
    """A subclass implements ``separate``. Each cut that the pool takes is a success."""

    data: SeparationData
    builder: CutBuilder
    bounds: VariableBounds
    knapsack: Knapsack
    n_failures: int  # calls in a row
    pause: float  # rounds

    def __init__(self, separation: Separation) -> None:
        tools = cython.declare(Separation, separation)
        self.data, self.builder = tools.data, tools.builder
        self.parameters = tools.builder.parameters
        self.bounds, self.knapsack = tools.bounds, tools.knapsack

    def call(self, work_limit: float) -> int:
        if self.pause >= 1.0:
            self.pause -= 1.0
            return 0
        before = self.builder.pool.n_added
        work = self.separate(work_limit)
        self.work += work
        self.data.lp.monitor.work = self.data.lp.monitor.work + ENTRY_WORK * work
        self.n_calls += 1
        self.n_successes += self.builder.pool.n_added - before
        self.n_failures = self.n_failures + 1 if self.builder.pool.n_added == before else 0
        self.pause = self.parameters.back_off * self.n_failures
        return 0

    def separate(self, work_limit: float) -> float:
        """Offer ``builder`` cuts that ``data`` violates; return the number of entries visited."""
        return 0.0
