cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport append_entry, begin_vectors, end_vector
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport sort_descending
from dropin_lp.mip.propagation.domain cimport Domain


@cython.final
cdef class CliqueTable:
    cdef Ints literal
    cdef Doubles weight
    cdef Arena arena
    cdef SparseMatrix members, cliques, rows
    cdef Domain bounds

    cdef int begin(self, SparseMatrix implications) except -1 nogil
    cdef int add_pair(self, int literal, int other) except -1 nogil
    cdef int end(self) except -1 nogil
    cdef int _from_inequality(self, int row, double sign, double rhs) except -1 nogil
    cdef int _from_implications(self, SparseMatrix implications, int literal) except -1 nogil
