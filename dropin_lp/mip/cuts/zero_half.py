"""Zero-half cuts: half the sum of some integral rows, rounded down.

Measure each column from its nearer bound. A sum gives a cut if its right-hand side is odd, and the
slacks of its rows and the values of its odd columns add up to less than 1. Gaussian elimination
modulo 2 clears the columns of largest value first. See Alberto Caprara and Matteo Fischetti,
*{0, 1/2}-Chvátal-Gomory cuts*, and Arie Koster, Adrian Zymolka and Manuel Kutschka, *Algorithms to
separate {0, 1/2}-Chvátal-Gomory cuts*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import AT_BOUND, LARGEST_EXACT
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Bytes, Doubles, Ints, Words, bit, fabs, lowest_bit, one_if
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.cuts.mir import separate_rounding
    from dropin_lp.mip.cuts.separator import Separation, Separator
    from dropin_lp.mip.relaxation.row_sum import RowSum


WORDS_PER_ENTRY = cython.declare(cython.double, 8.0)  # that take as long as one entry of a row


class ZeroHalf(Separator):
    """A sum is ``n_words`` words: a bit for each column, for each row in it, and for an odd bound.

    ``loss`` has what each of those bits takes from the violation.
    """

    name = "zero-half"
    row: Ints
    bit_of: Ints  # by column: its bit + 1, or 0 if it is at a bound
    loss: Doubles
    sums: Words
    is_used: Bytes  # by sum: it has been a pivot
    n_rows: int
    n_cols: int
    n_words: int
    n_visited: float

    def __init__(self, separation: Separation) -> None:
        Separator.__init__(self, separation)
        self.arena, self.base = Arena(), RowSum()

    def separate(self, work_limit: float) -> float:
        self.base.fit(self.data.n_vars)
        self.n_visited = self.data.rows.n_entries()
        self.arena.release_all()
        self.loss = self.arena.doubles(self.data.n_vars + 1)
        if self._choose_columns() == 0 or self._choose_rows() < 2:
            return self.n_visited
        self.n_words = (self.n_cols + self.n_rows) // 64 + 1
        self.sums = self.arena.words(self.n_rows * self.n_words)
        self.is_used = self.arena.bytes(self.n_rows)
        for k in range(self.n_rows):
            self._start_sum(k)
        for col in range(self.n_cols):
            if self.n_visited < work_limit:
                self._eliminate(col)
        n_cuts = 0
        for k in range(self.n_rows):
            if (
                n_cuts < self.parameters.parity_cuts
                and self.n_visited < 2.0 * work_limit
                and self._is_violated(k)
            ):
                n_cuts += self._cut(self.sums + k * self.n_words)
        return self.n_visited

    def _choose_columns(self) -> int:
        """Number the integers that are off their bounds, the furthest first."""
        order, count = self.arena.ints(self.data.n_cols), 0
        self.bit_of = self.arena.ints(self.data.n_cols)
        for j in range(self.data.n_cols):
            if self.data.is_integral[j] and self.data.room(j) > AT_BOUND:
                order[count], self.loss[count] = j, min(self.data.room(j), 1.0)
                count += 1
        sort_descending(self.loss, order, count)
        self.n_cols = min(count, self.parameters.parity_size)
        for k in range(self.n_cols):
            self.bit_of[order[k]] = k + 1
        return self.n_cols

    def _choose_rows(self) -> int:
        """List the integral rows with little slack and an odd column, the tightest first."""
        self.row, slack, count = self.arena.ints(self.data.n_own), self.loss + self.n_cols, 0
        for row in range(self.data.n_own):
            var = self.data.n_cols + row
            if (
                self.data.is_integral[var]
                and self.data.room(var) < self.parameters.parity_loss
                and self._has_odd_column(row)
            ):
                self.row[count], slack[count] = row, -max(self.data.room(var), 0.0)
                count += 1
        sort_descending(slack, self.row, count)
        self.n_rows = min(count, self.parameters.parity_size)
        for k in range(self.n_rows):
            slack[k] = -slack[k]
        slack[self.n_rows] = 0.0
        return self.n_rows

    def _has_odd_column(self, row: int) -> bool:
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            if self.bit_of[self.data.rows.index[k]] > 0 and _is_odd(self.data.rows.value[k]):
                return True
        return False

    def _start_sum(self, number: int) -> None:
        words, row = self.sums + number * self.n_words, self.row[number]
        is_odd = one_if(_is_odd(self._nearer_bound(self.data.n_cols + row)))
        for k in range(self.data.rows.start[row], self.data.rows.start[row + 1]):
            col = self.data.rows.index[k]
            if _is_odd(self.data.rows.value[k]):
                is_odd ^= one_if(_is_odd(self._nearer_bound(col)))
                if self.bit_of[col] > 0:
                    _flip(words, self.bit_of[col] - 1)
        _flip(words, self.n_cols + number)
        if is_odd:
            _flip(words, self.n_cols + self.n_rows)

    def _nearer_bound(self, var: int) -> float:
        value, lower, upper = self.data.value[var], self.data.lower[var], self.data.upper[var]
        return upper if upper - value < value - lower else lower

    def _eliminate(self, col: int) -> None:
        """Clear a column from all sums but one, with the first that is unused and tight."""
        pivot = 0
        while pivot < self.n_rows and (
            self.is_used[pivot] or not _has(self.sums + pivot * self.n_words, col)
        ):
            pivot += 1
        self.n_visited += self.n_rows / WORDS_PER_ENTRY
        if pivot == self.n_rows or self.loss[self.n_cols + pivot] >= self.loss[col]:
            return
        self.is_used[pivot], source = True, self.sums + pivot * self.n_words
        for k in range(self.n_rows):
            target = self.sums + k * self.n_words
            if k != pivot and _has(target, col):
                for word in range(self.n_words):
                    target[word] ^= source[word]
                self.n_visited += self.n_words / WORDS_PER_ENTRY

    def _is_violated(self, number: int) -> bool:
        words, loss = self.sums + number * self.n_words, 0.0
        if not _has(words, self.n_cols + self.n_rows):
            return False
        for word in range(self.n_words):
            bits = words[word]
            while bits != 0 and loss < self.parameters.parity_loss:
                loss += self.loss[64 * word + lowest_bit(bits)]
                bits &= bits - 1
        return loss < self.parameters.parity_loss

    def _cut(self, words: Words) -> int:
        """The bits only choose the rows: the cut is a rounding of their sum as they are given."""
        self.base.clear()
        for k in range(self.n_rows):
            if _has(words, self.n_cols + k):
                var = self.data.n_cols + self.row[k]
                is_upper = one_if(self._nearer_bound(var) == self.data.upper[var])
                self.base.add_equation(self.data, self.row[k], is_upper - 0.5)
        self.n_visited += 8 * self.base.count
        return (
            separate_rounding(self.knapsack, 1.0)
            if self.knapsack.relax(self.base, 1.0, False)
            else 0
        )


def _is_odd(value: float) -> bool:
    return fabs(value) <= LARGEST_EXACT and cython.cast(cython.longlong, value) & 1 != 0


def _has(words: Words, position: int) -> bool:
    return words[position >> 6] & bit(position) != 0


def _flip(words: Words, position: int) -> None:
    words[position >> 6] ^= bit(position)
