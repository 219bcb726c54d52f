"""The bound-flipping ratio test with Harris's tolerance (Koberstein's Algorithm 5).

As the dual step grows, a candidate's reduced cost reaches zero at the breakpoint slack / size,
where size is its pivot row entry. Passing it means flipping the variable to its other bound, and
the slope of the dual objective, at first the leaving row's infeasibility, drops by size * range.
The step ends where the slope would turn negative, at the largest pivot within the tolerance.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.linalg.native import INFINITY, Doubles, Ints, fabs, one_if
    from dropin_lp.simplex.pivot_row import PivotRow
    from dropin_lp.simplex.state import State

FEW_CANDIDATES = cython.declare(cython.int, 16)
ACCEPTABLE_SHARE = cython.declare(cython.double, 0.1)  # of the largest pivot on the way


class DualRatioTest:
    """After ``choose``, the first ``n_flips`` of ``var`` must flip."""

    var: Ints
    size: Doubles
    slack: Doubles
    drop: Doubles
    group_end: Ints
    count: int
    n_flips: int
    tolerance: float
    slope: float
    limit: float  # no step can be longer

    def __init__(self, state: State, row: PivotRow) -> None:
        self.state = state
        self.row = row

    def allocate(self) -> int:
        self.var = self.state.arena.ints(self.state.n_cols)
        self.size = self.state.arena.doubles(self.state.n_cols)
        self.slack = self.state.arena.doubles(self.state.n_cols)
        self.drop = self.state.arena.doubles(self.state.n_cols)
        self.group_end = self.state.arena.ints(self.state.n_cols + 1)
        return 0

    def choose(self, sign: float, infeasibility: float) -> int:
        """Return the entering variable, or -1 if the dual is unbounded along this row.

        ``sign`` is +1 if the leaving variable is above its upper bound, -1 if below its lower.
        """
        self.tolerance = self.state.settings.dual_tolerance
        self.slope = infeasibility
        self._collect(sign)
        if self.count > FEW_CANDIDATES:
            self._narrow()
        n_groups = self._form_groups()
        return self._pick(n_groups) if n_groups > 0 and self.slope <= 0.0 else -1

    def _collect(self, sign: float) -> None:
        """Gather the breakpoints, but for those beyond one that cannot be passed."""
        alpha, listed, smallest = self.row.alpha, self.row.listed, self.state.smallest_pivot
        move, reduced_costs = self.state.move, self.state.reduced_costs
        self.count = 0
        limit = self.limit = 1e200
        # One test that is rarely true: two would each be unpredictable.
        for var in range(self.row.n_dense):
            size, slack = sign * alpha[var] * move[var], reduced_costs[var] * move[var]
            if min(size - smallest, limit * size - slack) >= 0.0:
                limit = self._add(var, size, slack)
        for k in range(self.row.n_listed):
            var = listed[k]
            size, slack = sign * alpha[var] * move[var], reduced_costs[var] * move[var]
            if min(size - smallest, limit * size - slack) >= 0.0:
                limit = self._add(var, size, slack)
        for k in range(self.state.n_between):
            var = self.state.between[k]
            if fabs(alpha[var]) >= smallest:
                slack = reduced_costs[var] if sign * alpha[var] > 0.0 else -reduced_costs[var]
                self._add(var, fabs(alpha[var]), slack)
        count = 0
        for k in range(self.count):
            self.var[count], self.size[count] = self.var[k], self.size[k]
            self.slack[count], self.drop[count] = self.slack[k], self.drop[k]
            count += one_if(self.slack[k] <= self.limit * self.size[k])
        self.count = count

    def _add(self, var: int, size: float, slack: float) -> float:
        """Add a candidate, and return the limit on the step."""
        if slack < -0.5 * self.tolerance:
            self.state.shift_cost(var, 0.0)
            slack = 0.0
        drop = size * (self.state.upper[var] - self.state.lower[var])
        if not self.state.settings.bound_flipping or self.state.move[var] == 0.0:
            drop = INFINITY
        k = self.count
        self.count += 1
        self.var[k], self.size[k], self.slack[k], self.drop[k] = var, size, slack, drop
        if drop >= self.slope:
            self.limit = min(self.limit, (slack + self.tolerance) / size)
        return self.limit

    def _narrow(self) -> None:
        """Discard far breakpoints: lengthen a trial step until the slope is used up."""
        slope, step, passed = self.slope, 0.0, cython.cast(cython.int, 0)
        while slope > 0.0 and passed < self.count:
            step = max(4.0 * step, 2.0 * self._harris_bound(passed))
            reached = self._move_forward(passed, step)
            slope -= self._total_drop(passed, reached)
            passed = reached
        self.count = passed

    def _form_groups(self) -> int:
        """Order breakpoints into Harris groups until the slope is used up; return how many."""
        n_groups = first = self.group_end[0] = 0
        while self.slope > 0.0 and first < self.count:
            last = self._move_forward(first, self._harris_bound(first))
            self.slope -= self._total_drop(first, last)
            n_groups += 1
            self.group_end[n_groups] = first = last
        return n_groups

    def _pick(self, n_groups: int) -> int:
        """Take the last group's largest pivot, or an earlier group's if that one is poor."""
        best = self._largest(self.group_end[n_groups - 1], self.group_end[n_groups])
        if n_groups > 1 and self.size[best] < 1.0:
            largest = self.size[self._largest(0, self.group_end[n_groups])]
            while self.size[best] < min(ACCEPTABLE_SHARE * largest, 1.0):
                n_groups -= 1
                best = self._largest(self.group_end[n_groups - 1], self.group_end[n_groups])
        self.n_flips = self.group_end[n_groups - 1]
        return self.var[best]

    def _harris_bound(self, first: int) -> float:
        """Return the longest step that leaves no candidate from ``first`` on beyond tolerance."""
        size, slack, tolerance = self.size, self.slack, self.tolerance
        bound = self.limit
        for k in range(first, self.count):
            bound = min(bound, (slack[k] + tolerance) / size[k])
        return bound * (1.0 + 1e-15)  # rounding must not exclude the candidate that set it

    def _move_forward(self, first: int, step: float) -> int:
        """Bring the breakpoints within ``step`` to the places from ``first``; return their end."""
        var, size, slack, drop = self.var, self.size, self.slack, self.drop
        last = first
        for k in range(first, self.count):
            if not slack[k] > step * size[k]:
                var[k], var[last] = var[last], var[k]
                size[k], size[last] = size[last], size[k]
                slack[k], slack[last] = slack[last], slack[k]
                drop[k], drop[last] = drop[last], drop[k]
                last += 1
        return last

    def _total_drop(self, first: int, last: int) -> float:
        total = 0.0
        for k in range(first, last):
            total += self.drop[k]
        return total

    def _largest(self, first: int, last: int) -> int:
        best = first
        for k in range(first + 1, last):
            if self.size[k] > self.size[best]:
                best = k
        return best
