"""Probing: set each binary to 0 and to 1, propagate, and keep what follows.

A value that fails fixes the binary, and what both values imply holds outright. A column that
both values fix is a function of the binary. A row that one value makes idle can be tightened.
Literal ``2 * col + value`` stands for ``x[col] == value``. The method is from Martin Savelsbergh,
*Preprocessing and probing techniques for mixed integer programming problems*.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, INTEGRAL, RUNNING
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.core.tolerances import DECIMAL_ERROR, HUGE_BOUND, NEGLIGIBLE, SURE_SHARE
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, append_vector, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Bytes, Doubles, Ints, copy, fabs, one_if
    from dropin_lp.mip.propagation.domain import GIVEN
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.verify.primal import is_exact


FIRST_PASSES = cython.declare(cython.double, 30.0)  # over the matrix
SUCCESS_PROBES = cython.declare(cython.double, 30.0)  # that each success pays for
MOST_PASSES = cython.declare(cython.double, 2000.0)
MOST_WORK = cython.declare(cython.double, 3e7)  # entries, that successes can pay for
STRIDE = cython.declare(cython.longlong, 2147483647)  # a prime, so that each column gets one turn
MOST_IMPLICATIONS = cython.declare(cython.int, 200)  # of one literal; more come from long cliques
LEAST_SHARE = cython.declare(cython.double, 0.01)  # share of a coefficient that must go


ENTRY_WORK = cython.declare(cython.double, 6.0)


def presolve_work(problem: Problem) -> float:
    """Estimate the work of presolving a problem, and of setting up its search."""
    typed = cython.declare(Problem, problem)
    return 3e5 + 120.0 * (typed.columns.n_entries() + 3.0 * (typed.n_rows + typed.n_cols))


class Prober:
    """Vector ``literal`` of ``implications`` has entries ``2 * col + is_upper``, with the bound."""

    rows: SparseMatrix  # a copy, whose coefficients are tightened and which gains equations
    probed: SparseMatrix  # the implications in the order of the probes
    turn_of: Ints  # by column: the number of its probe, or 0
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
    is_complete: bool  # every binary has been probed

    def __init__(self, problem: Problem, monitor: Monitor, parameters: Any) -> None:
        self.arena, self.problem, self.monitor = Arena(), problem, monitor
        self.engine = Engine(Knowledge(problem), monitor, parameters.learning)
        self.domain = self.engine.domain
        self.rows, self.implications, self.probed = SparseMatrix(), SparseMatrix(), SparseMatrix()
        m, n = self.problem.n_rows, self.problem.n_cols
        self.row_lower, self.row_upper = self.arena.doubles(m + n), self.arena.doubles(m + n)
        self.lower_at_zero, self.upper_at_zero = self.arena.doubles(n), self.arena.doubles(n)
        self.probed_by, self.is_linked = self.arena.ints(n), self.arena.bytes(n)
        self.turn_of = self.arena.ints(n)
        self.found_col, self.found_bounds = self.arena.ints(n), self.arena.doubles(2 * n)

    def run(self, effort: float, more_work: float = 0.0) -> int:
        """Return RUNNING, INFEASIBLE, or the limit that was reached."""
        size = cython.declare(
            cython.double, ENTRY_WORK * effort * (self.problem.columns.n_entries() + 1000.0)
        )
        more = cython.declare(cython.double, more_work)
        most = cython.declare(cython.double, ENTRY_WORK * effort * MOST_WORK)
        with cython.nogil:
            self._begin()
            status = self._probe_all(
                min(FIRST_PASSES * size, 0.3 * most) + more,
                min(MOST_PASSES * size, most) + 2.0 * more,
            )
            self._sort_implications()
        self.engine.count_work()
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

    def tell(self, knowledge: Knowledge) -> None:
        """Give the implications to the knowledge of a problem with the same columns."""
        typed = cython.declare(Knowledge, knowledge)
        typed.has_unprobed, n_entries = not self.is_complete, self.problem.columns.n_entries()
        typed.take_implications(self.implications, self.engine.parameters.shared_pairs * n_entries)

    def _begin(self) -> int:
        begin_vectors(self.probed, 2 * self.problem.n_cols)
        begin_vectors(self.rows, self.problem.n_cols)
        for i in range(self.problem.n_rows):
            append_vector(self.rows, self.engine.knowledge.rows, i)
        copy(self.row_lower, self.problem.row_lower, self.problem.n_rows)
        copy(self.row_upper, self.problem.row_upper, self.problem.n_rows)
        for i in range(self.problem.n_rows):
            self._link_by_equation(i)
        return self.engine.commit()

    def _probe_all(self, allowed: float, most: float) -> int:
        """The order is scattered, so that the first probes are a fair sample of all."""
        n, n_probes, start = self.problem.n_cols, 0, self.domain.work
        for turn in range(n):
            col = cython.cast(cython.int, (self.monitor.iterations + turn * STRIDE) % n)
            if self.domain.work > start + min(allowed, most):
                break
            if self._is_open(col):
                status, before = self.monitor.poll(), self.n_removable + self.n_tightened
                if status != RUNNING:
                    return status
                n_probes += 1
                self.turn_of[col] = n_probes
                self._probe(col)
                while self.probed.n_vectors < 2 * n_probes:
                    end_vector(self.probed)
                if self.n_removable + self.n_tightened > before:
                    allowed += SUCCESS_PROBES * self.domain.work / n_probes
        else:
            self.is_complete = True
        return INFEASIBLE if self.domain.is_empty else RUNNING

    def _sort_implications(self) -> int:
        begin_vectors(self.implications, 2 * self.problem.n_cols)
        for literal in range(2 * self.problem.n_cols):
            turn = self.turn_of[literal >> 1]
            if turn > 0:
                append_vector(self.implications, self.probed, 2 * turn - 2 + (literal & 1))
            else:
                end_vector(self.implications)
        return 0

    def _link_by_equation(self, row: int) -> int:
        """If a binary's step spans the range of all else in an equation, it settles all else."""
        index, entry, lower, upper = (
            self.rows.index,
            self.rows.value,
            self.domain.lower,
            self.domain.upper,
        )
        first, end, rhs = self.rows.start[row], self.rows.start[row + 1], self.row_lower[row]
        least, span, heaviest = 0.0, 0.0, -1
        for k in range(first, end if rhs == self.row_upper[row] and end - first > 2 else first):
            col = index[k]
            if not (is_exact(entry[k] * lower[col]) and is_exact(entry[k] * upper[col])):
                return 0
            least += min(entry[k] * lower[col], entry[k] * upper[col])
            span += fabs(entry[k]) * (upper[col] - lower[col])
            if self.domain.is_binary(col) and (
                heaviest < 0 or fabs(entry[k]) > fabs(entry[heaviest])
            ):
                heaviest = k
        if heaviest < 0 or not HUGE_BOUND > span == 2.0 * fabs(entry[heaviest]) == 2.0 * (
            rhs - least
        ):
            return 0
        for k in range(first, end):
            col, binary = self.rows.index[k], self.rows.index[heaviest]
            if self.rows.value[k] * self.rows.value[heaviest] < 0.0:
                self._link(col, binary, lower[col], upper[col])
            elif k != heaviest:
                self._link(col, binary, upper[col], lower[col])
        return 0

    def _is_open(self, col: int) -> bool:
        return self.domain.is_binary(col) and not self.is_linked[col] and not self.domain.is_empty

    def _probe(self, col: int) -> int:
        mark, self.n_found = self.domain.n_trail, 0
        for value in range(2):
            self.domain.decide(col, value, value)
            if not self.engine.propagate():
                self.engine.backtrack(mark)
                self.domain.narrow(col, 1 - value, 1 - value, GIVEN, 0)
                self.n_removable += 1
                return self.engine.propagate()
            self._note_implications(mark)
            self._tighten_rows(col, value)
            if value == 0:
                self._remember(col, mark)
            else:
                self._compare(col, mark)
            self.engine.backtrack(mark)
        for k in range(self.n_found):
            other, bounds = self.found_col[k], self.found_bounds + 2 * k
            self.domain.narrow(other, bounds[0], bounds[1], GIVEN, 0)
            self.n_removable += one_if(bounds[0] == bounds[1])
        return self.engine.propagate()

    def _note_implications(self, mark: int) -> int:
        if self.domain.n_trail - mark <= MOST_IMPLICATIONS:
            for k in range(mark + 1, self.domain.n_trail):
                slot, bound = self.domain.trail[k].slot, self.domain.trail[k].raised
                if self.domain.latest[slot] == k:
                    append_entry(self.probed, slot, 0.0 - bound if slot & 1 else bound)
        return end_vector(self.probed)

    def _remember(self, binary: int, mark: int) -> None:
        for k in range(mark + 1, self.domain.n_trail):
            col = self.domain.trail[k].slot >> 1
            self.probed_by[col] = binary + 1
            self.lower_at_zero[col] = self.domain.lower[col]
            self.upper_at_zero[col] = self.domain.upper[col]

    def _compare(self, binary: int, mark: int) -> int:
        for k in range(mark + 1, self.domain.n_trail):
            col = self.domain.trail[k].slot >> 1
            if self.probed_by[col] != binary + 1:
                continue
            self.probed_by[col] = 0
            lower, upper = self.domain.lower[col], self.domain.upper[col]
            self.found_col[self.n_found] = col
            self.found_bounds[2 * self.n_found] = min(lower, self.lower_at_zero[col])
            self.found_bounds[2 * self.n_found + 1] = max(upper, self.upper_at_zero[col])
            self.n_found += 1
            if (
                lower == upper
                and self.lower_at_zero[col] == self.upper_at_zero[col]
                and self.problem.kind[col] & INTEGRAL
            ):
                self._link(col, binary, self.lower_at_zero[col], lower)
        return 0

    def _link(self, col: int, binary: int, at_zero: float, at_one: float) -> int:
        """Add the equation by which the next presolve eliminates ``col``."""
        if self.is_linked[col] or at_zero == at_one:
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
        rest, size, own = 0.0, fabs(rhs[row]), 0  # the most that the other terms can add up to
        for k in range(self.rows.start[row], self.rows.start[row + 1]):
            if index[k] == binary:
                own = k
            elif entry[k] != 0.0:
                bounds = self.domain.upper if direction * entry[k] > 0.0 else self.domain.lower
                term = entry[k] * bounds[index[k]]
                rest, size = rest + term, size + fabs(term)
        self.domain.work += 3.0 * (self.rows.start[row + 1] - self.rows.start[row])
        spare = direction * (rhs[row] - value * entry[own] - rest)
        # Formed so, the new entry keeps the last digits of ``rest`` beside a big M.
        new = rhs[row] - rest if value else entry[own] - rhs[row] + rest
        least = SURE_SHARE * (size + value * fabs(entry[own]))
        if spare > max(LEAST_SHARE * fabs(entry[own]), least) and fabs(new) > least:
            if not value:
                new -= direction * _rounding_between(entry[own], rhs[row])
                rhs[row] = rest
            entry[own] = new
            self.n_tightened += 1


def _rounding_between(entry: float, rhs: float) -> float:
    """Return the room that their difference needs, once the search no longer sees its terms."""
    room = 0.5 * DECIMAL_ERROR * (fabs(entry) + fabs(rhs))
    return room if room > NEGLIGIBLE and not (is_exact(entry) and is_exact(rhs)) else 0.0
