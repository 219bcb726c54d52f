cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.data cimport SeparationData
from dropin_lp.mip.sorting cimport sort_descending


@cython.final
cdef class CliqueTable:
    cdef Ints literal
    cdef Doubles weight
    cdef Arena arena
    cdef SeparationData data
    cdef SparseMatrix implications, members, cliques

    cdef int build(self) except -1 nogil
    cdef int _from_inequality(self, int row, double sign, double rhs) except -1 nogil
    cdef int _from_implications(self, int literal) except -1 nogil
