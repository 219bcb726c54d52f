cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.state cimport State


@cython.final
cdef class StallDetector:
    cdef State state
    cdef double direction, objective
    cdef int64_t next_check
    cdef int n_failures

    cdef void begin(self, double direction) noexcept nogil
    cdef bint has_stalled(self) noexcept nogil
    cdef void _check(self) noexcept nogil
    cdef void _plan_check(self) noexcept nogil
