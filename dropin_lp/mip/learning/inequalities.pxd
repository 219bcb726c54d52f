cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.growth cimport begin_vectors
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.learning.trail cimport Trail


@cython.final
cdef class Inequalities:
    cdef Arena arena
    cdef Trail trail
    cdef SparseMatrix terms, uses
    cdef Doubles rhs, span, slack, reach
    cdef Ints woken
    cdef Bytes is_woken
    cdef int n_counted, n_woken, failed

    cdef int begin(self, int most) except -1 nogil
    cdef int finish(self) except -1 nogil
    cdef void lower_rhs(self, int number, double change) noexcept nogil
    cdef void count(self, int entry) noexcept nogil
    cdef void uncount(self, int entry) noexcept nogil
    cdef int propagate(self) except -1 nogil
    cdef void sleep(self) noexcept nogil
    cdef inline void _wake(self, int number) noexcept nogil
    cdef int _by_count(self, int number) except -1 nogil
    cdef int _afresh(self, int number) except -1 nogil
    cdef int _limit(self, int slot, double most, int number) except -1 nogil
