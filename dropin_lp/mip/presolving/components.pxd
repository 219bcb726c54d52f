cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.disjoint_sets cimport group, join, separate_all


@cython.final
cdef class Components:
    cdef Arena arena
    cdef Problem problem
    cdef Ints leader, following, new_row
    cdef Doubles fixed_activity

    cdef bint _is_open(self, int col) noexcept nogil
    cdef int _length(self, int col) noexcept nogil
    cdef void _link(self, int col) noexcept nogil
    cdef int _count_integers(self, int node) noexcept nogil
    cdef int _number_rows(self, int node) noexcept nogil
    cdef void _copy_rows(self, int node, Problem part) noexcept nogil
    cdef void _copy_column(self, int col, Problem part, int number) noexcept nogil
