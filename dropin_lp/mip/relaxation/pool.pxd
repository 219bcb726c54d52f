cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.growth cimport append_entry, append_vector, begin_vectors, end_vector, keep_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport find_sorted
from dropin_lp.mip.relaxation.row_sum cimport RowSum


@cython.final
cdef class CutPool:
    cdef Arena arena
    cdef SparseMatrix rows
    cdef Doubles rhs, norm
    cdef Ints identity, age
    cdef int n_added, capacity

    cdef int add(self, RowSum cut, double rhs, double norm) except -1 nogil
    cdef int find(self, int identity) noexcept nogil
    cdef int copy_from(self, CutPool other) except -1 nogil
    cdef void forget_from(self, int identity) noexcept nogil
    cdef void forget_unused(self, int lifetime) noexcept nogil
    cdef int _make_room(self, int count) except -1 nogil
