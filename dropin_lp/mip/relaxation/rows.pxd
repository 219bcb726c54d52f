cimport cython
from dropin_lp.core.problem cimport Problem
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.growth cimport append_vector, begin_vectors, keep_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.sorting cimport find_sorted


@cython.final
cdef class LpRows:
    cdef Arena arena, odd, even
    cdef Problem problem
    cdef SparseMatrix own_rows, matrix, old_cuts, added
    cdef int n_own, n_rows, capacity
    cdef Ints identity, age, origin, added_identity
    cdef Doubles lower, upper, added_upper
    cdef Bytes is_deleted
    cdef bint is_odd

    cdef int open(self) except -1 nogil
    cdef int row_of(self, int identity) noexcept nogil
    cdef int add(self, int identity, SparseMatrix source, int vector, double upper) except -1 nogil
    cdef void delete(self, int row) noexcept nogil
    cdef int commit(self) except -1 nogil
    cdef void _append(self, int identity, double upper, int age, int origin) noexcept nogil
    cdef int _allocate(self, int most) except -1 nogil
    cdef int _allocate_in(self, Arena arena, int most) except -1 nogil
