"""Notice a simplex method that gets nowhere.

On an ill-conditioned basis, rounding can undo what pivots of any length have gained, and
perturbation is no cure for that. So the objective is checked after each long stretch of pivots.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import LEAST_PROGRESS
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.simplex.state import State

LEAST_STRETCH = cython.declare(cython.longlong, 100)  # pivots, beside two for each variable
FAILURES_ALLOWED = cython.declare(cython.int, 3)  # a change of phase or penalty looks like one


class StallDetector:
    direction: float  # +1 if the objective should rise, -1 if it should fall
    objective: float  # at the last check, times the direction
    next_check: int
    n_failures: int

    def __init__(self, state: State) -> None:
        self.state = state

    def begin(self, direction: float) -> None:
        self.direction, self.objective, self.n_failures = direction, -INFINITY, 0
        self._plan_check()

    def has_stalled(self) -> bool:
        if self.state.monitor.iterations >= self.next_check:
            self._check()
        return self.n_failures > FAILURES_ALLOWED

    def _check(self) -> None:
        total = size = 0.0
        for var in range(self.state.n_vars):
            position = self.state.position[var]
            value = self.state.x_basic[position] if position >= 0 else self.state.x[var]
            total += self.direction * self.state.cost[var] * value
            size += fabs(self.state.cost[var] * value)
        self.n_failures += one_if(not total > self.objective + LEAST_PROGRESS * size)
        self.objective = total
        self._plan_check()

    def _plan_check(self) -> None:
        stretch = LEAST_STRETCH + self.state.n_vars + self.state.n_vars
        self.next_check = self.state.monitor.iterations + stretch
