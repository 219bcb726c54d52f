cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.branching.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport DECISION, Domain, STRONG_BRANCHING


@cython.final
cdef class Paths:
    cdef Arena arena
    cdef Ints parent, col, reason, cause, n_users, stack
    cdef Doubles lower, upper
    cdef int capacity, n_used, first_free

    cdef int extend(self, int parent, int col, double lower, double upper) except -1 nogil
    cdef int extend_by_trail(self, int path, Domain domain, int mark) except -1 nogil
    cdef int extend_by_child(self, int parent, Branch branch, bint up) except -1 nogil
    cdef void release(self, int path) noexcept nogil
    cdef int apply(self, int path, int ancestor, Domain domain) except -1 nogil
    cdef object packed(self, int path)
    cdef int unpacked(self, object packed) except -1
    cdef int _stack_up(self, int path, int ancestor) noexcept nogil
    cdef int _grow(self) except -1 nogil


cdef int ROOT
