"""Special ordered sets: only one member (kind 1) or two adjacent ones (kind 2) may be nonzero.

A set is split at a member: one child zeroes those after it, the other those before (and, for kind
1, the member itself). See Evelyn Beale and John Tomlin, *Special facilities in a general
mathematical programming system for non-convex problems using ordered sets of variables*.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import cython
import numpy as np
from numpy.typing import ArrayLike

if not cython.compiled:
    from dropin_lp.core.codes import LOCKED_DOWN, LOCKED_UP
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import LEAST_TRICKLE, STEEPEST
    from dropin_lp.linalg.buffers import ints_of
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs
    from dropin_lp.mip.handlers.handler import ConstraintHandler, readmit
    from dropin_lp.mip.propagation.branch import Branch
    from dropin_lp.mip.propagation.domain import Domain


class SpecialOrderedSets(ConstraintHandler):
    """Set ``s`` has the columns from ``col[start[s]]`` on. A window is ``kind[s]`` in a row."""

    name = "special ordered sets"
    start: Ints
    col: Ints
    kind: Ints
    count: int

    def __init__(self, kinds: ArrayLike, starts: ArrayLike, cols: ArrayLike) -> None:
        self.kinds, self.starts = np.asarray(kinds, np.int32), np.asarray(starts, np.int32)
        self.cols, self.count = np.asarray(cols, np.int32), self.kinds.size
        self.kind = ints_of(self.kinds, self.count)
        self.start = ints_of(self.starts, self.count + 1)
        self.col = ints_of(self.cols, self.start[self.count])

    @staticmethod
    def extract(problem: Problem, sets: Sequence[Any]) -> SpecialOrderedSets | None:
        binding = [sos for sos in sets if len(sos.cols) > sos.kind]
        if not binding:
            return None
        members = [sos.cols for sos in binding]
        starts = np.cumsum([0, *map(len, members)])
        return SpecialOrderedSets([sos.kind for sos in binding], starts, np.concatenate(members))

    def lock(self, problem: Problem) -> None:
        """Moving towards zero does no harm. But every member must stay, to keep the order."""
        typed = cython.declare(Problem, problem)
        for k in range(self.start[self.count]):
            col = self.col[k]
            if typed.col_lower[col] < 0.0:
                typed.kind[col] |= LOCKED_DOWN
            if typed.col_upper[col] > 0.0 or typed.col_lower[col] >= 0.0:
                typed.kind[col] |= LOCKED_UP

    def linearised(self, extension: Any) -> SpecialOrderedSets | None:
        """Write overlapping sets of kind 1 as rows of binary switches, if their range is moderate.

        Together they form a conflict graph, whose cliques give cuts that no single set has.
        """
        sizes, lower, upper = np.diff(self.starts), extension.col_lower, extension.col_upper
        is_moderate = (lower == 0.0) & (upper >= LEAST_TRICKLE) & (upper <= STEEPEST)
        is_shared = np.bincount(self.cols) > 1
        chosen = np.logical_and.reduceat(is_moderate[self.cols], self.starts[:-1])
        chosen &= (self.kinds == 1) & np.logical_or.reduceat(is_shared[self.cols], self.starts[:-1])
        cols, member = np.unique(self.cols[chosen.repeat(sizes)], return_inverse=True)
        switches = extension.add_columns(cols.size, 0.0, 1.0, is_integer=True)
        links = extension.add_rows(np.full(cols.size, -np.inf), np.zeros(cols.size))
        extension.add_entries(links, cols, 1.0)
        extension.add_entries(links, switches, -upper[cols])
        rows = extension.add_rows(np.full(chosen.sum(), -np.inf), np.ones(chosen.sum()))
        extension.add_entries(rows.repeat(sizes[chosen]), switches[member], 1.0)
        left = ~chosen
        starts = np.cumsum(np.r_[0, sizes[left]])
        rest = SpecialOrderedSets(self.kinds[left], starts, self.cols[left.repeat(sizes)])
        return rest if left.any() else None

    def presolved(self, problem: Problem, new_col: dict[int, int]) -> SpecialOrderedSets:
        cols = np.empty_like(self.cols)
        col = ints_of(cols, self.start[self.count])
        for k in range(self.start[self.count]):
            col[k] = new_col[self.col[k]]
            readmit(problem, col[k], 0.0)
        return SpecialOrderedSets(self.kinds, self.starts, cols)

    def check(self, x: Doubles, tolerance: float) -> bool:
        worst = 0.0
        for number in range(self.count):
            worst = max(worst, self._violation(number, x))
        return worst <= tolerance

    def propagate(self, domain: Domain) -> int:
        """A member that cannot be zero zeroes all that share no window with it."""
        for number in range(self.count):
            begin, end = self.start[number], self.start[number + 1]
            first, last = begin, end - 1
            for k in range(begin, end):
                if domain.excludes_zero(self.col[k]):
                    first = max(first, k - self.kind[number] + 1)
                    last = min(last, k + self.kind[number] - 1)
            for k in range(begin, end if first > begin or last < end - 1 else begin):
                if not first <= k <= last:
                    domain.narrow(self.col[k], 0.0, 0.0, self.reason, number)
        self.work += self.start[self.count]
        return 0

    def enforce(self, x: Doubles, tolerance: float, domain: Domain, branch: Branch) -> bool:
        worst = tolerance
        for number in range(self.count):
            violation = INFINITY if x == cython.NULL else self._violation(number, x)
            if violation > worst and self._split(number, x, tolerance, domain, branch):
                worst = violation
        return worst > tolerance

    def round(self, x: Doubles, lower: Doubles, upper: Doubles, leaf: Domain | None) -> None:
        for number in range(self.count):
            window = (
                self._heaviest_window(number, x) if leaf is None else self._first_open(number, leaf)
            )
            for k in range(self.start[number], self.start[number + 1]):
                if not window <= k < window + self.kind[number]:
                    col = self.col[k]
                    x[col], lower[col], upper[col] = 0.0, max(lower[col], 0.0), min(upper[col], 0.0)

    def _heaviest_window(self, number: int, x: Doubles) -> int:
        best, most = self.start[number], -1.0
        for k in range(self.start[number], self.start[number + 1] - self.kind[number] + 1):
            weight = fabs(x[self.col[k]]) + fabs(x[self.col[k + self.kind[number] - 1]])
            if weight > most:
                best, most = k, weight
        return best

    def _violation(self, number: int, x: Doubles) -> float:
        """Return the largest value outside the set's heaviest window."""
        window, violation = self._heaviest_window(number, x), 0.0
        for k in range(self.start[number], self.start[number + 1]):
            if not window <= k < window + self.kind[number]:
                violation = max(violation, fabs(x[self.col[k]]))
        return violation

    def _first_open(self, number: int, domain: Domain) -> int:
        for k in range(self.start[number], self.start[number + 1]):
            if not domain.is_zero(self.col[k]):
                return k
        return self.start[number]

    def _split(
        self, number: int, x: Doubles, tolerance: float, domain: Domain, branch: Branch
    ) -> bool:
        """Split midway between the outermost open members: those nonzero in ``x``, if given."""
        first, last, kind, col = -1, -1, self.kind[number], self.col
        for k in range(self.start[number], self.start[number + 1]):
            if not domain.is_zero(col[k]) and (x == cython.NULL or fabs(x[col[k]]) > tolerance):
                first, last = k if first < 0 else first, k
        if last - first < kind:
            return False
        middle = (first + last) // 2
        branch.begin(x != cython.NULL and fabs(x[col[last]]) > fabs(x[col[first]]))
        for k in range(self.start[number], self.start[number + 1]):
            if not domain.is_zero(col[k]) and (k != middle or kind == 1):
                branch.add(k <= middle, col[k], 0.0, 0.0)
        return True
