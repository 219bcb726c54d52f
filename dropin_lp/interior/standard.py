"""A scaled LP or QP, restated for the interior-point method.

minimise cost . x + x Q x / 2   subject to   A x = rhs,   x >= 0 unless free,   x <= width if boxed

The free columns come first and the boxed ones last. Column ``j`` stands for the variable
``var[j]``, whose value is ``origin[var[j]] + sign[j] * x[j]``. Fixed variables have no column.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.quadratic import QuadraticProblem
    from dropin_lp.core.quadratic_scaling import QuadraticScaling
    from dropin_lp.core.settings import Settings
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.kernels import dot_column
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, copy, fabs, fill_ints, one_if
    from dropin_lp.simplex.form import ComputationalForm

FREE = cython.declare(cython.int, 0)
ONE_SIDED = cython.declare(cython.int, 1)
BOXED = cython.declare(cython.int, 2)
FIXED = cython.declare(cython.int, 3)
FAR = cython.declare(cython.double, 1e5)  # times a typical value
VERY_FAR = cython.declare(cython.double, 1e8)  # the same, if the other bound is near


class StandardForm:
    n_rows: int
    n_cols: int
    n_free: int
    n_boxed: int
    n_entries: int
    var: Ints
    cost: Doubles
    rhs: Doubles
    width: Doubles
    sign: Doubles
    origin: Doubles
    offset: float
    is_quadratic: bool
    n_dropped: int  # variables that have lost a bound

    def __init__(self, form: ComputationalForm, vectors: Any = None) -> None:
        """``vectors`` may give all variables other costs, lower bounds and upper bounds."""
        self.arena = Arena()
        self.form = form
        self.columns, self.hessian = SparseMatrix(), SparseMatrix()
        self.var_cost, self.lower, self.upper = self.form.cost, self.form.lower, self.form.upper
        if vectors is not None:
            self.var_cost = doubles_of(vectors[0], self.form.n_vars)
            self.lower = doubles_of(vectors[1], self.form.n_vars)
            self.upper = doubles_of(vectors[2], self.form.n_vars)
        with cython.nogil:
            self._load()

    def _load(self) -> int:
        n_vars = self.form.n_vars
        self.n_rows = self.form.n_rows
        self.var = self.arena.ints(n_vars)
        self.origin = self.arena.doubles(n_vars)
        self._list_variables()
        self.cost = self.arena.doubles(self.n_cols)
        self.width = self.arena.doubles(self.n_cols)
        self.sign = self.arena.doubles(self.n_cols)
        self.rhs = self.arena.doubles(self.n_rows)
        room = cython.cast(cython.longlong, self.form.columns.n_entries()) + self.n_rows
        self.columns.reset(self.n_cols, self.n_rows, checked_size(room))
        for j in range(self.n_cols):
            self._add_column(j)
        self.n_entries = self.columns.n_entries()
        copy(self.rhs, self.origin + self.form.n_cols, self.n_rows)
        self.form.columns.add_vectors(self.origin, self.rhs)
        for i in range(self.n_rows):
            self.rhs[i] = -self.rhs[i]
        for var in range(n_vars):
            self.offset += self.var_cost[var] * self.origin[var]
        return 0

    def add_hessian(self, given: SparseMatrix) -> int:
        """Take a symmetric Q on the form's columns, in the caller's units."""
        n, scale, cost_scale = self.form.n_cols, self.form.scale, self.form.cost_scale
        at_origin, column_of = self.arena.doubles(n), self.arena.ints(n)
        fill_ints(column_of, n, -1)
        for j in range(self.n_cols):
            if self.var[j] < n:
                column_of[self.var[j]] = j
        for var in range(n):
            at_origin[var] = self.origin[var] * scale[var]
        for var in range(n):
            slope, j = cost_scale * dot_column(given, var, at_origin), column_of[var]
            self.offset += 0.5 * slope * at_origin[var]
            if j >= 0:
                self.cost[j] += self.sign[j] * scale[var] * slope
        self._copy_hessian(given, column_of)
        self.arena.release(at_origin)
        self.arena.release(column_of)
        self.is_quadratic = True
        return 0

    def objective_unit(self) -> float:
        """Return what an objective of 1 is in the caller's units."""
        return 1.0 / self.form.cost_scale

    def _copy_hessian(self, given: SparseMatrix, column_of: Ints) -> int:
        """Each column is written as a row, which leaves the indices ascending."""
        self.hessian.reset(self.n_cols, self.n_cols, given.n_entries())
        cursor, scale, n = self.hessian.start + 1, self.form.scale, self.form.n_cols
        for var in range(n):
            count, j = 0, column_of[var]
            for k in range(given.start[var], given.start[var + 1]):
                count += one_if(column_of[given.index[k]] >= 0)
            if j >= 0:
                cursor[j + 1] = count
        for j in range(self.n_cols):
            cursor[j + 1] += cursor[j]
        index, value = self.hessian.index, self.hessian.value
        for j in range(self.n_cols):
            var = self.var[j]
            if var >= n:
                continue
            factor = self.form.cost_scale * self.sign[j] * scale[var]
            for k in range(given.start[var], given.start[var + 1]):
                other = column_of[given.index[k]]
                if other >= 0:
                    index[cursor[other]] = j
                    entry = factor * given.value[k] * self.sign[other] * scale[given.index[k]]
                    value[cursor[other]] = entry
                    cursor[other] += 1
        return 0

    def _kind(self, var: int) -> int:
        lower, upper = self.lower[var], self.upper[var]
        return FIXED if lower >= upper else one_if(lower > -INFINITY) + one_if(upper < INFINITY)

    def _list_variables(self) -> None:
        """Each is measured from its bound of smaller size, which loses the fewest digits."""
        for var in range(self.form.n_vars):
            lower, upper = self.lower[var], self.upper[var]
            if self._kind(var) != FREE:
                self.origin[var] = lower if fabs(lower) <= fabs(upper) else upper
        for kind in range(FIXED):
            for var in range(self.form.n_vars):
                if self._kind(var) == kind:
                    self.var[self.n_cols] = var
                    self.n_cols += 1
                    self.n_free += one_if(kind == FREE)
                    self.n_boxed += one_if(kind == BOXED)

    def _add_column(self, j: int) -> None:
        var, end = self.var[j], self.columns.start[j]
        sign = self.sign[j] = -1.0 if self.origin[var] == self.upper[var] else 1.0
        self.cost[j] = sign * self.var_cost[var]
        self.width[j] = self.upper[var] - self.lower[var]
        if var >= self.form.n_cols:
            self.columns.index[end], self.columns.value[end] = var - self.form.n_cols, sign
            end += 1
        else:
            for k in range(self.form.columns.start[var], self.form.columns.start[var + 1]):
                self.columns.index[end] = self.form.columns.index[k]
                self.columns.value[end] = sign * self.form.columns.value[k]
                end += 1
        self.columns.start[j + 1] = end


def quadratic_form(
    problem: QuadraticProblem, scaling: QuadraticScaling, settings: Settings, drops_far: bool
) -> StandardForm:
    """A column that is measured from a far bound loses digits, and any such bound spoils the
    starting point. So they can be left out, in the hope that they do not matter."""
    form = ComputationalForm()
    form.load(problem.linear, settings, scaling.scale)
    form.cost_scale = scaling.cost_scale if settings.scale_rows or settings.scale_cols else 1.0
    for j in range(form.n_cols):
        form.cost[j] = problem.linear.cost[j] * form.scale[j] * form.cost_scale
    n_dropped = 0
    for var in range(form.n_vars if drops_far else 0):
        lower, upper = form.lower[var], form.upper[var]
        limit = FAR if min(-lower, upper) > FAR else VERY_FAR
        form.lower[var] = -INFINITY if lower < min(-limit, 2.0 * upper) else lower
        form.upper[var] = INFINITY if upper > max(limit, 2.0 * lower) else upper
        n_dropped += one_if(form.lower[var] < lower or form.upper[var] > upper)
    lp = StandardForm(form)
    lp.add_hessian(problem.hessian)
    lp.n_dropped = n_dropped
    form.columns = SparseMatrix()  # only a crossover would need it
    return lp
