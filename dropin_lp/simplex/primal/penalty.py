"""The primal method's way to feasibility: a penalty M on each violation of the starting point.

After Artur Swietanowski, "A penalty based simplex method for linear programming", section 5. An
artificial variable has the column of its row's logical, so none is added here. Instead a violating
variable is "outside": it may range from its violated bound outward, at a cost of M a unit. Once
it reaches that bound, it gets its own bounds back for good.

Without the costs this is the phase 1 of LINPROG, on the sum of infeasibilities. The penalty method
falls back on that when M would drown the costs in rounding.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, copy, fabs, zero
    from dropin_lp.simplex.state import State

FIRST_WEIGHT = cython.declare(cython.double, 2.0)  # times the largest cost; the paper's rho
GROWTH = cython.declare(cython.double, 10.0)  # times the least weight that makes a difference
WIDEST_RANGE = cython.declare(cython.double, 1e5)  # of weights


class Penalty:
    violation_sign: Bytes  # by variable: +1 above its upper bound, -1 below its lower, else 0
    split: Doubles  # the part of each reduced cost that M multiplies
    multipliers: Doubles  # the same part of the duals: the proof of infeasibility
    count: int
    weight: float
    largest_weight: float
    has_costs: bool

    def __init__(self, state: State) -> None:
        self.state = state

    def allocate(self) -> int:
        self.violation_sign = self.state.arena.bytes(self.state.n_vars)
        self.split = self.state.arena.doubles(self.state.n_vars)
        self.multipliers = self.state.arena.doubles(self.state.n_rows)
        self.count = 0
        return 0

    def begin(self, has_costs: bool) -> None:
        zero(self.violation_sign, self.state.n_vars)
        self.count, self.has_costs, self.weight = 0, has_costs, 1.0
        if has_costs:
            for j in range(self.state.n_cols):
                self.weight = max(self.weight, FIRST_WEIGHT * fabs(self.state.form.cost[j]))
        self.largest_weight = WIDEST_RANGE * self.weight

    def put_outside(self, var: int, value: float) -> None:
        """Do so if ``value`` violates a bound of ``var``. Call ``set_costs`` afterwards."""
        lower, upper = self.state.lower, self.state.upper
        tolerance = self.state.form.primal_tolerance[var]
        if (
            self.violation_sign[var] != 0
            or lower[var] - tolerance <= value <= upper[var] + tolerance
        ):
            return
        if value > upper[var]:
            self.violation_sign[var], lower[var], upper[var] = 1, upper[var], INFINITY
        else:
            self.violation_sign[var], lower[var], upper[var] = -1, -INFINITY, lower[var]
        self.count += 1
        self.state.bounds_changed = True

    def cover_basics(self) -> None:
        for position in range(self.state.n_rows):
            self.put_outside(self.state.basic[position], self.state.x_basic[position])

    def release(self, var: int) -> None:
        """Take back inside a variable at its bound; its reduced cost stays right if nonbasic."""
        violation_sign, self.violation_sign[var] = self.violation_sign[var], 0
        self.count -= 1
        self.state.lower[var] = self.state.form.lower[var]
        self.state.upper[var] = self.state.form.upper[var]
        self.state.shift_cost(var, self.state.reduced_costs[var] - violation_sign * self.weight)
        if self.state.position[var] < 0:
            value = self.state.x[var]
            self.state.place(var, AT_UPPER if violation_sign > 0 else AT_LOWER)
            if value != self.state.x[var]:  # its bound had been shifted
                self.state.shift_bound(var, AT_UPPER if violation_sign > 0 else AT_LOWER, value)
                self.state.x[var] = value

    def release_feasible(self) -> int:
        """Release the basic variables that have reached their bounds, and return how many."""
        count = self.count
        for position in range(self.state.n_rows):
            var = self.state.basic[position]
            if self.violation_sign[var] != 0:
                bound = (
                    self.state.form.upper[var]
                    if self.violation_sign[var] > 0
                    else self.state.form.lower[var]
                )
                violation = self.violation_sign[var] * (self.state.x_basic[position] - bound)
                if violation <= self.state.form.primal_tolerance[var]:
                    self.release(var)
        return count - self.count

    def raise_weight(self) -> bool:
        """At an optimum with violations, raise M so that some column reduces them (5.3.2).

        Returns false if none can at any M: the problem is then infeasible.
        """
        self._price_violation()
        needed = cython.cast(cython.double, INFINITY)
        for var in range(self.state.n_vars):
            direction = self.state.move[var]
            if self.state.position[var] < -1:
                direction = -1.0 if self.split[var] > 0.0 else 1.0
            gain = -direction * self.split[var]
            if gain > self.state.form.dual_tolerance[var]:
                needed = min(needed, self.weight + direction * self.state.reduced_costs[var] / gain)
        if needed == INFINITY:
            return False
        self.weight = GROWTH * max(needed, self.weight)
        if self.weight > self.largest_weight or not self.has_costs:
            self.give_up_costs()
        return True

    def give_up_costs(self) -> None:
        """Minimise the violations alone until there are none."""
        self.has_costs, self.weight = False, 1.0

    def set_costs(self) -> None:
        self.state.restore_costs()
        if self.count > 0:
            cost, share = self.state.cost, 1.0 if self.has_costs else 0.0
            for var in range(self.state.n_vars):
                cost[var] = share * cost[var] + self.weight * self.violation_sign[var]
            self.state.costs_changed = True

    def _price_violation(self) -> None:
        multipliers, split, n_cols = self.multipliers, self.split, self.state.n_cols
        for position in range(self.state.n_rows):
            multipliers[position] = self.violation_sign[self.state.basic[position]]
        self.state.factor.btran_dense(multipliers)
        self.state.form.columns.dot_vectors(multipliers, split)
        copy(split + n_cols, multipliers, self.state.n_rows)
        for var in range(self.state.n_vars):
            split[var] = self.violation_sign[var] - split[var]
