cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Lines:
    cdef Arena arena
    cdef int max_lines, used, capacity
    cdef bint has_values
    cdef Ints start, end, limit, index
    cdef Doubles value
    cdef Words nonempty

    cdef int clear(self, int n_lines) except -1 nogil
    cdef int reserve(self, int64_t room) except -1 nogil
    cdef int open(self, int line, int room) except -1 nogil
    cdef int widen(self, int line, int extra) except -1 nogil
    cdef int lay_out(self, int n_lines, int slack) except -1 nogil
    cdef int transpose_from(self, Lines other, int first, int n_lines, int slack) except -1 nogil
    cdef void mark_nonempty(self, int n_lines) noexcept nogil
    cdef int append_across(self, int new_index, Lines other) except -1 nogil
    cdef void remove_across(self, int old_index, Lines other) noexcept nogil
    cdef int copy_from(self, Lines other, int n_lines) except -1 nogil
