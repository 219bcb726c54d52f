from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.disjoint_sets cimport group, join, separate_all
from dropin_lp.mip.cuts.mir cimport separate_rounding
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.mip.relaxation.row_sum cimport RowSum


cdef class DualSums(Separator):
    cdef Arena arena
    cdef Relaxation lp
    cdef RowSum base
    cdef double total_cost
    cdef Doubles duals, cost
    cdef Ints leader, following

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef int _group_rows(self) except -1 nogil
    cdef void _take_duals(self) noexcept nogil
    cdef void _join_rows_of(self, int col) noexcept nogil
    cdef bint _is_minor(self, int row) noexcept nogil
    cdef int _cut(self, int first) except -1 nogil
