cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.mip.incumbent cimport Incumbent


@cython.final
cdef class Rounding:
    cdef Arena arena
    cdef Incumbent incumbent
    cdef Problem problem
    cdef Ints locks
    cdef Doubles x, activity

    cdef int run(self, Doubles x) except -1 nogil
    cdef bint _move(self, int col, double target) noexcept nogil
    cdef void _descend(self) noexcept nogil
