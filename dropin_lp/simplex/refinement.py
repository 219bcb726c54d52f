"""Gleixner, Steffy and Wolter's "Iterative refinement for linear programming".

Move the origin to the basic solution (x, y). The LP with the bounds ``lower - x`` and ``upper - x``
and the costs ``cost - [A I]' y`` has the same optimal bases. Its violations are no longer the last
digits of large numbers, so they can be scaled up until the simplex method sees them.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE, OPTIMAL
    from dropin_lp.core.tolerances import REFINEMENT_ALLOWED, ROUNDING
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import Doubles, copy, fabs
    from dropin_lp.simplex.solver import Simplex
    from dropin_lp.simplex.state import State

PRIMAL_STEPS = cython.declare(cython.int, 3)  # an ill-conditioned basis gains few digits in each


def refine(simplex: Simplex, scale: float) -> int:
    """Make one round, from activities and reduced costs in twice the precision; return its code."""
    state, form, arena = simplex.state, simplex.state.form, Arena()
    n, n_vars = state.n_cols, state.n_vars
    lower, upper, cost = arena.doubles(n_vars), arena.doubles(n_vars), arena.doubles(n_vars)
    shift, remainder = arena.doubles(n_vars), arena.doubles(n_vars)
    simplex.recompute()
    for j in range(n):
        shift[j] = -(state.x_basic[state.position[j]] if state.position[j] >= 0 else state.x[j])
    form.columns.add_vectors_exactly(shift, shift + n, remainder + n)
    for var in range(n_vars):
        sign = 1.0 if var < n else -1.0  # a logical is minus its activity
        lower[var] = scale * (form.lower[var] + sign * shift[var] - remainder[var])
        upper[var] = scale * (form.upper[var] + sign * shift[var] - remainder[var])
        cost[var] = scale * (form.cost[var] if var < n else -state.duals[var - n])
    state.rows.matrix.add_vectors_exactly(cost + n, cost, remainder)
    code = solve_correction(simplex, lower, upper, cost)
    # The correction's reduced costs are the more accurate, and its duals may be a proof.
    copy(cost, state.reduced_costs, n_vars)
    copy(shift, state.duals, state.n_rows)
    simplex.recompute()
    for _ in range(PRIMAL_STEPS):
        state.refine_primal()
    copy(state.duals, shift, state.n_rows if code == INFEASIBLE else 0)
    for var in range(n_vars if code == OPTIMAL else 0):
        state.reduced_costs[var] = cost[var] / scale
    return code


def is_refined(simplex: Simplex, scale: float) -> bool:
    """Return whether no round up to this scale would pivot, or change more than the last digits.

    The solver must have just ended at an optimum, and stays as it is. This takes one solve with its
    factors for each half of the solution, where a round factorises and solves a dozen times.
    """
    state, arena = simplex.state, Arena()
    if not state.factored or state.costs_changed or state.bounds_changed:
        return False
    work = arena.doubles(2 * state.n_vars + state.n_rows)
    return _has_refined_values(state, scale, work) and _has_refined_duals(state, scale, work)


def _has_refined_values(state: State, scale: float, work: Doubles) -> bool:
    form, x, error = state.form, work, work + state.n_cols  # the logicals start the residual
    copy(x, state.x, state.n_vars)
    for position in range(state.n_rows):
        x[state.basic[position]] = state.x_basic[position]
    form.columns.add_vectors_exactly(x, error, work + state.n_vars)
    for i in range(state.n_rows):
        error[i] *= scale
    state.factor.ftran_dense(error)
    for position in range(state.n_rows):
        var, value = state.basic[position], state.x_basic[position]
        tolerance = form.primal_tolerance[var]
        if not fabs(error[position]) <= tolerance + scale * ROUNDING * fabs(value):
            return False
        below = scale * (form.lower[var] - value) + error[position]
        if max(below, scale * (value - form.upper[var]) - error[position]) > tolerance:
            return False
    return True


def _has_refined_duals(state: State, scale: float, work: Doubles) -> bool:
    n, cost, step = state.n_cols, work, work + 2 * state.n_vars
    for var in range(state.n_vars):
        cost[var] = scale * (state.form.cost[var] if var < n else -state.duals[var - n])
    state.rows.matrix.add_vectors_exactly(cost + n, cost, work + state.n_vars)
    for position in range(state.n_rows):
        step[position] = -cost[state.basic[position]]
    state.factor.btran_dense(step)
    for i in range(state.n_rows):
        if not fabs(step[i]) <= scale * REFINEMENT_ALLOWED * (1.0 + fabs(state.duals[i])):
            return False
        cost[n + i] += step[i]
    state.rows.matrix.add_vectors(step, cost)
    for var in range(state.n_vars):
        wrong = fabs(cost[var]) if state.position[var] < -1 else -state.move[var] * cost[var]
        if not wrong <= state.form.dual_tolerance[var]:
            return False
    return True


def solve_correction(simplex: Simplex, lower: Doubles, upper: Doubles, cost: Doubles) -> int:
    """Go on from the basis with this data for the solver's own, and without reporting pivots."""
    state, form, reports = simplex.state, simplex.state.form, simplex.state.reports
    own_lower, own_upper, own_cost = form.lower, form.upper, form.cost
    form.lower, form.upper, form.cost = lower, upper, cost
    state.bounds_changed, state.reports = True, False
    try:
        return simplex.solve()
    finally:
        form.lower, form.upper, form.cost = own_lower, own_upper, own_cost
        state.bounds_changed, state.reports = True, reports
