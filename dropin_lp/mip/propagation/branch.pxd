cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Branch:
    cdef Arena arena
    cdef Ints col
    cdef Doubles lower, upper
    cdef Bytes is_up
    cdef int count, fractional_col
    cdef bint prefers_up
    cdef double value

    cdef void begin(self, bint prefers_up) noexcept nogil
    cdef void add(self, bint up, int col, double lower, double upper) noexcept nogil
    cdef void split(self, int col, double below, double above, double value) noexcept nogil
