"""The short dual proofs of closed nodes. They close others, or fix integers, without an LP."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import DEDUCTION_MARGIN
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, Words, one_if
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.propagation.proof import DualProof

POOL_SIZE = cython.declare(cython.int, 300)
LONGEST = cython.declare(cython.int, 150)
REWARD = cython.declare(cython.int, 10)  # of credit, for closing a node


class ConflictPool:
    """Row ``k`` has ``length[k]`` entries from ``k * longest``."""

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
        self.col = self.arena.ints(POOL_SIZE * self.longest)
        self.entry = self.arena.doubles(POOL_SIZE * self.longest)
        self.length, self.rhs = self.arena.ints(POOL_SIZE), self.arena.doubles(POOL_SIZE)
        self.last_use, self.credit = self.arena.words(POOL_SIZE), POOL_SIZE

    def learn(self, proof: DualProof) -> None:
        length, largest = proof.terms.n_entries(), 0.0
        if length > self.longest:
            return
        number = self._free_place()
        cols, entries = self.col + number * self.longest, self.entry + number * self.longest
        for k in range(length):
            slot, weight = proof.terms.index[k], proof.terms.value[k]
            cols[k], entries[k], largest = (
                slot >> 1,
                -weight if slot & 1 else weight,
                max(largest, weight),
            )
        self.rhs[number] = proof.rhs + DEDUCTION_MARGIN * largest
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
