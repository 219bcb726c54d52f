"""Crossover, from Edward Rothberg, *An evolutionary algorithm for polishing mixed integer
programming solutions*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, floor, one_if
    from dropin_lp.mip.heuristics.heuristic import IN_TREE
    from dropin_lp.mip.heuristics.neighbourhoods import Neighbourhood
    from dropin_lp.mip.tree.worker import Worker


N_PARENTS = cython.declare(cython.int, 3)


class Crossover(Neighbourhood):
    """Fix the integers on which the last few best points agree."""

    name = "crossover"

    points: Doubles  # a ring of those that it has seen, each by integer
    n_points: int
    last_objective: float

    def __init__(self, worker: Worker) -> None:
        Neighbourhood.__init__(self, worker)
        self.arena, self.last_objective = Arena(), INFINITY
        self.points = self.arena.doubles(N_PARENTS * self.integers.count)

    def is_wanted(self, timing: int) -> bool:
        return timing == IN_TREE and self.incumbent.objective < self.last_objective

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        count, self.last_objective = self.integers.count, self.incumbent.objective
        newest, self.n_points = self.points + count * (self.n_points % N_PARENTS), self.n_points + 1
        for k in range(count):
            col, is_common = self.integers.col[k], True
            newest[k] = value = floor(self.incumbent.x[col] + 0.5)
            for parent in range(min(self.n_points, N_PARENTS)):
                is_common = is_common and self.points[parent * count + k] == value
            if is_common and lower[col] <= value <= upper[col]:
                lower[col] = upper[col] = value
        share = self.integers.fixed_share(lower, upper)
        return one_if(self.n_points > 1 and self.parameters.least_fixed <= share < 1.0)
