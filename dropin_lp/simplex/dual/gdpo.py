"""Dual phase 1 by GDPO: Istvan Maros, "An enhanced piecewise linear dual phase-1 algorithm".

It maximises f = sum of d_j over M - sum of d_j over P, where M holds the variables whose reduced
cost d_j is negative but must not be, and P those where it is positive but must not be. Boxed
variables are left out: a flip makes them feasible at the end. With v = B^-1 (sum of a_j over M -
sum over P), a dual step t along row p changes f at the rate -v_p. Each d_j that passes through
zero lowers that rate by its pivot row entry, and the long step goes on while it is positive.
"""

from __future__ import annotations

from collections.abc import Sequence

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, GDPO_FIRST_BREAKPOINT, OPTIMAL, RUNNING
    from dropin_lp.core.tolerances import SMALLEST_PIVOT
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, one_if, zero
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.dual.breakpoints import Breakpoints
    from dropin_lp.simplex.dual.method import DualSimplex
    from dropin_lp.simplex.progress import check_limits, report_pivot
    from dropin_lp.simplex.state import State

LEAST_RATE = cython.declare(cython.double, 1e-7)
STALLED_AFTER = cython.declare(cython.int, 1000)
PIVOTS_PER_VARIABLE = cython.declare(cython.longlong, 20)  # then phase 2 shifts what is left


class Gdpo:
    v: Doubles
    violation_sign: Doubles  # by variable: +1 in M, -1 in P, else 0
    changed: Ints
    n_infeasible: int

    def __init__(self, state: State, dual: DualSimplex) -> None:
        self.state = state
        self.dual = dual
        self.breakpoints = Breakpoints()

    def allocate(self) -> int:
        self.v = self.state.arena.doubles(self.state.n_rows)
        self.violation_sign = self.state.arena.doubles(self.state.n_vars)
        self.changed = self.state.arena.ints(self.state.n_vars)
        return self.breakpoints.allocate(self.state.arena, 2 * self.state.n_cols)

    def run(self) -> int:
        """Return OPTIMAL when f can rise no further, or the limit that was reached."""
        self._rebuild(False)
        n_degenerate = 0
        last = self.state.monitor.iterations + PIVOTS_PER_VARIABLE * self.state.n_vars
        while self.n_infeasible > 0 and n_degenerate < STALLED_AFTER:
            position = self._choose_row()
            if position < 0 or self.state.monitor.iterations > last:
                break
            status = check_limits(self.state)
            if status != RUNNING:
                return status
            self.dual.row.compute()
            entering = self._choose_column(position)
            if entering >= 0 and self.dual.solve_column(position, entering):
                n_degenerate = n_degenerate + 1 if self.breakpoints.gain <= 0.0 else 0
                self._pivot(position, entering)
                report_pivot(self.state, 1)
            else:
                n_degenerate += 1
                self.dual.row.clear()
                self.v[position] = 0.0  # sets the row aside until the next rebuild
            if self.state.refactorisation_is_due():
                self._rebuild(True)
        return OPTIMAL

    def _rebuild(self, refactorise: bool) -> int:
        if refactorise:
            self.state.refactorise()
        self.state.compute_duals()
        zero(self.violation_sign, self.state.n_vars)
        zero(self.v, self.state.n_rows)
        self.n_infeasible = 0
        for var in range(self.state.n_vars):
            self._classify(var)
        self.dual.flips.solve()
        self._subtract(self.dual.flips.vector, -1.0)
        return 0

    def _choose_row(self) -> int:
        """Pick the steepest rate among the variables that can leave with a feasible sign."""
        v, weight = self.v, self.dual.weights.weight
        while True:
            best, merit = -1, 0.0
            for position in range(self.state.n_rows):
                rate = v[position]
                if rate * rate > merit * weight[position] and fabs(rate) > LEAST_RATE:
                    var = self.state.basic[position]
                    if (
                        fabs(self.state.lower[var] if rate > 0.0 else self.state.upper[var])
                        < INFINITY
                    ):
                        best, merit = position, rate * rate / weight[position]
            if best < 0:
                return best
            self.state.factor.btran_unit(best, self.dual.row.rho)
            if self.dual.weights.confirm(best):
                return best

    def _choose_column(self, position: int) -> int:
        direction = -1.0 if self.v[position] > 0.0 else 1.0
        for k in range(self.dual.row.size()):
            var = self.dual.row.variable(k)
            entry = direction * self.dual.row.alpha[var]
            if fabs(entry) > SMALLEST_PIVOT and self.state.position[var] < 0:
                add_breakpoints(
                    self.breakpoints,
                    var,
                    self.state.reduced_costs[var],
                    entry,
                    self.state.upper[var] == INFINITY,
                    self.state.lower[var] == -INFINITY,
                    self.state.form.dual_tolerance[var],
                )
        stop_at_first = self.state.settings.dual_phase1 == GDPO_FIRST_BREAKPOINT
        best = self.breakpoints.walk(fabs(self.v[position]), stop_at_first)
        return self.breakpoints.var[best] if best >= 0 else -1

    def _pivot(self, position: int, entering: int) -> int:
        leaving, pivot = self.state.basic[position], self.dual.pivot
        leaving_status = AT_LOWER if self.v[position] > 0.0 else AT_UPPER
        step = self.state.reduced_costs[entering] / self.dual.row.alpha[entering]
        if step * self.v[position] > 0.0:  # a sign that is wrong within the tolerance
            self.state.shift_cost(entering, 0.0)
            step = 0.0
        self.dual.weights.update(position, self.dual.column, pivot)
        n_changed = 0
        for k in range(self.dual.row.size()):
            self.changed[n_changed] = self.dual.row.variable(k)
            n_changed += one_if(self.dual.row.alpha[self.changed[n_changed]] != 0.0)
        self.dual.row.update_duals(step)
        self.state.reduced_costs[leaving] = -step
        self.state.reduced_costs[entering] = 0.0
        # Maros's (17) and (18): correct v for the new M and P, then carry it to the new basis.
        for k in range(n_changed):
            self._classify(self.changed[k])
        self.dual.flips.solve()
        self._subtract(self.dual.flips.vector, -1.0)
        rate = self.v[position] / pivot
        self._subtract(self.dual.column, rate)
        self.v[position] = rate
        return self.state.exchange(position, entering, leaving_status, pivot)

    def _classify(self, var: int) -> None:
        """Bring ``violation_sign`` up to date, and add the change to the sum of columns."""
        reduced_cost, tolerance = self.state.reduced_costs[var], self.state.form.dual_tolerance[var]
        violation_sign = 0.0
        if self.state.position[var] < 0:
            if reduced_cost < -tolerance and self.state.upper[var] == INFINITY:
                violation_sign = 1.0
            elif reduced_cost > tolerance and self.state.lower[var] == -INFINITY:
                violation_sign = -1.0
        if violation_sign != self.violation_sign[var]:
            self.dual.flips.add(var, violation_sign - self.violation_sign[var])
            self.n_infeasible += one_if(violation_sign != 0.0) - one_if(
                self.violation_sign[var] != 0.0
            )
            self.violation_sign[var] = violation_sign

    def _subtract(self, vector: PackedVector, factor: float) -> None:
        for k in range(vector.count):
            self.v[vector.index[k]] -= factor * vector.value[k]


