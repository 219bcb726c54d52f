"""Learning from infeasible nodes: the row that a Farkas proof adds up holds in the entire tree.

Columns that were at their global bounds move to the right-hand side. The short row that remains,
entry . x <= rhs, shows other nodes infeasible, or fixes their integers, without an LP. The duals of
a node that was cut off give such a row too, together with the objective. These are the dual proofs
of Jakob Witzig, Timo Berthold and Stefan Heinz, *Experiments with conflict analysis in mixed
integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, Words, copy, fabs, one_if
    from dropin_lp.mip.propagation.domain import Domain

POOL_SIZE = cython.declare(cython.int, 100)
LONGEST = cython.declare(cython.int, 40)
REWARD = cython.declare(cython.int, 10)  # of credit, for closing a node


class ConflictPool:
    """Row ``k`` has ``length[k]`` entries from ``k * longest``; the last place is for building."""

    col: Ints
    entry: Doubles
    length: Ints
    rhs: Doubles
    last_use: Words
    count: int
    longest: int
    clock: int
    credit: int  # rows that may yet be tried from duals

    def __init__(self, global_bounds: Domain) -> None:
        self.arena, self.global_bounds = Arena(), global_bounds
        self.longest = min(self.global_bounds.problem.n_cols, LONGEST)
        self.col = self.arena.ints((POOL_SIZE + 1) * self.longest)
        self.entry = self.arena.doubles((POOL_SIZE + 1) * self.longest)
        self.length, self.rhs = self.arena.ints(POOL_SIZE), self.arena.doubles(POOL_SIZE)
        self.last_use, self.credit = self.arena.words(POOL_SIZE), POOL_SIZE

    def learn(self, lp: Problem, y: Doubles, cutoff: float) -> None:
        """Take a verified proof for a node's LP; or, with a cutoff, any row duals."""
        start, index, value = lp.columns.start, lp.columns.index, lp.columns.value
        cols, entries = self.col + POOL_SIZE * self.longest, self.entry + POOL_SIZE * self.longest
        cost_weight = 1.0 if cutoff < INFINITY else 0.0
        rhs = cutoff - lp.offset if cutoff < INFINITY else 0.0
        magnitude = largest = 0.0
        self.credit -= one_if(cutoff < INFINITY)
        for i in range(lp.n_rows):
            if y[i] != 0.0:
                term = y[i] * (lp.row_lower[i] if y[i] > 0.0 else lp.row_upper[i])
                rhs, magnitude = rhs - term, magnitude + fabs(term)
        length = 0
        for j in range(lp.n_cols):
            entry = cost_weight * lp.cost[j]
            for k in range(start[j], start[j + 1]):
                entry -= value[k] * y[index[k]]
            bound = lp.col_lower[j] if entry > 0.0 else lp.col_upper[j]
            if fabs(bound) == INFINITY and cost_weight * fabs(entry) > CANCELLED:
                return
            if entry == 0.0 or fabs(bound) == INFINITY:  # that is noise
                continue
            magnitude += fabs(entry * bound)
            if bound == (self.global_bounds.lower if entry > 0.0 else self.global_bounds.upper)[j]:
                rhs -= entry * bound
            elif length == self.longest:
                return
            else:
                cols[length], entries[length], largest = j, entry, max(largest, fabs(entry))
                length += 1
        number = self._free_place()
        copy(self.col + number * self.longest, cols, length)
        copy(self.entry + number * self.longest, entries, length)
        self.rhs[number] = rhs + DEDUCTION_MARGIN * largest + CANCELLED * magnitude
        self.length[number], self.last_use[number] = length, self.clock

    def tick(self) -> None:
        self.clock += 1

    def note_use(self, number: int, has_closed_node: bool) -> None:
        self.last_use[number] = self.clock
        self.credit = min(self.credit + REWARD * one_if(has_closed_node), POOL_SIZE)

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
