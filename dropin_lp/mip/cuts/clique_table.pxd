cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.vertex cimport Vertex
from dropin_lp.mip.probing cimport is_binary
from dropin_lp.mip.sorting cimport sort_descending


@cython.final
cdef class CliqueTable:
    cdef Ints literal
    cdef Doubles weight
    cdef Arena arena
    cdef Vertex vertex
    cdef SparseMatrix implications, members, cliques

    cdef int build(self) except -1 nogil
    cdef int _from_side(self, int row, double sign, double side) except -1 nogil
    cdef int _from_implications(self, int literal) except -1 nogil
