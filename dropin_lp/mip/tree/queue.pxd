cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.common.heap cimport Heap
from dropin_lp.mip.tree.node cimport Node


@cython.final
cdef class NodeQueue:
    cdef Arena arena
    cdef Node* nodes
    cdef int count, capacity, n_handles, first_unused
    cdef double estimate_weight
    cdef Heap by_bound, by_promise

    cdef int push(self, Node node) except -1 nogil
    cdef Node take(self, int handle) noexcept nogil
    cdef Node pop(self) noexcept nogil
    cdef double best_bound(self) noexcept nogil
    cdef int _new_handle(self) except -1 nogil
