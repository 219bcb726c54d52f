cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Integers:
    cdef Arena arena
    cdef Ints col
    cdef int count
    cdef double tolerance

    cdef double fixed_share(self, Doubles lower, Doubles upper) noexcept nogil
    cdef bint are_integral(self, Doubles x) noexcept nogil
    cdef void round(self, Doubles x, Doubles lower, Doubles upper) noexcept nogil
