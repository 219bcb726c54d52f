cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class Network:
    cdef Arena arena
    cdef SeparationData data
    cdef Doubles factor
    cdef Ints node_at
    cdef SparseMatrix ends
    cdef int n_nodes

    cdef int find(self) except -1 nogil
    cdef bint _may_be_node(self, int row) noexcept nogil
    cdef void _take(self, int row) noexcept nogil
    cdef int _orient(self) except -1 nogil
    cdef double _entry(self, int row, int col) noexcept nogil
    cdef int _list_ends(self) except -1 nogil
