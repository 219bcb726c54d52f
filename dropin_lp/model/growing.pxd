cimport cython
from libc.string cimport memmove
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, doubles_of, ints_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class GrowingVector:
    cdef Arena arena
    cdef str field
    cdef object dtype, published
    cdef Doubles values
    cdef Py_ssize_t size, room

    cdef int open(self, dict fields, Py_ssize_t n_more) except -1
    cdef void append(self, double value) noexcept
    cdef int extend(self, object values) except -1
    cpdef int put(self, dict fields, object places, object values) except -1
    cdef void delete(self, Ints places, int count) noexcept
    cpdef int publish(self, dict fields) except -1
    cdef int _reserve(self, Py_ssize_t size) except -1
