"""Solve an LP from a cold start by the method asked for, or by the one that looks cheaper.

``auto`` starts the dual simplex, and pauses it at growing intervals to estimate the work left. Once
that is large enough to repay ordering the normal equations, it does so, and changes over as soon as
the interior-point method is predicted to cost less. Work is counted from sizes, in units of about
a nanosecond, and never read from the clock.
"""

from __future__ import annotations

import math
from typing import TYPE_CHECKING

from dropin_lp.common.monitor import Monitor
from dropin_lp.common.outcomes import RUNNING
from dropin_lp.common.settings import Settings
from dropin_lp.simplex.solver import Simplex

if TYPE_CHECKING:
    from dropin_lp.interior.plan import Plan

_LEAST_PIVOTS = 200  # between two pauses
# The pivots still to come: so many for each infeasible row, and a share of those made.
_PIVOTS_PER_ROW = 4.0
_PIVOTS_AGAIN = 0.3
_PIVOTS_AGAIN_IF_STUCK = 2.0  # when those rows are no fewer than at the last pause
_LEAST_WORK = 2e7  # less would not repay loading the BLAS
_ROW_WORK = 2000.0  # of a plan, for each row
_PLAN_MARGIN = 3.0  # the factor, unknown before the ordering, usually multiplies the work so much


class Method:
    """One for each solve: it keeps the counts of the interior-point method."""

    ipm_iterations = 0
    crossover_iterations = 0

    def __init__(self, settings: Settings, monitor: Monitor) -> None:
        self.settings, self.monitor = settings, monitor

    def solve(self, simplex: Simplex) -> int:
        """As ``simplex.solve``, which has the last word under every method."""
        algorithm = self.settings.options.algorithm
        if algorithm == "ipm":
            code = self._find_basis(simplex, _plan(simplex))
        elif algorithm == "auto" and self.monitor.callback is None:  # it is promised pivots
            code = self._choose(simplex)
        else:
            code = RUNNING
        return simplex.solve(algorithm == "primal") if code == RUNNING else code

    def _choose(self, simplex: Simplex) -> int:
        """Return how the dual simplex ended, or what ``_find_basis`` returns."""
        plan, monitor, before = None, self.monitor, math.inf
        while (code := simplex.solve_for(max(_LEAST_PIVOTS, monitor.iterations // 4))) == RUNNING:
            n_infeasible = simplex.count_infeasible()
            again = _PIVOTS_AGAIN if n_infeasible < before else _PIVOTS_AGAIN_IF_STUCK
            pivots_left = _PIVOTS_PER_ROW * n_infeasible + again * monitor.iterations
            work_left, before = pivots_left * simplex.pivot_work(), n_infeasible
            if work_left < _LEAST_WORK:
                continue
            plan = plan or _plan(simplex)
            if not plan.is_complete:
                if work_left < _PLAN_MARGIN * (plan.work() + _ROW_WORK * plan.lp.n_rows):
                    continue
                if (code := plan.complete(monitor)) != RUNNING:
                    break
            if plan.work() < work_left:
                return self._find_basis(simplex, plan)
        return code

    def _find_basis(self, simplex: Simplex, plan: Plan) -> int:
        """Return RUNNING if simplex is to go on, from the crossover's basis or else its own."""
        from dropin_lp.interior.route import find_basis

        code, self.ipm_iterations, self.crossover_iterations = find_basis(
            simplex, plan, self.settings, self.monitor
        )
        return code


def _plan(simplex: Simplex) -> Plan:
    from dropin_lp.interior.plan import Plan

    return Plan(simplex)
