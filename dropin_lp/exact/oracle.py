"""The floating-point simplex method, for correction LPs that were computed exactly."""

from __future__ import annotations

import cython

from dropin_lp.core.solution import Vector

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.linalg.native import copy
    from dropin_lp.simplex.refinement import Correction
    from dropin_lp.simplex.solver import Simplex


def units(simplex: Simplex) -> Vector:
    """Return the solver's unit for each column and row: a power of two, negative for a row."""
    return double_array(simplex.state.form.scale, simplex.state.n_vars)


def solve_correction(simplex: Simplex, lower: Vector, upper: Vector, cost: Vector) -> int:
    """Go on from the solver's basis with this data, which is in its units; return the code."""
    correction, n_vars = Correction(simplex), simplex.state.n_vars
    copy(correction.lower, doubles_of(lower, n_vars), n_vars)
    copy(correction.upper, doubles_of(upper, n_vars), n_vars)
    copy(correction.cost, doubles_of(cost, n_vars), n_vars)
    simplex.state.reports = False  # its points and objectives are not the model's
    with cython.nogil:
        code = correction.solve()
    return code


def count_pivot(monitor: Monitor) -> None:
    monitor.count_iteration()
