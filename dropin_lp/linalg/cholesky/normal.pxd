cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.cholesky.factor cimport Cholesky
from dropin_lp.linalg.cholesky.gram cimport Gram
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.cholesky.normal_pattern cimport NormalPattern
from dropin_lp.linalg.cholesky.supernodes cimport Supernodes


@cython.final
cdef class NormalEquations:
    cdef Arena arena
    cdef NormalPattern pattern
    cdef Supernodes shape
    cdef Cholesky factor
    cdef Gram gram
    cdef SparseMatrix columns, rows
    cdef Doubles weight, permuted
    cdef Ints tail
    cdef int n_done

    cdef int _allocate(self) except -1 nogil
    cdef void begin(self, Doubles weight) noexcept nogil
    cdef bint advance(self) noexcept nogil
    cdef void solve(self, Doubles x) noexcept nogil
    cdef int _permute(self) except -1 nogil
    cdef int _keep_unfilled(self) except -1 nogil
    cdef void _add_row(self, int row, Doubles column) noexcept nogil
