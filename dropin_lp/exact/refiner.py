"""Iterative refinement from an exact vertex; ``simplex.refinement`` explains the correction LP.

Floating point only proposes the next basis, so its LP may be cut down to what it can solve.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from dropin_lp.core.monitor import Monitor
from dropin_lp.core.options import DEFAULTS, Options
from dropin_lp.core.outcomes import status_of
from dropin_lp.core.problem import Problem
from dropin_lp.core.rationals import Integers, quotient
from dropin_lp.core.settings import Settings
from dropin_lp.core.solution import Status, Vector
from dropin_lp.exact.integer_matrix import Mask
from dropin_lp.exact.limits import LimitReached, check_clock
from dropin_lp.exact.oracle import solve_with, units
from dropin_lp.exact.vertex import Statuses, Vertex
from dropin_lp.simplex.solver import Simplex

_FAR = 2.0**30  # beside violations of 1, a further bound is dropped and a larger cost is clipped
_TYPICAL_COST_BITS = 10
_LEAST_PIVOTS, _PIVOTS_PER_VARIABLE = 1000, 20  # of one round


class Proposal(NamedTuple):
    status: Status
    statuses: Statuses
    farkas: Vector | None = None
    ray: Vector | None = None


class Refiner:
    """The scales, as powers of two, last until the next violation or a failure."""

    def __init__(self, problem: Problem, options: Options, monitor: Monitor) -> None:
        self._limit, self._monitor = Settings(options).iteration_limit, monitor
        self._simplex = Simplex(problem, Settings(DEFAULTS), monitor)
        self._units = units(self._simplex)
        self._unit_bits = np.log2(abs(self._units)).astype(np.int64)
        self._primal_bits = 0
        self._dual_bits: int | None = None

    def propose(self, vertex: Vertex, ignores_costs: bool) -> Proposal:
        simplex, n_cols, n_vars = self._simplex, vertex.lp.n_cols, vertex.statuses.size
        lower, upper = self._bounds(vertex)
        cost = np.zeros(n_vars) if ignores_costs else self._costs(vertex)
        allowed = self._monitor.iterations + _LEAST_PIVOTS + _PIVOTS_PER_VARIABLE * n_vars
        options = DEFAULTS._replace(iteration_limit=min(allowed, self._limit))
        simplex.use_settings(Settings(options), True)
        simplex.start_from(vertex.statuses[:n_cols], vertex.statuses[n_cols:])
        status = status_of(solve_with(simplex, lower, upper, cost))
        check_clock(self._monitor)
        if status is Status.ITERATION_LIMIT and self._monitor.iterations >= self._limit:
            raise LimitReached(status)
        if status is not Status.OPTIMAL:
            self._primal_bits, self._dual_bits = 0, None
        return Proposal(
            status,
            np.concatenate(simplex.point().status_arrays()),
            simplex.farkas() if status is Status.INFEASIBLE else None,
            simplex.ray() if status is Status.UNBOUNDED else None,
        )

    def _bounds(self, vertex: Vertex) -> tuple[Vector, Vector]:
        lp, signs, (to_lower, to_upper) = vertex.lp, vertex.violation_signs, vertex.gaps
        denominators = lp.scale * vertex.values.denominator
        if signs.any():
            violations = np.where(signs > 0, to_upper, to_lower)
            largest = _largest_bits(violations, denominators, -self._unit_bits, signs != 0)
            self._primal_bits = max(-largest, 0)
        bits, far = self._primal_bits - self._unit_bits, _FAR if self._primal_bits else np.inf
        lower, upper = (_shifted(gaps, denominators, bits) for gaps in (to_lower, to_upper))
        lower[~lp.has_lower | (lower < -far)] = -np.inf
        upper[~lp.has_upper | (upper > far)] = np.inf
        is_row = self._units < 0
        return np.where(is_row, -upper, lower), np.where(is_row, -lower, upper)

    def _costs(self, vertex: Vertex) -> Vector:
        numerators = vertex.reduced_costs.numerators * vertex.lp.scale
        denominators = np.full(numerators.size, vertex.reduced_costs.denominator, object)
        sizes = numerators, denominators, self._unit_bits
        if vertex.has_wrong_cost.any():
            self._dual_bits = -_largest_bits(*sizes, vertex.has_wrong_cost)
        elif self._dual_bits is None:
            is_priced = (numerators != 0) & ~vertex.lp.is_fixed
            self._dual_bits = _TYPICAL_COST_BITS - _largest_bits(*sizes, is_priced)
        cost = _shifted(numerators, denominators, self._dual_bits + self._unit_bits)
        return np.sign(self._units) * np.where(vertex.lp.is_fixed, 0.0, cost.clip(-_FAR, _FAR))


def _largest_bits(
    numerators: Integers, denominators: Integers, bits: NDArray[np.int64], among: Mask
) -> int:
    """Return the binary logarithm, within one, of the largest of these shifted quotients."""
    terms = zip(numerators[among], denominators[among], bits[among].tolist(), strict=True)
    return max((n.bit_length() - d.bit_length() + k for n, d, k in terms), default=0)


def _shifted(numerators: Integers, denominators: Integers, bits: NDArray[np.int64]) -> Vector:
    """Return each quotient times 2**bits, as a double."""
    terms = zip(numerators, denominators, bits.tolist(), strict=True)
    return np.array([n and quotient(n << max(k, 0), d << max(-k, 0)) for n, d, k in terms], float)
