cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Gap:
    cdef readonly double relative, absolute, constant
    cdef double resolution, from_bounds, from_presolve
    cdef bint is_presolved

    cdef double asked(self, double best) noexcept nogil
    cpdef double rounding(self, double best) noexcept nogil


cdef double _objective_at_origin(Problem problem) noexcept nogil
