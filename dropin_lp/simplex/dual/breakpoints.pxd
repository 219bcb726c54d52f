cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Breakpoints:
    cdef Ints var, heap
    cdef Doubles step, drop
    cdef int count
    cdef double gain

    cdef int allocate(self, Arena arena, int capacity) except -1 nogil
    cdef void add(self, int var, double step, double drop) noexcept nogil
    @cython.locals(is_over=bint, is_tied=bint)
    cdef int walk(self, double slope, bint stop_at_first) noexcept nogil
    cdef void _sift_down(self, int place, int size) noexcept nogil
