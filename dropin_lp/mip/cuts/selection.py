"""Choose the cuts that enter the LP: the deepest, unless nearly parallel to one that just has.

See Giuseppe Andreello, Alberto Caprara and Matteo Fischetti, *Embedding {0, 1/2}-cuts in a
branch-and-cut framework: a computational study*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_VIOLATION
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, zero
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.parameters.cuts import CutParameters
    from dropin_lp.mip.relaxation.pool import CutPool
    from dropin_lp.mip.relaxation.rows import LpRows
    from dropin_lp.mip.relaxation.separation_data import SeparationData


class Selection:
    """The entries of the chosen cuts are chained by column; a link is a place + 1."""

    is_chosen: Bytes
    head: Ints
    link: Ints
    owner: Ints
    unit: Doubles  # the entry, in its cut scaled to length 1
    cosine: Doubles

    def __init__(self, pool: CutPool, data: SeparationData, parameters: CutParameters) -> None:
        self.arena, self.pool, self.data, self.parameters = Arena(), pool, data, parameters

    def add_cuts(self, rows: LpRows, most_entries: float) -> int:
        """Add violated cuts to ``rows``, and return their number."""
        self.arena.release_all()
        n_cuts = self.pool.rows.n_vectors
        order, score = self.arena.ints(n_cuts), self.arena.doubles(n_cuts)
        n_chosen = self._choose(order, self._rank(rows, order, score), most_entries)
        for cut in range(n_cuts):
            if self.is_chosen[cut]:
                rows.add(self.pool.identity[cut], self.pool.rows, cut, self.pool.rhs[cut])
        return n_chosen

    def _rank(self, rows: LpRows, order: Ints, score: Doubles) -> int:
        """List the violated cuts outside the LP, best first, and return their number."""
        start, age, count = self.pool.rows.start, self.pool.age, 0
        for cut in range(self.pool.rows.n_vectors):
            if rows.row_of(self.pool.identity[cut]) < 0:
                efficacy = self._efficacy(cut)
                age[cut] += 1
                if efficacy > LEAST_VIOLATION:
                    order[count] = cut
                    score[count] = efficacy / (
                        1.0 + self.parameters.length_price * (start[cut + 1] - start[cut])
                    )
                    count += 1
        sort_descending(score, order, count)
        return count

    def _choose(self, order: Ints, count: int, most_entries: float) -> int:
        start, n_entries, n_chosen = self.pool.rows.start, self.pool.rows.n_entries(), 0
        self.is_chosen = self.arena.bytes(self.pool.rows.n_vectors)
        self.cosine = self.arena.doubles(count)
        self.head, self.unit = self.arena.ints(self.data.n_cols), self.arena.doubles(n_entries)
        self.link, self.owner = self.arena.ints(n_entries), self.arena.ints(n_entries)
        for k in range(count):
            cosine = self._largest_cosine(order[k], n_chosen)
            if cosine > self.parameters.duplicate:
                self.pool.age[order[k]] = self.parameters.pool_lifetime + 1
            elif cosine <= self.parameters.most_parallel:
                self._chain(order[k], n_chosen)
                n_chosen += 1
                most_entries -= start[order[k] + 1] - start[order[k]]
                if most_entries < 0.0 or n_chosen == self.parameters.round_cuts:
                    break
        return n_chosen

    def _efficacy(self, cut: int) -> float:
        index, value, x, activity = self.pool.rows.index, self.pool.rows.value, self.data.value, 0.0
        for k in range(self.pool.rows.start[cut], self.pool.rows.start[cut + 1]):
            activity += value[k] * x[index[k]]
        return (activity - self.pool.rhs[cut]) / self.pool.norm[cut]

    def _largest_cosine(self, cut: int, n_chosen: int) -> float:
        index, value, largest = self.pool.rows.index, self.pool.rows.value, 0.0
        zero(self.cosine, n_chosen)
        for k in range(self.pool.rows.start[cut], self.pool.rows.start[cut + 1]):
            place = self.head[index[k]] - 1
            while place >= 0:
                self.cosine[self.owner[place]] += value[k] * self.unit[place]
                place = self.link[place] - 1
        for number in range(n_chosen):
            largest = max(largest, self.cosine[number])
        return largest / self.pool.norm[cut]

    def _chain(self, cut: int, number: int) -> None:
        self.is_chosen[cut], self.pool.age[cut] = True, -self.parameters.chosen_lifetime
        for k in range(self.pool.rows.start[cut], self.pool.rows.start[cut + 1]):
            self.link[k], self.owner[k] = self.head[self.pool.rows.index[k]], number
            self.unit[k] = self.pool.rows.value[k] / self.pool.norm[cut]
            self.head[self.pool.rows.index[k]] = k + 1
