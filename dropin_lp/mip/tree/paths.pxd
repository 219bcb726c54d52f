cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.buffers cimport doubles_of
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.branch cimport Branch
from dropin_lp.mip.propagation.domain cimport Domain


cdef int ROOT


@cython.final
cdef class Paths:
    cdef Arena arena
    cdef Ints parent, col, n_users, stack, is_decision, depth
    cdef Doubles lower, upper
    cdef int capacity, n_used, first_free

    cdef int extend(self, int parent, int col, double lower, double upper) except -1 nogil
    cdef int extend_by_trail(self, int path, Domain domain, int mark) except -1 nogil
    cdef int extend_by_child(self, int parent, Branch branch, bint up) except -1 nogil
    cdef void hold(self, int path) noexcept nogil
    cdef void release(self, int path) noexcept nogil
    cdef object packed(self, int path)
    cdef int unpacked(self, object packed) except -1
    cdef int stack_up(self, int path, int ancestor) noexcept nogil
    cdef int _grow(self) except -1 nogil
