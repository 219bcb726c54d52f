"""The dual simplex method, from a dual feasible basis.

After Achim Koberstein, "Progress in the dual simplex algorithm for solving large scale LP
problems: techniques for a fast and stable implementation", Algorithm 1.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import (
        AT_LOWER,
        AT_UPPER,
        CUT_OFF,
        INFEASIBLE,
        ITERATION_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
    )
    from dropin_lp.core.tolerances import FINEST_TOLERANCE, ROUNDING, SMALL_PIVOT, SMALLEST_STEP
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.bound import dual_bound
    from dropin_lp.simplex.dual.combination import Combination
    from dropin_lp.simplex.dual.pricing import DualPricing
    from dropin_lp.simplex.dual.ratio import DualRatioTest
    from dropin_lp.simplex.dual.weights import DualWeights
    from dropin_lp.simplex.perturbation import perturb_costs, restore_dual_feasibility
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.progress import check_limits, report_pivot
    from dropin_lp.simplex.stall import StallDetector
    from dropin_lp.simplex.state import State

STALLED_AFTER = cython.declare(cython.int, 200)  # degenerate pivots in a row, before perturbing
TROUBLES_ALLOWED = cython.declare(cython.int, 100)  # singular bases and unusable pivots
NEVER = cython.declare(cython.longlong, 2**62)


class DualSimplex:
    """A tree search may set ``cutoff`` (scaled, without the offset) and ``stop_at``."""

    objective: float  # of the dual, by the working costs
    cutoff: float
    bound: float  # after CUT_OFF, the ``proven_bound``
    stop_at: int  # the pivot count at which to give up with ITERATION_LIMIT
    sign: float  # +1 if the leaving variable is above its upper bound, -1 if below its lower
    pivot: float
    phase: int
    n_degenerate: int
    n_set_aside: int
    n_troubles: int
    fresh: bool  # no pivot since the solution was computed from the factors
    trusts_rays: bool  # even if not fresh: the caller checks them, and may try again
    allows_small_pivots: bool  # only rows with small pivots are left

    def __init__(self, state: State) -> None:
        self.state = state
        self.row = PivotRow(state)
        self.weights = DualWeights(state, self.row)
        self.pricing = DualPricing(state, self.weights)
        self.ratio_test = DualRatioTest(state, self.row)
        self.flips = Combination(state)
        self.stall_detector = StallDetector(state)
        self.entering_column, self.column = PackedVector(), PackedVector()
        self.cutoff = INFINITY
        self.stop_at = NEVER

    def allocate(self) -> int:
        self.row.allocate()
        self.weights.allocate()
        self.pricing.allocate()
        self.ratio_test.allocate()
        self.flips.allocate()
        self.entering_column.allocate(self.state.arena, self.state.n_rows)
        return self.column.allocate(self.state.arena, self.state.n_rows)

    def run(self, phase: int) -> int:
        """Pivot to OPTIMAL (for the working costs), INFEASIBLE, CUT_OFF, or a limit.

        The state's solution must be up to date. On INFEASIBLE, ``state.duals`` is the dual ray.
        """
        self.phase = phase
        self.n_degenerate = self.n_troubles = 0
        self.allows_small_pivots = False
        self.stall_detector.begin(1.0)
        self.adopt_solution()
        status = cython.cast(cython.int, RUNNING)
        while status == RUNNING:
            if self.n_troubles > TROUBLES_ALLOWED or self.stall_detector.has_stalled():
                return NUMERICAL_ERROR
            if self.n_degenerate > STALLED_AFTER:
                self.n_degenerate = 0
                perturb_costs(self.state)
                self.rebuild(not self.state.factored)
            elif self.state.refactorisation_is_due():
                self.rebuild(True)
            if phase == 2 and self.objective > self.cutoff:
                self.bound = self.proven_bound()
                if self.bound > self.cutoff:
                    return CUT_OFF
            status = self._iterate()
        return status

    def _iterate(self) -> int:
        position = self._choose_row()
        if position < 0:
            return self._no_row()
        status = check_limits(self.state)
        if status != RUNNING:
            return status
        if self.state.monitor.iterations >= self.stop_at:
            return ITERATION_LIMIT
        value, leaving = self.state.x_basic[position], self.state.basic[position]
        self.sign = 1.0 if value > self.state.upper[leaving] else -1.0
        infeasibility = max(value - self.state.upper[leaving], self.state.lower[leaving] - value)

        self.row.compute()
        slope = infeasibility - self.state.form.primal_tolerance[leaving]
        entering = self.ratio_test.choose(self.sign, max(slope, 0.5 * FINEST_TOLERANCE))
        if entering < 0:
            return self._no_column()
        if not self.solve_column(position, entering):
            return self._reject_pivot(position)

        self.weights.update(position, self.column, self.pivot)
        self._step_duals(position, entering, infeasibility)
        self._flip_bounds()
        self._step_primal(position, entering)
        report_pivot(self.state, self.phase)
        return RUNNING

    def solve_column(self, position: int, entering: int) -> bool:
        """Find the entering column and ``pivot``; return whether the pivot can be trusted."""
        by_row = self.row.alpha[entering]
        if fabs(by_row) < SMALL_PIVOT and not self.allows_small_pivots:
            return False
        self.state.form.column(entering, self.entering_column)
        self.weights.solve_column(self.entering_column, self.column)
        self.pivot = self.column.at(position)
        return self.state.trusts_pivot(self.pivot, by_row)

    def rebuild(self, refactorise: bool) -> int:
        """Compute the solution afresh, and mend the dual infeasibilities that this reveals."""
        if refactorise and self.state.refactorise() > 0:
            self.n_troubles += 1
        self.state.compute_duals()
        restore_dual_feasibility(self.state, True)
        self.state.compute_primal()
        self.adopt_solution()
        return 0

    def adopt_solution(self) -> None:
        self.objective = self.state.dual_objective() if self.cutoff < INFINITY else 0.0
        self.pricing.rebuild()
        self.n_set_aside = 0
        self.fresh = True

    def proven_bound(self) -> float:
        """Return the lower bound that the current duals give under the true costs (scaled).

        It allows for its own rounding: behind a pivot of 1e-13, terms of 1e14 cancel.
        """
        return dual_bound(self.state, -ROUNDING)

    def _choose_row(self) -> int:
        """Return the leaving position, with its row of the inverse in ``row.rho``; or -1."""
        while True:
            position = self.pricing.choose()
            if position < 0:
                return position
            self.state.factor.btran_unit(position, self.row.rho)
            if self.weights.confirm(position):
                return position

    def _no_row(self) -> int:
        if self.n_set_aside == 0:
            return OPTIMAL
        self.allows_small_pivots = True
        self.n_troubles += 1
        self.rebuild(True)
        return RUNNING

    def _no_column(self) -> int:
        """Believe a dual ray only from values that no update has blurred."""
        self.row.clear()
        if self.fresh or (self.trusts_rays and self.phase == 2):
            ray = self.state.duals
            self.row.rho.unpack(ray, self.state.n_rows)
            for i in range(self.state.n_rows):
                ray[i] *= self.sign
            return INFEASIBLE
        self.rebuild(False)
        return RUNNING

    def _reject_pivot(self, position: int) -> int:
        """Try again from fresh factors if they may be at fault, and else with another row."""
        self.row.clear()
        if self.state.factor.n_updates > 0 and self.n_set_aside == 0:
            self.rebuild(True)
        else:
            self.pricing.merits.set(position, 0.0)  # until it changes, or the next rebuild
            self.n_set_aside += 1
        return RUNNING

    def _step_duals(self, position: int, entering: int, infeasibility: float) -> None:
        entry = self.row.alpha[entering]
        step = self.state.reduced_costs[entering] / entry
        if self.sign * step < 0.0:
            # Harris's test chose a reduced cost just beyond zero: shift it, not to step back.
            step = self.sign * SMALLEST_STEP
            self.state.shift_cost(entering, step * entry)
        self.n_degenerate = self.n_degenerate + 1 if fabs(step) <= SMALLEST_STEP else 0
        self.row.update_duals(step)
        self.state.reduced_costs[self.state.basic[position]] = -step
        self.objective += fabs(step) * infeasibility

    def _flip_bounds(self) -> None:
        if self.ratio_test.n_flips == 0:
            return
        x, move = self.state.x, self.state.move
        for k in range(self.ratio_test.n_flips):
            var = self.ratio_test.var[k]
            target = self.state.upper[var] if move[var] > 0.0 else self.state.lower[var]
            self.flips.add(var, target - x[var])
            self.objective += self.state.reduced_costs[var] * (target - x[var])
            x[var], move[var] = target, -move[var]
        self.flips.solve()
        self.pricing.move_basics(self.flips.vector, 1.0)

    def _step_primal(self, position: int, entering: int) -> int:
        leaving = self.state.basic[position]
        bound = self.state.upper[leaving] if self.sign > 0.0 else self.state.lower[leaving]
        step = (self.state.x_basic[position] - bound) / self.pivot
        value = self.state.x[entering] + step
        self.pricing.move_basics(self.column, step)
        self.state.exchange(
            position, entering, AT_UPPER if self.sign > 0.0 else AT_LOWER, self.pivot
        )
        self.pricing.set_basic(position, value)
        self.fresh = self.allows_small_pivots = False
        return 0
