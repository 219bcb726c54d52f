cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of, int_array, ints_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class SparseMatrix:
    cdef Arena arena
    cdef readonly int n_vectors, vector_length
    cdef int max_vectors, max_entries
    cdef Ints start, index
    cdef Doubles value

    cdef int reset(self, int n_vectors, int vector_length, int n_entries) except -1 nogil
    cdef int copy_from(self, SparseMatrix other) except -1 nogil
    cdef int transpose_from(self, SparseMatrix other) except -1 nogil
    cdef int n_entries(self) noexcept nogil
    cdef void dot_vectors(self, Doubles x, Doubles result) noexcept nogil
    cdef void add_vectors(self, Doubles weight, Doubles result) noexcept nogil
    cdef void add_vectors_exactly(
        self, Doubles weight, Doubles result, Doubles error
    ) noexcept nogil


cdef inline double _high_half(double value) noexcept nogil
