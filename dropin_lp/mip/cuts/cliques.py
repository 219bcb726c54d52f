"""Clique cuts: of literals that all exclude each other, at most one holds.

A heavy clique is grown greedily among the fractional literals, and then filled up with others.
See Alper Atamtürk, George Nemhauser and Martin Savelsbergh, *Conflict graphs in solving integer
programming problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import (
        Bytes,
        Doubles,
        Ints,
        Words,
        bit,
        copy,
        lowest_bit,
        one_if,
        zero,
    )
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.cuts.separator import Separation, Separator


class Cliques(Separator):
    """The nodes are the fractional literals, heaviest first; ``adjacent`` has their bit rows."""

    name = "cliques"
    literal: Ints
    weight: Doubles
    node_of: Ints  # by literal: its node + 1, or 0
    adjacent: Words
    mask: Words
    is_covered: Bytes  # by node: it is in a cut of this round
    chosen: Ints  # literals
    common: Ints  # the literals that exclude all of those
    stamp: Ints
    n_nodes: int
    n_words: int
    n_stamps: int
    n_visited: float

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.knowledge = Arena(), self.builder.worker.shared.knowledge
        self.table = self.knowledge.cliques

    def separate(self, work_limit: float) -> float:
        self.knowledge.update_cliques()
        if self.table.members.n_vectors == 0:
            return 0.0
        self._choose_nodes()
        self._connect()
        self.n_visited = 0.0
        for node in range(self.n_nodes):
            if not self.is_covered[node]:
                count = self._grow(node)
                if count > 0:
                    self._emit(self._fill_up(count, work_limit))
        return self.n_visited + self.table.members.n_entries()

    def _choose_nodes(self) -> int:
        size, start, count = 2 * self.data.n_cols, self.table.cliques.start, 0
        self.arena.release_all()
        self.literal, self.weight = self.arena.ints(size), self.arena.doubles(size)
        self.node_of, self.stamp, self.n_stamps = self.arena.ints(size), self.arena.ints(size), 0
        self.chosen, self.common = self.arena.ints(size), self.arena.ints(size)
        for literal in range(size):
            if start[literal + 1] > start[literal] and self.data.fraction(literal >> 1) > AT_BOUND:
                value = self.data.value[literal >> 1]
                self.literal[count] = literal
                self.weight[count] = value if literal & 1 else 1.0 - value
                count += 1
        sort_descending(self.weight, self.literal, count)
        self.n_nodes = min(count, self.parameters.clique_literals)
        self.n_words = self.n_nodes // 64 + 1
        for node in range(self.n_nodes):
            self.node_of[self.literal[node]] = node + 1
        self.adjacent = self.arena.words(self.n_nodes * self.n_words)
        self.mask, self.is_covered = self.arena.words(self.n_words), self.arena.bytes(self.n_nodes)
        return 0

    def _connect(self) -> None:
        start, index = self.table.members.start, self.table.members.index
        for clique in range(self.table.members.n_vectors):
            count = 0
            for k in range(start[clique], start[clique + 1]):
                self.common[count] = self.node_of[index[k]] - 1
                count += one_if(self.node_of[index[k]] > 0)
            if count > 1:
                self._join(count)
        for node in range(self.n_nodes):
            self.adjacent[node * self.n_words + (node >> 6)] &= ~bit(node)

    def _join(self, count: int) -> None:
        zero(self.mask, self.n_words)
        for k in range(count):
            self.mask[self.common[k] >> 6] |= bit(self.common[k])
        for k in range(count):
            row = self.adjacent + self.common[k] * self.n_words
            for word in range(self.n_words):
                row[word] |= self.mask[word]

    def _grow(self, first: int) -> int:
        """Return the size of the greedy clique around a node if it is violated, and else 0."""
        copy(self.mask, self.adjacent + first * self.n_words, self.n_words)
        self.chosen[0], count, total = self.literal[first], 1, self.weight[first]
        for word in range(self.n_words):
            while self.mask[word] != 0:
                node = 64 * word + lowest_bit(self.mask[word])
                self.chosen[count], total = self.literal[node], total + self.weight[node]
                count += 1
                for k in range(word, self.n_words):
                    self.mask[k] &= self.adjacent[node * self.n_words + k]
        if total < self.parameters.clique_weight:
            return 0
        for k in range(count):
            self.is_covered[self.node_of[self.chosen[k]] - 1] = True
        return count

    def _fill_up(self, count: int, work_limit: float) -> int:
        """Add literals that exclude all the chosen ones, while work is left; return the size."""
        n_common, n_checked = 0, 0
        while self.n_visited < work_limit:
            if n_checked == count:
                n_common -= 1
                self.chosen[count] = self.common[n_common]
                count += 1
            n_common = self._intersect(self.chosen[n_checked], n_common, n_checked == 0)
            n_checked += 1
            if n_common == 0:
                break
        return count

    def _intersect(self, literal: int, n_common: int, is_first: bool) -> int:
        start, index = self.table.members.start, self.table.members.index
        self.n_stamps += 1
        stamp, mark = self.stamp, self.n_stamps
        stamp[literal] = mark
        for place in range(
            self.table.cliques.start[literal], self.table.cliques.start[literal + 1]
        ):
            clique = self.table.cliques.index[place]
            for k in range(start[clique], start[clique + 1]):
                if is_first and stamp[index[k]] != mark:
                    self.common[n_common] = index[k]
                    n_common += 1
                stamp[index[k]] = mark
            self.n_visited += 2 + start[clique + 1] - start[clique]
        n_kept = 0
        for k in range(n_common):
            self.common[n_kept] = self.common[k]
            n_kept += one_if(stamp[self.common[k]] == mark and self.common[k] != literal)
        return n_kept

    def _emit(self, count: int) -> int:
        rhs = 1.0
        for k in range(count):
            self.builder.cut.add(self.chosen[k] >> 1, 1.0 if self.chosen[k] & 1 else -1.0)
            rhs -= 1 - (self.chosen[k] & 1)
        return self.builder.offer(rhs)
