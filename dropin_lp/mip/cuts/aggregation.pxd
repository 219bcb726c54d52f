from dropin_lp.core.random cimport Random
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.covers cimport Covers
from dropin_lp.mip.cuts.mir cimport separate_rounding
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.relaxation.row_sum cimport RowSum


cdef class Aggregation(Separator):
    cdef int n_rows, next_row
    cdef Covers covers
    cdef Random random
    cdef RowSum base

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef double _slack(self, int row) noexcept nogil
    cdef bint _is_promising(self, int row) noexcept nogil
    cdef int _follow_path(self, int row) except -1 nogil
    cdef int _cut(self, double sign) except -1 nogil
    cdef bint _eliminate(self) noexcept nogil
    cdef double _urgency(self, int col) noexcept nogil
    cdef int _choose_row(self, int col) noexcept nogil
