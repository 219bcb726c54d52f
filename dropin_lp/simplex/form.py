"""The scaled LP on which the simplex methods work.

minimise cost . x   subject to   [A I] x = 0,   lower <= x <= upper

Variable ``n_cols + i`` is the logical of row ``i``: minus its activity. A variable's value in the
caller's units is its value here times its ``scale``, which is negative for a logical.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.scaling import (
        choose_scales,
        equilibrate_columns,
        equilibrate_rows,
        power_of_two,
    )
    from dropin_lp.core.settings import Settings
    from dropin_lp.core.tolerances import FINEST_TOLERANCE, ORDINARY_ENTRY
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, fabs, fill_doubles, one_if
    from dropin_lp.linalg.vector import PackedVector

LARGEST_MEAN_COST = cython.declare(cython.double, 1024.0)
LEAST_COST = cython.declare(cython.double, 1e-8)  # scaling takes no larger cost below this,
HUGE_COST = cython.declare(cython.double, 1e12)  # unless the mean would pass this


class ComputationalForm:
    """Each variable has tolerances of its own, which hold both here and after unscaling."""

    n_rows: int
    n_cols: int
    n_vars: int
    cost: Doubles
    lower: Doubles
    upper: Doubles
    scale: Doubles
    # At least 1: how much more than itself a column's violation can move a row, or a row's wrong
    # dual a reduced cost. Beside an M of 1e12, a dual of -1e-10 hides a cost of 100.
    leverage: Doubles
    primal_tolerance: Doubles
    dual_tolerance: Doubles
    cost_scale: float
    offset: float

    def __init__(self) -> None:
        self.arena = Arena()
        self.columns = SparseMatrix()

    def load(self, problem: Problem, settings: Settings, inherited: Doubles) -> int:
        """``inherited`` is NULL, or each variable's ``scale`` so far, and 0 for a new one."""
        self.arena.release_all()
        self.n_rows, self.n_cols = problem.n_rows, problem.n_cols
        self.n_vars = self.n_rows + self.n_cols
        self.cost = self.arena.doubles(self.n_vars)
        self.lower = self.arena.doubles(self.n_vars)
        self.upper = self.arena.doubles(self.n_vars)
        self.scale = self.arena.doubles(self.n_vars)
        self.leverage = self.arena.doubles(self.n_vars)
        self.primal_tolerance = self.arena.doubles(self.n_vars)
        self.dual_tolerance = self.arena.doubles(self.n_vars)
        self.columns.copy_from(problem.columns)
        self._choose_scales(settings, inherited)
        self._scale_matrix()
        self.load_vectors(problem, settings)
        return 0

    def load_vectors(self, problem: Problem, settings: Settings) -> None:
        """Take the costs and bounds of a problem with the same matrix."""
        self.offset = problem.offset
        self._scale_costs(problem, settings.scale_rows or settings.scale_cols)
        for j in range(self.n_cols):
            self.set_bounds(j, problem.col_lower[j], problem.col_upper[j])
        for i in range(self.n_rows):
            self.set_bounds(self.n_cols + i, problem.row_lower[i], problem.row_upper[i])
        self.set_tolerances(settings.primal_tolerance, settings.dual_tolerance)

    def set_bounds(self, var: int, lower: float, upper: float) -> None:
        """Set the bounds of a column, or of a row's activity, in the caller's units."""
        inverse = 1.0 / self.scale[var]
        self.lower[var] = inverse * (lower if inverse > 0.0 else upper)
        self.upper[var] = inverse * (upper if inverse > 0.0 else lower)

    def set_tolerances(self, primal: float, dual: float) -> None:
        for var in range(self.n_vars):
            scale, leverage = fabs(self.scale[var]), self.leverage[var]
            primal_scale = scale * leverage if var < self.n_cols else scale
            dual_scale = self.cost_scale * (scale if var < self.n_cols else scale / leverage)
            self.primal_tolerance[var] = max(primal / max(1.0, primal_scale), FINEST_TOLERANCE)
            self.dual_tolerance[var] = max(dual * min(1.0, dual_scale), FINEST_TOLERANCE)

    def column(self, var: int, result: PackedVector) -> None:
        if var >= self.n_cols:
            result.count = 1
            result.index[0] = var - self.n_cols
            result.value[0] = 1.0
            return
        first = self.columns.start[var]
        result.count = self.columns.start[var + 1] - first
        copy(result.index, self.columns.index + first, result.count)
        copy(result.value, self.columns.value + first, result.count)

    def _choose_scales(self, settings: Settings, inherited: Doubles) -> int:
        """Set ``scale`` to the factors of the columns and the rows."""
        col_scale, row_scale = self.scale, self.scale + self.n_cols
        scratch = self.arena.doubles(2 * self.n_rows)
        if inherited != cython.NULL:
            copy(col_scale, inherited, self.n_cols)
            for i in range(self.n_rows):
                old = inherited[self.n_cols + i]
                row_scale[i] = -1.0 / old if old != 0.0 else 0.0
        if not settings.scale_rows:
            fill_doubles(row_scale, self.n_rows, 1.0)
        if not settings.scale_cols:
            fill_doubles(col_scale, self.n_cols, 1.0)
        if inherited == cython.NULL and settings.scale_rows and settings.scale_cols:
            choose_scales(self.columns, row_scale, col_scale, scratch)
        else:
            equilibrate_rows(self.columns, row_scale, col_scale, scratch)
            equilibrate_columns(self.columns, row_scale, col_scale)
        self.arena.release(scratch)
        return 0

    def _scale_matrix(self) -> int:
        row_scale = self.scale + self.n_cols
        start, index, value = self.columns.start, self.columns.index, self.columns.value
        leverage = self.leverage
        fill_doubles(leverage, self.n_vars, 1.0)
        for j in range(self.n_cols):
            for k in range(start[j], start[j + 1]):
                if fabs(value[k]) > ORDINARY_ENTRY:
                    size, logical = fabs(value[k]) / ORDINARY_ENTRY, self.n_cols + index[k]
                    leverage[j] = max(leverage[j], size)
                    leverage[logical] = max(leverage[logical], size)
                value[k] *= row_scale[index[k]] * self.scale[j]
        for i in range(self.n_rows):
            row_scale[i] = -1.0 / row_scale[i]
        return 0

    def _scale_costs(self, problem: Problem, scaling: bool) -> None:
        """Lift tiny costs clear of the dual tolerance, and lower huge ones out of its noise.

        Where both occur, the tiny ones come first: noise ends in an error, a lost cost in a lie.
        """
        total, count, least = 0.0, 0, INFINITY + 0.0
        for j in range(self.n_cols):
            self.cost[j] = problem.cost[j] * self.scale[j]
            total += fabs(self.cost[j])
            count += one_if(self.cost[j] != 0.0)
            least = min(least, fabs(self.cost[j]) if fabs(problem.cost[j]) > LEAST_COST else least)
        self.cost_scale = 1.0
        if scaling and count > 0:
            mean = total / count
            usual = min(max(mean, 1.0), LARGEST_MEAN_COST) / mean
            self.cost_scale = power_of_two(max(usual, min(LEAST_COST / least, HUGE_COST / mean)))
        for j in range(self.n_cols):
            self.cost[j] *= self.cost_scale
