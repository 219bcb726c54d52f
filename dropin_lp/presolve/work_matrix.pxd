cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.limits cimport *


@cython.final
cdef class SparseVectors:
    cdef Arena arena
    cdef int n_vectors, n_used, n_allocated
    cdef Ints start, length, capacity, index, twin
    cdef Doubles value

    cdef int allocate(self, int n_vectors, int n_entries) except -1 nogil
    cdef void lay_out(self) noexcept nogil
    cdef double largest(self, int vector) noexcept nogil
    cdef int _make_room(self, int vector) except -1 nogil


@cython.final
cdef class WorkMatrix:
    cdef SparseVectors rows, cols

    cdef int load(self, SparseMatrix columns) except -1 nogil
    cdef void _load_column(self, int col, Ints index, Doubles value) noexcept nogil
    cdef void append(self, int row, int col, double value) noexcept nogil
    cdef int find(self, int row, int col) noexcept nogil
    cdef double value_at(self, int row, int in_row) noexcept nogil
    cdef int store(self, int row, int col, int in_row, double value) except -1 nogil
    cdef void clear_row(self, int row) noexcept nogil
    cdef void clear_col(self, int col) noexcept nogil


cdef void _write(SparseVectors vectors, int place, int index, int twin, double value) noexcept nogil
cdef void _move(
    SparseVectors vectors, SparseVectors crossing, int start, int source, int target
) noexcept nogil
cdef void _unlink(
    SparseVectors vectors, SparseVectors crossing, int vector, int offset
) noexcept nogil
cdef void _clear(SparseVectors vectors, SparseVectors crossing, int vector) noexcept nogil
cdef int _search(
    SparseVectors vectors, SparseVectors crossing, int vector, int wanted
) noexcept nogil
