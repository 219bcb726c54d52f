"""When each heuristic runs, and for how long. Effort is counted in pivots, never in seconds.

Three of them search a neighbourhood as a small MILP of its own. RENS fixes the integers that are
whole in the LP's point and lets the others round either way; RINS fixes those on which that point
and the incumbent agree. The core of a wide problem is the columns of least reduced cost.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.native import INFINITY, ceil, fabs, floor
    from dropin_lp.mip.fixing import ReducedCosts
    from dropin_lp.mip.heuristics.diving import BY_LENGTH, FIX_ALL, N_RULES, Diving
    from dropin_lp.mip.heuristics.jump import FeasibilityJump
    from dropin_lp.mip.incumbent import Incumbent
    from dropin_lp.mip.relaxation import Relaxation
    from dropin_lp.mip.sorting import sort_descending

TREE_SHARE = cython.declare(cython.double, 0.15)  # of the tree's own pivots
SHARE_WITHOUT_POINT = cython.declare(cython.double, 0.5)
DIVE_ITERATIONS = cython.declare(cython.int, 500)  # for a dive, beside a share of the work so far
PART_ITERATIONS = cython.declare(cython.int, 5000)  # the same for a neighbourhood
LEAST_FIXED = cython.declare(cython.double, 0.4)  # share of the integers, for a neighbourhood
JUMP_PASSES = cython.declare(cython.double, 300.0)  # over the matrix
WIDE = cython.declare(cython.double, 8.0)  # integers for each row
CORE = cython.declare(cython.double, 3.0)  # the same, in the core of such a problem
ROOT_DIVES = cython.declare(cython.int, 2)  # once there is an incumbent


class Heuristics:
    """``solve_part(problem, pivots)`` searches a neighbourhood; None leaves those out."""

    iterations: int  # pivots made here
    spent: int  # those, and other work in their terms, less what successes have earned back
    turn: int
    has_parts: bool
    incumbent: Incumbent
    relaxation: Relaxation

    def __init__(self, diving: Diving, solve_part: Callable[[Any, int], object] | None) -> None:
        self.diving, self.has_parts = diving, solve_part is not None
        self.solve_part: Any = solve_part
        self.incumbent, self.relaxation = self.diving.incumbent, self.diving.relaxation
        monitor, random = (
            self.relaxation.simplex.state.monitor,
            self.relaxation.simplex.state.random,
        )
        self.jump = FeasibilityJump(self.incumbent, self.diving.propagator.rows, monitor, random)
        self.neighbourhood, self.costs = Problem(), ReducedCosts(self.incumbent.discrete)

    def before_cuts(self, root_iterations: int) -> int:
        self.diving.rounding.run(self.relaxation.x)
        self._dive(FIX_ALL, DIVE_ITERATIONS + root_iterations)
        # With many more columns than rows, a good point lets the reduced costs remove most of them.
        if self.incumbent.discrete.n_integers > WIDE * self.incumbent.problem.n_rows:
            self._dive(BY_LENGTH, DIVE_ITERATIONS + root_iterations)
            self._search_core(PART_ITERATIONS + root_iterations)
        return 0

    def at_root(self, root_iterations: int) -> int:
        self.diving.rounding.run(self.relaxation.x)
        self._dive(FIX_ALL, DIVE_ITERATIONS + root_iterations)
        for rule in range(BY_LENGTH, N_RULES):
            if rule <= ROOT_DIVES or self.incumbent.objective == INFINITY:
                self._dive(rule, DIVE_ITERATIONS + root_iterations)
        self._jump()
        self._search_neighbourhood(False, PART_ITERATIONS + root_iterations)
        self._search_neighbourhood(True, PART_ITERATIONS + root_iterations)
        self.spent = 0
        return 0

    def in_tree(self, tree_iterations: int) -> int:
        """Take the next heuristic's turn at the LP's optimum, if the budget allows."""
        before = self.incumbent.objective
        budget = (TREE_SHARE if before < INFINITY else SHARE_WITHOUT_POINT) * tree_iterations
        if self.spent > budget:
            return 0
        self.turn += 1
        spent = self.spent
        if self.turn % 4 == 0:
            self._jump()
            self._search_neighbourhood(before < INFINITY, PART_ITERATIONS + tree_iterations // 20)
        else:
            self._dive(
                BY_LENGTH + self.turn % (N_RULES - 1), DIVE_ITERATIONS + tree_iterations // 20
            )
        if self.incumbent.objective < before:
            self.spent = spent
        return 0

    def _is_settled(self) -> bool:
        return self.relaxation.objective >= self.diving.cutoff.value()

    def _dive(self, rule: int, iterations: int) -> int:
        if not self._is_settled():
            before = self.relaxation.iterations()
            self.diving.dive(rule, iterations)
            self.iterations += self.relaxation.iterations() - before
            self.spent += 2 * (self.relaxation.iterations() - before) + 20
        return 0

    def _jump(self) -> int:
        if self.incumbent.objective == INFINITY and self.has_parts:
            self.jump.run(
                self.relaxation.x, JUMP_PASSES * (self.incumbent.problem.columns.n_entries() + 100)
            )
            self.spent += cython.cast(cython.int, JUMP_PASSES)
        return 0

    def _search_neighbourhood(self, around_incumbent: bool, iterations: int) -> int:
        if not self.has_parts or self._is_settled():
            return 0
        if around_incumbent and self.incumbent.objective == INFINITY:
            return 0
        self.neighbourhood.copy_from(self.incumbent.problem)
        if self._fix_neighbourhood(around_incumbent) < LEAST_FIXED:
            return 0
        return self._solve_neighbourhood(iterations)

    def _search_core(self, iterations: int) -> int:
        """Fix all nonbasic integers but those of least reduced cost."""
        if not self.has_parts or self._is_settled():
            return 0
        self.costs.take(self.relaxation)
        n_free = cython.cast(cython.int, CORE * self.incumbent.problem.n_rows) + 50
        if self.costs.count <= 2 * n_free:
            return 0
        self.neighbourhood.copy_from(self.incumbent.problem)
        rate, col = self.costs.rate, self.costs.col
        for k in range(self.costs.count):
            rate[k] = fabs(rate[k])
        sort_descending(rate, col, self.costs.count)
        for k in range(self.costs.count - n_free):
            value = self.relaxation.x[col[k]]
            self.neighbourhood.col_lower[col[k]] = self.neighbourhood.col_upper[col[k]] = value
        return self._solve_neighbourhood(iterations)

    def _solve_neighbourhood(self, iterations: int) -> int:
        before = self.relaxation.iterations()
        with cython.gil:
            self.solve_part(self.neighbourhood, iterations)
        self.iterations += self.relaxation.iterations() - before
        self.spent += self.relaxation.iterations() - before + 200
        return 0

    def _fix_neighbourhood(self, around_incumbent: bool) -> float:
        """Return the share of the integers that is fixed."""
        x, lower, upper = (
            self.relaxation.x,
            self.neighbourhood.col_lower,
            self.neighbourhood.col_upper,
        )
        tolerance = self.incumbent.discrete.tolerance
        for k in range(self.incumbent.discrete.n_integers):
            col = self.incumbent.discrete.integers[k]
            if not around_incumbent or fabs(x[col] - self.incumbent.x[col]) <= tolerance:
                lower[col] = min(max(floor(x[col] + tolerance), lower[col]), upper[col])
                upper[col] = max(min(ceil(x[col] - tolerance), upper[col]), lower[col])
        return self.incumbent.discrete.fixed_share(lower, upper)
