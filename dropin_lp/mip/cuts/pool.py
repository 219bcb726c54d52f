"""The cuts found so far, in the LP or waiting, and the choice among them.

The deepest violated cuts enter, unless nearly parallel to one that just has. A cut that stays
slack leaves the LP, and one that stays unused leaves the pool.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena, checked_size
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector, keep_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, one_if, sqrt, zero
    from dropin_lp.mip.cuts.cleaning import clean
    from dropin_lp.mip.cuts.row_sum import RowSum
    from dropin_lp.mip.cuts.vertex import Vertex
    from dropin_lp.mip.sorting import sort_descending
    from dropin_lp.mip.witness import Witness

LEAST_EFFICACY = cython.declare(cython.double, 1e-4)  # distance from the vertex
MOST_PARALLEL = cython.declare(cython.double, 0.5)  # cosine
LP_LIFETIME = cython.declare(cython.int, 2)  # rounds
POOL_LIFETIME = cython.declare(cython.int, 5)
LONGEST = cython.declare(cython.double, 50.0)  # entries, and a share of the columns
LONGEST_SHARE = cython.declare(cython.double, 0.1)
LENGTH_PRICE = cython.declare(cython.double, 0.01)
WAITING = -1
ENTERING = -2


class CutPool:
    """A separator adds up ``cut`` and calls ``offer_cut``. Line ``k`` of ``rows`` is cut ``k``."""

    side: Doubles
    norm: Doubles
    lp_row: Ints  # or WAITING, or ENTERING
    age: Ints
    capacity: int
    witness: Witness
    # While choosing, the entries of the chosen cuts are chained by column; a link is a place + 1.
    head: Ints
    link: Ints
    owner: Ints
    unit: Doubles  # the entry, in its cut scaled to length 1
    cosine: Doubles

    def __init__(self, vertex: Vertex) -> None:
        self.arena, self.scratch, self.vertex = Arena(), Arena(), vertex
        self.rows, self.cut = SparseMatrix(), RowSum()
        begin_vectors(self.rows, self.vertex.n_cols)
        self.cut.fit(self.vertex.n_cols)

    def offer_cut(self, side: float) -> int:
        """Take ``cut . x <= side`` if it is violated, sound and not too long; return 1 if so."""
        side = clean(self.cut, side, self.vertex)
        entry, listed, activity, squares = self.cut.entry, self.cut.listed, 0.0, 0.0
        for k in range(self.cut.count):
            activity += entry[listed[k]] * self.vertex.value[listed[k]]
            squares += entry[listed[k]] * entry[listed[k]]
        is_short = self.cut.count <= LONGEST + LONGEST_SHARE * self.vertex.n_cols
        is_kept = is_short and activity - side > LEAST_EFFICACY * sqrt(squares)
        if is_kept:
            self._store(side, sqrt(squares))
        self.cut.clear()
        return one_if(is_kept)

    def choose(self, most_entries: float) -> int:
        """Mark cuts as ENTERING, and return their number."""
        self.scratch.release_all()
        n_cuts, start = self.rows.n_vectors, self.rows.start
        order, score, count = self.scratch.ints(n_cuts), self.scratch.doubles(n_cuts), 0
        for cut in range(n_cuts):
            if self.lp_row[cut] == WAITING:
                efficacy = self._efficacy(cut)
                self.age[cut] += 1
                if efficacy > LEAST_EFFICACY:
                    order[count] = cut
                    score[count] = efficacy / (1.0 + LENGTH_PRICE * (start[cut + 1] - start[cut]))
                    count += 1
        sort_descending(score, order, count)
        self.head, self.cosine = self.scratch.ints(self.vertex.n_cols), self.scratch.doubles(count)
        self.link, self.owner = self.scratch.ints(start[n_cuts]), self.scratch.ints(start[n_cuts])
        self.unit, n_chosen = self.scratch.doubles(start[n_cuts]), 0
        for k in range(count):
            cosine = self._largest_cosine(order[k], n_chosen)
            if cosine > 0.999:
                self.age[order[k]] = POOL_LIFETIME + 1
            elif cosine <= MOST_PARALLEL:
                self._chain(order[k], n_chosen)
                n_chosen += 1
                most_entries -= start[order[k] + 1] - start[order[k]]
                if most_entries < 0.0:
                    break
        return n_chosen

    def retire(self, position: Ints, lifetime: int) -> int:
        """Take out the cuts whose logicals have been basic for so long; return their number."""
        n_retired = 0
        for cut in range(self.rows.n_vectors):
            if self.lp_row[cut] >= 0:
                is_slack = position[self.vertex.n_cols + self.lp_row[cut]] >= 0
                self.age[cut] = self.age[cut] + 1 if is_slack else 0
                if self.age[cut] > min(lifetime, LP_LIFETIME):
                    self.lp_row[cut], self.age[cut] = WAITING, 0
                    n_retired += 1
        self._forget_unused()
        return n_retired

    def _store(self, side: float, norm: float) -> int:
        number = self.rows.n_vectors
        if number == self.capacity:
            self.capacity = checked_size(2 * number + 64)
            self.side = self.arena.grow_doubles(self.side, number, self.capacity)
            self.norm = self.arena.grow_doubles(self.norm, number, self.capacity)
            self.lp_row = self.arena.grow_ints(self.lp_row, number, self.capacity)
            self.age = self.arena.grow_ints(self.age, number, self.capacity)
        self.side[number], self.norm[number] = side, norm
        self.lp_row[number], self.age[number] = WAITING, 0
        for k in range(self.cut.count):
            append_entry(self.rows, self.cut.listed[k], self.cut.entry[self.cut.listed[k]])
        end_vector(self.rows)
        return 0 if self.witness is None else self.witness.check_cut(self.rows, number, side)

    def _efficacy(self, cut: int) -> float:
        index, value, x, activity = self.rows.index, self.rows.value, self.vertex.value, 0.0
        for k in range(self.rows.start[cut], self.rows.start[cut + 1]):
            activity += value[k] * x[index[k]]
        return (activity - self.side[cut]) / self.norm[cut]

    def _largest_cosine(self, cut: int, n_chosen: int) -> float:
        index, value, largest = self.rows.index, self.rows.value, 0.0
        zero(self.cosine, n_chosen)
        for k in range(self.rows.start[cut], self.rows.start[cut + 1]):
            place = self.head[index[k]] - 1
            while place >= 0:
                self.cosine[self.owner[place]] += value[k] * self.unit[place]
                place = self.link[place] - 1
        for number in range(n_chosen):
            largest = max(largest, self.cosine[number])
        return largest / self.norm[cut]

    def _chain(self, cut: int, number: int) -> None:
        self.lp_row[cut], self.age[cut] = ENTERING, 0
        for k in range(self.rows.start[cut], self.rows.start[cut + 1]):
            self.link[k], self.owner[k] = self.head[self.rows.index[k]], number
            self.unit[k] = self.rows.value[k] / self.norm[cut]
            self.head[self.rows.index[k]] = k + 1

    def _forget_unused(self) -> None:
        start, index, value = self.rows.start, self.rows.index, self.rows.value
        n_kept = first = 0
        for cut in range(self.rows.n_vectors):
            last = start[cut + 1]
            if self.lp_row[cut] != WAITING or self.age[cut] <= POOL_LIFETIME:
                shift = first - start[n_kept]
                for k in range(first, last if shift > 0 else first):
                    index[k - shift], value[k - shift] = index[k], value[k]
                start[n_kept + 1] = last - shift
                self.side[n_kept], self.norm[n_kept] = self.side[cut], self.norm[cut]
                self.lp_row[n_kept], self.age[n_kept] = self.lp_row[cut], self.age[cut]
                n_kept += 1
            first = last
        keep_vectors(self.rows, n_kept)
