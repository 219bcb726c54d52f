"""The integer columns of a problem."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INTEGER
    from dropin_lp.core.problem import Problem
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, Ints, fabs, floor, one_if


class Integers:
    col: Ints
    count: int
    tolerance: float

    def __init__(self, problem: Problem, tolerance: float) -> None:
        typed = cython.declare(Problem, problem)
        self.arena, self.tolerance = Arena(), tolerance
        self.col = self.arena.ints(typed.n_cols + 1)
        for j in range(typed.n_cols):
            self.col[self.count] = j
            self.count += one_if(typed.kind[j] & INTEGER != 0)

    def fixed_share(self, lower: Doubles, upper: Doubles) -> float:
        n_fixed = 0.0
        for k in range(self.count):
            n_fixed += one_if(lower[self.col[k]] == upper[self.col[k]])
        return n_fixed / max(self.count, 1)

    def are_integral(self, x: Doubles) -> bool:
        for k in range(self.count):
            if fabs(x[self.col[k]] - floor(x[self.col[k]] + 0.5)) > self.tolerance:
                return False
        return True

    def round(self, x: Doubles, lower: Doubles, upper: Doubles) -> None:
        """Fix each at the value within its bounds that is nearest to ``x``; crossed bounds stay."""
        for k in range(self.count):
            col = self.col[k]
            if lower[col] <= upper[col]:
                lower[col] = upper[col] = min(max(floor(x[col] + 0.5), lower[col]), upper[col])
