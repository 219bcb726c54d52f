cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport double_array, int_array
from dropin_lp.linalg.native cimport *


@cython.final
cdef class EntryList:
    cdef Arena arena
    cdef int count, room
    cdef Ints row, col
    cdef Doubles value

    cdef int add(self, int row, int col, double value) except -1
    cdef object triplets(self, int n_rows, int n_cols)
    cdef int _grow(self) except -1