def ratio_test(
    reduced_costs: Sequence[float],
    row: Sequence[float],
    is_free: Sequence[bool],
    v: float,
    stop_at_first: bool,
) -> tuple[int, float, float]:
    """Make one GDPO step on plain numbers, for variables that are free or at least zero.

    Returns the entering variable, the dual step and the increase of f.
    """
    arena, breakpoints = Arena(), Breakpoints()
    breakpoints.allocate(arena, 2 * len(row))
    direction = -1.0 if v > 0.0 else 1.0
    for var, entry in enumerate(row):
        add_breakpoints(
            breakpoints, var, reduced_costs[var], direction * entry, True, is_free[var], 0.0
        )
    best = breakpoints.walk(fabs(v), stop_at_first)
    if best < 0:
        raise ValueError("the row has no breakpoint")
    return breakpoints.var[best], direction * breakpoints.step[best], breakpoints.gain


def add_breakpoints(
    breakpoints: Breakpoints,
    var: int,
    reduced_cost: float,
    entry: float,
    needs_plus: bool,
    needs_minus: bool,
    tolerance: float,
) -> None:
    """Add the steps t >= 0 at which ``reduced_cost - t * entry`` turns feasible or infeasible.

    A free variable needs both signs, so it can do one and then the other at the same step.
    """
    if entry < 0.0:
        reduced_cost, entry, needs_plus, needs_minus = (
            -reduced_cost,
            -entry,
            needs_minus,
            needs_plus,
        )
    step = max(reduced_cost, 0.0) / entry
    if needs_minus and reduced_cost > tolerance:
        breakpoints.add(var, step, entry)
    if needs_plus and reduced_cost >= -tolerance:
        breakpoints.add(var, step, entry)
