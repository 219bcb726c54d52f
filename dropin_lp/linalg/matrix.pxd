cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of, int_array, ints_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class SparseMatrix:
    cdef Arena arena
    cdef readonly int n_lines, line_length
    cdef int max_lines, max_entries
    cdef Ints start, index
    cdef Doubles value

    cdef int reset(self, int n_lines, int line_length, int n_entries) except -1 nogil
    cdef int copy_from(self, SparseMatrix other) except -1 nogil
    cdef int transpose_from(self, SparseMatrix other) except -1 nogil
    cdef int n_entries(self) noexcept nogil
    cdef void dot_lines(self, Doubles x, Doubles result) noexcept nogil
    cdef void add_lines(self, Doubles weight, Doubles result) noexcept nogil
    cdef void add_lines_exactly(self, Doubles weight, Doubles result, Doubles error) noexcept nogil


cdef inline double _high_half(double value) noexcept nogil
