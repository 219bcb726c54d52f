cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.arena cimport checked_size
from dropin_lp.mip.domain cimport Domain


@cython.final
cdef class Tree:
    cdef Arena arena
    cdef Ints parent, col, n_users
    cdef Doubles lower, upper
    cdef int capacity, n_used, first_free

    cdef int extend(self, int parent, int col, double lower, double upper) except -1 nogil
    cdef int extend_by_trail(self, int path, Domain domain, int mark) except -1 nogil
    cdef void release(self, int path) noexcept nogil
    cdef int apply(self, int path, int ancestor, Domain domain) except -1 nogil
    cdef int _grow(self) except -1 nogil


cdef int ROOT
