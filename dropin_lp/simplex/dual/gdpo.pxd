cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.dual.breakpoints cimport Breakpoints
from dropin_lp.simplex.dual.method cimport DualSimplex
from dropin_lp.simplex.progress cimport check_limits, report_pivot
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Gdpo:
    cdef State state
    cdef DualSimplex dual
    cdef Breakpoints breakpoints
    cdef Doubles v, violation_sign
    cdef Ints changed
    cdef int n_infeasible

    cdef int allocate(self) except -1 nogil
    cdef int run(self) except -1 nogil
    cdef int _rebuild(self, bint refactorise) except -1 nogil
    cdef int _choose_row(self) noexcept nogil
    @cython.locals(stop_at_first=bint)
    cdef int _choose_column(self, int position) noexcept nogil
    cdef int _pivot(self, int position, int entering) except -1 nogil
    cdef void _classify(self, int var) noexcept nogil
    cdef void _subtract(self, PackedVector vector, double factor) noexcept nogil


cdef void add_breakpoints(Breakpoints breakpoints, int var, double reduced_cost, double entry, bint needs_plus, bint needs_minus, double tolerance) noexcept nogil
