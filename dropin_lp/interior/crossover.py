"""From a complementary optimal point and any basis to an optimal basis, by Megiddo's pushes.

A dual push takes the reduced cost of a basic variable to zero; a primal push takes a nonbasic
variable to a bound. Whatever blocks a push changes places with the variable pushed. Neither kind
changes the objective, needs pricing, or makes work for the other.

The point is only updated, never computed from the basis: the bases on the way may be too badly
conditioned for that. The simplex method then computes it, and mends what rounding has left.
"""

from __future__ import annotations

import cython

from dropin_lp.core.wording import counted

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, RUNNING
    from dropin_lp.core.tolerances import LEAST_PUSHED_DUAL
    from dropin_lp.interior.partition import Partition
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, fabs
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.primal.ratio import PrimalRatioTest
    from dropin_lp.simplex.solver import Simplex

LEAST_PIVOT = cython.declare(cython.double, 1e-6)  # a smaller entry blocks no push
DUAL_SLACK = cython.declare(cython.double, 0.1)  # the share of the tolerance that a push may use


class Crossover:
    n_dual_pushes: int
    n_primal_pushes: int

    def __init__(self, simplex: Simplex, partition: Partition) -> None:
        self.arena = Arena()
        self.simplex, self.partition = simplex, partition
        self.state, self.row = self.simplex.state, self.simplex.dual.row
        self.ratio_test = PrimalRatioTest(self.state)
        self.ratio_test.allocate()
        self.entering_column, self.column = PackedVector(), PackedVector()
        self.entering_column.allocate(self.arena, self.state.n_rows)
        self.column.allocate(self.arena, self.state.n_rows)
        self.candidates = self.arena.ints(self.state.n_vars)

    def run(self) -> int:
        """Leave the simplex at the basis found; return RUNNING, or the reason to stop."""
        self.partition.guess_basis(self.state.statuses, self.state.monitor)
        with cython.nogil:
            usual, self.state.smallest_pivot = self.state.smallest_pivot, LEAST_PIVOT
            status = self._run()
            self.state.smallest_pivot = usual
            self._hand_over()
        return status

    def _run(self) -> int:
        self._take_point()
        for position in range(self.state.n_rows):
            if fabs(self.partition.z[self.state.basic[position]]) > LEAST_PUSHED_DUAL:
                status = self._prepare_push()
                if status != RUNNING:
                    return status
                self._push_dual(position)
        for k in range(self.partition.n_inside - 1, -1, -1):  # the nearest to a bound first
            var = self.partition.ranked[k]
            if self.state.position[var] < -1:
                status = self._prepare_push()
                if status != RUNNING:
                    return status
                self._push_primal(var)
        return RUNNING

    def _take_point(self) -> int:
        x, z = self.partition.x, self.partition.z
        self.state.restore_costs()
        self.state.restore_bounds()
        self.state.take_basis(self.state.statuses)
        self.state.refactorise()
        for var in range(self.state.n_vars):
            position = self.state.position[var]
            if position >= 0:
                self.state.x_basic[position] = x[var]
                self.state.note_basic_bounds(position)
            else:
                self.state.place_near(var, x[var])
                self.state.reduced_costs[var], z[var] = z[var], 0.0
        return 0

    def _prepare_push(self) -> int:
        if self.state.refactorisation_is_due() and self.state.refactorise() > 0:
            self.state.compute_primal()
        if self.state.monitor.log_is_due():
            with cython.gil:
                self._report()
        return self.state.monitor.poll()

    def _report(self) -> int:
        monitor = self.state.monitor
        primal = counted(self.n_primal_pushes, "primal push", "primal pushes")
        monitor.log(
            f"{monitor.elapsed():7.1f} s {self.n_dual_pushes:9} dual and {primal}, "
            f"{counted(self.state.n_between, 'variable')} left between bounds"
        )
        return 0

    def _push_dual(self, position: int) -> int:
        var = self.state.basic[position]
        reduced_cost = self.partition.z[var]
        self.n_dual_pushes += 1
        self.state.factor.btran_unit(position, self.row.rho)
        self.row.compute()
        entering = self._blocking_variable(reduced_cost)
        if entering < 0:
            self.row.update_duals(reduced_cost)
            return 0
        self._solve_column(entering)
        pivot = self.column.at(position)
        if not self.state.trusts_pivot(pivot, self.row.alpha[entering]):
            self.row.clear()
            if self.state.factor.n_updates > 0:
                self.state.factored = False
                self._prepare_push()
                self._push_dual(position)
            return 0
        share = max(self.state.reduced_costs[entering] / (pivot * reduced_cost), 0.0)
        self.row.update_duals(share * reduced_cost)
        self.state.reduced_costs[var] = (1.0 - share) * reduced_cost
        status = AT_LOWER if reduced_cost > 0.0 else AT_UPPER
        return self._exchange(position, entering, status, pivot, self.state.x[entering])

    def _blocking_variable(self, step: float) -> int:
        """Harris's test on the reduced costs less ``step`` times the row; -1 if none blocks."""
        alpha, z, move = self.row.alpha, self.state.reduced_costs, self.state.move
        position, tolerance = self.state.position, self.state.form.dual_tolerance
        n_dense, listed, least = self.row.n_dense, self.row.listed, LEAST_PIVOT * fabs(step)
        limit, count = 1.0, 0
        for k in range(n_dense + self.row.n_listed):
            var = k if k < n_dense else listed[k - n_dense]
            rate = step * alpha[var]
            if fabs(rate) > least and (move[var] * rate > 0.0 or position[var] < -1):
                room = max(z[var] if rate > 0.0 else -z[var], 0.0)
                if room <= limit * fabs(rate):
                    limit = min(limit, (room + DUAL_SLACK * tolerance[var]) / fabs(rate))
                    self.candidates[count] = var
                    count += 1
        best, largest = -1, 0.0
        for k in range(count if limit < 1.0 else 0):
            var = self.candidates[k]
            if z[var] / (step * alpha[var]) <= limit and fabs(alpha[var]) > largest:
                best, largest = var, fabs(alpha[var])
        return best

    def _push_primal(self, var: int) -> int:
        """Push towards the nearer bound, or a free variable towards zero."""
        value, lower, upper = self.state.x[var], self.state.lower[var], self.state.upper[var]
        goal = lower if value - lower <= upper - value else upper
        goal = goal if fabs(goal) < INFINITY else 0.0
        direction = 1.0 if goal > value else -1.0
        self.n_primal_pushes += 1
        self._solve_column(var)
        position = self.ratio_test.choose(self.column, direction, fabs(goal - value))
        step = direction * max(self.ratio_test.step, 0.0)
        x, index, rate = self.state.x_basic, self.column.index, self.column.value
        for k in range(self.column.count):
            x[index[k]] -= step * rate[k]
        if position < 0:
            self.state.place_near(var, goal)
            return 0
        pivot = self.ratio_test.pivot
        status = AT_LOWER if direction * pivot > 0.0 else AT_UPPER
        return self._exchange(position, var, status, pivot, value + step)

    def _solve_column(self, var: int) -> None:
        self.state.form.column(var, self.entering_column)
        self.state.factor.ftran_entering(self.entering_column, self.column)

    def _exchange(
        self, position: int, entering: int, status: int, pivot: float, value: float
    ) -> int:
        self.state.exchange(position, entering, status, pivot)
        self.state.x_basic[position] = value
        self.state.monitor.iterations -= 1  # pushes are counted apart
        return 0

    def _hand_over(self) -> None:
        """Whatever a repair of the basis has left between its bounds is the primal method's."""
        for k in range(self.state.n_between):
            var = self.state.between[k]
            if min(fabs(self.state.lower[var]), fabs(self.state.upper[var])) < INFINITY:
                self.simplex.prefers_primal = True
        self.simplex.dual.weights.reset()
        self.simplex.is_warm = self.simplex.is_nearly_optimal = True
