"""A basis of a ``RationalLp``, with its exact primal and dual solution.

Only the basic columns in the rows whose activity is nonbasic need a linear system. Each solution
is multiplied out on the whole matrix, so no claim rests on the modular arithmetic.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.rationals import Integers, Rationals
from dropin_lp.core.solution import BasisStatus
from dropin_lp.exact.integer_matrix import Mask
from dropin_lp.exact.linear_system import LinearSystem, primes
from dropin_lp.exact.rational_lp import RationalLp

Statuses = NDArray[np.int8]  # of the columns and then the rows

AT_LOWER, BASIC, AT_UPPER, BETWEEN = map(int, BasisStatus)


class Vertex:
    def __init__(
        self, lp: RationalLp, statuses: Statuses, monitor: Monitor, is_regular: bool = False
    ) -> None:
        """A basis that is not known to be regular is repaired with logicals if need be."""
        self.lp, self.monitor = lp, monitor
        self.is_basic = _with_right_count(statuses == BASIC, lp.n_rows)
        self._cols = self.is_basic[: lp.n_cols]
        self._factorise(is_regular)
        is_upper = lp.has_upper & ((statuses == AT_UPPER) | ~lp.has_lower)
        sides = np.where(is_upper, AT_UPPER, np.where(lp.has_lower, AT_LOWER, BETWEEN))
        self.statuses: Statuses = np.where(self.is_basic, BASIC, sides).astype(np.int8)
        can_move = ~self.is_basic & ~lp.is_fixed
        self.can_rise: Mask = can_move & (sides != AT_UPPER)
        self.can_fall: Mask = can_move & (sides != AT_LOWER)

    @cached_property
    def values(self) -> Rationals:
        bounds = np.where(self.statuses == AT_UPPER, self.lp.upper, self.lp.lower)
        numerators, denominator = self.completed(np.where(self.is_basic, 0, bounds))
        return Rationals(numerators, denominator * self.lp.bound_denominator)

    @cached_property
    def reduced_costs(self) -> Rationals:
        numerators, denominator = self.priced(self.lp.cost)
        return Rationals(numerators, denominator * self.lp.cost_denominator)

    @cached_property
    def gaps(self) -> tuple[Integers, Integers]:
        """Return ``lower - value`` and ``upper - value``, over the denominator of the values."""
        numerators, factor = self.values.numerators, self.values.denominator
        factor //= self.lp.bound_denominator
        return self.lp.lower * factor - numerators, self.lp.upper * factor - numerators

    @cached_property
    def violation_signs(self) -> NDArray[np.int64]:
        """Return +1 for a variable above its upper bound, -1 for one below its lower, else 0."""
        to_lower, to_upper = self.gaps
        return 1 * (self.lp.has_upper & (to_upper < 0)) - (self.lp.has_lower & (to_lower > 0))

    @property
    def is_feasible(self) -> bool:
        return not self.violation_signs.any()

    @cached_property
    def has_wrong_cost(self) -> Mask:
        return self.improving(self.reduced_costs.numerators)

    def improving(self, rates: Integers) -> Mask:
        """Return which variables can move so as to lower a function with these rates."""
        return (self.can_rise & (rates < 0)) | (self.can_fall & (rates > 0))

    def completed(self, nonbasic: Integers) -> Rationals:
        """Return the solution of [A -I] z = 0 with these nonbasic values; the others must be 0."""
        n, matrix, tight = self.lp.n_cols, self.lp.matrix, self._tight_rows()
        rhs = nonbasic[n:] - matrix.times(nonbasic[:n], self.monitor)
        basic, denominator = self._system.solve(rhs[tight])
        given = nonbasic * denominator
        given[:n][self._cols] = basic
        activities = matrix.times(given[:n], self.monitor)
        _require((activities[tight] == given[n:][tight]).all())
        return Rationals(np.concatenate((given[:n], activities)), denominator)

    def priced(self, cost: Integers) -> Rationals:
        """Return ``cost - [A -I]' y``, for the y that makes it 0 on the basis."""
        n, transpose, tight = self.lp.n_cols, self.lp.matrix.transposed(), self._tight_rows()
        duals = np.where(tight, 0, -cost[n:])
        rhs = cost[:n] - transpose.times(duals, self.monitor)
        found, denominator = self._system.solve(rhs[self._cols], transposed=True)
        duals *= denominator
        duals[tight] = found
        priced = np.concatenate((-transpose.times(duals, self.monitor), duals))
        priced += cost * denominator
        _require(not priced[self.is_basic].any())
        return Rationals(priced, denominator)

    def _tight_rows(self) -> Mask:
        return ~self.is_basic[self.lp.n_cols :]

    def _factorise(self, is_regular: bool) -> None:
        """A regular basis is singular modulo the few primes that divide its determinant."""
        for prime in primes():
            tight = self._tight_rows()
            self._system = LinearSystem(self.lp.matrix.part(tight, self._cols), prime, self.monitor)
            rows, cols = self._system.dependent()
            if not rows.any():
                return
            if not is_regular:
                self.is_basic[np.flatnonzero(self._cols)[cols]] = False
                self.is_basic[self.lp.n_cols + np.flatnonzero(tight)[rows]] = True


def _with_right_count(is_basic: Mask, n_rows: int) -> Mask:
    surplus = int(is_basic.sum()) - n_rows
    if surplus > 0:
        is_basic[np.flatnonzero(is_basic)[:surplus]] = False
    elif surplus < 0:
        is_basic[np.flatnonzero(~is_basic)[surplus:]] = True
    return is_basic


def _require(holds: object) -> None:
    if not holds:
        raise ArithmeticError("an exact solution does not fit its system; please report this")
