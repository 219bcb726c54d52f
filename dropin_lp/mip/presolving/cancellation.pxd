from dropin_lp.linalg.native cimport *
from dropin_lp.mip.presolving.rule cimport Rule
from dropin_lp.presolve.limits cimport LONG_VECTOR


cdef class Cancellation(Rule):
    cdef Ints cols
    cdef Doubles entries
    cdef int length

    cdef int apply(self) except -1 nogil
    cdef void _load(self, int row) noexcept nogil
    cdef int _shorten_rows(self, int equation, int col) except -1 nogil
    cdef double _factor(self, int row) noexcept nogil
