"""Learning from infeasible nodes: the row that a Farkas proof adds up holds in the whole tree.

Columns whose bounds at that node were the root's are moved to the right side. The short row that
remains, entry . x <= side, shows other nodes infeasible, or fixes their integers, without an LP.
The duals of a node that was cut off give such a row too, together with the objective.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import CANCELLED, HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, Words, copy, fabs, floor, one_if
    from dropin_lp.mip.domain import Domain

POOL_SIZE = cython.declare(cython.int, 100)
LONGEST = cython.declare(cython.int, 40)
LIFETIME = cython.declare(cython.int, 500)  # nodes, for a row that deduces nothing
REWARD = cython.declare(cython.int, 10)
MARGIN = cython.declare(cython.double, 1e-6)  # relative to the row's largest entry


class Conflicts:
    """Row ``k`` has ``length[k]`` entries from ``k * longest``; the last place is for building."""

    col: Ints
    entry: Doubles
    length: Ints
    side: Doubles
    last_use: Words
    root_lower: Doubles
    root_upper: Doubles
    count: int
    longest: int
    clock: int
    credit: int  # rows that may yet be tried from duals; closing a node earns more
    problem: Problem

    def __init__(self, domain: Domain) -> None:
        self.arena, self.domain = Arena(), domain
        self.problem = self.domain.problem
        n = self.problem.n_cols
        self.longest = min(n, LONGEST)
        self.col = self.arena.ints((POOL_SIZE + 1) * self.longest)
        self.entry = self.arena.doubles((POOL_SIZE + 1) * self.longest)
        self.length, self.side = self.arena.ints(POOL_SIZE), self.arena.doubles(POOL_SIZE)
        self.last_use = self.arena.words(POOL_SIZE)
        self.root_lower, self.root_upper = self.arena.doubles(n), self.arena.doubles(n)
        self.credit = POOL_SIZE
        self.note_root()

    def note_root(self) -> None:
        copy(self.root_lower, self.domain.lower, self.problem.n_cols)
        copy(self.root_upper, self.domain.upper, self.problem.n_cols)

    def learn(self, farkas: Doubles, cutoff: float) -> None:
        """Take a verified proof for the present domain; or, with a cutoff, any row duals."""
        start, index, value = (
            self.problem.columns.start,
            self.problem.columns.index,
            self.problem.columns.value,
        )
        cols, entries = self.col + POOL_SIZE * self.longest, self.entry + POOL_SIZE * self.longest
        cost_weight = 1.0 if cutoff < INFINITY else 0.0
        side = cutoff - self.problem.offset if cutoff < INFINITY else 0.0
        magnitude = largest = 0.0
        self.credit -= one_if(cutoff < INFINITY)
        for i in range(self.problem.n_rows):
            if farkas[i] != 0.0:
                term = farkas[i] * (
                    self.problem.row_lower[i] if farkas[i] > 0.0 else self.problem.row_upper[i]
                )
                side, magnitude = side - term, magnitude + fabs(term)
        length = 0
        for j in range(self.problem.n_cols):
            entry = cost_weight * self.problem.cost[j]
            for k in range(start[j], start[j + 1]):
                entry -= value[k] * farkas[index[k]]
            bound = self.domain.lower[j] if entry > 0.0 else self.domain.upper[j]
            if fabs(bound) == INFINITY and cost_weight * fabs(entry) > CANCELLED:
                return
            if entry == 0.0 or fabs(bound) == INFINITY:  # that is noise
                continue
            magnitude += fabs(entry * bound)
            if bound == (self.root_lower[j] if entry > 0.0 else self.root_upper[j]):
                side -= entry * bound
            elif length == self.longest:
                return
            else:
                cols[length], entries[length], largest = j, entry, max(largest, fabs(entry))
                length += 1
        number = self._free_place()
        copy(self.col + number * self.longest, cols, length)
        copy(self.entry + number * self.longest, entries, length)
        self.side[number] = side + MARGIN * largest + CANCELLED * magnitude
        self.length[number], self.last_use[number] = length, self.clock

    def propagate(self) -> int:
        """Narrow the domain by each row once."""
        self.clock += 1
        for number in range(self.count):
            if self.clock < self.last_use[number] + LIFETIME and not self.domain.is_empty:
                self._apply(number)
        return 0

    def _apply(self, number: int) -> int:
        cols, entries = self.col + number * self.longest, self.entry + number * self.longest
        lower, upper, slack = self.domain.lower, self.domain.upper, self.side[number]
        reach = 0.0
        for k in range(self.length[number]):
            term = entries[k] * (lower[cols[k]] if entries[k] > 0.0 else upper[cols[k]])
            slack += CANCELLED * fabs(term) - term
            reach = max(reach, fabs(entries[k]) * (upper[cols[k]] - lower[cols[k]]))
        mark = self.domain.n_trail
        self.domain.is_empty = slack < 0.0
        self.credit = min(self.credit + REWARD * one_if(slack < 0.0), POOL_SIZE)
        for k in range(self.length[number] if 0.0 <= slack < reach else 0):
            col, steps = cols[k], floor(slack / fabs(entries[k]))
            bound = lower[col] + steps if entries[k] > 0.0 else upper[col] - steps
            if not (self.problem.kind[col] & INTEGER and fabs(bound) <= HUGE_BOUND):
                continue
            if entries[k] > 0.0:
                self.domain.narrow(col, -INFINITY, bound)
            else:
                self.domain.narrow(col, bound, INFINITY)
        if self.domain.is_empty or self.domain.n_trail > mark:
            self.last_use[number] = self.clock
        return 0

    def _free_place(self) -> int:
        """Return a new place, or that of the row longest without use."""
        if self.count < POOL_SIZE:
            self.count += 1
            return self.count - 1
        oldest = 0
        for number in range(self.count):
            if self.last_use[number] < self.last_use[oldest]:
                oldest = number
        return oldest
