from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.presolving.rule cimport Rule
from dropin_lp.presolve.records cimport DOWN, UP, sign


cdef class Stuffing(Rule):
    cdef Ints places
    cdef Doubles gain

    cdef int apply(self) except -1 nogil
    cdef void _stuff(self, int row, int direction) noexcept nogil
