cimport cython
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Random:
    cdef uint64_t state

    cdef double uniform(self) noexcept nogil
    cdef int below(self, int limit) noexcept nogil
