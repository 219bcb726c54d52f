"""Iterative refinement of an LP, after Gleixner, Steffy and Wolter's paper of that name.

Move the origin to the basic solution (x, y). The LP with the bounds ``lower - x`` and ``upper - x``
and the costs ``cost - [A I]' y`` has the same optimal bases, and its violations stand alone, where
they were the last digits of large numbers. Scaled up, they are plain to the simplex method.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.codes import INFEASIBLE
    from dropin_lp.core.scaling import power_of_two
    from dropin_lp.linalg.arena import Arena
    from dropin_lp.linalg.native import copy, fabs, zero
    from dropin_lp.simplex.solver import Simplex


class Correction:
    """The correction LP of a solver's basis: ``lower``, ``upper`` and ``cost``, in its units."""

    def __init__(self, simplex: Simplex) -> None:
        self.arena, self.simplex = Arena(), simplex
        self.state, n_vars = self.simplex.state, self.simplex.state.n_vars
        self.lower, self.upper = self.arena.doubles(n_vars), self.arena.doubles(n_vars)
        self.cost, self.value = self.arena.doubles(n_vars), self.arena.doubles(n_vars)
        self.error = self.arena.doubles(n_vars)

    def refine(self, primal_scale: float, dual_scale: float) -> int:
        """Make one round, and return the code of its solve."""
        primal, dual = cython.declare(cython.double, primal_scale), cython.declare(cython.double, dual_scale)
        with cython.nogil:
            self.simplex._recompute()
            self.simplex._refine()
            self._measure()
            for var in range(self.state.n_vars):
                self.lower[var] *= primal
                self.upper[var] *= primal
                self.cost[var] *= dual
            code = self.solve()
            if code != INFEASIBLE:  # whose proof is in the duals
                self.simplex._recompute()
                self.simplex._refine()
        return code

    def _measure(self) -> None:
        """Set up the LP, from activities and reduced costs in twice the precision."""
        n, m, value, error = self.state.n_cols, self.state.n_rows, self.value, self.error
        copy(self.cost, self.state.form.cost, n)
        for i in range(m):
            self.cost[n + i] = -self.state.duals[i]
        self.state.rows.matrix.add_vectors_exactly(self.cost + n, self.cost, error)
        copy(value, self.state.x, n)
        for position in range(m):
            value[self.state.basic[position]] = self.state.x_basic[position]
        zero(value + n, m)
        zero(error, n)
        self.state.form.columns.add_vectors_exactly(value, value + n, error + n)
        for var in range(n + m):
            shift = -value[var] if var < n else value[var]  # a logical is minus its activity
            self.lower[var] = (self.state.form.lower[var] + shift) + error[var]
            self.upper[var] = (self.state.form.upper[var] + shift) + error[var]

    def solve(self) -> int:
        """Go on from the basis, and then give the solver its own LP back."""
        self._swap()
        code = self.simplex.optimise()
        self._swap()
        return code

    def _swap(self) -> None:
        self.lower, self.state.form.lower = self.state.form.lower, self.lower
        self.upper, self.state.form.upper = self.state.form.upper, self.upper
        self.cost, self.state.form.cost = self.state.form.cost, self.cost
        self.state.costs_changed = self.state.bounds_changed = True
