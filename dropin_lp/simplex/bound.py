"""The lower bound that any duals give: the least value of ``reduced_costs . x`` over the box.

A reduced cost of the wrong sign counts with its variable's whole range, however small it is beside
the dual tolerance. See Arnold Neumaier and Oleg Shcherbina, *Safe bounds in linear and
mixed-integer linear programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.tolerances import FINEST_TOLERANCE, HUGE_BOUND, SUM_NOISE
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.simplex.state import State


def dual_bound(state: State, room: float) -> float:
    """Return it for the true costs, scaled, plus ``room`` times its terms; perhaps -infinity.

    A slope that rounding explains is taken for zero, and its variable stays where it is.
    """
    cost, true_cost, reduced_costs = state.cost, state.form.cost, state.reduced_costs
    x, move, position, noise = state.x, state.move, state.position, SUM_NOISE
    total = size = 0.0
    for var in range(state.n_vars):
        term = reduced_costs[var] * x[var]  # which is least already, as a rule
        is_wrong = one_if(move[var] * reduced_costs[var] < -noise)
        if is_wrong | one_if(position[var] < -1) | one_if(fabs(true_cost[var] - cost[var]) > 0.0):
            term = _least_term(state, var)
        total += term
        size += fabs(term)
    return total + room * size if size < INFINITY else -INFINITY


def _least_term(state: State, var: int) -> float:
    position = state.position[var]
    slope = state.form.cost[var] - state.cost[var]
    slope += 0.0 if position >= 0 else state.reduced_costs[var]
    best = state.lower[var] if slope > 0.0 else state.upper[var]
    if fabs(slope) <= (FINEST_TOLERANCE if fabs(best) > HUGE_BOUND else SUM_NOISE):
        best = state.x_basic[position] if position >= 0 else state.x[var]
    return slope * best
