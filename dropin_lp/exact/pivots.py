"""Steps of the primal and the dual simplex method in exact arithmetic.

Each returns the next vertex, or the proof that there is none. Ties go to the variable with the
lowest number, as Bland's rule needs.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from dropin_lp.core.rationals import Integers, Rationals
from dropin_lp.exact.integer_matrix import Indices
from dropin_lp.exact.limits import check_clock
from dropin_lp.exact.vertex import AT_LOWER, AT_UPPER, BASIC, Vertex


class Infeasible(NamedTuple):
    """``weights`` combines the rows of [A -I], yet within the bounds ``weights . z`` > 0."""

    vertex: Vertex
    weights: Rationals


class Unbounded(NamedTuple):
    vertex: Vertex  # feasible
    ray: Rationals


def violation_rates(vertex: Vertex, signs: Integers) -> Integers | Infeasible:
    """Return the rates of the sum of the violations with these signs, or the proof in them."""
    lp, (rates, denominator) = vertex.lp, vertex.priced(signs)
    weights = rates - signs * denominator
    is_bounded = np.where(weights > 0, lp.has_lower, lp.has_upper | (weights == 0)).all()
    if is_bounded and weights.dot(np.where(weights > 0, lp.lower, lp.upper)) > 0:
        return Infeasible(vertex, Rationals(weights, denominator))
    return rates


def dual_step(vertex: Vertex, leaving: int) -> Vertex | Infeasible:
    """Take a violating variable to its bound. A wrong reduced cost counts as zero."""
    sign = int(vertex.violation_signs[leaving])
    rates = violation_rates(vertex, _unit(vertex, leaving, sign))
    if isinstance(rates, Infeasible):
        return rates
    room = np.where(vertex.has_wrong_cost, 0, vertex.reduced_costs.numerators)
    entering = _least_ratio(vertex, room, rates, np.flatnonzero(vertex.improving(rates)))
    return _exchanged(vertex, entering, leaving, sign > 0)


def primal_step(vertex: Vertex, entering: int, rates: Integers) -> Vertex | Unbounded:
    """Move against the rate until a variable meets a bound, from within or from outside."""
    lp, signs = vertex.lp, vertex.violation_signs
    ray = vertex.completed(_unit(vertex, entering, -1 if rates[entering] > 0 else 1))
    rises, falls = ray.numerators > 0, ray.numerators < 0
    meets_upper = (rises & lp.has_upper & (signs == 0)) | (falls & (signs > 0))
    meets_lower = (falls & lp.has_lower & (signs == 0)) | (rises & (signs < 0))
    blocking = np.flatnonzero(meets_upper | meets_lower)
    if not blocking.size:
        return Unbounded(vertex, ray)
    to_lower, to_upper = vertex.gaps
    room = np.where(meets_upper, to_upper, to_lower)
    leaving = _least_ratio(vertex, room, ray.numerators, blocking)
    return _exchanged(vertex, entering, leaving, meets_upper[leaving])


def _unit(vertex: Vertex, var: int, sign: int) -> Integers:
    vector = np.zeros(vertex.statuses.size, object)
    vector[var] = sign
    return vector


def _least_ratio(vertex: Vertex, room: Integers, rates: Integers, candidates: Indices) -> int:
    best = candidates[0]
    for var in candidates[1:]:
        check_clock(vertex.monitor)
        if abs(room[var] * rates[best]) < abs(room[best] * rates[var]):
            best = var
    return int(best)


def _exchanged(vertex: Vertex, entering: int, leaving: int, at_upper: bool) -> Vertex:
    """A variable that both enters and leaves flips to its other bound."""
    statuses = vertex.statuses.copy()
    statuses[entering] = BASIC
    statuses[leaving] = AT_UPPER if at_upper else AT_LOWER
    return Vertex(vertex.lp, statuses, vertex.monitor, is_regular=True)
