cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.primal.penalty cimport Penalty
from dropin_lp.simplex.primal.weights cimport PrimalWeights
from dropin_lp.simplex.stall cimport StallDetector
from dropin_lp.simplex.perturbation cimport perturb_bounds, shift_violated_bounds
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.primal.pricing cimport PrimalPricing
from dropin_lp.simplex.primal.ratio cimport PrimalRatioTest
from dropin_lp.simplex.progress cimport check_limits, report_pivot
from dropin_lp.simplex.state cimport State


@cython.final
cdef class PrimalSimplex:
    cdef State state
    cdef PivotRow row
    cdef Penalty penalty
    cdef PrimalWeights weights
    cdef PrimalPricing pricing
    cdef PrimalRatioTest ratio_test
    cdef StallDetector stall_detector
    cdef PackedVector entering_column, column
    cdef double direction
    cdef int entering, n_degenerate, n_set_aside, n_troubles
    cdef bint fresh, allows_small_pivots, is_pushing

    cdef int allocate(self) except -1 nogil
    cdef int run(self, int pricing_rule) except -1 nogil
    @cython.locals(is_repaired=bint)
    cdef int _rebuild(self, bint refactorise) except -1 nogil
    cdef int _iterate(self) except -1 nogil
    cdef int _choose_column(self) noexcept nogil
    cdef int _no_row(self) except -1 nogil
    cdef int _note_nonbasic(self, int var) except -1 nogil
    cdef bint _is_blocked(self, double direction) noexcept nogil
    cdef int _no_column(self) except -1 nogil
    cdef bint _solve_row(self, int position) noexcept nogil
    cdef int _reject_pivot(self) except -1 nogil
    cdef void _move_basics(self, double step) noexcept nogil
    cdef int _flip(self) except -1 nogil
    @cython.locals(is_poor=bint)
    cdef int _pivot(self, int position) except -1 nogil
