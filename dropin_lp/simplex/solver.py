"""The simplex solver as others see it: load a problem, solve, change bounds, solve again.

Each method may end on costs or bounds that it has altered. So after each, the true ones are
restored and the solution is computed afresh; what is then infeasible is the other method's work.
"""

from __future__ import annotations

from typing import Any

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.core.codes import (
        AT_LOWER,
        AT_UPPER,
        DEVEX,
        ITERATION_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
        SUBPROBLEM,
        UNBOUNDED,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.point import Point
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import (
        BOUND_ROUNDING,
        DUALITY_GAP_ALLOWED,
        LAST_RESORT_PIVOT,
        REFINEMENT_ALLOWED,
        SMALLEST_PIVOT,
    )
    from dropin_lp.linalg.buffers import bytes_of, doubles_of, ints_of
    from dropin_lp.linalg.native import Bytes, Ints, fabs, zero
    from dropin_lp.simplex.answer import read_basis, write_farkas, write_point, write_ray
    from dropin_lp.simplex.crash import crash
    from dropin_lp.simplex.dual.gdpo import Gdpo
    from dropin_lp.simplex.dual.method import DualSimplex
    from dropin_lp.simplex.dual.phase0 import drive_out_zero_slacks
    from dropin_lp.simplex.dual.subproblem import solve_subproblem
    from dropin_lp.simplex.edits import Inheritance
    from dropin_lp.simplex.perturbation import (
        perturb_costs,
        restore_dual_feasibility,
        shift_wrong_costs,
    )
    from dropin_lp.simplex.primal.method import PrimalSimplex
    from dropin_lp.simplex.primal.restart import move_violations_to_rows, place_at
    from dropin_lp.simplex.state import State

ROW_ENTRY_WORK = cython.declare(cython.double, 4.0)  # with its share of the ratio test
LONGEST_MOVE = cython.declare(cython.double, 1e4)  # the rounding of a longer one would linger
ROUNDS_ALLOWED = cython.declare(cython.int, 12)


class Simplex:
    has_primal: bool  # the rarely needed parts are made when first used
    has_gdpo: bool
    is_warm: bool
    # The basis is dual feasible, and its values lack only the moves in ``dual.flips``:
    has_values: bool
    is_nearly_optimal: bool  # the basis is from a crossover, and only rounding spoils it
    prefers_primal: bool

    def __init__(self, problem: Problem | None, settings: Settings, monitor: Monitor) -> None:
        """Without a ``problem``, one must be loaded later."""
        self.state = State(settings, monitor)
        self.dual = DualSimplex(self.state)
        typed = cython.declare(Problem, problem)
        if typed is not None:
            with cython.nogil:
                self.load(typed)

    def start_from(self, col_status: NDArray[np.int8], row_status: NDArray[np.int8]) -> None:
        """Take a basis, which is repaired if need be."""
        self.set_basis(
            bytes_of(col_status, self.state.n_cols), bytes_of(row_status, self.state.n_rows)
        )

    def start_at(self, x: NDArray[np.float64]) -> None:
        """Let the primal method start from a finite point, with the basis given or else a crash."""
        if not self.is_warm:
            self._crash(False)
            self.is_warm = True
        point = np.zeros(self.state.n_vars)
        point[: self.state.n_cols] = x
        place_at(self.state, doubles_of(point, self.state.n_vars))
        self.prefers_primal = True

    def suspect_infeasibility(self) -> None:
        """Let a cold dual start ignore the costs until it has found a feasible point, or none."""
        zero(self.state.cost, self.state.n_vars)
        self.state.costs_changed = True

    def resume(
        self,
        problem: Problem,
        settings: Settings,
        monitor: Monitor,
        origin: Any,
        basis_changed: bool,
    ) -> int:
        """Take an edited problem, and keep all that the edits have left valid.

        ``origin`` gives each column's and then each row's old variable, or -1 for one that is new;
        it is None if the matrix is the same. ``basis_changed``: a basic column has new entries.
        """
        self.state.settings, self.state.monitor = settings, monitor
        self.state.smallest_pivot = SMALLEST_PIVOT
        if origin is None:
            self.state.form.load_vectors(problem, settings)
            self.state.costs_changed = True
            state, lower, upper = self.state, self.state.form.lower, self.state.form.upper
            for var in range(state.n_vars):  # as ``restore_bounds``, but few will differ
                if state.lower[var] != lower[var] or state.upper[var] != upper[var]:
                    state.lower[var], state.upper[var] = lower[var], upper[var]
                    if state.position[var] < 0:
                        state.place(var, state.status(var))
            return 0
        self.state.factored = self.state.factored and not basis_changed
        inheritance = Inheritance()
        old = ints_of(origin, problem.n_cols + problem.n_rows)
        with cython.nogil:
            self.change_matrix(problem, old, inheritance)
        return 0

    def change_matrix(self, problem: Problem, origin: Ints, inheritance: Inheritance) -> int:
        """``resume`` for compiled code, which lends an ``inheritance`` to work in."""
        inheritance.gather(self.state, self.dual.weights, origin, problem.n_rows, problem.n_cols)
        self.state.form.load(problem, self.state.settings, inheritance.scale)
        self._allocate(inheritance.keeps_factors)
        inheritance.hand_over(self.state, self.dual.weights)
        return 0

    def reload(self, problem: Problem, settings: Settings) -> None:
        """Forget the basis, and scale the problem as these settings say."""
        self.state.settings = settings
        typed = cython.declare(Problem, problem)
        with cython.nogil:
            self.load(typed)

    def use_settings(self, settings: Settings, careful: bool) -> None:
        """Go on with other tolerances and limits; if ``careful``, with stricter factors too."""
        self.state.settings = settings
        self.state.form.set_tolerances(
            self.state.settings.primal_tolerance, self.state.settings.dual_tolerance
        )
        self.state.smallest_pivot = LAST_RESORT_PIVOT if careful else SMALLEST_PIVOT
        if careful:
            self.state.factor.tighten()
            self.state.factored = False

    def solve(self, primal: bool = False) -> int:
        """Return OPTIMAL, INFEASIBLE, UNBOUNDED, NUMERICAL_ERROR, or the limit that was reached.

        Without ``primal``, a cold start is the dual method's, and a warm one that of the method
        whose feasibility still holds.
        """
        self.prefers_primal = self.prefers_primal or primal
        with cython.nogil:
            status = self.optimise()
        return status

    def solve_for(self, n_pivots: int) -> int:
        """Solve from cold, or go on; the dual method pauses with RUNNING after so many pivots.

        Unlike ``solve``, this goes on after a pause with the costs as they were perturbed.
        """
        usual, self.dual.stop_at = self.dual.stop_at, self.state.monitor.iterations + n_pivots
        with cython.nogil:
            status = cython.cast(cython.int, OPTIMAL)
            if self.is_warm and self.dual.phase == 2:
                status = self.dual.run(2)
            elif self.is_warm:
                if not self.state.factored:
                    self.state.refactorise()
                status = self._run_dual()
            if status == OPTIMAL:
                status = self.optimise()
        self.dual.stop_at = usual
        is_allowed = self.state.monitor.iterations < self.state.settings.iteration_limit
        return RUNNING if status == ITERATION_LIMIT and is_allowed else status

    def pivot_work(self) -> float:
        """Estimate the work of a dual pivot on fill, from recent solves; see ``solve.method``."""
        row_size, column_size = self.state.factor.row_size, self.state.factor.column_size
        n_rows = max(self.state.n_rows, 1)
        solves = self.state.factor.factoriser.n_entries * (row_size + column_size) / n_rows
        row = row_size * self.state.form.columns.n_entries() / n_rows
        pricing = 1.2 * row + 2.0 * min(3.0 * row, self.state.n_cols)
        return 7.0 * column_size + 2.6 * solves + pricing

    def work_done(self) -> float:
        """Return the work counted in the factors and the pivot rows, in the same units."""
        return self.state.factor.work_done + ROW_ENTRY_WORK * self.dual.row.work_done

    def count_infeasible(self) -> int:
        return self.state.count_primal_infeasible()

    def widen_bounds(self, share: float, leeway: float) -> None:
        """Allow for the rounding in bounds: supplies of 1e9 meet demands only up to 1e-7.

        A row gets its ``leeway`` too, and a little more.
        """
        lower, upper = self.state.form.lower, self.state.form.upper
        for var in range(self.state.n_vars):
            room = (
                0.0 if var < self.state.n_cols else 2.0 * leeway / fabs(self.state.form.scale[var])
            )
            lower[var] -= share * (BOUND_ROUNDING * fabs(lower[var]) + room)
            upper[var] += share * (BOUND_ROUNDING * fabs(upper[var]) + room)
        self.state.bounds_changed = True

    def point(self) -> Point:
        point = Point(self.state.n_rows, self.state.n_cols)
        write_point(self.state, point)
        return point

    def farkas(self) -> NDArray[np.float64]:
        """Return the proof of an INFEASIBLE solve."""
        farkas = np.empty(self.state.n_rows)
        write_farkas(self.state, doubles_of(farkas, self.state.n_rows))
        return farkas

    def ray(self) -> NDArray[np.float64]:
        """Return the proof of an UNBOUNDED solve."""
        ray = np.empty(self.state.n_cols)
        write_ray(self.state, self.primal, doubles_of(ray, self.state.n_cols))
        return ray

    def load(self, problem: Problem) -> int:
        """Take a problem in which no lower bound exceeds its upper."""
        self.state.form.load(problem, self.state.settings, cython.NULL)
        self.is_warm = False
        return self._allocate(False)

    def set_basis(self, col_status: Bytes, row_status: Bytes) -> None:
        read_basis(self.state, col_status, row_status)
        self.dual.weights.reset()
        self.is_warm = True
        self.forget_values()

    def forget_values(self) -> None:
        """Let the next solve compute the basic values afresh."""
        self.dual.flips.clear()
        self.has_values = False

    def optimise(self) -> int:
        self.forget_values()
        status = cython.cast(cython.int, OPTIMAL)
        if self.prefers_primal:
            status = self._start_primal()
        elif not self.is_warm:
            status = self._start_dual()
        else:
            self.recompute()
            if self.is_nearly_optimal and self.state.count_primal_infeasible() > 0:
                shift_wrong_costs(self.state)  # phase 1 or a flip would throw the point away
                status = self.dual.run(2)
        self.is_warm, self.prefers_primal, self.is_nearly_optimal = True, False, False
        for _ in range(ROUNDS_ALLOWED):
            if status not in (OPTIMAL, UNBOUNDED):
                return status
            self._restore()
            if self._is_optimal():
                self.refine_solution()
            is_dual_feasible = self.state.count_dual_infeasible() == 0
            if self.state.count_primal_infeasible() > 0:
                status = self.dual.run(2) if is_dual_feasible else self._run_dual()
            elif status == UNBOUNDED or is_dual_feasible:
                return status
            else:
                self._prepare_primal(True)
                status = self.primal.run(DEVEX)
        return NUMERICAL_ERROR

    def reoptimise(self) -> int:
        """As ``optimise``, after changes of bounds; quicker, as it does not refine the answer."""
        if not self.is_warm:
            return self.optimise()
        status = self._resume_dual()
        self.has_values = self.dual.phase == 2 and status != NUMERICAL_ERROR
        if status == OPTIMAL and self.state.costs_changed:
            self._restore_duals()
        # The ratio test's tolerance is coarser than a scaled variable's own may be.
        if status == OPTIMAL and self.state.count_dual_infeasible() > 0:
            return self.optimise()
        if status == OPTIMAL and self.state.duality_gap() > DUALITY_GAP_ALLOWED:
            self.state.factored = False
            return self.optimise()
        return status

    def pursue_small_gains(self) -> int:
        """Go on from an optimum, with as fine a dual tolerance as rounding allows."""
        self.state.form.set_tolerances(self.state.settings.primal_tolerance, 0.0)
        status = self.optimise()
        self.state.form.set_tolerances(
            self.state.settings.primal_tolerance, self.state.settings.dual_tolerance
        )
        return status

    def set_bounds(self, var: int, lower: float, upper: float) -> None:
        """Change the bounds of a column, or of a row numbered after the columns."""
        self.state.form.set_bounds(var, lower, upper)
        self.state.lower[var] = self.state.form.lower[var]
        self.state.upper[var] = self.state.form.upper[var]
        if self.state.position[var] >= 0:
            self.state.note_basic_bounds(self.state.position[var])
            return
        old = self.state.x[var]
        self.state.place(var, self.state.status(var))
        if self.has_values:
            self._follow_move(var, old)

    def set_cost(self, col: int, cost: float) -> None:
        self.state.form.cost[col] = cost * self.state.form.scale[col] * self.state.form.cost_scale
        self.state.costs_changed = True

    def set_cutoff(self, objective: float) -> None:
        """Let the dual method stop with CUT_OFF once it proves the optimum to be above this."""
        self.dual.cutoff = (objective - self.state.form.offset) * self.state.form.cost_scale

    def _allocate(self, keep_factors: bool) -> int:
        self.state.allocate()
        if not keep_factors:
            self.state.factor.resize(self.state.n_rows, self.state.settings.hyper_sparse)
        self.has_primal = self.has_gdpo = self.has_values = False
        return self.dual.allocate()

    def _crash(self, keep_duals: bool) -> int:
        return crash(self.state, keep_duals) if self.state.settings.crash else 0

    def _start_dual(self) -> int:
        crashed = 0 if self.state.costs_changed else self._crash(True)
        self.state.refactorise()
        if crashed > 0:
            self.dual.weights.compute()
        if self.state.settings.perturbation:
            perturb_costs(self.state)
        self.state.compute_duals()
        return self._run_dual()

    def _start_primal(self) -> int:
        use_penalty = self.state.settings.use_penalty
        if not self.is_warm:
            self._crash(False)
            if not use_penalty:
                self.recompute()
                status = drive_out_zero_slacks(self.state, self.dual)
                if status != RUNNING:
                    return status
        self.recompute()
        self._prepare_primal(use_penalty)
        if use_penalty and self.state.count_primal_infeasible() > 0:
            move_violations_to_rows(self.state, self.primal.penalty)
        else:
            self.primal.penalty.cover_basics()
        status = self.primal.run(self.state.settings.primal_pricing)
        self.dual.weights.reset()
        return status

    def _follow_move(self, var: int, old: float) -> None:
        """Keep a nonbasic variable with new bounds dual feasible, and note how far it has gone."""
        if self.state.dual_infeasibility(var) > self.state.form.dual_tolerance[var]:
            if not self.state.is_boxed(var):
                self.forget_values()
                return
            self.state.place(var, AT_UPPER if self.state.reduced_costs[var] < 0.0 else AT_LOWER)
        step = self.state.x[var] - old
        if fabs(step) > LONGEST_MOVE:
            self.forget_values()
        elif step != 0.0:
            self.dual.flips.add(var, step)

    def _resume_dual(self) -> int:
        if self.state.bounds_changed:
            self.state.restore_bounds()
            self.forget_values()
        if not self.state.factored or self.state.costs_changed:
            self._restore_duals()
            self.forget_values()
        if not self.has_values:
            self.dual.phase = 1
            return self._run_dual()
        self.dual.flips.solve()
        x, index, value = (
            self.state.x_basic,
            self.dual.flips.vector.index,
            self.dual.flips.vector.value,
        )
        for k in range(self.dual.flips.vector.count):
            x[index[k]] -= value[k]
        return self.dual.run(2)

    def _restore_duals(self) -> int:
        if not self.state.factored:
            self.state.refactorise()
        self.state.restore_costs()
        self.state.compute_duals()
        return 0

    def _run_dual(self) -> int:
        """Run both phases of the dual method. The reduced costs must be up to date."""
        if restore_dual_feasibility(self.state, False) > 0:
            status = self._dual_phase1()
            if status != OPTIMAL:
                return status
            # If the dual is infeasible, shifted costs still lead to a feasible point or to a proof
            # that there is none; from that point the primal method finds the ray.
            self.dual.rebuild(not self.state.factored)
        else:
            self.state.compute_primal()
        return self.dual.run(2)

    def _dual_phase1(self) -> int:
        if self.state.settings.dual_phase1 == SUBPROBLEM:
            return solve_subproblem(self.state, self.dual)
        if not self.has_gdpo:
            with cython.gil:
                self.gdpo = Gdpo(self.state, self.dual)
            self.gdpo.allocate()
            self.has_gdpo = True
        return self.gdpo.run()

    def _prepare_primal(self, has_costs: bool) -> int:
        if not self.has_primal:
            with cython.gil:
                self.primal = PrimalSimplex(self.state, self.dual.row)
            self.primal.allocate()
            self.has_primal = True
        self.primal.penalty.begin(has_costs)
        return 0

    def recompute(self) -> int:
        """Compute the solution for the true costs and bounds."""
        self.forget_values()
        if self.state.bounds_changed:
            self.state.restore_bounds()
        self._restore_duals()
        self.state.compute_primal()
        return 0

    def _restore(self) -> int:
        """As ``recompute``, after a method has run: its basic values need only refining."""
        if self.state.bounds_changed or not self.state.factored:
            self.recompute()
        elif self.state.costs_changed or not self.state.has_fresh_duals:
            self._restore_duals()
        return 0

    def _is_optimal(self) -> bool:
        return self.state.count_primal_infeasible() == 0 and self.state.count_dual_infeasible() == 0

    def refine_solution(self) -> int:
        """Make the solution as accurate as the basis allows."""
        correction = max(self.state.refine_primal(), self.state.refine_duals())
        if correction > REFINEMENT_ALLOWED and self.state.factor.n_updates > 0:
            self.state.factored = False
            self.recompute()
            self.refine_solution()
        return 0
