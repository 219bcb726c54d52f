"""Take a simplex solver to an optimal basis by the interior-point method and crossover."""

from __future__ import annotations

import math
from collections.abc import Callable
from contextlib import ExitStack
from functools import partial

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.outcomes import RUNNING, status_of
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status, Vector
from dropin_lp.core.wording import counted
from dropin_lp.interior.crossover import Crossover
from dropin_lp.interior.dissection import try_dissection
from dropin_lp.interior.iterate import Iterate
from dropin_lp.interior.method import InteriorPoint
from dropin_lp.interior.partition import Partition
from dropin_lp.interior.plan import Plan
from dropin_lp.interior.resources import hold_threads, share_threads
from dropin_lp.linalg.kkt.normal import NormalEquations
from dropin_lp.simplex.solver import Simplex


class InteriorRoute:
    iterations = 0
    pushes = 0

    def __init__(self, simplex: Simplex, settings: Settings, monitor: Monitor) -> None:
        self._simplex, self._settings, self._monitor = simplex, settings, monitor
        self._log = monitor.log or _ignore

    def run(self, plan: Plan, accepts: Callable[[Vector, Vector], bool] | None = None) -> int:
        """Return RUNNING or the limit that was reached. A failure leaves ``simplex`` as it was.

        So does the code OPTIMAL: ``accepts`` was content with an interior x and its row duals.
        """
        code, partition = self._converge(plan, accepts)
        self._monitor.work += plan.work()
        plan.release()
        if partition is None or (code := self._monitor.check()) != RUNNING:
            return code
        if accepts:
            self._log("The interior point falls short of the tolerances, so the crossover runs")
        if partition.is_wide():
            inside = counted(partition.n_inside, "variable")
            self._log(f"With {inside} inside, a second run looks for a vertex")
            code, near_vertex = self._converge(Plan(self._simplex, partition.face()), None)
            if code != RUNNING:
                return code
            if near_vertex:
                partition.move_to(near_vertex)
        crossover = Crossover(self._simplex, partition)
        code = crossover.run()
        n_dual, n_primal = crossover.n_dual_pushes, crossover.n_primal_pushes
        self._log(
            f"Crossover: {n_dual} dual and {counted(n_primal, 'primal push', 'primal pushes')}"
        )
        self.pushes = n_dual + n_primal
        return code

    def _converge(
        self, plan: Plan, accepts: Callable[[Vector, Vector], bool] | None
    ) -> tuple[int, Partition | None]:
        """Return a code as ``run`` does, and the point if there is one to cross over from."""
        if (code := plan.complete(self._monitor)) != RUNNING:
            return code, None
        try_dissection(plan.pattern, self._monitor)
        if (code := self._monitor.check()) != RUNNING:
            return code, None
        shape = plan.pattern.shape
        self._log(
            f"Interior point: {counted(round(shape.n_entries), 'nonzero')} and {shape.flops:.1e} "
            f"operations in the factor, {counted(plan.pattern.n_dense, 'dense column')}"
        )
        for_subtrees, for_blas = share_threads(plan.pattern, self._settings.options.threads)
        with ExitStack() as held:
            try:
                normal = NormalEquations(plan.pattern, for_subtrees)
                method = InteriorPoint(plan.lp, normal, self._settings, self._monitor)
                hold_threads(held, normal, math.inf, for_subtrees, for_blas)
            except MemoryError:
                self._log("The factor does not fit in memory; simplex takes over")
                return RUNNING, None
            code = method.run(accepts and partial(_is_accepted, accepts))
        self.iterations += method.iterations
        if status_of(code) is Status.NUMERICAL_ERROR:
            self._log("The interior-point method stalls or diverges, and is given up")
            return RUNNING, None
        if status_of(code) is not Status.OPTIMAL or method.is_accepted:
            return code, None
        return RUNNING, Partition(method.point)


def _is_accepted(accepts: Callable[[Vector, Vector], bool], point: Iterate) -> bool:
    return accepts(point.columns(), point.row_duals())


def _ignore(line: str) -> None:
    pass
