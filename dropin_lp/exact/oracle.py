"""The floating-point simplex method, for correction LPs that were computed exactly."""

from __future__ import annotations

import cython

from dropin_lp.core.solution import Vector

if not cython.compiled:
    from dropin_lp.core.monitor import Monitor
    from dropin_lp.linalg.buffers import double_array, doubles_of
    from dropin_lp.simplex.refinement import solve_correction
    from dropin_lp.simplex.solver import Simplex


def units(simplex: Simplex) -> Vector:
    """Return the solver's unit for each column and row: a power of two, negative for a row."""
    return double_array(simplex.state.form.scale, simplex.state.n_vars)


def solve_with(simplex: Simplex, lower: Vector, upper: Vector, cost: Vector) -> int:
    """Go on from the solver's basis with this data, which is in its units; return the code."""
    n = simplex.state.n_vars
    return solve_correction(
        simplex, doubles_of(lower, n), doubles_of(upper, n), doubles_of(cost, n)
    )


def count_pivot(monitor: Monitor) -> None:
    monitor.count_iteration()
