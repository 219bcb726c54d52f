cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class BasisStore:
    cdef Arena arena
    cdef Words words
    cdef Ints unused
    cdef Py_ssize_t n_vars, n_words
    cdef int capacity, n_unused

    cdef int save(self, Bytes statuses) except -2 nogil
    cdef void restore(self, int handle, Bytes statuses) noexcept nogil
    cdef void release(self, int handle) noexcept nogil
