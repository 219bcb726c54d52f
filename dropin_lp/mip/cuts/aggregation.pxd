cimport cython
from dropin_lp.core.random cimport Random
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.covers cimport Covers
from dropin_lp.mip.cuts.knapsack cimport Knapsack
from dropin_lp.mip.cuts.rounding cimport separate_rounding
from dropin_lp.mip.cuts.row_sum cimport RowSum
from dropin_lp.mip.cuts.vertex cimport Vertex


@cython.final
cdef class Aggregation:
    cdef int next_row
    cdef Vertex vertex
    cdef Knapsack knapsack
    cdef Covers covers
    cdef Random random
    cdef RowSum base

    cdef int separate(self, double work_limit) except -1 nogil
    cdef double _slack(self, int row) noexcept nogil
    cdef bint _is_promising(self, int row) noexcept nogil
    cdef int _follow_path(self, int row) except -1 nogil
    cdef int _cut(self, double sign) except -1 nogil
    cdef bint _eliminate(self) noexcept nogil
    cdef int _choose_row(self, int col) noexcept nogil
