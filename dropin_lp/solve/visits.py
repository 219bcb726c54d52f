"""Which of the recent optima of an LP is the best start, after edits of its bounds and costs.

Undoing an edit can take as many pivots as making it did, though its optimum has been seen before.
So a few optima are kept. The *harm* that the present data do to one counts the changes that can
spoil its basis. An earlier optimum is preferred to the last if it suffers less harm, and if some
edit since has been undone. A sequence that only drifts, as a sweep does, stays with the last.
"""

from __future__ import annotations

import cython
import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.solution import Solution

if not cython.compiled:
    from libc.string import memcmp  # type: ignore[import-not-found]

    from dropin_lp.core.codes import AT_LOWER, AT_UPPER
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.buffers import bytes_of, doubles_of
    from dropin_lp.linalg.native import Bytes, Doubles, copy, one_if
    from dropin_lp.simplex.solver import Simplex

N_KEPT = cython.declare(cython.int, 4)  # besides the last
_MOST_HARM = cython.declare(cython.int, 2**31 - 1)
# A bound that lets go takes its variable along, often far; one that cuts in moves it least. In
# a metabolic model, undoing one knock-out can take 2,000 pivots, and making five new ones takes 6.
RELEASE_HARM = cython.declare(cython.int, 10)


class Visit:
    """A solve that ended with a basis. Only an optimum has ``status`` and ``values``."""

    status: Bytes
    values: Doubles

    def __init__(self, problem: Problem, solution: Solution) -> None:
        assert solution.basis is not None
        self.problem, self.basis = problem, solution.basis
        m, n = self.problem.n_rows, self.problem.n_cols
        if solution.row_duals is not None:
            assert solution.x is not None and solution.row_activity is not None
            self.arena = Arena()
            self.values, self.status = self.arena.doubles(n + m), self.arena.bytes(n + m)
            copy(self.status, bytes_of(self.basis.col_status, n), n)
            copy(self.status + n, bytes_of(self.basis.row_status, m), m)
            copy(self.values, doubles_of(solution.x, n), n)
            copy(self.values + n, doubles_of(solution.row_activity, m), m)

    def harm(self, now: Problem, enough: int) -> int:
        """Without any, an optimum is still one. The count may stop at ``enough``.

        Every new cost counts, whichever way it points. So where each objective replaces the last,
        all optima tie, and no factors are given up for one that is no nearer.
        """
        m, n, total = now.n_rows, now.n_cols, 0
        old, new = self.problem.cost, now.cost
        for j in range(n if _differ(old, new, n) else 0):
            total += one_if(old[j] != new[j])
        if total >= enough:
            return total
        old_lower, old_upper = self.problem.col_lower, self.problem.col_upper
        total += self._bounds_harm(0, n, old_lower, old_upper, now.col_lower, now.col_upper)
        old_lower, old_upper = self.problem.row_lower, self.problem.row_upper
        return total + self._bounds_harm(n, m, old_lower, old_upper, now.row_lower, now.row_upper)

    def undoes(self, last: Visit, now: Problem) -> bool:
        """Return whether a bound or cost has left its last value for the one that it had here."""
        first, then, m, n = self.problem, last.problem, now.n_rows, now.n_cols
        return (
            _is_back(first.col_lower, then.col_lower, now.col_lower, n)
            or _is_back(first.col_upper, then.col_upper, now.col_upper, n)
            or _is_back(first.row_lower, then.row_lower, now.row_lower, m)
            or _is_back(first.row_upper, then.row_upper, now.row_upper, m)
            or _is_back(first.cost, then.cost, now.cost, n)
        )

    def _bounds_harm(
        self,
        first: int,
        count: int,
        old_lower: Doubles,
        old_upper: Doubles,
        lower: Doubles,
        upper: Doubles,
    ) -> int:
        if not (_differ(old_lower, lower, count) or _differ(old_upper, upper, count)):
            return 0
        total = 0
        for k in range(count):
            if lower[k] == old_lower[k] and upper[k] == old_upper[k]:
                continue
            if self.values == cython.NULL:
                total += RELEASE_HARM
                continue
            status, value = self.status[first + k], self.values[first + k]
            if status == AT_LOWER or status == AT_UPPER:
                value = old_lower[k] if status == AT_LOWER else old_upper[k]
            if not lower[k] <= value <= upper[k]:
                total += 1
            elif (status == AT_LOWER and lower[k] < value) or (
                status == AT_UPPER and value < upper[k]
            ):
                total += RELEASE_HARM
        return total


def best_start(last: Visit, earlier: list[Visit], now: Problem) -> Visit:
    """Return the visit to start from, and bring ``earlier`` up to date.

    That list keeps the first optimum, to which programs often return, and the most recently used.
    """
    best, least = last, last.harm(now, _MOST_HARM)
    if least == 0 and last.values != cython.NULL:
        return last
    for k in range(len(earlier) - 1, -1, -1):
        visit = cython.cast(Visit, earlier[k])
        harm = visit.harm(now, least)
        if harm < least and visit.undoes(last, now):
            best, least = visit, harm
    if last.values != cython.NULL:
        earlier.append(last)
    if best is not last and best is not earlier[0]:
        earlier.remove(best)
        earlier.append(best)
    if len(earlier) > N_KEPT:
        del earlier[1]
    return best


def have_same_bounds(one: Problem, other: Problem) -> bool:
    """They must have the same shape."""
    m, n = one.n_rows, one.n_cols
    return not (
        _differ(one.col_lower, other.col_lower, n)
        or _differ(one.col_upper, other.col_upper, n)
        or _differ(one.row_lower, other.row_lower, m)
        or _differ(one.row_upper, other.row_upper, m)
    )


def go_back(simplex: Simplex, col_status: NDArray[np.int8], row_status: NDArray[np.int8]) -> int:
    """Give an earlier basis to a solver that has just resumed."""
    simplex.state.restore_bounds()  # or a variable could not be put at a bound that is new
    simplex.start_from(col_status, row_status)
    return 0


def _is_back(first: Doubles, last: Doubles, now: Doubles, count: int) -> bool:
    for k in range(count):
        if now[k] != last[k] and now[k] == first[k]:
            return True
    return False


def _differ(one: Doubles, other: Doubles, count: int) -> bool:
    """Most vectors have not been edited, and this tells so many times quicker than a loop."""
    return memcmp(one, other, count * cython.sizeof(cython.double)) != 0
