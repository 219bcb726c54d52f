"""Phase 0 of LINPROG: pivot the logicals of equations out of the basis, feasible or not.

After Peter Kirkegaard and Ole Lang Rasmussen, "LINPROG: A linear-programming code developed at
Riso", section 8.2. As in the dual method the row is chosen first, so its parts are borrowed.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import AT_LOWER, RUNNING
    from dropin_lp.linalg.native import fabs
    from dropin_lp.simplex.dual.method import DualSimplex
    from dropin_lp.simplex.progress import check_limits, report_pivot
    from dropin_lp.simplex.state import State

LEAST_SHARE = cython.declare(cython.double, 0.1)  # of the row's largest entry, for a pivot
LEAST_PIVOT = cython.declare(cython.double, 1e-3)


def drive_out_zero_slacks(state: State, dual: DualSimplex) -> int:
    """Return RUNNING, or the limit that was reached. The logical of a redundant row stays."""
    for position in range(state.n_rows):
        var = state.basic[position]
        if state.lower[var] != state.upper[var]:
            continue
        status = check_limits(state)
        if status != RUNNING:
            return status
        state.factor.btran_unit(position, dual.row.rho)
        dual.row.compute()
        entering = _replacement(state, dual)
        if entering >= 0 and dual.solve_column(position, entering):
            state.exchange(position, entering, AT_LOWER, dual.pivot)
            report_pivot(state, 1)
        dual.row.clear()
        if state.refactorisation_is_due():
            state.refactorise()
    return RUNNING


def _replacement(state: State, dual: DualSimplex) -> int:
    """Return the shortest column that can move and has a safe pivot, or -1."""
    alpha, start = dual.row.alpha, state.form.columns.start
    largest = 0.0
    for k in range(dual.row.size()):
        var = dual.row.variable(k)
        if state.position[var] < 0 and state.lower[var] < state.upper[var]:
            largest = max(largest, fabs(alpha[var]))
    best, shortest, least = -1, state.n_rows + 1, max(LEAST_SHARE * largest, LEAST_PIVOT)
    for k in range(dual.row.size()):
        var = dual.row.variable(k)
        if (
            fabs(alpha[var]) >= least
            and state.position[var] < 0
            and state.lower[var] < state.upper[var]
        ):
            length = start[var + 1] - start[var] if var < state.n_cols else 1
            if length < shortest:
                best, shortest = var, length
    return best
