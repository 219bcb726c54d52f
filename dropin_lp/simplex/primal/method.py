"""The primal simplex method: Swietanowski's Algorithm II, with the penalty for its phase 1.

It is an algorithm in its own right, and the clean-up after the dual method.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import (
        AT_LOWER,
        AT_UPPER,
        INFEASIBLE,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
        UNBOUNDED,
    )
    from dropin_lp.core.tolerances import SMALL_PIVOT, SMALLEST_STEP
    from dropin_lp.linalg.native import INFINITY, copy, fabs, one_if
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.perturbation import perturb_bounds, shift_violated_bounds
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.primal.penalty import Penalty
    from dropin_lp.simplex.primal.pricing import PrimalPricing
    from dropin_lp.simplex.primal.ratio import PrimalRatioTest
    from dropin_lp.simplex.primal.weights import PrimalWeights
    from dropin_lp.simplex.progress import check_limits, report_pivot
    from dropin_lp.simplex.stall import StallDetector
    from dropin_lp.simplex.state import State

STALLED_AFTER = cython.declare(cython.int, 50)  # degenerate pivots in a row, before perturbing
TROUBLES_ALLOWED = cython.declare(cython.int, 100)  # singular bases and unusable pivots


class PrimalSimplex:
    entering: int
    direction: float  # +1 if the entering variable rises, -1 if it falls
    is_pushing: bool  # the entering variable has no gain, but is between its bounds
    n_degenerate: int
    n_set_aside: int
    n_troubles: int
    fresh: bool  # no pivot since the solution was computed from the factors
    allows_small_pivots: bool  # only columns with small pivots are left

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state = state
        self.row = row
        self.weights = PrimalWeights(state, row)
        self.pricing = PrimalPricing(state, row, self.weights)
        self.penalty = Penalty(state)
        self.ratio_test = PrimalRatioTest(state)
        self.stall_detector = StallDetector(state)
        self.entering_column, self.column = PackedVector(), PackedVector()

    def allocate(self) -> int:
        self.weights.allocate()
        self.pricing.allocate()
        self.penalty.allocate()
        self.ratio_test.allocate()
        self.entering_column.allocate(self.state.arena, self.state.n_rows)
        return self.column.allocate(self.state.arena, self.state.n_rows)

    def run(self, pricing_rule: int) -> int:
        """Pivot to OPTIMAL (for the working bounds), UNBOUNDED, INFEASIBLE, or a limit.

        Violations must be in the care of ``penalty``. On UNBOUNDED the ray is ``direction`` for
        ``entering`` and minus that times ``column``; on INFEASIBLE ``state.duals`` is the proof.
        """
        self.n_degenerate = self.n_troubles = 0
        self.allows_small_pivots = False
        self.weights.reset(pricing_rule)
        self.stall_detector.begin(-1.0)
        self._rebuild(False)
        status = cython.cast(cython.int, RUNNING)
        while status == RUNNING:
            if self.n_troubles > TROUBLES_ALLOWED or self.stall_detector.has_stalled():
                return NUMERICAL_ERROR
            if self.n_degenerate > STALLED_AFTER:
                self.n_degenerate = 0
                perturb_bounds(self.state)
            if self.state.refactorisation_is_due():
                self._rebuild(True)
            status = self._iterate()
        return status

    def _iterate(self) -> int:
        entering = self.entering = self._choose_column()
        if entering < 0:
            return self._no_column()
        status = check_limits(self.state)
        if status != RUNNING:
            return status
        self.state.form.column(entering, self.entering_column)
        self.state.factor.ftran_entering(self.entering_column, self.column)
        if self.is_pushing and self._is_blocked(-self.direction):
            self.direction = -self.direction

        far_bound = (
            self.state.upper[entering] if self.direction > 0.0 else self.state.lower[entering]
        )
        room = fabs(far_bound - self.state.x[entering])
        position = self.ratio_test.choose(self.column, self.direction, room)
        if position >= 0:
            if not self._solve_row(position):
                return self._reject_pivot()
            self._pivot(position)
        elif room < INFINITY:
            self._flip()
        else:
            return self._no_row()
        self.fresh = self.allows_small_pivots = False
        report_pivot(self.state, 1 if self.penalty.count > 0 else 2)
        return RUNNING

    def _rebuild(self, refactorise: bool) -> int:
        is_repaired = refactorise and self.state.refactorise() > 0
        self.state.compute_primal()
        if is_repaired:
            self.n_troubles += 1
            self.weights.reset(self.weights.rule)
        if self.penalty.count > 0:
            self.penalty.release_feasible()
            for position in range(self.state.n_rows):
                self.state.note_basic_bounds(position)
        if self.state.costs_changed or self.penalty.count > 0:
            self.penalty.set_costs()
        shift_violated_bounds(self.state)
        self.state.compute_duals()
        self.pricing.rebuild()
        self.n_set_aside = 0
        self.fresh = True
        return 0

    def _choose_column(self) -> int:
        """Return the entering variable and set its ``direction``; or -1.

        At an optimum, variables still between their bounds are pushed on, to end at a vertex.
        """
        entering = self.pricing.choose()
        self.is_pushing = entering < 0
        if entering >= 0:
            self.direction = 1.0 if self.state.reduced_costs[entering] < 0.0 else -1.0
        elif self.penalty.count == 0 and self.n_set_aside == 0:
            for k in range(self.state.n_between - 1, -1, -1):
                var = self.state.between[k]
                below, above = (
                    self.state.x[var] - self.state.lower[var],
                    self.state.upper[var] - self.state.x[var],
                )
                if min(below, above) < INFINITY:
                    self.direction = 1.0 if above < below else -1.0
                    return var
        return entering

    def _is_blocked(self, direction: float) -> bool:
        """A variable that is pushed this way enters without moving, so a vertex stays put."""
        position = self.ratio_test.choose(self.column, direction, INFINITY)
        is_safe = one_if(position >= 0 and fabs(self.ratio_test.pivot) >= SMALL_PIVOT)
        return is_safe == 1 and self.ratio_test.step <= SMALLEST_STEP

    def _no_column(self) -> int:
        if self.n_set_aside > 0:
            self.allows_small_pivots = True
            self.n_troubles += 1
            self._rebuild(True)
            return RUNNING
        if self.penalty.count == 0:
            return OPTIMAL
        if self.fresh:
            self.n_troubles += 1
            if not self.penalty.raise_weight():
                copy(self.state.duals, self.penalty.multipliers, self.state.n_rows)
                return INFEASIBLE
        self._rebuild(False)
        return RUNNING

    def _no_row(self) -> int:
        """Believe a ray only from fresh factors, and only from a feasible point."""
        if self.fresh and self.penalty.count == 0:
            return UNBOUNDED
        if self.fresh and not self.penalty.has_costs:  # the violations cannot fall for ever
            return self._reject_pivot()
        if self.fresh:
            self.penalty.give_up_costs()
        self._rebuild(True)
        return RUNNING

    def _solve_row(self, position: int) -> bool:
        """Find the pivot row; return whether the pivot can be trusted."""
        pivot = self.ratio_test.pivot
        if fabs(pivot) < SMALL_PIVOT and not self.allows_small_pivots:
            return False
        self.weights.find_products(self.column)
        self.state.factor.btran_unit(position, self.row.rho)
        self.row.compute()
        return self.state.trusts_pivot(pivot, self.row.alpha[self.entering])

    def _reject_pivot(self) -> int:
        """Try again from fresh factors if they may be at fault, and else with another column."""
        self.row.clear()
        if self.state.factor.n_updates > 0 and self.n_set_aside == 0:
            self._rebuild(True)
        else:
            self.pricing.merits.set(self.entering, 0.0)  # until it changes, or the next rebuild
            self.n_set_aside += 1
        return RUNNING

    def _move_basics(self, step: float) -> None:
        x, index, value = self.state.x_basic, self.column.index, self.column.value
        for k in range(self.column.count):
            x[index[k]] -= step * value[k]

    def _flip(self) -> int:
        self._move_basics(self.direction * self.ratio_test.step)
        self.state.place(self.entering, AT_UPPER if self.direction > 0.0 else AT_LOWER)
        self.state.monitor.count_iteration()
        self._note_nonbasic(self.entering)
        return 0

    def _pivot(self, position: int) -> int:
        entering, leaving = self.entering, self.state.basic[position]
        pivot, step = self.ratio_test.pivot, self.ratio_test.step
        status = AT_LOWER if self.direction * pivot > 0.0 else AT_UPPER
        if step < 0.0:
            # Harris's test chose a value just beyond its bound: move the bound, not to step back.
            self.state.shift_bound(leaving, status, self.state.x_basic[position])
            step = 0.0
        self.n_degenerate = self.n_degenerate + 1 if step <= SMALLEST_STEP else 0
        self._move_basics(self.direction * step)
        self.state.x_basic[position] = self.state.x[entering] + self.direction * step
        is_poor = self.weights.update(position, entering, self.column, pivot)
        dual_step = self.state.reduced_costs[entering] / pivot
        self.pricing.step_duals(dual_step)
        self.state.reduced_costs[leaving] = -dual_step
        self.state.exchange(position, entering, status, pivot)
        self.pricing.note(entering)
        self._note_nonbasic(leaving)
        if is_poor:
            self.weights.reset(self.weights.rule)
            self.pricing.rebuild()
        return 0

    def _note_nonbasic(self, var: int) -> int:
        """Take in a variable that has just reached a bound."""
        if self.penalty.count > 0 and self.penalty.violation_sign[var] != 0:
            self.penalty.release(var)
            if self.penalty.count == 0:
                self._rebuild(not self.state.factored)
        self.pricing.note(var)
        return 0
