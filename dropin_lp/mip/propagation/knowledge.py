"""What is known of one problem beyond its rows: bounds, implications, cliques and short clauses.

It holds for every point that is still sought, so it may rest on the cutoff. Presolve starts it.
Propagation, cuts, branching and heuristics read it, and restarts, sub-MIPs and threads inherit it.
A binary's literal ``2 * col + value`` stands for ``x[col] == value``; as a slot, it refutes that.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, copy
    from dropin_lp.mip.propagation.clique_table import CliqueTable
    from dropin_lp.mip.propagation.domain import Domain


# A clause's first words in the log. Its slots and bounds follow in turn.
LOG_LENGTH, LOG_GLUE, AUTHOR, LOG_HEADER = range(4)
NO_AUTHOR = 0  # the clause has come from presolve, or from another search

MOST_WORDS = cython.declare(cython.int, 2**20)  # a longer log starts afresh


class Knowledge:
    problem: Problem
    rows: SparseMatrix  # the problem's matrix by rows
    bounds: Domain  # without a trail
    bounds_version: int  # it grows with each change of those
    is_exhausted: bool  # no point is left
    implications: SparseMatrix  # by literal: entries ``2 * col + is_upper``, with the bound
    has_unprobed: bool  # probing has left some binaries out
    words: Ints  # the log of clauses
    n_words: int
    max_words: int
    n_dropped: float  # words that it has had before
    n_authors: int
    last_author: int
    before_last_author: float  # what had been written when its present run of clauses began
    table_size: float  # what had been written when ``cliques`` was built; -1 if that is outdated

    def __init__(self, problem: Problem) -> None:
        self.arena, self.problem, self.bounds = Arena(), problem, Domain(problem)
        self.rows, self.implications, self.table_size = SparseMatrix(), SparseMatrix(), -1.0
        self.rows.transpose_from(self.problem.columns)
        self.cliques = CliqueTable(self.bounds, self.rows)

    def narrow(self, col: int, lower: float, upper: float) -> None:
        """An engine learns of these bounds at its next ``commit``."""
        if lower > self.bounds.lower[col] or upper < self.bounds.upper[col]:
            lower, upper = max(lower, self.bounds.lower[col]), min(upper, self.bounds.upper[col])
            self.bounds_version += 1
            if lower > upper:
                self.is_exhausted = True
            else:
                self.bounds.reset(col, lower + 0.0, upper + 0.0)

    def take_bounds(self, low: Doubles, kinds: int) -> None:
        """Narrow the columns of these kinds, or for -1 all, to bounds that are given by slot."""
        for j in range(self.problem.n_cols):
            if kinds < 0 or self.problem.kind[j] & kinds:
                self.narrow(j, low[2 * j], -low[2 * j + 1])

    def take_implications(self, implications: SparseMatrix, most_pairs: float) -> int:
        """Add a clause where propagation finds only one way that two literals conflict."""
        self.table_size = -1.0
        if implications.n_vectors == 0 or implications.n_entries() == 0:
            return 0
        self.implications.copy_from(implications)
        start, index, n_slots = implications.start, implications.index, 2 * self.problem.n_cols
        seen_from, pair = self.arena.ints(n_slots), self.arena.ints(4)
        self.cliques.members.transpose_from(implications)  # as scratch
        by_start, by_index = self.cliques.members.start, self.cliques.members.index
        by_bound = self.cliques.members.value
        for literal in range(n_slots):
            for k in range(start[literal], start[literal + 1]):
                seen_from[index[k]] = literal + 1
            if start[literal] == start[literal + 1] and self.has_unprobed:
                continue
            for k in range(by_start[literal], by_start[literal + 1]):
                other = by_index[k]
                is_new = seen_from[other] <= literal and by_bound[k] == 1 - (literal & 1)
                if is_new and most_pairs > 0.0 and self._are_binary(literal, other):
                    pair[0], pair[1], pair[2] = literal, 1 - (literal & 1), other
                    pair[3] = 1 - (other & 1)
                    self.add_clause(pair, 2, 2, NO_AUTHOR)
                    most_pairs -= 1.0
        return 0

    def update_cliques(self) -> int:
        """Bring ``cliques`` up to date: those of the rows, the implications and the clauses."""
        if self.table_size == self.n_written():
            return 0
        place, is_outdated = self.place_of(self.table_size), self.table_size < 0.0
        if is_outdated:
            self.cliques.begin(self.implications)
        count = self.cliques.members.n_vectors
        while place < self.n_words:
            head = self.words + place
            one, other = head[LOG_HEADER], head[LOG_HEADER + 2]
            is_pair = head[LOG_HEADER + 1] == 1 - (one & 1) and head[LOG_HEADER + 3] == 1 - (
                other & 1
            )
            if head[LOG_LENGTH] == 2 and is_pair and self._are_binary(one, other):
                self.cliques.add_pair(one, other)
            place += LOG_HEADER + 2 * head[LOG_LENGTH]
        self.table_size = self.n_written()
        return self.cliques.end() if is_outdated or self.cliques.members.n_vectors > count else 0

    def new_author(self) -> int:
        self.n_authors += 1
        return self.n_authors

    def add_clause(self, literals: Ints, length: int, glue: int, author: int) -> int:
        """One literal alone is a bound, and none leaves no point."""
        if length < 2:
            return self._add_short(literals, length)
        if self.n_words > MOST_WORDS:
            self.n_dropped, self.n_words = self.n_written(), 0
        if self.n_words + LOG_HEADER + 2 * length > self.max_words:
            self.max_words = 2 * self.n_words + 2 * length + 64
            self.words = self.arena.grow_ints(self.words, self.n_words, self.max_words)
        if author != self.last_author:
            self.last_author, self.before_last_author = author, self.n_written()
        head = self.words + self.n_words
        head[LOG_LENGTH], head[LOG_GLUE], head[AUTHOR] = length, glue, author
        copy(head + LOG_HEADER, literals, 2 * length)
        self.n_words += LOG_HEADER + 2 * length
        return 0

    def add_log(self, words: Ints, n_words: int) -> int:
        """Add the clauses of another search of the same problem."""
        place = 0
        while place < n_words:
            head = words + place
            self.add_clause(head + LOG_HEADER, head[LOG_LENGTH], head[LOG_GLUE], NO_AUTHOR)
            place += LOG_HEADER + 2 * head[LOG_LENGTH]
        return 0

    def n_written(self) -> float:
        """Return a reader's bookmark at the end of the log."""
        return self.n_dropped + self.n_words

    def place_of(self, bookmark: float) -> int:
        return cython.cast(cython.int, max(bookmark - self.n_dropped, 0.0))

    def has_clauses_for(self, author: int, bookmark: float) -> bool:
        return bookmark < (
            self.before_last_author if author == self.last_author else self.n_written()
        )

    def _add_short(self, literals: Ints, length: int) -> int:
        if length == 0:
            self.is_exhausted = True
        elif literals[0] & 1:
            self.narrow(literals[0] >> 1, -INFINITY, -literals[1])
        else:
            self.narrow(literals[0] >> 1, literals[1], INFINITY)
        return 0

    def _are_binary(self, literal: int, other: int) -> bool:
        return self.bounds.is_binary(literal >> 1) and self.bounds.is_binary(other >> 1)
