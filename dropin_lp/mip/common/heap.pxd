cimport cython
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Heap:
    cdef Ints item, place
    cdef Doubles key
    cdef int count, capacity
    cdef Arena arena

    cdef int push(self, int item, double key, double second_key) except -1 nogil
    cdef void remove(self, int item) noexcept nogil
    cdef void _settle(self, int item, int place) noexcept nogil
    cdef inline void _put(self, int item, int place) noexcept nogil
    cdef inline bint _precedes(self, int item, int other) noexcept nogil
