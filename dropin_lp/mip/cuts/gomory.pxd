from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.cuts.mir cimport separate_rounding
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.relaxation.relaxation cimport Relaxation
from dropin_lp.simplex.reoptimiser cimport Reoptimiser
from dropin_lp.mip.relaxation.row_sum cimport RowSum


cdef class Gomory(Separator):
    cdef Arena arena
    cdef Relaxation lp
    cdef Reoptimiser tableau
    cdef Ints position
    cdef Doubles promise
    cdef RowSum base
    cdef PackedVector multipliers

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef int _rank_rows(self) except -1 nogil
    cdef bint _form_row(self, int position) noexcept nogil
