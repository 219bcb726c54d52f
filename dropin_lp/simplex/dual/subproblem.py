"""Dual phase 1 as an auxiliary problem in which every variable is boxed.

A finite bound becomes 0 and a missing one -1 or 1. Any basis of that problem is dual feasible
after flips, and its objective is minus the sum of the real problem's dual infeasibilities. So the
dual simplex itself, bound flipping and all, minimises that sum.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, AT_UPPER, INFEASIBLE, NUMERICAL_ERROR, OPTIMAL
    from dropin_lp.linalg.native import INFINITY
    from dropin_lp.simplex.dual.method import DualSimplex
    from dropin_lp.simplex.state import State

FREE_WEIGHT = cython.declare(cython.double, 1000.0)  # brings free variables into the basis first


def solve_subproblem(state: State, dual: DualSimplex) -> int:
    """Return OPTIMAL with the least infeasible basis, or the limit that was reached."""
    for var in range(state.n_vars):
        has_lower, has_upper = state.lower[var] > -INFINITY, state.upper[var] < INFINITY
        width = 1.0 if has_lower or has_upper else FREE_WEIGHT
        state.lower[var] = 0.0 if has_lower else -width
        state.upper[var] = 0.0 if has_upper else width
        if state.position[var] < 0:
            state.place(var, AT_UPPER if state.reduced_costs[var] < 0.0 else AT_LOWER)
    state.bounds_changed = True
    state.compute_primal()
    status = dual.run(1)
    state.restore_bounds()
    return OPTIMAL if status in (INFEASIBLE, NUMERICAL_ERROR) else status
