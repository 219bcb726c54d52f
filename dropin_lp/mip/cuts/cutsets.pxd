from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.node_set cimport NodeSet
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.relaxation.row_sum cimport RowSum


cdef class Cutsets(Separator):
    cdef Arena arena
    cdef NodeSet nodes
    cdef RowSum base
    cdef Ints in_set
    cdef double crossing_factor
    cdef int heaviest, n_sets, next_row

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef bint _is_node(self, int row) noexcept nogil
    cdef bint _has_switched_arc(self, int row) noexcept nogil
    cdef int _grow_from(self, int row, double factor) except -1 nogil
    cdef bint _find_heaviest(self) noexcept nogil
    cdef bint _find_crossing(self, int col) noexcept nogil
