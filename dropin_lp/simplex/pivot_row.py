"""The pivot row alpha = rho' [A I], where rho is a row of the basis inverse.

The work of adding up the rows that rho selects is known beforehand. If it is small the nonzeros
are listed as they appear; if not, later loops run over all columns; and if it nears the whole
matrix, column-wise dot products are cheaper still.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import Doubles, Ints, fabs, one_if
    from dropin_lp.linalg.vector import PackedVector
    from dropin_lp.simplex.state import State

LISTED_BELOW = cython.declare(cython.double, 0.3)  # entries added, for each column
COLUMN_START_WORK = cython.declare(cython.double, 6.0)
ROW_ENTRY_WORK = cython.declare(cython.double, 1.5)
NOT_ZERO = cython.declare(cython.double, 1e-100)  # keeps a cancelled entry from being listed twice


class PivotRow:
    """``alpha`` is zero but for the first ``n_dense`` variables and those ``listed``.

    Only the entries of nonbasic variables that are not hidden mean anything. Call ``update_duals``
    or ``clear`` before the next ``compute``.
    """

    alpha: Doubles
    listed: Ints
    n_dense: int
    n_listed: int
    work_done: float  # the entries of all rows so far

    def __init__(self, state: State) -> None:
        self.state = state
        self.rho = PackedVector()

    def allocate(self) -> int:
        self.alpha = self.state.arena.doubles(self.state.n_vars)
        self.listed = self.state.arena.ints(self.state.n_vars + 1)
        self.n_dense = self.n_listed = 0
        return self.rho.allocate(self.state.arena, self.state.n_rows)

    def compute(self) -> None:
        n_cols, index, value = self.state.n_cols, self.rho.index, self.rho.value
        start, end = self.state.rows.matrix.start, self.state.rows.end
        work = 0
        for k in range(self.rho.count):
            self.listed[k] = n_cols + index[k]
            self.alpha[n_cols + index[k]] = value[k]
            work += end[index[k]] - start[index[k]]
        self.n_listed = self.rho.count
        self.work_done += work
        self.state.rows.n_visited = self.state.rows.n_visited + work
        self.n_dense = 0 if work < LISTED_BELOW * n_cols else n_cols
        if self.n_dense == 0:
            self._by_rows_listing()
        elif ROW_ENTRY_WORK * work < start[self.state.n_rows] + COLUMN_START_WORK * n_cols:
            self._by_rows()
        else:
            self._by_columns()

    def compute_at(self, other: PivotRow) -> None:
        """Compute only the entries that a sparse ``other`` row lists, and the logicals'."""
        n_cols, alpha, listed = self.state.n_cols, self.alpha, self.listed
        start, index, value = (
            self.state.form.columns.start,
            self.state.form.columns.index,
            self.state.form.columns.value,
        )
        count = self.rho.count
        for k in range(count):
            listed[k] = n_cols + self.rho.index[k]
            alpha[listed[k]] = self.rho.value[k]
        for place in range(other.rho.count, other.n_listed):
            j = listed[count] = other.listed[place]
            count += 1
            total = 0.0
            for k in range(start[j], start[j + 1]):
                total += value[k] * alpha[n_cols + index[k]]
            alpha[j] = total
        self.n_listed = count

    def update_duals(self, step: float) -> None:
        """Subtract ``step`` times the row from the reduced costs, and clear the row."""
        alpha, listed, reduced_costs = self.alpha, self.listed, self.state.reduced_costs
        for j in range(self.n_dense):
            reduced_costs[j] -= step * alpha[j]
            alpha[j] = 0.0
        for k in range(self.n_listed):
            reduced_costs[listed[k]] -= step * alpha[listed[k]]
            alpha[listed[k]] = 0.0
        self.n_dense = self.n_listed = 0

    def clear(self) -> None:
        self.update_duals(0.0)

    def size(self) -> int:
        return self.n_dense + self.n_listed

    def variable(self, k: int) -> int:
        """Return the ``k``-th of the ``size()`` variables that may have an entry."""
        return k if k < self.n_dense else self.listed[k - self.n_dense]

    def _by_columns(self) -> None:
        self.state.form.columns.dot_vectors(self.alpha + self.state.n_cols, self.alpha)

    def _by_rows(self) -> None:
        start, end = self.state.rows.matrix.start, self.state.rows.end
        index, value, alpha = self.state.rows.matrix.index, self.state.rows.matrix.value, self.alpha
        for r in range(self.rho.count):
            row, factor = self.rho.index[r], self.rho.value[r]
            for k in range(start[row], end[row]):
                alpha[index[k]] += factor * value[k]

    def _by_rows_listing(self) -> None:
        start, end = self.state.rows.matrix.start, self.state.rows.end
        index, value, alpha = self.state.rows.matrix.index, self.state.rows.matrix.value, self.alpha
        listed, count, not_zero = self.listed, self.n_listed, NOT_ZERO
        for r in range(self.rho.count):
            row, factor = self.rho.index[r], self.rho.value[r]
            for k in range(start[row], end[row]):
                j = index[k]
                listed[count] = j
                count += one_if(fabs(alpha[j]) <= 0.0)
                alpha[j] = (alpha[j] + factor * value[k]) + not_zero
        self.n_listed = count
