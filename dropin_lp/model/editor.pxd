cimport cython
from dropin_lp.linalg.buffers cimport ints_of
from dropin_lp.linalg.native cimport *
from dropin_lp.model.entry_log cimport EntryLog
from dropin_lp.model.growing cimport GrowingVector
from dropin_lp.model.names cimport NameList
from dropin_lp.model.plain cimport *


@cython.final
cdef class Editor:
    cdef object is_locked, indicators
    cdef set switches
    cdef readonly GrowingVector c, row_lower, row_upper, col_lower, col_upper, integrality
    cdef readonly NameList row_names, col_names
    cdef readonly EntryLog matrix

    cpdef publish(self, dict fields)
    cpdef bint try_delete(self, dict fields, object index, bint is_row) except -1
    cdef int _delete(self, dict fields, Ints gone, int count, bint is_row) except -1
    cdef bint _is_switch(self, dict fields, int col) except -1
    cdef bint _set_bounds(self, dict fields, GrowingVector lowers, GrowingVector uppers, int place, object lower, object upper) except -1
    cdef int _row(self, dict fields, object index) except -2
    cdef int _col(self, dict fields, object index) except -2
    cdef bint _log_line(self, dict fields, object indices, object values, bint is_row) except -1
    cdef int _open_matrix(self, dict fields, Py_ssize_t n_lines, Py_ssize_t n_entries) except -1
    cdef int _open_rows(self, dict fields, int count) except -1
    cdef int _open_cols(self, dict fields, int count) except -1
