cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Tree:
    cdef Arena arena
    cdef int root
    cdef Ints parent, arc, size, after, before
    cdef Doubles room_up, room_down, potential
    cdef Ints down_path, up_path, listed, place
    cdef int n_down, n_up, blocking
    cdef bint blocks_up

    cdef void thread(self, Ints order) noexcept nogil
    cdef double find_cycle(self, int source, int sink, double room) noexcept nogil
    cdef void push(self, double amount) noexcept nogil
    cdef int exchange(self, int source, int sink, int arc, double ahead, double back, double gain) noexcept nogil
    cdef void _shift_subtree(self, Ints stem, int top, double shift) noexcept nogil
    cdef void _rethread(self, Ints stem, int top, int new_parent) noexcept nogil
    cdef void _turn_stem(self, Ints stem, int top) noexcept nogil
    cdef inline void _link(self, int first, int second) noexcept nogil
