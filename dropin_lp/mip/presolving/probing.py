"""Probing and enumeration: try all values of one binary, or of those of a short row, and propagate.

What every case implies holds outright, and a column that follows a binary through all cases is
replaced by it. A row that one value of a binary makes idle can be tightened. See Martin
Savelsbergh, *Preprocessing and probing techniques for mixed integer programming problems*.
"""

from __future__ import annotations

from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, INTEGER, INTEGRAL
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, one_if
    from dropin_lp.mip.presolving.implications import Implications
    from dropin_lp.mip.presolving.probed_rows import fix_if_forced, tighten_row
    from dropin_lp.mip.presolving.rule import Rule
    from dropin_lp.mip.propagation.domain import GIVEN, INEQUALITY
    from dropin_lp.mip.propagation.engine import Engine
    from dropin_lp.mip.propagation.knowledge import Knowledge
    from dropin_lp.presolve.limits import POLL_WORK
    from dropin_lp.presolve.presolver import Presolver
    from dropin_lp.presolve.records import DOWN, UP
    from dropin_lp.presolve.substitution import tie_to_binary


PASS_WORK = cython.declare(cython.double, 6.0)  # of propagation, for each entry of the matrix
STRIDE = cython.declare(cython.longlong, 2147483647)  # a prime, so that each column gets one turn
NEARLY_FIXED = cython.declare(cython.double, 1e-3)  # a range that may be all margins
MOST_CASES = cython.declare(cython.int, 16)  # a row with more is given up


