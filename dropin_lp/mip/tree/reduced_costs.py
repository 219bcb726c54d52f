"""An integer cannot move so far against its reduced cost that the LP bound passes the cutoff.

See Harlan Crowder, Ellis Johnson and Manfred Padberg, *Solving large-scale zero-one linear
programming problems*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import DEDUCTION_MARGIN, HUGE_BOUND
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, fill_doubles, floor, one_if
    from dropin_lp.mip.common.integers import Integers
    from dropin_lp.mip.points.cutoff import Cutoff
    from dropin_lp.mip.propagation.domain import GIVEN, Domain
    from dropin_lp.mip.relaxation.relaxation import Relaxation


class ReducedCosts:
    """Those of one LP optimum. The root's are kept, and fix more with each better incumbent."""

    col: Ints
    rate: Doubles
    value: Doubles
    count: int
    objective: float

    def __init__(self, integers: Integers) -> None:
        self.arena, self.integers, self.objective = Arena(), integers, -INFINITY
        n = self.integers.count
        self.col = self.arena.ints(n)
        self.rate, self.value = self.arena.doubles(n), self.arena.doubles(n)

    def take(self, lp: Relaxation) -> None:
        self.objective, self.count = lp.bound, 0
        for k in range(self.integers.count):
            col = self.integers.col[k]
            rate = lp.reduced_cost(col)
            if rate != 0.0:
                self.col[self.count], self.value[self.count] = col, lp.x[col]
                self.rate[self.count] = rate
                self.count += 1

    def fix(self, domain: Domain, cutoff: Cutoff, reason: int) -> int:
        room = max(cutoff.value() - self.objective, 0.0)
        if room == INFINITY:
            return 0
        for k in range(self.count):
            col, rate, value = self.col[k], self.rate[k], self.value[k]
            reach = domain.upper[col] - value if rate > 0.0 else value - domain.lower[col]
            if reach * fabs(rate) <= room:
                continue
            steps = floor(room / fabs(rate) + DEDUCTION_MARGIN)
            if steps < min(reach, HUGE_BOUND):
                cutoff.note_closed(self.objective + fabs(rate) * (steps + 1.0))
                lower = value - steps if rate < 0.0 else -INFINITY
                domain.narrow(col, lower, value + steps if rate > 0.0 else INFINITY, reason, 0)
        return 0


class LurkingBounds:
    """For each slot, the bound that the weakest cutoff would give it by any of the root's LPs."""

    bound: Doubles
    objective: Doubles  # that no point beyond the bound is below
    n_slots: int

    def __init__(self, n_cols: int) -> None:
        self.arena, self.n_slots = Arena(), 2 * n_cols

    def take(self, costs: ReducedCosts) -> int:
        if self.bound == cython.NULL:
            self.bound = self.arena.doubles(self.n_slots)
            self.objective = self.arena.doubles(self.n_slots)
            fill_doubles(self.objective, self.n_slots, -INFINITY)
        for k in range(costs.count):
            slot = 2 * costs.col[k] + one_if(costs.rate[k] > 0.0)
            objective = costs.objective + fabs(costs.rate[k])
            if objective > self.objective[slot]:
                self.objective[slot], self.bound[slot] = objective, costs.value[k]
        return 0

    def fix(self, domain: Domain, cutoff: Cutoff) -> int:
        limit = cutoff.value()
        for slot in range(self.n_slots if self.bound != cython.NULL and limit < INFINITY else 0):
            bound = self.bound[slot]
            if self.objective[slot] > limit and domain.low[slot] < (-bound if slot & 1 else bound):
                cutoff.note_closed(self.objective[slot])
                lower, upper = -INFINITY if slot & 1 else bound, bound if slot & 1 else INFINITY
                domain.narrow(slot >> 1, lower, upper, GIVEN, 0)
        return 0
