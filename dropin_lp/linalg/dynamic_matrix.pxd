cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *


@cython.final
cdef class DynamicMatrix:
    cdef Arena arena
    cdef int max_vectors, used, capacity
    cdef bint has_values
    cdef Ints start, end, limit, index
    cdef Doubles value
    cdef Words nonempty

    cdef int clear(self, int n_vectors) except -1 nogil
    cdef int reserve(self, int64_t room) except -1 nogil
    cdef int open(self, int vector, int room) except -1 nogil
    cdef int widen(self, int vector, int extra) except -1 nogil
    cdef int compact(self, int n_vectors, Ints slot_of) except -1 nogil
    cdef int lay_out(self, int n_vectors, int slack) except -1 nogil
    cdef int transpose_from(
        self, DynamicMatrix other, int first, int n_vectors, int slack
    ) except -1 nogil
    cdef void mark_nonempty(self, int n_vectors) noexcept nogil
    cdef int append_across(self, int new_index, DynamicMatrix other) except -1 nogil
    cdef void remove_across(self, int old_index, DynamicMatrix other) noexcept nogil
    cdef int copy_from(self, DynamicMatrix other, int n_vectors) except -1 nogil
