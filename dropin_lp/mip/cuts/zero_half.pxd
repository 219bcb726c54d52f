from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.cuts.mir cimport separate_rounding
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.relaxation.row_sum cimport RowSum


cdef class ZeroHalf(Separator):
    cdef Arena arena
    cdef RowSum base
    cdef Ints row, bit_of
    cdef Doubles loss
    cdef Words sums
    cdef Bytes is_used
    cdef int n_rows, n_cols, n_words
    cdef double n_visited

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef int _choose_columns(self) except -1 nogil
    cdef int _choose_rows(self) except -1 nogil
    cdef bint _has_odd_column(self, int row) noexcept nogil
    cdef void _start_sum(self, int number) noexcept nogil
    cdef double _nearer_bound(self, int var) noexcept nogil
    cdef void _eliminate(self, int col) noexcept nogil
    cdef bint _is_violated(self, int number) noexcept nogil
    cdef int _cut(self, Words words) except -1 nogil


cdef bint _is_odd(double value) noexcept nogil
cdef bint _has(Words words, int position) noexcept nogil
cdef void _flip(Words words, int position) noexcept nogil
