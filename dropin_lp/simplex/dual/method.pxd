cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.bound cimport dual_bound
from dropin_lp.simplex.dual.combination cimport Combination
from dropin_lp.simplex.dual.pricing cimport DualPricing
from dropin_lp.simplex.dual.ratio cimport DualRatioTest
from dropin_lp.simplex.dual.weights cimport DualWeights
from dropin_lp.simplex.stall cimport StallDetector
from dropin_lp.simplex.perturbation cimport perturb_costs, restore_dual_feasibility
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.progress cimport check_limits, report_pivot
from dropin_lp.simplex.state cimport State


@cython.final
cdef class DualSimplex:
    cdef State state
    cdef PivotRow row
    cdef DualWeights weights
    cdef DualPricing pricing
    cdef DualRatioTest ratio_test
    cdef Combination flips
    cdef StallDetector stall_detector
    cdef PackedVector entering_column, column
    cdef double objective, cutoff, bound, sign, pivot
    cdef int64_t stop_at
    cdef int phase, n_degenerate, n_set_aside, n_troubles
    cdef bint fresh, trusts_rays, allows_small_pivots

    cdef int allocate(self) except -1 nogil
    cdef int run(self, int phase) except -1 nogil
    cdef bint solve_column(self, int position, int entering) noexcept nogil
    cdef int rebuild(self, bint refactorise) except -1 nogil
    cdef void adopt_solution(self) noexcept nogil
    cdef double proven_bound(self) noexcept nogil
    cdef int _iterate(self) except -1 nogil
    cdef int _choose_row(self) noexcept nogil
    cdef int _no_row(self) except -1 nogil
    cdef int _no_column(self) except -1 nogil
    cdef int _reject_pivot(self, int position) except -1 nogil
    cdef void _step_duals(self, int position, int entering, double infeasibility) noexcept nogil
    cdef void _flip_bounds(self) noexcept nogil
    cdef int _step_primal(self, int position, int entering) except -1 nogil
