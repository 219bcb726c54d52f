cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.verify.drift cimport is_adrift


@cython.final
cdef class PrimalCheck:
    cdef Arena arena
    cdef Problem problem
    cdef Doubles activity, remainder, size, room, scratch
    cdef double unexcused
    cdef bint is_presolved

    cdef double residual(self, Doubles x, double tolerance) noexcept nogil
    cdef double violation(self, int row) noexcept nogil
    cdef void multiply(self, Doubles x) noexcept nogil
    cdef bint _has_exact_bounds(self, int row) noexcept nogil


cdef bint is_exact(double value) noexcept nogil
cdef double worse(double worst, double error) noexcept nogil
