cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.matrix cimport SparseMatrix


cdef int SHOWN, IDLE, HIDDEN, UNPRICED


@cython.final
cdef class NonbasicRows:
    cdef SparseMatrix matrix
    cdef Ints end, place, entry
    cdef Bytes visibility
    cdef double n_visited
    cdef int64_t n_moves

    cdef int build(self, Arena arena, SparseMatrix columns) except -1 nogil
    cdef int starts_review(self, Arena arena, SparseMatrix columns) except -1 nogil
    cdef void set_visibility(self, SparseMatrix columns, int col, int visibility) noexcept nogil
    cdef void _move(self, SparseMatrix columns, int col, int hides) noexcept nogil
