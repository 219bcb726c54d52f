from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.cuts.separator cimport Separation, Separator
from dropin_lp.mip.propagation.clique_table cimport CliqueTable
from dropin_lp.mip.propagation.knowledge cimport Knowledge


cdef class Cliques(Separator):
    cdef Ints literal, node_of, chosen, common, stamp
    cdef Doubles weight
    cdef Words adjacent, mask
    cdef Bytes is_covered
    cdef int n_nodes, n_words, n_stamps
    cdef double n_visited
    cdef Arena arena
    cdef CliqueTable table
    cdef Knowledge knowledge

    cdef double separate(self, double work_limit) except -1.0 nogil
    cdef int _choose_nodes(self) except -1 nogil
    cdef void _connect(self) noexcept nogil
    cdef void _join(self, int count) noexcept nogil
    cdef int _grow(self, int first) noexcept nogil
    cdef int _fill_up(self, int count, double work_limit) noexcept nogil
    cdef int _intersect(self, int literal, int n_common, bint is_first) noexcept nogil
    cdef int _emit(self, int count) except -1 nogil
