cimport cython
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport byte_array, bytes_of, double_array, doubles_of
from dropin_lp.linalg.native cimport *


@cython.final
cdef class Point:
    cdef Arena arena
    cdef readonly int n_rows, n_cols
    cdef Doubles x, reduced_costs, row_activity, row_duals
    cdef Bytes col_status, row_status

    cdef int reset(self, int n_rows, int n_cols) except -1 nogil
