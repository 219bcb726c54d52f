cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.cholesky.blas cimport subtract_product
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Gram:
    cdef Arena arena
    cdef SparseMatrix columns
    cdef Ints chosen
    cdef Doubles weight, block, product
    cdef Py_ssize_t size
    cdef int count, n_done, next_row

    cdef int allocate(self, Ints chosen, int count) except -1 nogil
    cdef void begin(self, Doubles weight) noexcept nogil
    cdef double advance(self) noexcept nogil
    cdef double add_column(self, int row, Doubles column, Ints local) noexcept nogil
    cdef void _unpack(self, int depth) noexcept nogil
