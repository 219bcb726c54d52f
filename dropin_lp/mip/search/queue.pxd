cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.search.node cimport Node


@cython.final
cdef class NodeQueue:
    cdef Arena arena
    cdef Node* heap
    cdef int count, capacity

    cdef int push(self, Node node) except -1 nogil
    cdef Node pop(self) noexcept nogil
    cdef double best_bound(self) noexcept nogil


cdef bint _precedes(Node one, Node other) noexcept nogil
