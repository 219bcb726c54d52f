"""A basis of the computational form, with its factors and its primal and dual solution.

The dual and the primal method both work on this state, and may alter its ``cost`` and bounds for
a while (phase 1, perturbation, shifting); the form keeps the true ones.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, BASIC, BETWEEN
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.random import Random
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import (
        FINEST_TOLERANCE,
        FRESH_PIVOT_ERROR,
        LEFT_OF_ZERO,
        PIVOT_ERROR,
        SMALLEST_PIVOT,
        SUM_NOISE,
    )
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.lu.factors import BasisFactor
    from dropin_lp.linalg.native import (
        INFINITY,
        Bytes,
        Doubles,
        Ints,
        copy,
        fabs,
        fill_ints,
        one_if,
        zero,
    )
    from dropin_lp.simplex.form import ComputationalForm
    from dropin_lp.simplex.rows import HIDDEN, IDLE, SHOWN, UNPRICED, NonbasicRows

MAGNIFICATION = cython.declare(cython.double, 2.0**30)


class State:
    """``move`` is the way a variable can go: +1 from its lower bound, -1 from its upper, else 0.

    A nonbasic variable is dual feasible if ``move * reduced_cost >= 0``. Those at neither bound,
    such as free ones, have ``move`` 0 too; they are listed in ``between``, and need a reduced
    cost of 0. The reduced cost of a basic variable is not kept up, and its ``x`` is 0. Nor, with
    ``hides_fixed``, is that of a column fixed at 0, which adds nothing to any bound: ``place``
    prices it again when its bounds have moved.
    """

    n_rows: int
    n_cols: int
    n_vars: int
    cost: Doubles
    lower: Doubles
    upper: Doubles
    x: Doubles
    reduced_costs: Doubles
    move: Doubles
    position: Ints  # by variable: its place in the basis, or -1, or -2 - place in ``between``
    between: Ints
    n_between: int
    basic: Ints  # by basis position, as are the next three
    x_basic: Doubles
    basic_floor: Doubles  # the lower bound less its tolerance
    basic_ceiling: Doubles
    duals: Doubles
    scratch: Doubles
    statuses: Bytes  # scratch, by variable
    smallest_pivot: float
    factored: bool
    has_fresh_duals: bool  # no pivot since ``compute_duals``
    costs_changed: bool
    bounds_changed: bool
    hides_fixed: bool
    reports: bool  # to the log and the callback; a tree search does that itself

    def __init__(self, settings: Settings, monitor: Monitor) -> None:
        self.settings = settings
        self.monitor = monitor
        self.random = Random(settings.options.seed)
        self.arena = Arena()
        self.form = ComputationalForm()
        self.factor = BasisFactor()
        self.rows = NonbasicRows()
        self.reports = True
        self.smallest_pivot = SMALLEST_PIVOT

    def allocate(self) -> int:
        """Fit the loaded form, and start from the basis of all logicals."""
        self.arena.release_all()
        m = self.n_rows = self.form.n_rows
        self.n_cols, self.n_vars = self.form.n_cols, self.form.n_vars
        self.cost = self.arena.doubles(self.n_vars)
        self.lower = self.arena.doubles(self.n_vars)
        self.upper = self.arena.doubles(self.n_vars)
        self.x = self.arena.doubles(self.n_vars)
        self.reduced_costs = self.arena.doubles(self.n_vars)
        self.move = self.arena.doubles(self.n_vars)
        self.position = self.arena.ints(self.n_vars)
        self.between = self.arena.ints(self.n_vars)
        self.basic = self.arena.ints(m)
        self.x_basic = self.arena.doubles(m)
        self.basic_floor = self.arena.doubles(m)
        self.basic_ceiling = self.arena.doubles(m)
        self.duals = self.arena.doubles(m)
        self.scratch = self.arena.doubles(2 * m)
        self.statuses = self.arena.bytes(self.n_vars)
        self.rows.build(self.arena, self.form.columns)
        self.n_between = 0
        self.factored = False
        fill_ints(self.position, self.n_cols, -1)
        for i in range(m):
            self.basic[i] = self.n_cols + i
            self.position[self.n_cols + i] = i
        self.restore_costs()
        self.restore_bounds()
        return 0

    def restore_costs(self) -> None:
        copy(self.cost, self.form.cost, self.n_vars)
        self.costs_changed = False

    def restore_bounds(self) -> None:
        """Go back to the true bounds, with each nonbasic variable on the side where it is."""
        copy(self.lower, self.form.lower, self.n_vars)
        copy(self.upper, self.form.upper, self.n_vars)
        self.bounds_changed = False
        for var in range(self.n_vars):
            if self.position[var] < 0:
                self.place(var, self.status(var))

    def place(self, var: int, status: int) -> None:
        """Make ``var`` nonbasic as ``status`` says, or as nearly so as its bounds allow."""
        lower, upper = self.lower[var], self.upper[var]
        self._leave_between(var)
        self.position[var] = -1
        if var < self.n_cols and self.rows.visibility[var] != SHOWN:
            self._show(var)
        if (lower == -INFINITY and upper == INFINITY) or (
            status == BETWEEN and lower < self.x[var] < upper
        ):
            if status != BETWEEN:
                self.x[var] = 0.0
            self.move[var] = 0.0
            self.position[var] = -2 - self.n_between
            self.between[self.n_between] = var
            self.n_between += 1
            return
        wants_upper = status == AT_UPPER or (status == BETWEEN and self.x[var] >= upper)
        if lower == -INFINITY or (wants_upper and upper < INFINITY):
            self.x[var], self.move[var] = upper, -1.0
        else:
            self.x[var], self.move[var] = lower, 1.0
        if lower == upper:
            self.move[var] = 0.0

    def place_near(self, var: int, value: float) -> None:
        """Make ``var`` nonbasic at ``value``, or at a bound that this is near or beyond."""
        tolerance = FINEST_TOLERANCE * (1.0 + fabs(value))
        self.x[var] = value
        if value <= self.lower[var] + tolerance:
            self.place(var, AT_LOWER)
        else:
            self.place(var, AT_UPPER if value >= self.upper[var] - tolerance else BETWEEN)

    def take_basis(self, status: Bytes) -> None:
        """Trust nothing: a surplus of basic variables is made nonbasic, and logicals fill a gap."""
        n_basic = self.n_between = 0
        fill_ints(self.position, self.n_vars, -1)
        zero(self.x, self.n_vars)
        for var in range(self.n_vars - 1, -1, -1):
            if status[var] == BASIC and n_basic < self.n_rows:
                self.make_basic(var, n_basic)
                n_basic += 1
            else:
                self.place(var, status[var])
        for var in range(self.n_cols, self.n_vars):
            if n_basic < self.n_rows and self.position[var] < 0:
                self.make_basic(var, n_basic)
                n_basic += 1
        self.factored = False

    def make_basic(self, var: int, position: int) -> None:
        self._leave_between(var)
        self.basic[position] = var
        self.position[var] = position
        self.x[var] = self.move[var] = self.reduced_costs[var] = 0.0
        if var < self.n_cols and self.rows.visibility[var] == UNPRICED:
            self.rows.visibility[var] = HIDDEN

    def status(self, var: int) -> int:
        return _status(self.position[var], self.move[var], self.reduced_costs[var])

    def write_statuses(self, first: int, count: int, statuses: Bytes) -> None:
        position, move = self.position + first, self.move + first
        reduced_costs = self.reduced_costs + first
        for k in range(count):
            statuses[k] = _status(position[k], move[k], reduced_costs[k])

    def shift_cost(self, var: int, reduced_cost: float) -> None:
        """Change the cost of a nonbasic variable so that it has this reduced cost."""
        self.cost[var] += reduced_cost - self.reduced_costs[var]
        self.reduced_costs[var] = reduced_cost
        self.costs_changed = True

    def shift_bound(self, var: int, side: int, value: float) -> None:
        """Move the bound of a variable on that side; a fixed variable stays fixed."""
        if self.lower[var] == self.upper[var]:
            self.lower[var] = self.upper[var] = value
        elif side == AT_LOWER:
            self.lower[var] = value
        else:
            self.upper[var] = value
        if self.position[var] >= 0:
            self.note_basic_bounds(self.position[var])
        self.bounds_changed = True

    def dual_infeasibility(self, var: int) -> float:
        """Return by how much the reduced cost has the wrong sign; at most 0 if it has not."""
        if self.position[var] < -1:
            return fabs(self.reduced_costs[var])
        return -self.move[var] * self.reduced_costs[var]

    def is_boxed(self, var: int) -> bool:
        return self.upper[var] - self.lower[var] < INFINITY

    def note_basic_bounds(self, position: int) -> None:
        var = self.basic[position]
        self.basic_floor[position] = self.lower[var] - self.form.primal_tolerance[var]
        self.basic_ceiling[position] = self.upper[var] + self.form.primal_tolerance[var]

    def trusts_pivot(self, by_column: float, by_row: float) -> bool:
        """Compare two routes to a pivot. Fresh factors cannot be bettered, so get more leeway."""
        allowed = PIVOT_ERROR if self.factor.n_updates > 0 else FRESH_PIVOT_ERROR
        return fabs(by_column - by_row) <= allowed * fabs(by_row)

    def exchange(self, position: int, entering: int, leaving_status: int, pivot: float) -> int:
        """Change the basis and its factors. ``factored`` turns false if the update is unstable."""
        leaving = self.basic[position]
        self.make_basic(entering, position)
        self.note_basic_bounds(position)
        self.place(leaving, leaving_status)
        self.factored = self.factor.update(position, pivot) == 1
        self.has_fresh_duals = False
        self.monitor.count_iteration()
        return 0

    def refactorise(self) -> int:
        """Factorise afresh; return how many columns of a singular basis had to be replaced."""
        n_replaced = self.factor.factorise(self.form.columns, self.basic, self.monitor)
        self.factored = True
        if n_replaced > 0:
            self.factor.tighten()
            for var in range(self.n_vars):
                if self.position[var] >= 0 and self.basic[self.position[var]] != var:
                    self.x[var] = self.x_basic[self.position[var]]
                    nearer_upper = self.upper[var] - self.x[var] < self.x[var] - self.lower[var]
                    self.place(var, AT_UPPER if nearer_upper else AT_LOWER)
            for position in range(self.n_rows):
                self.make_basic(self.basic[position], position)
        self._hide_idle_columns()
        return n_replaced

    def refactorisation_is_due(self) -> bool:
        recomputation = 2.0 * self.form.columns.n_entries() + 10.0 * self.n_vars
        return not self.factored or self.factor.is_due(recomputation)

    def compute_primal(self) -> None:
        """Solve B x_B = -N x_N."""
        copy(self.scratch, self.x + self.n_cols, self.n_rows)
        self.form.columns.add_vectors(self.x, self.scratch)
        self.factor.ftran_dense(self.scratch)
        for position in range(self.n_rows):
            self.x_basic[position] = -self.scratch[position]
            self.note_basic_bounds(position)

    def compute_duals(self) -> None:
        """Solve B' y = c_B, and price every column with it."""
        for position in range(self.n_rows):
            self.duals[position] = self.cost[self.basic[position]]
        self.factor.btran_dense(self.duals)
        self.has_fresh_duals = True
        self._price()

    def refine_primal(self) -> float:
        """Make one step of iterative refinement, and return its largest relative correction.

        The residual is exact, so the values come out as good as correctly rounded: they depend on
        the basis and not on the way to it, and an integral value is exact.
        """
        for position in range(self.n_rows):
            self.x[self.basic[position]] = self.x_basic[position]
        copy(self.scratch, self.x + self.n_cols, self.n_rows)
        self.form.columns.add_vectors_exactly(self.x, self.scratch, self.scratch + self.n_rows)
        for i in range(self.n_rows):
            self.scratch[i] *= MAGNIFICATION  # or the solve would drop it as noise
        self.factor.ftran_dense(self.scratch)
        largest = 0.0
        for position in range(self.n_rows):
            self.x[self.basic[position]] = 0.0
            correction = self.scratch[position] / MAGNIFICATION
            value = self.x_basic[position] - correction
            self.x_basic[position] = value if fabs(value) > LEFT_OF_ZERO else 0.0
            largest = max(largest, fabs(correction) / (1.0 + fabs(value)))
        return largest

    def refine_duals(self) -> float:
        """As ``refine_primal``, right after ``compute_duals``: the residual is in d_B."""
        largest = 0.0
        for position in range(self.n_rows):
            self.scratch[position] = self.reduced_costs[self.basic[position]]
            largest = max(largest, fabs(self.scratch[position]))
        if largest <= SUM_NOISE:
            return 0.0
        self.factor.btran_dense(self.scratch)
        largest = 0.0
        for i in range(self.n_rows):
            self.duals[i] += self.scratch[i]
            largest = max(largest, fabs(self.scratch[i]) / (1.0 + fabs(self.duals[i])))
        self._price()
        return largest

    def objective(self) -> float:
        """Return the objective by the true costs, in the caller's units."""
        cost = self.form.cost
        total = 0.0
        for j in range(self.n_cols):
            total += cost[j] * self.x[j]
        for position in range(self.n_rows):
            total += cost[self.basic[position]] * self.x_basic[position]
        return total / self.form.cost_scale + self.form.offset

    def dual_objective(self) -> float:
        """Return it by the working costs, scaled."""
        return _dot(self.reduced_costs, self.x, self.n_vars)

    def duality_gap(self) -> float:
        """Return the relative difference of the primal and the dual objective."""
        cost, nonbasic = self.cost, _dot(self.cost, self.x, self.n_vars)
        gap, size = nonbasic - self.dual_objective(), self.form.cost_scale + fabs(nonbasic)
        for position in range(self.n_rows):
            term = cost[self.basic[position]] * self.x_basic[position]
            gap, size = gap + term, size + fabs(term)
        return fabs(gap) / size

    def count_primal_infeasible(self) -> int:
        x, low, high = self.x_basic, self.basic_floor, self.basic_ceiling
        count = 0
        for position in range(self.n_rows):
            count += one_if(x[position] < low[position]) + one_if(x[position] > high[position])
        return count

    def count_dual_infeasible(self) -> int:
        move, reduced_costs, tolerance = self.move, self.reduced_costs, self.form.dual_tolerance
        count = 0
        for var in range(self.n_vars):
            count += one_if(move[var] * reduced_costs[var] < -tolerance[var])
        for k in range(self.n_between):
            count += one_if(fabs(reduced_costs[self.between[k]]) > tolerance[self.between[k]])
        return count

    def _hide_idle_columns(self) -> int:
        if not self.rows.starts_review(self.arena, self.form.columns):
            return 0
        visibility = self.rows.visibility
        for col in range(self.n_cols):
            if visibility[col] == IDLE:  # ``place`` has not needed it since the last review
                hidden = HIDDEN if self.position[col] >= 0 else UNPRICED
                self.rows.set_visibility(self.form.columns, col, hidden)
            elif visibility[col] == SHOWN:
                if self.position[col] >= 0 or self._may_go_unpriced(col):
                    visibility[col] = IDLE
        return 0

    def _show(self, col: int) -> None:
        """Let the pivot rows have a column that has just been placed, if they need it."""
        visibility = self.rows.visibility
        if self._may_go_unpriced(col):
            visibility[col] = UNPRICED if visibility[col] >= HIDDEN else IDLE
            return
        if visibility[col] == UNPRICED:  # a dual is its logical's cost less the reduced cost
            index, value = self.form.columns.index, self.form.columns.value
            total = self.cost[col]
            for k in range(self.form.columns.start[col], self.form.columns.start[col + 1]):
                logical = self.n_cols + index[k]
                total -= value[k] * (self.cost[logical] - self.reduced_costs[logical])
            self.reduced_costs[col] = total
        self.rows.set_visibility(self.form.columns, col, SHOWN)

    def _may_go_unpriced(self, col: int) -> bool:
        return self.hides_fixed and self.lower[col] == 0.0 and self.upper[col] == 0.0

    def _price(self) -> None:
        copy(self.reduced_costs, self.cost, self.n_vars)
        for i in range(self.n_rows):
            self.scratch[i] = -self.duals[i]
            self.reduced_costs[self.n_cols + i] -= self.duals[i]
        self.rows.matrix.add_vectors(self.scratch, self.reduced_costs)

    def _leave_between(self, var: int) -> None:
        if self.position[var] < -1:
            self.n_between -= 1
            last = self.between[self.n_between]
            self.between[-2 - self.position[var]] = last
            self.position[last] = self.position[var]


def _dot(one: Doubles, other: Doubles, count: int) -> float:
    a = b = c = d = 0.0  # four sums, so that an addition need not wait for the one before
    for k in range(0, count - 3, 4):
        a, b = a + one[k] * other[k], b + one[k + 1] * other[k + 1]
        c, d = c + one[k + 2] * other[k + 2], d + one[k + 3] * other[k + 3]
    for k in range(count - count % 4, count):
        a += one[k] * other[k]
    return (a + c) + (b + d)


def _status(position: int, move: float, reduced_cost: float) -> int:
    """A fixed variable is on the side that its reduced cost asks for. Branches would be slow."""
    is_upper = one_if(move < 0.0) | (one_if(fabs(move) <= 0.0) & one_if(reduced_cost < 0.0))
    on_bound = AT_LOWER + is_upper * (AT_UPPER - AT_LOWER)
    return (
        one_if(position == -1) * on_bound
        + one_if(position >= 0) * BASIC
        + one_if(position < -1) * BETWEEN
    )
