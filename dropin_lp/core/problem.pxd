cimport cython
from dropin_lp.core.codes cimport SEMI
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport byte_array, bytes_of, double_array, doubles_of
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Problem:
    cdef Arena arena
    cdef object borrowed
    cdef readonly SparseMatrix columns
    cdef readonly int n_rows, n_cols
    cdef readonly double offset
    cdef Doubles cost, col_lower, col_upper, row_lower, row_upper
    cdef Bytes kind

    cdef int reset(self, int n_rows, int n_cols, int n_entries) except -1 nogil
    cdef int copy_from(self, Problem other) except -1 nogil
    cdef double objective(self, Doubles x) noexcept nogil
    cdef int _allocate_vectors(self, int n_rows, int n_cols) except -1 nogil
