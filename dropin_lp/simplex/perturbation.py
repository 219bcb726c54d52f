"""Passing changes of costs and bounds: perturbation against degeneracy, and shifts."""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER
    from dropin_lp.linalg.native import INFINITY, fabs, one_if
    from dropin_lp.simplex.state import State

FIXED_SHARE = cython.declare(cython.double, 5.0)  # of the dual tolerance
RELATIVE_SHARE = cython.declare(cython.double, 5e-7)
WEIGHT_BASE = cython.declare(cython.double, 0.0)
WEIGHT_SLOPE = cython.declare(cython.double, 0.5)


def perturb_costs(state: State) -> None:
    """Move each cost a little in its dual feasible direction (Koberstein, 3.6).

    A long column moves further, so that of tied candidates the short ones enter first and the
    factors stay sparse.
    """
    start = state.form.columns.start
    total = 0.0
    for j in range(state.n_cols):
        total += fabs(state.cost[j])
    fixed = FIXED_SHARE * state.settings.dual_tolerance
    largest_cost = 100.0 * total / max(state.n_cols, 1)
    for j in range(state.n_cols):
        direction = state.move[j]
        if state.position[j] >= 0:
            direction = one_if(state.lower[j] > -INFINITY) - one_if(state.upper[j] < INFINITY)
        size = fixed + RELATIVE_SHARE * min(fabs(state.cost[j]), largest_cost)
        change = (
            direction
            * size
            * (1.0 + state.random.uniform())
            * _count_weight(start[j + 1] - start[j])
        )
        state.cost[j] += change
    state.costs_changed = True


def restore_dual_feasibility(state: State, may_shift: bool) -> int:
    """Flip the boxed variables whose reduced costs have the wrong sign; count the others.

    If ``may_shift``, their costs are shifted to just feasible. The basic values are left stale.
    """
    move, reduced_costs, tolerance = state.move, state.reduced_costs, state.form.dual_tolerance
    position = state.position
    count = 0
    for var in range(state.n_vars):
        if move[var] * reduced_costs[var] >= -tolerance[var] and position[var] >= -1:
            continue
        excess = state.dual_infeasibility(var)
        if excess <= tolerance[var]:
            continue
        if state.is_boxed(var) and not (may_shift and excess <= state.settings.dual_tolerance):
            state.place(var, AT_UPPER if reduced_costs[var] < 0.0 else AT_LOWER)
            continue
        count += 1
        if may_shift:
            margin = state.settings.dual_tolerance * (1.0 + state.random.uniform())
            state.shift_cost(var, move[var] * margin)
    return count


def shift_wrong_costs(state: State) -> None:
    """Make the basis dual feasible by shifts alone, so that no variable moves."""
    for var in range(state.n_vars):
        if (
            state.position[var] < 0
            and state.dual_infeasibility(var) > state.form.dual_tolerance[var]
        ):
            margin = state.settings.dual_tolerance * (1.0 + state.random.uniform())
            state.shift_cost(var, state.move[var] * margin)


def perturb_bounds(state: State) -> None:
    """Move each bound that a basic variable rests on a little away from it."""
    tolerance = state.settings.primal_tolerance
    for position in range(state.n_rows):
        var, value = state.basic[position], state.x_basic[position]
        if state.lower[var] < state.upper[var]:
            margin = (FIXED_SHARE * tolerance + RELATIVE_SHARE * fabs(value)) * (
                1.0 + state.random.uniform()
            )
            if value < state.lower[var] + tolerance:
                state.shift_bound(var, AT_LOWER, min(value, state.lower[var]) - margin)
            if value > state.upper[var] - tolerance:
                state.shift_bound(var, AT_UPPER, max(value, state.upper[var]) + margin)


def shift_violated_bounds(state: State) -> None:
    """Make the basis primal feasible by moving the bounds that it violates."""
    for position in range(state.n_rows):
        value = state.x_basic[position]
        if value < state.basic_floor[position]:
            state.shift_bound(state.basic[position], AT_LOWER, value)
        elif value > state.basic_ceiling[position]:
            state.shift_bound(state.basic[position], AT_UPPER, value)


def _count_weight(count: int) -> float:
    return WEIGHT_BASE + WEIGHT_SLOPE * min(count, 10)
