"""Goldfarb and Idnani's dual method: from the minimum on the working set, take in a violated
constraint, and drop those whose duals reach zero on the way.

A solve goes in rounds, each from the residuals of the point in hand. So the same loop starts cold,
goes on after a change of costs or bounds, and refines. If Q is singular, a small diagonal is added
to it in the factors only, and the rounds are those of the proximal-point method.

It works on the data as given. Sizes are compared in the units in which Q has a diagonal of ones.
It proves nothing: UNBOUNDED is a suspicion, and INFEASIBLE comes with multipliers to be checked.

A tree search calls ``set_bounds``, ``solve``, ``bound``, ``save`` and ``restore``, without the GIL.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

if not cython.compiled:
    from dropin_lp.active_set.working_set import WorkingSet
    from dropin_lp.core.codes import (
        AT_LOWER,
        AT_UPPER,
        BASIC,
        CUT_OFF,
        INFEASIBLE,
        ITERATION_LIMIT,
        NUMERICAL_ERROR,
        OPTIMAL,
        RUNNING,
        UNBOUNDED,
    )
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.point import Point
    from dropin_lp.core.quadratic import SINGLE_PRECISION, QuadraticProblem
    from dropin_lp.core.quadratic_scaling import QuadraticScaling
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import bytes_of, double_array
    from dropin_lp.linalg.kernels import add_columns, add_multiple, dot, dot_columns
    from dropin_lp.linalg.native import (
        INFINITY,
        Bytes,
        Doubles,
        Ints,
        copy,
        fabs,
        one_if,
        sqrt,
        zero,
    )

PROXIMAL = cython.declare(cython.double, 1e-6)
MOST_ROUNDS = cython.declare(cython.int, 30)
STEPS_PER_CONSTRAINT = cython.declare(cython.int, 10)
# Shares of the largest term of the gradient, or of the largest value:
SOLVED = cython.declare(cython.double, 1e-14)  # a residual that needs no further round
STALLED = cython.declare(cython.double, 1e-11)  # one that will do if rounds no longer halve it
NOISE = cython.declare(cython.double, 1e-12)  # a violation that is left alone
WAIVED = cython.declare(cython.double, 1e-10)  # the same, if the members fix the constraint's value
LAST_DIGIT = cython.declare(cython.double, 2e-16)
CLEARLY_INDEPENDENT = cython.declare(cython.double, 1e-7)  # of an image
RESCAN = cython.declare(cython.double, 0.3)  # of the largest violation at the last full scan


class ActiveSet:
    """Keeps its factors while the matrices stay. Call ``load`` and ``factorise`` first."""

    cost: Doubles
    root: Doubles  # of the diagonal that measures the columns
    norm: Doubles  # of each constraint's normal, in that measure
    gradient: Doubles  # less the members' normals times their duals
    multipliers: Doubles  # of the rows, in the proof after INFEASIBLE
    stride: Doubles  # x before a round, and then the round's step
    candidates: Ints  # violated at the last full scan
    is_waived: Bytes
    n_candidates: int
    entering_side: int
    is_singular: bool
    is_factorised: bool
    proves_convexity: bool  # by being factorised
    most_steps: int  # of one solve
    last_step: int
    reach: float  # the largest value of this round
    pull: float  # the largest cost
    slope: float  # the largest term of the gradient in this solve
    rescan_below: float
    objective: float  # without the constant, as are the next two
    dual_objective: float
    cutoff: float

    def __init__(self, problem: QuadraticProblem) -> None:
        self.arena, self.problem = Arena(), problem
        self.working = WorkingSet(self.problem.linear.columns)
        n = self.n_cols = self.working.n_cols
        n_vars = self.n_vars = self.working.n_vars
        self.cost = self.arena.doubles(4 * n + 2 * cython.cast(cython.Py_ssize_t, n_vars))
        self.root, self.gradient, self.norm = self.cost + n, self.cost + 2 * n, self.cost + 3 * n
        self.multipliers, self.stride = self.norm + n_vars, self.norm + 2 * n_vars
        self.candidates, self.is_waived = self.arena.ints(n_vars), self.arena.bytes(n_vars)
        self.most_steps = 100 + STEPS_PER_CONSTRAINT * cython.cast(cython.longlong, n_vars)

    def load(self, problem: QuadraticProblem, settings: Settings, monitor: Monitor) -> int:
        """Take the costs and bounds of a problem with the same matrices."""
        m, n = problem.linear.n_rows, problem.linear.n_cols
        if n != self.n_cols or n + m != self.n_vars:
            raise ValueError("the problem is not of the size of the factors")
        self.problem, self.monitor = problem, monitor
        self.tolerance, self.iteration_limit = settings.primal_tolerance, settings.iteration_limit
        copy(self.cost, problem.linear.cost, n)
        copy(self.working.lower, problem.linear.col_lower, n)
        copy(self.working.upper, problem.linear.col_upper, n)
        copy(self.working.lower + n, problem.linear.row_lower, m)
        copy(self.working.upper + n, problem.linear.row_upper, m)
        return 0

    def factorise(self) -> int:
        """Return RUNNING, a limit, or NUMERICAL_ERROR if Q is not even nearly convex."""
        curvature, start, is_definite = self.problem.curvature, self.problem.hessian.start, True
        self.proves_convexity = True
        for j in range(self.n_cols):
            self.root[j] = sqrt(max(curvature[j], 0.0))
            is_definite = is_definite and curvature[j] > 0.0
            if start[j] < start[j + 1] and not curvature[j] > 0.0:
                self.proves_convexity = False
        with cython.nogil:
            code = self._factorise() if is_definite else NUMERICAL_ERROR
        if code == NUMERICAL_ERROR:
            scaling = QuadraticScaling(self.problem)
            self.is_singular, unit = True, 1.0 / sqrt(scaling.cost_scale)
            for j in range(self.n_cols):
                self.root[j] = max(self.root[j], unit / scaling.scale[j])
            with cython.nogil:
                code = self._factorise()
        self.is_factorised = code == RUNNING
        return code

    def run(self, statuses: NDArray[np.int8] | None = None, cutoff: float = INFINITY) -> int:
        """``solve`` for plain Python, perhaps from the statuses of the columns and the rows."""
        guess = cython.declare(Bytes, cython.NULL)
        if statuses is not None:
            guess = bytes_of(statuses, self.n_vars)
        with cython.nogil:
            code = cython.cast(cython.int, RUNNING) if guess == cython.NULL else self.restore(guess)
            if code == RUNNING:
                code = self.solve(cutoff)
        return code

    def point(self) -> Point:
        """Return x and the row duals."""
        point = Point(self.n_vars - self.n_cols, self.n_cols)
        copy(point.x, self.working.x, self.n_cols)
        for place in range(self.working.factors.count):
            if self.working.member[place] >= self.n_cols:
                point.row_duals[self.working.member[place] - self.n_cols] = self.working.dual[place]
        return point

    def statuses(self) -> NDArray[np.int8]:
        """``save`` for plain Python."""
        statuses = np.empty(self.n_vars, np.int8)
        self.save(bytes_of(statuses, self.n_vars))
        return statuses

    def farkas(self) -> NDArray[np.float64]:
        return double_array(self.multipliers, self.n_vars - self.n_cols)

    def set_bounds(self, var: int, lower: float, upper: float) -> None:
        """They must not cross."""
        self.working.lower[var], self.working.upper[var] = lower, upper

    def save(self, statuses: Bytes) -> None:
        for var in range(self.n_vars):
            side = self.working.side[var]
            statuses[var] = BASIC if side == 0 else AT_LOWER if side > 0 else AT_UPPER

    def restore(self, statuses: Bytes) -> int:
        """Go to a working set by as few updates as it differs. Return RUNNING, or a limit."""
        for place in range(self.working.factors.count - 1, -1, -1):
            status = statuses[self.working.member[place]]
            if status != AT_LOWER and status != AT_UPPER:
                self.working.remove(place)
        for var in range(self.n_vars):
            side = one_if(statuses[var] == AT_LOWER) - one_if(statuses[var] == AT_UPPER)
            if self.working.side[var] != 0:
                self.working.side[var] = side
            elif side != 0:
                self._take_in(var, side)
                if (code := self.monitor.poll()) != RUNNING:
                    return code
        return RUNNING

    def solve(self, cutoff: float) -> int:
        """Return how it ended; CUT_OFF if it stopped early, with a ``bound`` beyond ``cutoff``."""
        self.cutoff, self.slope, self.reach = INFINITY if self.is_singular else cutoff, 0.0, 0.0
        self.last_step, previous = self.monitor.iterations + self.most_steps, INFINITY + 0.0
        code = self._prepare()
        self._measure()
        for _ in range(MOST_ROUNDS):
            n_steps = self.monitor.iterations
            copy(self.stride, self.working.x, self.n_cols)
            if code == RUNNING:
                code = self._make_dual_feasible()
            if code == RUNNING:
                code = self._make_feasible()
            if code != RUNNING:
                return code
            error = self._measure()
            if error <= SOLVED or 0.5 * previous < error <= STALLED:
                self._snap()
                return OPTIMAL
            is_creeping = one_if(error > 0.1 * previous and self.monitor.iterations == n_steps)
            previous = error
            if is_creeping and self.is_singular:
                code, previous = self._stride_on(), INFINITY
        return NUMERICAL_ERROR

    def bound(self) -> float:
        """Return a value, without the constant, that no feasible point beats.

        It is the least that the Lagrangian's tangent at x takes within the column bounds, and so
        holds for any x and duals. A slope that is mere rounding counts as zero.
        """
        self._measure()
        x, gradient, total = self.working.x, self.gradient, self.objective
        for place in range(self.working.factors.count):
            var, dual = self.working.member[place], self.working.dual[place]
            side = self.working.lower[var] if dual > 0.0 else self.working.upper[var]
            if var < self.n_cols or fabs(side) == INFINITY:
                self.working.add_normal(var, dual, gradient)
            else:
                total += dual * (side - self.working.value(var))
        for j in range(self.n_cols):
            side = self.working.lower[j] if gradient[j] > 0.0 else self.working.upper[j]
            if fabs(side) < INFINITY or fabs(gradient[j]) > STALLED * self.slope * self.root[j]:
                total += gradient[j] * (side - x[j])
        return total - ROUNDING * (fabs(self.objective) + self.slope * self._extent())

    def _stride_on(self) -> int:
        """Go on along the last round's step, as far as pays and is allowed.

        Where the objective is nearly flat, the proximal term alone would take countless rounds.
        """
        n, x, stride, bent, length = (
            self.n_cols,
            self.working.x,
            self.stride,
            self.working.image,
            0.0,
        )
        for j in range(n):
            stride[j] = x[j] - stride[j]
            length = max(length, fabs(stride[j]) * self.root[j])
        dot_columns(self.problem.hessian, stride, bent)
        gain, curvature = -dot(self.gradient, stride, n), dot(bent, stride, n)
        if not (gain > 0.0 and length > CLEARLY_INDEPENDENT * CLEARLY_INDEPENDENT * self._extent()):
            return RUNNING
        step = gain / curvature if curvature > ROUNDING * length * length else INFINITY
        for var in range(self.n_vars):
            rate = self.working.normal_times(var, stride)
            if (
                self.working.side[var] == 0
                and fabs(rate) > CLEARLY_INDEPENDENT * length * self.norm[var]
            ):
                bound = self.working.upper[var] if rate > 0.0 else self.working.lower[var]
                step = min(step, max((bound - self.working.value(var)) / rate, 0.0))
        if step == INFINITY:
            return UNBOUNDED
        add_multiple(x, step, stride, n)
        self._measure()
        return RUNNING

    def _factorise(self) -> int:
        for j in range(self.n_cols):
            curvature, shift = self.problem.curvature[j], 0.0
            if self.is_singular:  # no more than the check of convexity allows, where Q has entries
                flat = PROXIMAL * self.root[j] * self.root[j]
                shift = SINGLE_PRECISION * curvature if curvature > 0.0 else flat
            if not self.working.factors.take_column(self.problem.hessian, j, shift):
                return NUMERICAL_ERROR
            if j % 32 == 31 and (code := self.monitor.poll()) != RUNNING:
                return code
        self._measure_normals()
        return RUNNING

    def _measure_normals(self) -> None:
        start, index = self.problem.linear.columns.start, self.problem.linear.columns.index
        value, by_row = self.problem.linear.columns.value, self.norm + self.n_cols
        for j in range(self.n_cols):
            inverse = self.norm[j] = 1.0 / self.root[j]
            for k in range(start[j], start[j + 1]):
                by_row[index[k]] += (inverse * value[k]) * (inverse * value[k])
        for i in range(self.n_vars - self.n_cols):
            by_row[i] = sqrt(by_row[i])

    def _prepare(self) -> int:
        """Drop the members whose bounds have gone, and take in the equations."""
        self.pull = 0.0
        for j in range(self.n_cols):
            self.pull = max(self.pull, fabs(self.cost[j]) * self.norm[j])
        for place in range(self.working.factors.count - 1, -1, -1):
            if fabs(self.working.target(self.working.member[place])) == INFINITY:
                self.working.remove(place)
        for var in range(self.n_vars):
            if self.working.lower[var] == self.working.upper[var] and self.working.side[var] == 0:
                self._take_in(var, 1)
                if (code := self.monitor.poll()) != RUNNING:
                    return code
        return RUNNING

    def _take_in(self, var: int, side: int) -> None:
        """Add a constraint without a step, unless it is nearly dependent on the members."""
        if fabs(self.working.lower[var] if side > 0 else self.working.upper[var]) < INFINITY:
            self.working.consider(var)
            if self.working.free_length > CLEARLY_INDEPENDENT * self.working.image_length:
                self.working.find_direction()
                self.working.add(var, side, 0.0)

    def _measure(self) -> float:
        """Set ``gradient`` and ``objective``, and return the relative residual."""
        n, x, gradient, norm = self.n_cols, self.working.x, self.gradient, self.norm
        copy(gradient, self.cost, n)
        add_columns(self.problem.hessian, x, gradient)
        self.objective = 0.5 * (dot(gradient, x, n) + dot(self.cost, x, n))
        slope, missed, residual = max(self.slope, self.pull), 0.0, 0.0
        for place in range(self.working.factors.count):
            var, dual = self.working.member[place], self.working.dual[place]
            self.working.add_normal(var, -dual, gradient)
            missed = max(
                missed, fabs(self.working.target(var) - self.working.value(var)) / norm[var]
            )
            slope = max(slope, fabs(dual) * norm[var])
        for j in range(n):
            slope = max(slope, fabs(x[j]) * self.problem.curvature[j] * norm[j])
            residual = max(residual, fabs(gradient[j]) * norm[j])
        self.slope, extent = slope, self._extent() + 1e-3 * slope
        if not fabs(self.objective) < INFINITY:
            return INFINITY
        if extent == 0.0:
            return 0.0
        missed = max(missed, LAST_DIGIT * self.reach)  # after a long way, x has lost digits
        return max(residual / slope if slope > 0.0 else 0.0, missed / extent)

    def _make_dual_feasible(self) -> int:
        self.working.correct(self.gradient)
        self.reach = self._extent()
        while (place := self.working.most_wrong()) >= 0:
            if (code := self._count_step()) != RUNNING:
                return code
            self.working.release(place)
        if self.cutoff < INFINITY:
            self._measure()
            self.dual_objective = self.objective
        return RUNNING

    def _make_feasible(self) -> int:
        zero(self.is_waived, self.n_vars)
        self.n_candidates = 0
        while (var := self._choose_entering()) >= 0:
            if self.dual_objective > self.cutoff:
                if self.bound() > self.cutoff:
                    return CUT_OFF
                self.cutoff = INFINITY
            if (code := self._enter(var)) != RUNNING:
                return code
        return RUNNING

    def _choose_entering(self) -> int:
        """Look at all constraints only when those last found violated have become much less so."""
        self.reach = max(self.reach, self._extent())
        var = self._most_violated()
        if var < 0:
            for each in range(self.n_vars):
                self.candidates[each] = each
            self.n_candidates, self.rescan_below = self.n_vars, 0.0
            var = self._most_violated()
        return var

    def _most_violated(self) -> int:
        """Return -1 if no candidate is worth entering. Those that hold are struck off."""
        lower, upper, side, norm = (
            self.working.lower,
            self.working.upper,
            self.working.side,
            self.norm,
        )
        noise, floor = NOISE * self.reach + LAST_DIGIT * self.pull, 8.0 * LAST_DIGIT * self.reach
        best, most, count = -1, self.rescan_below, 0
        for k in range(self.n_candidates):
            var = self.candidates[k]
            if side[var] != 0 or self.is_waived[var]:
                continue
            value = self.working.value(var)
            violation = max(lower[var] - value, value - upper[var])
            allowed = max(min(noise * norm[var], 0.01 * self.tolerance), floor * norm[var])
            if violation > (allowed if norm[var] > 0.0 else 0.01 * self.tolerance):  # an empty row
                self.candidates[count] = var
                count += 1
                if violation > most * norm[var]:
                    best, most = var, violation / norm[var]
                    self.entering_side = 1 if value < lower[var] else -1
        self.n_candidates = count
        if self.rescan_below == 0.0:
            self.rescan_below = RESCAN * most
        return best

    def _extent(self) -> float:
        x, root, largest = self.working.x, self.root, 0.0
        for j in range(self.n_cols):
            largest = max(largest, fabs(x[j]) * root[j])
        return largest

    def _enter(self, var: int) -> int:
        """Raise the constraint's dual until it holds. Return RUNNING, or how the solve ends."""
        side, dual, step = self.entering_side, 0.0, 0.0
        target = self.working.lower[var] if side > 0 else self.working.upper[var]
        violation = side * (target - self.working.value(var))
        self.working.consider(var)
        while (code := self._count_step()) == RUNNING:
            self.working.find_rates()
            leaving = self.working.blocking(side, cython.address(step))
            curvature = self.working.free_length * self.working.free_length
            if self.working.is_dependent():
                if violation <= WAIVED * self.reach * self.norm[var] and (
                    dual == 0.0 or leaving < 0
                ):
                    self.is_waived[var] = True  # the next round makes up for its dual
                    return RUNNING
                if leaving < 0:
                    return self._note_conflict(var, side)
                curvature = 0.0
            elif violation <= step * curvature:
                leaving, step = -1, violation / curvature
            self.working.find_direction()
            self.working.move(side * step)
            self.dual_objective += step * (violation - 0.5 * step * curvature)
            dual, violation = dual + side * step, violation - step * curvature
            if leaving < 0:
                self.working.add(var, side, dual)
                return RUNNING
            self.working.remove(leaving)
        return code

    def _note_conflict(self, var: int, side: int) -> int:
        """The constraint's normal is a combination of the members', and none of them can give."""
        zero(self.multipliers, self.n_vars - self.n_cols)
        if var >= self.n_cols:
            self.multipliers[var - self.n_cols] = side
        for place in range(self.working.factors.count):
            row, rate = self.working.member[place] - self.n_cols, self.working.rate[place]
            if (
                row >= 0
                and fabs(rate) * self.working.length[place] > NOISE * self.working.image_length
            ):
                self.multipliers[row] = -side * rate
        return INFEASIBLE

    def _count_step(self) -> int:
        """Return RUNNING if one more step may be taken."""
        if self.monitor.iterations >= min(self.iteration_limit, self.last_step):
            return ITERATION_LIMIT if self.iteration_limit <= self.last_step else NUMERICAL_ERROR
        self.monitor.count_iteration()
        if self.monitor.has_callback:
            with cython.gil:
                if self.monitor.callback(double_array(self.working.x, self.n_cols), 1):
                    self.monitor.stop_requested = True
        elif self.n_cols < 64 and self.monitor.iterations % 16 != 1:
            return RUNNING
        return self.monitor.poll()

    def _snap(self) -> None:
        """Put each column that a member holds, or that is there but for rounding, on its bound.

        Likewise on zero: if all terms of the objective vanish, a gap has only rounding to go by.
        """
        x, lower, upper, start = (
            self.working.x,
            self.working.lower,
            self.working.upper,
            self.working.rows.start,
        )
        noise = SOLVED * (self._extent() + 1e-3 * self.slope)
        for j in range(self.n_cols):
            near = min(noise * self.norm[j], 1e-6 * self.tolerance)
            if min(x[j] - lower[j], upper[j] - x[j]) <= near:
                x[j] = lower[j] if x[j] - lower[j] <= upper[j] - x[j] else upper[j]
            elif fabs(x[j]) <= near:
                x[j] = 0.0
        for place in range(self.working.factors.count):
            var = self.working.member[place]
            if lower[var] == upper[var]:  # for the time when it is an equation no more
                self.working.side[var] = 1 if self.working.dual[place] >= 0.0 else -1
            if var < self.n_cols:
                x[var] = self.working.target(var)
            elif start[var - self.n_cols + 1] == (k := start[var - self.n_cols]) + 1:
                x[self.working.rows.index[k]] = (
                    self.working.target(var) / self.working.rows.value[k]
                )
