cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *


@cython.final
cdef class PivotSequence:
    cdef int count
    cdef Ints row_of_slot, position_of_slot, slot_of_row, slot_of_position
    cdef Doubles inverse_pivot

    cdef int allocate(self, Arena arena, int n_rows, int max_slots) except -1 nogil
    cdef void clear(self, int n_rows) noexcept nogil
    cdef void copy_from(self, PivotSequence other, int n_rows, int n_slots) noexcept nogil
    cdef int add(self, int row, int position, double pivot) noexcept nogil


cdef double SINGULAR, CANCELLED
