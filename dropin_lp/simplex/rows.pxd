cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.matrix cimport SparseMatrix


@cython.final
cdef class NonbasicRows:
    cdef SparseMatrix matrix
    cdef Ints end
    cdef bint partitioned

    cdef int build(self, Arena arena, SparseMatrix columns) except -1 nogil
    cdef void partition(self, Ints position) noexcept nogil
    cdef void make_basic(self, SparseMatrix columns, int var) noexcept nogil
    cdef void make_nonbasic(self, SparseMatrix columns, int var) noexcept nogil
    cdef void _swap(self, int one, int other) noexcept nogil
