"""The one inequality that shows why an LP is infeasible, or above its cutoff.

It is a sum of rows, and of the objective in the second case, so it holds in the entire tree. These
are the dual proofs of Jakob Witzig, Timo Berthold and Stefan Heinz, *Experiments with conflict
analysis in mixed integer programming*.
"""

from __future__ import annotations

import cython

if not cython.compiled:
    from dropin_lp.core.problem import Problem
    from dropin_lp.core.tolerances import CANCELLED, SUM_NOISE
    from dropin_lp.linalg.growth import append_entry, begin_vectors, end_vector
    from dropin_lp.linalg.matrix import SparseMatrix
    from dropin_lp.linalg.native import INFINITY, Doubles, fabs
    from dropin_lp.mip.propagation.domain import Domain
    from dropin_lp.mip.relaxation.relaxation import Relaxation


class DualProof:
    """``terms[0] . x <= rhs``."""

    terms: SparseMatrix
    rhs: float

    def __init__(self) -> None:
        self.terms = SparseMatrix()

    def form(self, lp: Relaxation, cutoff: float, held: Domain) -> int:
        """Take the Farkas proof, or with a finite cutoff the duals; return 1 if that gives a proof.

        A column whose bound in the LP is no tighter than in ``held`` goes to the right-hand side.
        """
        start, index = lp.problem.columns.start, lp.problem.columns.index
        value = lp.problem.columns.value
        y, cost_weight = lp.farkas, 1.0 if cutoff < INFINITY else 0.0
        if cutoff < INFINITY:
            lp.write_duals(y)
        self.rhs = cutoff - lp.problem.offset if cutoff < INFINITY else 0.0
        size = self._add_row_bounds(lp.problem, y)
        lp.monitor.work = lp.monitor.work + 2.0 * lp.work_of_pass()
        begin_vectors(self.terms, lp.problem.n_cols)
        for j in range(lp.problem.n_cols):
            entry = cost_weight * lp.problem.cost[j]
            terms = fabs(entry)
            for k in range(start[j], start[j + 1]):
                entry -= value[k] * y[index[k]]
                terms += fabs(value[k] * y[index[k]])
            bound = lp.problem.col_lower[j] if entry > 0.0 else lp.problem.col_upper[j]
            noise = min(CANCELLED * terms + SUM_NOISE, CANCELLED)
            if fabs(bound) == INFINITY and cost_weight * fabs(entry) > noise:
                return 0
            if entry == 0.0 or fabs(bound) == INFINITY:  # that is noise
                continue
            size += fabs(entry * bound)
            if bound <= held.lower[j] if entry > 0.0 else bound >= held.upper[j]:
                self.rhs -= entry * bound
            else:
                append_entry(self.terms, j, entry)
        self.rhs += CANCELLED * size
        end_vector(self.terms)
        return 1

    def _add_row_bounds(self, problem: Problem, y: Doubles) -> float:
        """Return the size of the terms."""
        size = 0.0
        for i in range(problem.n_rows):
            if y[i] != 0.0:
                term = y[i] * (problem.row_lower[i] if y[i] > 0.0 else problem.row_upper[i])
                self.rhs, size = self.rhs - term, size + fabs(term)
        return size
