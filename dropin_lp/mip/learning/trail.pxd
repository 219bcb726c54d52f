cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.linalg.arena cimport Arena, checked_size
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain


cdef int NO_REASON


@cython.final
cdef class Trail:
    cdef Arena arena
    cdef Doubles low, root_low, old, raised
    cdef Ints latest, slot, previous, reason, level_of, n_repeats, level_start
    cdef Bytes is_integral
    cdef int count, capacity, level, n_slots
    cdef double work

    cdef int decide(self, int slot, double bound) except -1 nogil
    cdef int push(self, int slot, double bound, int reason) except -1 nogil
    cdef int repeats(self, int slot) noexcept nogil
    cdef void commit(self) noexcept nogil
    cdef int _grow(self) except -1 nogil
