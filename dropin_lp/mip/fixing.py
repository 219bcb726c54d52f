"""Reduced-cost fixing: an integer cannot move so far that the LP bound would pass the cutoff."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, floor
    from dropin_lp.mip.cutoff import Cutoff
    from dropin_lp.mip.discrete import Discrete
    from dropin_lp.mip.domain import Domain
    from dropin_lp.mip.relaxation import Relaxation

LEAST_RATE = cython.declare(cython.double, 1e-6)


class ReducedCosts:
    """Those of one LP optimum. The root's are kept, and fix more with each better incumbent."""

    col: Ints
    rate: Doubles
    value: Doubles
    count: int
    objective: float

    def __init__(self, discrete: Discrete) -> None:
        self.arena, self.discrete = Arena(), discrete
        n = self.discrete.n_integers
        self.col, self.rate, self.value = (
            self.arena.ints(n),
            self.arena.doubles(n),
            self.arena.doubles(n),
        )

    def take(self, relaxation: Relaxation) -> None:
        move, reduced_costs = relaxation.simplex.state.move, relaxation.simplex.state.reduced_costs
        scale, cost_scale = (
            relaxation.simplex.state.form.scale,
            relaxation.simplex.state.form.cost_scale,
        )
        self.objective, self.count = relaxation.objective, 0
        for k in range(self.discrete.n_integers):
            col = self.discrete.integers[k]
            if move[col] * reduced_costs[col] > LEAST_RATE:
                self.col[self.count], self.value[self.count] = col, relaxation.x[col]
                self.rate[self.count] = reduced_costs[col] / (scale[col] * cost_scale)
                self.count += 1

    def fix(self, domain: Domain, cutoff: Cutoff) -> int:
        room = max(cutoff.value() - self.objective, 0.0)
        if room == INFINITY:
            return 0
        for k in range(self.count):
            col, rate, value = self.col[k], self.rate[k], self.value[k]
            reach = domain.upper[col] - value if rate > 0.0 else value - domain.lower[col]
            if reach * fabs(rate) <= room:
                continue
            steps = floor(room / fabs(rate) + LEAST_RATE)
            if steps < min(reach, HUGE_BOUND):
                cutoff.note_closed(self.objective + fabs(rate) * (steps + 1.0))
                domain.narrow(
                    col,
                    value - steps if rate < 0.0 else -INFINITY,
                    value + steps if rate > 0.0 else INFINITY,
                )
        return 0
