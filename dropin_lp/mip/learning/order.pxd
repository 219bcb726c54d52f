cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport DECISION, Domain


@cython.final
cdef class Order:
    cdef Arena arena
    cdef Problem problem
    cdef Doubles activity, phase
    cdef Ints heap, place
    cdef int count
    cdef double bonus
    cdef Domain domain

    @cython.locals(is_wide=bint)
    cdef void begin(self, Doubles x, Random random) noexcept nogil
    cdef void aim_at(self, Doubles x) noexcept nogil
    cdef int decide(self) except -1 nogil
    cdef void reopen(self, int col) noexcept nogil
    cdef void bump(self, int col) noexcept nogil
    cdef void decay(self) noexcept nogil
    cdef inline void _sift_up(self, int col, int place) noexcept nogil
    cdef void _pop(self) noexcept nogil
    cdef inline void _put(self, int col, int place) noexcept nogil
