"""Neighbourhoods that only the points found so far define, with no LP.

Crossover is from Edward Rothberg, *An evolutionary algorithm for polishing mixed integer
programming solutions*; local branching from Matteo Fischetti and Andrea Lodi, *Local branching*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.rows import replace_rows
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.growth import append_entry, end_vector, keep_vectors
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, copy, floor, one_if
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


class LocalBranching(Neighbourhood):
    """Let only a few binaries differ from the best point."""

    name = "local branching"

    last_objective: float

    def __init__(self, worker: Worker) -> None:
        Neighbourhood.__init__(self, worker)
        self.arena, self.rows, self.last_objective = Arena(), SparseMatrix(), INFINITY

    def is_wanted(self, timing: int) -> bool:
        return timing == IN_TREE and self.incumbent.objective < self.last_objective

    def narrow(self, lower: Doubles, upper: Doubles) -> int:
        m, self.last_objective = self.problem.n_rows, self.incumbent.objective
        self.arena.release_all()
        row_lower, row_upper = self.arena.doubles(m + 1), self.arena.doubles(m + 1)
        copy(row_lower, self.problem.row_lower, m)
        copy(row_upper, self.problem.row_upper, m)
        row_lower[m], row_upper[m] = -INFINITY, self.parameters.local_distance
        self.rows.copy_from(self.worker.shared.rows)
        keep_vectors(self.rows, m)
        for k in range(self.integers.count):
            if self.worker.shared.knowledge.bounds.is_binary(col := self.integers.col[k]):
                is_one = one_if(self.incumbent.x[col] > 0.5)
                append_entry(self.rows, col, 1.0 - 2.0 * is_one)
                row_upper[m] -= is_one
        end_vector(self.rows)
        replace_rows(self.sub_mip, self.rows, row_lower, row_upper)
        return one_if(
            self.rows.start[m + 1] - self.rows.start[m] > 2 * self.parameters.local_distance
        )
