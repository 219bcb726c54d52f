cimport cython
from dropin_lp.formats.entries cimport EntryList
from dropin_lp.formats.lp.scanner cimport LpScanner
from dropin_lp.formats.names cimport NameTable
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport byte_array, double_array
from dropin_lp.linalg.native cimport *

cdef int OBJECTIVE


@cython.final
cdef class LpRecords:
    cdef LpScanner scanner
    cdef Arena arena
    cdef EntryList entries, products
    cdef NameTable cols
    cdef list row_names
    cdef int n_rows, max_rows, max_cols, row_start
    cdef Ints last_entry
    cdef Bytes has_lower, marks
    cdef Doubles cost, lower, upper, row_lower, row_upper

    cdef int find_col(self) noexcept
    cdef int col(self) except -1
    cdef int add_col(self, int start, int end) except -1
    cdef int add_row(self, str name) except -1
    cdef int add_term(self, int row, double value) except -1
    cdef dict take_back_terms(self)
    cdef int take_back_row(self, int row) except -1
    cdef int bound_row(self, int row, double comparison, double value) except -1
    cdef int bound_col(self, int col, double comparison, double value) except -1
    cdef object tables(self)
    cdef int _check_bound(self, double comparison, double value) except -1
    cdef int _grow_cols(self) except -1
