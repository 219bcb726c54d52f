"""Probing: set each binary to 0 and to 1, propagate, and keep what follows.

A value that fails fixes the binary, and what both values imply holds outright. A column that
both values fix is a function of the binary. A row that one value makes idle can be tightened.
Literal ``2 * col + value`` stands for ``x[col] == value``. The method is from Martin Savelsbergh,
*Preprocessing and probing techniques for mixed integer programming problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, INTEGER, INTEGRAL, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.core.tolerances import SURE_SHARE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, append_vector, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fabs, one_if
    from dropin_lp.mip.propagation.domain import GLOBAL, Domain
    from dropin_lp.mip.propagation.rows import RowPropagator

FIRST_PASSES = cython.declare(cython.double, 30.0)  # over the matrix
SUCCESS_PROBES = cython.declare(cython.double, 30.0)  # that each success pays for
MOST_PASSES = cython.declare(cython.double, 600.0)
MOST_IMPLICATIONS = cython.declare(cython.int, 200)  # of one literal; more come from long cliques
LEAST_SHARE = cython.declare(cython.double, 0.01)  # share of a coefficient that must go


class Prober:
    """Vector ``literal`` of ``implications`` has entries ``2 * col + is_upper``, with the bound."""

    rows: SparseMatrix  # a copy, whose coefficients are tightened and which gains equations
    row_lower: Doubles
    row_upper: Doubles
    lower_at_zero: Doubles  # by column, if ``probed_by`` is the present binary + 1
    upper_at_zero: Doubles
    probed_by: Ints
    is_linked: Bytes  # by column: an equation has been added for it
    found_col: Ints  # what both values imply, until they have been undone
    found_bounds: Doubles
    n_found: int
    n_removable: int  # columns fixed or linked
    n_tightened: int

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self.arena, self.problem, self.monitor, self.domain = (
            Arena(),
            problem,
            monitor,
            Domain(problem),
        )
        given = SparseMatrix()
        given.transpose_from(self.problem.columns)
        self.propagator = RowPropagator(self.domain, given)
        self.rows, self.implications = SparseMatrix(), SparseMatrix()
        m, n = self.problem.n_rows, self.problem.n_cols
        self.row_lower, self.row_upper = self.arena.doubles(m + n), self.arena.doubles(m + n)
        self.lower_at_zero, self.upper_at_zero = self.arena.doubles(n), self.arena.doubles(n)
        self.probed_by, self.is_linked = self.arena.ints(n), self.arena.bytes(n)
        self.found_col, self.found_bounds = self.arena.ints(n), self.arena.doubles(2 * n)

    def run(self, effort: float) -> int:
        """Return RUNNING, INFEASIBLE, or the limit that was reached."""
        share = cython.declare(cython.double, effort)
        with cython.nogil:
            status = self._probe_all(share)
        return status

    def result(self) -> Problem:
        """Return the problem as probing leaves it: the same columns, and perhaps more rows."""
        problem = Problem()
        problem.copy_from(self.problem)
        replace_rows(problem, self.rows, self.row_lower, self.row_upper)
        for j in range(problem.n_cols):
            if problem.kind[j] & INTEGRAL:
                problem.col_lower[j] = self.domain.lower[j]
                problem.col_upper[j] = self.domain.upper[j]
        return problem

    def _probe_all(self, effort: float) -> int:
        begin_vectors(self.implications, 2 * self.problem.n_cols)
        begin_vectors(self.rows, self.problem.n_cols)
        for i in range(self.problem.n_rows):
            append_vector(self.rows, self.propagator.rows, i)
        copy(self.row_lower, self.problem.row_lower, self.problem.n_rows)
        copy(self.row_upper, self.problem.row_upper, self.problem.n_rows)
        self.propagator.commit()
        size = effort * (self.problem.columns.n_entries() + 1000.0)
        allowed, n_probes = self.propagator.work + FIRST_PASSES * size, 0
        for col in range(self.problem.n_cols):
            if self._is_open(col) and self.propagator.work < min(allowed, MOST_PASSES * size):
                status, before = self.monitor.poll(), self.n_removable + self.n_tightened
                if status != RUNNING:
                    return status
                self._probe(col)
                n_probes += 1
                if self.n_removable + self.n_tightened > before:
                    allowed += SUCCESS_PROBES * self.propagator.work / n_probes
            while self.implications.n_vectors < 2 * col + 2:
                end_vector(self.implications)
        return INFEASIBLE if self.domain.is_empty else RUNNING

    def _is_open(self, col: int) -> bool:
        return self.domain.is_binary(col) and not self.is_linked[col] and not self.domain.is_empty

    def _probe(self, col: int) -> int:
        mark, self.n_found = self.domain.n_trail, 0
        for value in range(2):
            self.domain.decide(col, value, value)
            if not self.propagator.call(self.domain):
                self.propagator.backtrack(mark)
                self.domain.narrow(col, 1 - value, 1 - value, GLOBAL, 0)
                self.n_removable += 1
                return self.propagator.call(self.domain)
            self._note_implications(mark)
            self._tighten_rows(col, value)
            if value == 0:
                self._remember(col, mark)
            else:
                self._compare(col, mark)
            self.propagator.backtrack(mark)
        for k in range(self.n_found):
            other, bounds = self.found_col[k], self.found_bounds + 2 * k
            self.domain.narrow(other, bounds[0], bounds[1], GLOBAL, 0)
            self.n_removable += one_if(bounds[0] == bounds[1])
        return self.propagator.call(self.domain)

    def _note_implications(self, mark: int) -> int:
        if self.domain.n_trail - mark <= MOST_IMPLICATIONS:
            for k in range(mark + 1, self.domain.n_trail):
                col, bounds = self.domain.trail_col[k], self.domain.trail_bounds + 4 * k
                if bounds[0] < bounds[2] == self.domain.lower[col]:
                    append_entry(self.implications, 2 * col, bounds[2])
                if bounds[1] > bounds[3] == self.domain.upper[col]:
                    append_entry(self.implications, 2 * col + 1, bounds[3])
        return end_vector(self.implications)

    def _remember(self, binary: int, mark: int) -> None:
        for k in range(mark + 1, self.domain.n_trail):
            col = self.domain.trail_col[k]
            self.probed_by[col] = binary + 1
            self.lower_at_zero[col] = self.domain.lower[col]
            self.upper_at_zero[col] = self.domain.upper[col]

    def _compare(self, binary: int, mark: int) -> int:
        for k in range(mark + 1, self.domain.n_trail):
            col = self.domain.trail_col[k]
            if self.probed_by[col] != binary + 1:
                continue
            self.probed_by[col] = 0
            lower, upper = self.domain.lower[col], self.domain.upper[col]
            self.found_col[self.n_found] = col
            self.found_bounds[2 * self.n_found] = min(lower, self.lower_at_zero[col])
            self.found_bounds[2 * self.n_found + 1] = max(upper, self.upper_at_zero[col])
            self.n_found += 1
            if lower == upper != self.lower_at_zero[col] == self.upper_at_zero[col]:
                self._link(col, binary, self.lower_at_zero[col], lower)
        return 0

    def _link(self, col: int, binary: int, at_zero: float, at_one: float) -> int:
        """Add the equation by which the next presolve eliminates ``col``."""
        if self.is_linked[col] or not self.problem.kind[col] & INTEGER:
            return 0
        self.is_linked[col] = True
        self.row_lower[self.rows.n_vectors] = self.row_upper[self.rows.n_vectors] = at_zero
        append_entry(self.rows, col, 1.0)
        append_entry(self.rows, binary, at_zero - at_one)
        self.n_removable += 1
        return end_vector(self.rows)

    def _tighten_rows(self, col: int, value: int) -> None:
        start, index = self.problem.columns.start, self.problem.columns.index
        for k in range(start[col], start[col + 1]):
            if self.row_lower[index[k]] == -INFINITY:
                self._tighten_row(index[k], 1.0, col, value)
            elif self.row_upper[index[k]] == INFINITY:
                self._tighten_row(index[k], -1.0, col, value)

    def _tighten_row(self, row: int, direction: float, binary: int, value: int) -> None:
        """Where the row has room to spare at this value of the binary, take that room away."""
        index, entry = self.rows.index, self.rows.value
        rhs = self.row_upper if direction > 0.0 else self.row_lower
        spare, size, own = direction * rhs[row], fabs(rhs[row]), 0
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            rate = direction * entry[k]
            if rate != 0.0:
                term = rate * (self.domain.upper if rate > 0.0 else self.domain.lower)[index[k]]
                spare, size = spare - term, size + fabs(term)
            own = k if index[k] == binary else own
        self.propagator.work += 0.5 * (self.rows.start[row + 1] - self.rows.start[row])
        change = direction * spare * (2.0 * value - 1.0)
        if spare > max(LEAST_SHARE * fabs(entry[own]), SURE_SHARE * size) and (
            fabs(entry[own] + change) > SURE_SHARE * size
        ):
            entry[own] += change
            rhs[row] -= direction * spare * (1.0 - value)
            self.n_tightened += 1
