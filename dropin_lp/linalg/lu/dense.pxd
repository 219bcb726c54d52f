cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.dynamic_matrix cimport DynamicMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.pulse cimport Pulse
from dropin_lp.linalg.lu.pivots cimport CANCELLED, SINGULAR, PivotSequence


@cython.final
cdef class DenseBlock:
    cdef Arena arena
    cdef Doubles entries
    cdef Ints row_of, col_of, place_of_row
    cdef Py_ssize_t size, max_size, max_rows

    cdef int load(self, DynamicMatrix columns, PivotSequence pivots, int n_rows) except -1 nogil
    cdef int factorise(
        self, PivotSequence pivots, DynamicMatrix lower, DynamicMatrix upper, Pulse pulse
    ) except -1 nogil
    cdef void _apply_earlier(self, Doubles column, int rank) noexcept nogil
    cdef void _swap_rows(self, int one, int other) noexcept nogil
    cdef int _emit(
        self, int rank, PivotSequence pivots, DynamicMatrix lower, DynamicMatrix upper
    ) except -1 nogil
