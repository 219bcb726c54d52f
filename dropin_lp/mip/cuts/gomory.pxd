cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.mip.cuts.covers cimport Covers
from dropin_lp.mip.cuts.knapsack cimport Knapsack
from dropin_lp.mip.cuts.rounding cimport separate_rounding
from dropin_lp.mip.cuts.row_sum cimport RowSum
from dropin_lp.mip.cuts.vertex cimport Vertex
from dropin_lp.mip.sorting cimport sort_descending
from dropin_lp.simplex.solver cimport Simplex


@cython.final
cdef class Gomory:
    cdef Ints position
    cdef Doubles promise
    cdef Vertex vertex
    cdef Arena arena
    cdef Knapsack knapsack
    cdef Covers covers
    cdef Simplex simplex
    cdef RowSum base
    cdef PackedVector multipliers

    cdef int separate(self, double work_limit) except -1 nogil
    cdef int _rank_rows(self) except -1 nogil
    cdef bint _form_row(self, int position) noexcept nogil
