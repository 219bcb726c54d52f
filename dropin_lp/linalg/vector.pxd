cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class PackedVector:
    cdef int count
    cdef Ints index
    cdef Doubles value

    cdef int allocate(self, Arena arena, int size) except -1 nogil
    cdef void pack(self, Doubles dense, int size) noexcept nogil
    cdef void unpack(self, Doubles dense, int size) noexcept nogil
    cdef double squared_norm(self) noexcept nogil
    cdef double at(self, int wanted) noexcept nogil