class Prober(Rule):
    """Columns have the numbers of ``knowledge``. The arrays by column describe the cases so far."""

    name = "probing"
    implications: Implications
    n_cases: int  # of all probes
    first_case: int  # of this one
    last_case: Ints  # by column; it stops growing when a case leaves the column alone
    least: Doubles
    most: Doubles
    first_value: Doubles
    pattern: Ints  # a bit for each case with another value than the first; negative if not fixed
    changed: Ints  # the columns that the first case has changed
    n_changed: int
    excluded_by: Ints  # by literal: the last probed one + 1 that is in a clique with it
    n_found: int  # by this probe: columns fixed or replaced, and rows tightened
    enumerates_from: float  # work

    def __init__(self, presolver: Presolver, knowledge: Knowledge, parameters: Any) -> None:
        Rule.__init__(self, presolver, knowledge, parameters)
        self.engine = Engine(knowledge, self.work.monitor, parameters.learning)
        self.domain, n = self.engine.domain, self.presolver.n_cols
        self.least, self.most = self.arena.doubles(n), self.arena.doubles(n)
        self.first_value, self.pattern = self.arena.doubles(n), self.arena.ints(n)
        self.last_case, self.changed = self.arena.ints(n), self.arena.ints(n)
        self.excluded_by = self.arena.ints(2 * n)
        self.enumerates_from = parameters.start.enumeration

    def probe(self, implications: Implications, effort: float, more_work: float) -> None:
        self.implications, more = implications, cython.declare(cython.double, more_work)
        share = cython.declare(cython.double, effort)
        with cython.nogil:
            self.engine.commit()
            self.knowledge.update_cliques()
            self._probe_columns(share, more)
            if self.work.monitor.work >= self.enumerates_from:
                self._enumerate_rows(share * self.parameters.enumeration_share)
            self._impose_bounds()
        self.engine.count_work()

    def _begin_budget(self, effort: float, more_work: float) -> None:
        first = PASS_WORK * self.parameters.probing_passes * (self.knowledge.rows.n_entries() + 1e3)
        most = self.parameters.most_work
        self.allowed = effort * min(first, 0.3 * most) + more_work
        self.most_allowed = effort * min(self.parameters.most_growth * first, most) + 2 * more_work
        self.spent, self.n_tries = 0.0, 0

    def _probe_columns(self, effort: float, more_work: float) -> int:
        """New ones go first. The order is scattered, so that the first are a fair sample of all."""
        n, is_probed = self.presolver.n_cols, self.implications.is_probed
        order, n_new, n_old = self.arena.ints(n), 0, 0
        for turn in range(n):
            col = cython.cast(cython.int, (self.work.monitor.iterations + turn * STRIDE) % n)
            if is_probed[self.presolver.original_col[col]]:
                n_old += 1
                order[n - n_old] = col
            else:
                order[n_new], n_new = col, n_new + 1
        self._begin_budget(effort, more_work)
        for turn in range(n):
            if self._is_open(order[turn]):
                if not self._try(order + turn, 1):
                    break
                is_probed[self.presolver.original_col[order[turn]]] = True
        return 0

    def _enumerate_rows(self, effort: float) -> int:
        m, start = self.presolver.n_rows, self.knowledge.rows.start
        index = self.knowledge.rows.index
        self._begin_budget(effort, 0.0)
        for turn in range(m):
            row = cython.cast(cython.int, (self.work.monitor.iterations + turn * STRIDE) % m)
            length, n_open = start[row + 1] - start[row], 0
            if 2 < length <= self.parameters.longest_enumerated:
                for k in range(start[row], start[row + 1]):
                    n_open += one_if(self._is_open(index[k]))
                if n_open == length and not self._try(index + start[row], length):
                    break
        return 0

    def _is_open(self, col: int) -> bool:
        return self.domain.is_binary(col) and not self.work.col_gone[self._original(col)]

    def _original(self, col: int) -> int:
        return self.presolver.original_col[col]

    def _try(self, binaries: Ints, count: int) -> int:
        """Go through the cases of these binaries; return 0 if no work was left for that."""
        if self.domain.is_empty or not self.tries(0):
            return 0
        start, mark = self.domain.work, self.domain.n_trail
        self.first_case, self.n_changed, self.n_found = self.n_cases + 1, 0, 0
        self._branch(binaries, count, mark, count == 1)
        if self.n_cases < self.first_case:
            self.domain.is_empty = True
        elif self.n_cases < self.first_case + MOST_CASES:
            self._conclude(binaries, count)
        self.spent += self.domain.work - start
        self.work.work_to_poll -= cython.cast(cython.int, min(self.domain.work - start, POLL_WORK))
        if self.n_found > 0:
            self.succeed()
        return 1

    def _branch(self, binaries: Ints, count: int, mark: int, is_probe: bool) -> int:
        if count == 0:
            return self._note_case(mark)
        if not self.domain.is_binary(binaries[0]):
            return self._branch(binaries + 1, count - 1, mark, is_probe)
        own_mark = self.domain.n_trail
        for value in range(2):
            if self.n_cases < self.first_case + MOST_CASES:
                self.domain.decide(binaries[0], value, value)
                if self.engine.propagate():
                    self._branch(binaries + 1, count - 1, mark, is_probe)
                    if is_probe:
                        self._note_implications(2 * binaries[0] + value, mark)
                        self._tighten_rows(binaries[0], value)
                self.engine.backtrack(own_mark)
        return 0

    def _sharpen(self, mark: int) -> int:
        """Fix exactly what has been fixed but for the margins of propagation."""
        item, low = self.engine.inequalities.item, self.domain.low
        for k in range(mark, self.domain.n_trail):
            slot, cause = self.domain.trail[k].slot, self.domain.trail[k].cause
            if 0.0 < -low[slot] - low[slot ^ 1] < NEARLY_FIXED and self.domain.latest[slot] == k:
                if self.domain.trail[k].reason == INEQUALITY:
                    length = item[cause].end - item[cause].first
                    fix_if_forced(self.domain, self.knowledge.rows, slot ^ 1, length)
        return 0

    def _note_case(self, mark: int) -> int:
        self._sharpen(mark)
        self.n_cases += 1
        for k in range(mark, self.domain.n_trail):
            col = self.domain.trail[k].slot >> 1
            lower, upper = self.domain.lower[col], self.domain.upper[col]
            if self.n_cases == self.first_case and self.last_case[col] < self.n_cases:
                self.least[col], self.most[col], self.first_value[col] = lower, upper, lower
                self.changed[self.n_changed], self.pattern[col] = col, 0
                self.n_changed += 1
            elif self.last_case[col] != self.n_cases - 1:
                continue
            self.last_case[col] = self.n_cases
            self.least[col] = min(self.least[col], lower)
            self.most[col] = max(self.most[col], upper)
            differs = one_if(lower != self.first_value[col]) << (self.n_cases - self.first_case)
            self.pattern[col] |= differs if lower == upper else -1
        return 0

    def _conclude(self, binaries: Ints, count: int) -> int:
        for k in range(self.n_changed):
            col = self.changed[k]
            if self.last_case[col] == self.n_cases:
                self.domain.narrow(col, self.least[col], self.most[col], GIVEN, 0)
                self.n_found += one_if(self.least[col] == self.most[col])
                if self.pattern[col] > 0:
                    self._tie(col, binaries, count)
        return self.engine.propagate()

    def _tie(self, col: int, binaries: Ints, count: int) -> int:
        first = self.first_value[col]
        other = self.most[col] if first == self.least[col] else self.least[col]
        is_integer = self.domain.problem.kind[col] & INTEGER
        if count > 1 and not (is_integer and fabs(other - first) == 1.0):
            return 0  # it may have had a third value
        for k in range(count):
            if self.pattern[binaries[k]] == self.pattern[col] and binaries[k] != col:
                at_zero, at_one = first, other
                if self.first_value[binaries[k]] == 1.0:
                    at_zero, at_one = other, first
                self.n_found += tie_to_binary(
                    self.work, self._original(col), self._original(binaries[k]), at_zero, at_one
                )
        return 0

    def _note_implications(self, literal: int, mark: int) -> int:
        """Leave out what the cliques of the rows say."""
        if self.domain.n_trail - mark > self.parameters.most_implications:
            return 0
        start, index = self.table.cliques.start, self.table.cliques.index
        first, member = self.table.members.start, self.table.members.index
        for place in range(start[literal], start[literal + 1]):
            for k in range(first[index[place]], first[index[place] + 1]):
                self.excluded_by[member[k]] = literal + 1
        for k in range(mark + 1, self.domain.n_trail):
            slot, bound = self.domain.trail[k].slot, self.domain.trail[k].raised
            if self.domain.latest[slot] == k and self.excluded_by[slot] != literal + 1:
                self.implications.add(slot, 0.0 - bound if slot & 1 else bound)
        return self.implications.end(literal)

    def _tighten_rows(self, binary: int, value: int) -> int:
        col, new_col, rows = self._original(binary), self.presolver.new_col, self.work.scratch
        copy(rows, self.work.cols.index + self.work.cols.start[col], self.work.cols.length[col])
        for k in range(self.work.cols.length[col]):
            share = self.parameters.least_tightening
            self.n_found += tighten_row(self.work, rows[k], col, value, self.domain, new_col, share)
        return 0

    def _impose_bounds(self) -> None:
        """Short of fixing it, those of a continuous column would only hide that it is free."""
        if self.domain.is_empty:
            self.work.status = INFEASIBLE
            return
        for j in range(self.presolver.n_cols):
            col = self._original(j)
            lower, upper = self.domain.lower[j], self.domain.upper[j]
            is_at_bound = upper == self.work.col_lower[col] or lower == self.work.col_upper[col]
            if self.work.col_gone[col]:
                continue
            if is_at_bound or self.domain.problem.kind[j] & INTEGRAL:
                if lower > self.work.col_lower[col]:
                    self.work.set_bound(col, DOWN, lower)
                if upper < self.work.col_upper[col]:
                    self.work.set_bound(col, UP, upper)
