cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.simplex.state cimport State


@cython.final
cdef class Headway:
    cdef State state
    cdef double direction, objective
    cdef int64_t next_look
    cdef int n_failures

    cdef void begin(self, double direction) noexcept nogil
    cdef bint is_lost(self) noexcept nogil
    cdef void _look(self) noexcept nogil
    cdef void _plan_look(self) noexcept nogil
