"""Large-neighbourhood searches: fix most integers, and solve the rest as a sub-MIP.

RENS is from Timo Berthold, *RENS: the optimal rounding*; RINS from Emilie Danna, Edward Rothberg
and Claude Le Pape, *Exploring relaxation induced neighborhoods to improve MIP solutions*; and the
core from Egon Balas and Eitan Zemel, *An algorithm for large zero-one knapsack problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.native import INFINITY, Doubles, ceil, fabs, floor, one_if
    from dropin_lp.mip.common.sorting import sort_descending
    from dropin_lp.mip.heuristics.heuristic import AFTER_CUTS, BEFORE_CUTS, IN_TREE, Heuristic
    from dropin_lp.mip.tree.reduced_costs import ReducedCosts
    from dropin_lp.mip.tree.worker import Worker


class Neighbourhood(Heuristic):
    """A subclass implements ``is_wanted`` and ``narrow``."""

    is_solved: bool  # the last sub-MIP was, within its limits

    def __init__(self, worker: Worker) -> None:
        Heuristic.__init__(self, worker)
        self.share = self.parameters.sub_mip_share
        self.sub_mip = Problem()

    def is_due(self, timing: int) -> bool:
        if timing == AFTER_CUTS and self.worker.shared.n_threads > 1 and self.has_point():
            return False  # the helpers have been at it, and the tree can use all threads
        return self.is_wanted(timing)

    def run(self, timing: int) -> int:
        return self.search(
            self.budget(
                self.parameters.sub_mip_tree_budget
                if timing == IN_TREE
                else self.parameters.sub_mip_root_budget,
                self.parameters.sub_mip_pivots,
            )
        )

    def search(self, work: float) -> int:
        self.count_work(4.0 * self.lp.work_of_pass())
        self.worker.shared.write_narrowed(self.sub_mip)
        if not self.narrow(self.sub_mip.col_lower, self.sub_mip.col_upper):
            return 0
        with cython.gil:
            self.is_solved = self.worker.shared.solve_sub_mip(self.sub_mip, work)
        return 0

    def is_wanted(self, timing: int) -> bool:
        return False

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        """Narrow these bounds to the neighbourhood; return 1 if it is worth a search."""
        return 0

    def keep_near_lp(self, col: int, lower: Doubles, upper: Doubles) -> None:
        """Leave an integer only the one or two values next to the LP's."""
        value, tolerance = self.lp.x[col], self.integers.tolerance
        lower[col] = min(max(floor(value + tolerance), lower[col]), upper[col])
        upper[col] = max(min(ceil(value - tolerance), upper[col]), lower[col])


class Rens(Neighbourhood):
    """Fix the integers that are integral in the LP's point; let the others round either way."""

    name = "RENS"

    def is_wanted(self, timing: int) -> bool:
        if timing == BEFORE_CUTS:
            return (
                self.worker.shared.own_work() > self.parameters.rens_slow_root
                and self.worker.shared.known_bound == -INFINITY
            )
        return timing == AFTER_CUTS or (timing == IN_TREE and not self.has_point())

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        for k in range(self.integers.count):
            self.keep_near_lp(self.integers.col[k], lower, upper)
        return one_if(self.integers.fixed_share(lower, upper) >= self.parameters.least_fixed)


class Rins(Neighbourhood):
    """Fix the integers on which the LP's point and the incumbent agree."""

    name = "RINS"

    def is_wanted(self, timing: int) -> bool:
        return timing in (AFTER_CUTS, IN_TREE) and self.has_point()

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        for k in range(self.integers.count):
            col = self.integers.col[k]
            if fabs(self.lp.x[col] - self.incumbent.x[col]) <= self.integers.tolerance:
                self.keep_near_lp(col, lower, upper)
        return one_if(self.integers.fixed_share(lower, upper) >= self.parameters.least_fixed)


class CoreSearch(Neighbourhood):
    """In a wide problem, fix all nonbasic integers but those of least reduced cost."""

    name = "core search"

    def __init__(self, worker: Worker) -> None:
        Neighbourhood.__init__(self, worker)
        self.costs = ReducedCosts(self.integers)

    def is_wanted(self, timing: int) -> bool:
        return timing == BEFORE_CUTS and self.is_wide()

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        self.costs.take(self.lp)
        rate, col, count = self.costs.rate, self.costs.col, self.costs.count
        n_free = (
            cython.cast(cython.int, self.parameters.core_size * self.problem.n_rows)
            + self.parameters.least_core
        )
        if count <= 2 * n_free:
            return 0
        for k in range(count):
            rate[k] = fabs(rate[k])
        sort_descending(rate, col, count)
        for k in range(count - n_free):
            lower[col[k]] = upper[col[k]] = self.lp.x[col[k]]
        return 1
