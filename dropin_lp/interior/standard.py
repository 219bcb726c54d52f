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
    from dropin_lp.linalg.kernels import dot_column, sort_by_key
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, copy, fabs, fill_ints, one_if
    from dropin_lp.simplex.form import ComputationalForm

FREE = cython.declare(cython.int, 0)
ONE_SIDED = cython.declare(cython.int, 1)
BOXED = cython.declare(cython.int, 2)
FIXED = cython.declare(cython.int, 3)
N_GROUPS = cython.declare(cython.int, 16)  # of columns, within each of those kinds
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

    def __init__(
        self, form: ComputationalForm, vectors: Any = None, hessian: SparseMatrix | None = None
    ) -> None:
        """``vectors`` may give all variables other costs, lower bounds and upper bounds.

        ``hessian`` is a symmetric Q on the form's columns, in the caller's units.
        """
        given = cython.declare(SparseMatrix, hessian)
        self.is_quadratic = given is not None
        self.arena = Arena()
        self.form = form
        self.columns, self.hessian = SparseMatrix(), SparseMatrix()
        self.var_cost, self.lower, self.upper = self.form.cost, self.form.lower, self.form.upper
        if vectors is not None:
            self.var_cost = doubles_of(vectors[0], self.form.n_vars)
            self.lower = doubles_of(vectors[1], self.form.n_vars)
            self.upper = doubles_of(vectors[2], self.form.n_vars)
        with cython.nogil:
            self._list_variables(given)
            self._load()
            if self.is_quadratic:
                self._add_hessian(given)

    def _load(self) -> int:
        n_vars = self.form.n_vars
        self.n_rows = self.form.n_rows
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

    def _add_hessian(self, given: SparseMatrix) -> int:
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

    def _list_variables(self, hessian: SparseMatrix) -> int:
        """Each is measured from its bound of smaller size, which loses the fewest digits."""
        n_vars = self.form.n_vars
        self.var, self.origin = self.arena.ints(n_vars), self.arena.doubles(n_vars)
        key, start = self.arena.ints(n_vars), self.arena.ints((FIXED + 1) * N_GROUPS + 2)
        for var in range(n_vars):
            lower, upper, kind = self.lower[var], self.upper[var], self._kind(var)
            if kind != FREE:
                self.origin[var] = lower if fabs(lower) <= fabs(upper) else upper
            key[var] = kind * N_GROUPS + (self._group(var, hessian) if self.is_quadratic else 0)
        sort_by_key(key, n_vars, (FIXED + 1) * N_GROUPS, self.var, start)
        self.n_free, self.n_cols = start[ONE_SIDED * N_GROUPS], start[FIXED * N_GROUPS]
        self.n_boxed = self.n_cols - start[BOXED * N_GROUPS]
        self.arena.release(key)
        return 0

    def _group(self, var: int, hessian: SparseMatrix) -> int:
        """Columns that Q couples stay together, and the others go by their length.

        Loops over short columns are then of a length that the processor foresees.
        """
        if var >= self.form.n_cols:
            return 1
        if hessian.start[var + 1] - hessian.start[var] > 1:
            return 0
        return min(self.form.columns.start[var + 1] - self.form.columns.start[var], N_GROUPS - 1)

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
    _release_checks(form)
    lp = StandardForm(form, None, problem.hessian)
    lp.n_dropped = n_dropped
    form.columns = SparseMatrix()
    form.arena.release(form.cost)
    return lp


def _release_checks(form: ComputationalForm) -> None:
    """Only a crossover would need these; and, once they are copied, the matrix and the costs."""
    form.arena.release(form.leverage)
    form.arena.release(form.primal_tolerance)
    form.arena.release(form.dual_tolerance)
