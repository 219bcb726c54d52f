cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.monitor cimport Monitor
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of, ints_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class ImpliedLimits:
    cdef Arena arena
    cdef Problem problem
    cdef Doubles limit, rhs, room, size, at_literal
    cdef Ints n_open, literal

    cpdef tighten(self, Monitor monitor)
    @cython.locals(has_gained=bint)
    cdef bint _pass(self) noexcept nogil
    cdef bint _take(self, int slot, double found) noexcept nogil
    cdef void _sum_rooms(self) noexcept nogil
    cdef void _add_term(self, int slot, int row, double entry) noexcept nogil
    cdef double _implied(self, int slot, int row, double entry) noexcept nogil
    cdef double _found(self, int slot) noexcept nogil
    cdef double _limit_at(self, int literal) noexcept nogil


cdef int _bounding(int slot, int row, double entry) noexcept nogil
