cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.limits cimport *


@cython.final
cdef class Lines:
    cdef Arena arena
    cdef int n_lines, n_used, n_allocated
    cdef Ints start, length, capacity, index, twin
    cdef Doubles value

    cdef int allocate(self, int n_lines, int n_entries) except -1 nogil
    cdef void lay_out(self) noexcept nogil
    cdef double largest(self, int line) noexcept nogil
    cdef int _make_room(self, int line) except -1 nogil


@cython.final
cdef class WorkMatrix:
    cdef Lines rows, cols

    cdef int load(self, SparseMatrix columns) except -1 nogil
    cdef void _load_column(self, int col, Ints index, Doubles value) noexcept nogil
    cdef void append(self, int row, int col, double value) noexcept nogil
    cdef int find(self, int row, int col) noexcept nogil
    cdef double value_at(self, int row, int in_row) noexcept nogil
    cdef int store(self, int row, int col, int in_row, double value) except -1 nogil
    cdef void clear_row(self, int row) noexcept nogil
    cdef void clear_col(self, int col) noexcept nogil


cdef void _write(Lines lines, int place, int index, int twin, double value) noexcept nogil
cdef void _move(Lines lines, Lines crossing, int start, int source, int target) noexcept nogil
cdef void _unlink(Lines lines, Lines crossing, int line, int offset) noexcept nogil
cdef void _clear(Lines lines, Lines crossing, int line) noexcept nogil
cdef int _search(Lines lines, Lines crossing, int line, int wanted) noexcept nogil
