cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *


@cython.final
cdef class SlotLists:
    cdef Words items
    cdef Ints first, size, room
    cdef int n_slots, n_items, capacity
    cdef Arena arena

    cdef void clear(self) noexcept nogil
    cdef int lay_out(self) except -1 nogil
    cdef int append(self, int slot) except -1 nogil
    cdef inline Words _at(self, int place) noexcept nogil
    cdef int _fit(self, int n_kept, double wanted) except -1 nogil
