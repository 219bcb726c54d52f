"""The inequalities ``sum weight * slot <= rhs`` to propagate: rows, cuts, proofs, the cutoff.

Weights are positive. Terms that the root has fixed are left out, and the others stand in the order
of how much they can vary, so that a look at an inequality ends early. One that always holds is
dropped, and one that is a clause goes to the clauses.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGRAL
    from dropin_lp.core.tolerances import CANCELLED, DEDUCTION_MARGIN, HUGE_BOUND, SUM_NOISE
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, ceil, fabs, floor, one_if
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.propagation.clauses import Clauses
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.structs import Inequality, InequalityAt
    from dropin_lp.verify.primal import is_exact


DRIFT = cython.declare(cython.double, 10.0)  # of an updated slack, in the noise of one sum
SAFELY_EXACT = 2.0**48  # sums of such integers have no rounding


class Inequalities:
    item: InequalityAt
    count: int
    capacity: int
    slot: Ints  # by term
    weight: Doubles
    span: Doubles  # its weight times its range at the root
    n_terms: int
    max_terms: int
    weight_of: Doubles  # by column, during a sort
    literals: Ints

    def __init__(self, domain: Domain, clauses: Clauses) -> None:
        self.arena, self.domain, self.clauses = Arena(), domain, clauses
        self.weight_of = self.arena.doubles(self.domain.problem.n_cols)
        self.literals = self.arena.ints(2 * self.domain.problem.n_cols)

    def write(self, rows: SparseMatrix, row: int, sign: float, rhs: float, has_cutoff: bool) -> int:
        """Make ``sign * rows[row] . x <= rhs`` the next one, which does not count until ``keep``.

        Unless its sum is exact, each term is relaxed by its own rounding. So a big M costs nothing
        while its binary is 0.
        """
        first, length = rows.start[row], rows.start[row + 1] - rows.start[row]
        self.reserve(1, length)
        index, value, low = rows.index + first, rows.value + first, self.domain.root_low
        new, is_sharp = self.item + self.count, one_if(is_exact(rhs) and not has_cutoff)
        for k in range(length):
            is_sharp &= one_if(self.domain.problem.kind[index[k]] & INTEGRAL != 0)
            is_sharp &= one_if(value[k] == floor(value[k]))
        for k in range(length):
            slot = 2 * index[k] + one_if(sign * value[k] < 0.0)
            side = one_if(low[slot ^ 1] >= 0.0) - one_if(low[slot] >= 0.0)
            self.slot[self.n_terms + k] = slot
            self.weight[self.n_terms + k] = fabs(value[k]) * (1 + (1 - is_sharp) * side * CANCELLED)
        new.first, new.end, new.rhs = self.n_terms, self.n_terms + length, rhs
        new.is_sharp = is_sharp
        new.is_woken, new.is_learnt, new.is_used, new.has_cutoff = False, False, False, has_cutoff
        self._reduce(new)
        return self.count

    def keep(self) -> int:
        """Let the one just written count, unless it is not needed."""
        new = self.item + self.count
        if new.is_boxed and not new.has_cutoff:
            if self._excess(new) <= 0.0 or (not new.is_learnt and self._becomes_clause(new)):
                return 0
        self.count, self.n_terms = self.count + 1, new.end
        return 0

    def tidy(self, first: int, first_learnt: int) -> int:
        """Write them again from ``first`` on, for the root's present bounds.

        Of the learnt ones, only those from ``first_learnt`` on stay, and those that have been used.
        """
        count, self.count = self.count, first
        self.n_terms = self.item[first - 1].end if first > 0 else 0
        for number in range(first, count):
            old = self.item + number
            if not old.is_learnt or old.is_used or number >= first_learnt:
                self.item[self.count] = old[0]
                self.item[self.count].is_used = False
                self._reduce(self.item + self.count)
                self.keep()
        return 0

    def reserve(self, count: int, n_terms: int) -> int:
        """Make room for so many more."""
        if self.count + count > self.capacity:
            self.capacity = checked_size(self.count + self.count // 2 + count + 8)
            old, size = cython.cast(Bytes, self.item), cython.sizeof(Inequality)
            new = self.arena.grow_bytes(old, self.count * size, self.capacity * size)
            self.item = cython.cast(InequalityAt, new)
        if n_terms > self.max_terms - self.n_terms:
            kept = cython.cast(cython.longlong, self.n_terms)
            self.max_terms = checked_size(kept + kept // 2 + n_terms + 64)
            self.slot = self.arena.grow_ints(self.slot, kept, self.max_terms)
            self.weight = self.arena.grow_doubles(self.weight, kept, self.max_terms)
            self.span = self.arena.grow_doubles(self.span, kept, self.max_terms)
        return 0

    def _reduce(self, item: InequalityAt) -> None:
        """Move its open terms to the end of those that count, and find its margin."""
        low, end, size, signless, farthest = self.domain.root_low, self.n_terms, 0.0, 0.0, 0.0
        for k in range(item.first, item.end):
            slot, weight = self.slot[k], self.weight[k]
            least, most = low[slot], -low[slot ^ 1]
            if least == most:
                is_exact_term = item.is_sharp and fabs(weight * least) < SAFELY_EXACT
                item.rhs += (
                    0.0 if is_exact_term else CANCELLED * fabs(weight * least)
                ) - weight * least
            elif weight > 0.0:
                self.slot[end], self.weight[end] = slot, weight
                self.span[end] = weight * (most - least)
                end, farthest = end + 1, max(farthest, -least, most)
                size += weight * max(-least, most)
                signless += weight * max(-least, most) if least < 0.0 < most else 0.0
        self.domain.work += 40 + 20 * (item.end - item.first)
        item.first, item.end, item.margin = self.n_terms, end, DEDUCTION_MARGIN
        item.is_boxed = farthest <= HUGE_BOUND and size < (
            SAFELY_EXACT if item.is_sharp else HUGE_BOUND
        )
        if item.is_boxed and not item.is_sharp:
            item.margin += CANCELLED * signless + DRIFT * SUM_NOISE * size
        self._sort(item.first, item.end)
        item.reach = self.span[item.first] if item.end > item.first else 0.0

    def _sort(self, first: int, end: int) -> None:
        k = first + 1
        while k < end and self.span[k] <= self.span[k - 1]:
            k += 1
        if k < end:
            for k in range(first, end):
                self.weight_of[self.slot[k] >> 1] = self.weight[k]
            sort_descending(self.span + first, self.slot + first, end - first)
            for k in range(first, end):
                self.weight[k] = self.weight_of[self.slot[k] >> 1]

    def _excess(self, item: InequalityAt) -> float:
        """Return by how much it can be violated."""
        excess = -item.rhs - item.margin
        for k in range(item.first, item.end):
            excess -= self.weight[k] * self.domain.root_low[self.slot[k] ^ 1]
        return excess

    def _becomes_clause(self, item: InequalityAt) -> int:
        """It does if each term alone can make it hold, and all but one of them by one step."""
        excess, n_wide, length = self._excess(item), 0, item.end - item.first
        if length < 2 or self.span[item.end - 1] < excess or self.domain.level() > 0:
            return 0
        for k in range(length):
            slot, weight = self.slot[item.first + k], self.weight[item.first + k]
            is_wide = one_if(self.span[item.first + k] > weight)
            n_wide += is_wide
            if not self.domain.problem.kind[slot >> 1] & INTEGRAL or n_wide > 1:
                return 0
            steps = max(ceil(excess / weight - DEDUCTION_MARGIN), 1.0) if is_wide else 1.0
            self.literals[2 * k] = slot ^ 1
            self.literals[2 * k + 1] = cython.cast(
                cython.int, self.domain.root_low[slot ^ 1] + steps
            )
        self.clauses.add(self.literals, length, 0)
        return 1
