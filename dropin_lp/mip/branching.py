"""How to divide a node in two so that no feasible point is lost.

A column is split into x <= below and x >= above, around a fraction or a semi-continuous gap. A set
is split at a member: one child zeroes those after it, the other those before (and, for a set of
kind 1, the member itself).
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, Doubles, ceil, fabs, floor
    from dropin_lp.mip.discrete import Discrete
    from dropin_lp.mip.domain import Domain
    from dropin_lp.mip.pseudocosts import Pseudocosts
    from dropin_lp.mip.tree import Tree

DEDUCTION_WEIGHT = cython.declare(cython.double, 1e-4)
LARGE_QUANTITY = cython.declare(cython.double, 100.0)
QUANTITY_WEIGHT = cython.declare(cython.double, 1e-20)
LEAST_LEAK = cython.declare(cython.double, 0.01)
UP_FROM = cython.declare(cython.double, 0.3)  # up settles more than down, so it is favoured


class Branching:
    """Each ``choose_*`` returns whether it found a division, which ``extend`` then carries out."""

    col: int  # -1 when a set is split
    below: float
    above: float
    value: float
    set_number: int
    split: int
    is_fractional: bool
    prefers_up: bool

    def __init__(self, discrete: Discrete, domain: Domain) -> None:
        self.discrete = discrete
        self.domain = domain
        self.pseudocosts = Pseudocosts(self.domain.problem.n_cols)
        self.deductions = Pseudocosts(self.domain.problem.n_cols)  # bounds propagated, not rises

    def choose_violated(self, x: Doubles, tolerance: float) -> bool:
        """Cut off ``x``, if it breaks a discrete condition by more than ``tolerance``."""
        return (
            self._choose_set(x, tolerance)
            or self._choose_semi(x, tolerance)
            or self._choose_integer(x, tolerance)
        )

    def choose_open_condition(self) -> bool:
        """Split any gap or set that the bounds do not settle, whatever the LP's point."""
        for k in range(self.discrete.n_semis):
            if self.discrete.spans_gap(self.discrete.semis[k], self.domain):
                self._split_gap(self.discrete.semis[k], 0.0)
                return True
        for number in range(self.discrete.sets.n_vectors):
            if self._split_set(number, cython.NULL, 0.0):
                return True
        return False

    def choose_open_integer(self, x: Doubles) -> bool:
        """Split next to ``x`` any integer that is not fixed."""
        for k in range(self.discrete.n_integers):
            col = self.discrete.integers[k]
            lower, upper = self.domain.lower[col], self.domain.upper[col]
            below = min(max(floor(x[col] + 0.5), lower), upper - 1.0)
            if lower < upper and below < below + 1.0:
                self._split_column(col, below, below + 1.0, x[col])
                return True
        return False

    def extend(self, tree: Tree, path: int, up: bool) -> int:
        """Return the path of one child."""
        if self.col >= 0:
            if up:
                return tree.extend(path, self.col, self.above, INFINITY)
            return tree.extend(path, self.col, -INFINITY, self.below)
        first, last = self.split + 1, self.discrete.sets.start[self.set_number + 1]
        if up:
            first = self.discrete.sets.start[self.set_number]
            last = self.split + 2 - self.discrete.set_kind[self.set_number]
        child = path
        for k in range(first, last):
            if self._is_open(self.discrete.sets.index[k]):
                longer = tree.extend(child, self.discrete.sets.index[k], 0.0, 0.0)
                if child != path:
                    tree.release(child)
                child = longer
        return child

    def score(self, col: int, value: float) -> float:
        """Deductions decide where the objective does not, as in a feasibility problem.

        A large quantity comes after all others: a split only moves its fraction to the next one.
        """
        fraction = value - floor(value)
        rises = self.pseudocosts.score(col, fraction, 1.0 - fraction)
        score = rises + DEDUCTION_WEIGHT * self.deductions.score(col, 0.5, 0.5)
        return score if fabs(value) < LARGE_QUANTITY else QUANTITY_WEIGHT * score

    def split_fraction(self, col: int, value: float) -> None:
        self._split_column(col, floor(value), ceil(value), value)
        self.prefers_up = value - floor(value) > UP_FROM
        self.is_fractional = (
            min(value - floor(value), ceil(value) - value) > self.discrete.tolerance
        )

    def _choose_integer(self, x: Doubles, tolerance: float) -> bool:
        best, best_score = -1, -1.0
        for k in range(self.discrete.n_integers):
            col = self.discrete.integers[k]
            if is_fractional(self.domain, col, x[col], tolerance):
                score = self.score(col, x[col])
                if score > best_score:
                    best, best_score = col, score
        if best < 0:
            return False
        if fabs(x[best]) >= LARGE_QUANTITY:
            best = self._worst_leak(x, best)
        self.split_fraction(best, x[best])
        return True

    def _worst_leak(self, x: Doubles, otherwise: int) -> int:
        """Return the integer whose rounding, though within the tolerance, moves a row the most."""
        start, value = self.domain.problem.columns.start, self.domain.problem.columns.value
        worst, most = otherwise, LEAST_LEAK
        for k in range(self.discrete.n_integers):
            col = self.discrete.integers[k]
            if fabs(x[col]) < LARGE_QUANTITY and is_fractional(self.domain, col, x[col], 0.0):
                for place in range(start[col], start[col + 1]):
                    leak = fabs(value[place] * (x[col] - floor(x[col] + 0.5)))
                    if leak > most:
                        worst, most = col, leak
        return worst

    def _choose_semi(self, x: Doubles, tolerance: float) -> bool:
        best, deepest = -1, tolerance
        for k in range(self.discrete.n_semis):
            col = self.discrete.semis[k]
            depth = self.discrete.gap_depth(col, x[col])
            if depth > deepest and self.discrete.spans_gap(col, self.domain):
                best, deepest = col, depth
        if best >= 0:
            self._split_gap(best, x[best])
        return best >= 0

    def _choose_set(self, x: Doubles, tolerance: float) -> bool:
        found, most = False, tolerance
        for number in range(self.discrete.sets.n_vectors):
            excess = self.discrete.set_excess(number, x)
            if excess > most and self._split_set(number, x, tolerance):
                found, most = True, excess
        return found

    def _split_column(self, col: int, below: float, above: float, value: float) -> None:
        self.col, self.below, self.above, self.value = col, below, above, value
        self.prefers_up = above - value <= value - below
        self.is_fractional = False

    def _split_gap(self, col: int, value: float) -> None:
        lower, upper = self.discrete.problem.col_lower[col], self.discrete.problem.col_upper[col]
        self._split_column(col, min(upper, 0.0), max(lower, 0.0), value)

    def _split_set(self, number: int, x: Doubles, tolerance: float) -> bool:
        """Split midway between the outermost open members: those nonzero in ``x``, if given."""
        first, last, kind = -1, -1, self.discrete.set_kind[number]
        for k in range(self.discrete.sets.start[number], self.discrete.sets.start[number + 1]):
            col = self.discrete.sets.index[k]
            if self._is_open(col) and (x == cython.NULL or fabs(x[col]) > tolerance):
                first, last = k if first < 0 else first, k
        if last - first < kind:
            return False
        self.col, self.set_number, self.split = -1, number, (first + last) // 2
        self.is_fractional = False
        index = self.discrete.sets.index
        self.prefers_up = x != cython.NULL and fabs(x[index[last]]) > fabs(x[index[first]])
        return True

    def _is_open(self, col: int) -> bool:
        return self.domain.lower[col] != 0.0 or self.domain.upper[col] != 0.0


def is_fractional(domain: Domain, col: int, value: float, tolerance: float) -> bool:
    if not domain.lower[col] < value < domain.upper[col]:
        return False
    return fabs(value - floor(value + 0.5)) > tolerance
