"""The conditions that the relaxation drops: integrality, semi-continuity and ordered sets."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER, SEMI
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import Doubles, Ints, copy, fabs, floor, one_if
    from dropin_lp.mip.domain import Domain


class Discrete:
    """Line ``s`` of ``sets`` lists the columns of set ``s`` in order.

    A semi-continuous column has a gap between zero and the bounds that ``problem`` gives it.
    """

    integers: Ints
    semis: Ints
    set_kind: Ints
    n_integers: int
    n_semis: int
    tolerance: float

    def __init__(self, problem: Problem, sets: Sequence[Any], tolerance: float) -> None:
        self.arena = Arena()
        self.problem = problem
        self.tolerance = tolerance
        n = self.problem.n_cols
        self.integers, self.semis = self.arena.ints(n + 1), self.arena.ints(n + 1)
        for j in range(n):
            self.integers[self.n_integers] = self.semis[self.n_semis] = j
            self.n_integers += one_if(self.problem.kind[j] & INTEGER != 0)
            self.n_semis += one_if(self.problem.kind[j] & SEMI != 0)
        self.sets = SparseMatrix()
        self.sets.reset(len(sets), n, sum([len(sos.cols) for sos in sets]))
        self.set_kind = self.arena.ints(len(sets))
        for number, sos in enumerate(sets):
            self.set_kind[number] = sos.kind
            self.sets.start[number + 1] = self.sets.start[number] + len(sos.cols)
            for k, col in enumerate(sos.cols, self.sets.start[number]):
                self.sets.index[k] = col

    def fixed_share(self, lower: Doubles, upper: Doubles) -> float:
        n_fixed = 0.0
        for k in range(self.n_integers):
            n_fixed += one_if(lower[self.integers[k]] == upper[self.integers[k]])
        return n_fixed / max(self.n_integers, 1)

    def gap_depth(self, col: int, value: float) -> float:
        """Return how far inside its gap a semi-continuous value is; at most 0 if it is not."""
        lower, upper = self.problem.col_lower[col], self.problem.col_upper[col]
        return min(fabs(value), max(lower - value, value - upper))

    def spans_gap(self, col: int, domain: Domain) -> bool:
        if domain.lower[col] == domain.upper[col] == 0.0:
            return False
        lower, upper = self.problem.col_lower[col], self.problem.col_upper[col]
        return domain.lower[col] < lower or domain.upper[col] > upper

    def heaviest_window(self, number: int, x: Doubles) -> int:
        """Return where in ``sets.index`` the one or two adjacent members of most weight start."""
        index, last = self.sets.index, self.sets.start[number + 1] - self.set_kind[number]
        best, most = self.sets.start[number], -1.0
        for k in range(self.sets.start[number], last + 1):
            weight = fabs(x[index[k]]) + fabs(x[index[k + self.set_kind[number] - 1]])
            if weight > most:
                best, most = k, weight
        return best

    def set_excess(self, number: int, x: Doubles) -> float:
        """Return the largest value outside the set's heaviest window."""
        window = self.heaviest_window(number, x)
        excess = 0.0
        for k in range(self.sets.start[number], self.sets.start[number + 1]):
            if not window <= k < window + self.set_kind[number]:
                excess = max(excess, fabs(x[self.sets.index[k]]))
        return excess

    def round_point(self, x: Doubles, lower: Doubles, upper: Doubles, leaf: Domain | None) -> None:
        """Make the nearest discrete choices, in ``x`` and as bounds that keep to them.

        The bounds cross if the choices contradict each other. A ``leaf`` has settled every set,
        and its choices hold even where ``x`` is zero on all members.
        """
        copy(lower, self.problem.col_lower, self.problem.n_cols)
        copy(upper, self.problem.col_upper, self.problem.n_cols)
        for k in range(self.n_semis):
            col = self.semis[k]
            outside = max(lower[col] - x[col], x[col] - upper[col])
            if lower[col] > upper[col] or fabs(x[col]) < outside:
                x[col] = lower[col] = upper[col] = 0.0
        for k in range(self.n_integers):
            col = self.integers[k]
            x[col] = lower[col] = upper[col] = min(max(floor(x[col] + 0.5), lower[col]), upper[col])
        for number in range(self.sets.n_vectors):
            if leaf is None:
                window = self.heaviest_window(number, x)
            else:
                window = self._first_open(number, leaf)
            for k in range(self.sets.start[number], self.sets.start[number + 1]):
                if not window <= k < window + self.set_kind[number]:
                    col = self.sets.index[k]
                    x[col] = 0.0
                    lower[col], upper[col] = max(lower[col], 0.0), min(upper[col], 0.0)

    def _first_open(self, number: int, domain: Domain) -> int:
        for k in range(self.sets.start[number], self.sets.start[number + 1]):
            if domain.lower[self.sets.index[k]] != 0.0 or domain.upper[self.sets.index[k]] != 0.0:
                return k
        return self.sets.start[number]
