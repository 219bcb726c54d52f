"""The scaled LP of the simplex methods, restated for the interior-point method.

minimise cost . x   subject to   A x = rhs,   x >= 0 unless free,   x <= width if boxed

The free columns come first and the boxed ones last. Column ``j`` stands for the variable
``var[j]``, whose value is ``origin[var[j]] + sign[j] * x[j]``. Fixed variables have no column.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.buffers import doubles_of
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, copy, fabs, one_if
    from dropin_lp.simplex.solver import Simplex

FREE = cython.declare(cython.int, 0)
ONE_SIDED = cython.declare(cython.int, 1)
BOXED = cython.declare(cython.int, 2)
FIXED = cython.declare(cython.int, 3)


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

    def __init__(self, simplex: Simplex, vectors: Any = None) -> None:
        """``vectors`` may give all variables other costs, lower bounds and upper bounds."""
        typed = cython.declare(Simplex, simplex)
        self.arena = Arena()
        self.form = typed.state.form
        self.columns = SparseMatrix()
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
