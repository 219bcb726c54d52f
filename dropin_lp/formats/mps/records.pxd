cimport cython
from dropin_lp.formats.entries cimport EntryList
from dropin_lp.formats.mps.scanner cimport MpsScanner
from dropin_lp.formats.names cimport NameTable, are_equal
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.buffers cimport byte_array, double_array
from dropin_lp.linalg.native cimport *


@cython.final
cdef class MpsRecords:
    cdef MpsScanner scanner
    cdef Arena arena
    cdef EntryList entries, products
    cdef NameTable rows, cols
    cdef dict doubts, infinite_equations, chosen_sets, seen_sets, objectives, undeclared
    cdef list indicators
    cdef bint in_markers, has_dollar_rows, is_lp_solve, skips_set
    cdef str set_section
    cdef int set_start, set_length
    cdef int max_rows, max_cols
    cdef Bytes row_type, row_given, col_given, integrality
    cdef Ints last_col
    cdef Doubles rhs, ranges, lower, upper

    cdef int read_row(self) except -1
    cdef int read_column(self) except -1
    cdef int read_row_values(self, bint are_ranges) except -1
    @cython.locals(lower=cython.double, upper=cython.double, which=cython.int, integrality=cython.int, repeated=cython.int)
    cdef int read_bound(self) except -1
    cdef int read_indicator(self) except -1
    cdef int read_products(self) except -1
    cdef int current_col(self) except -1
    cdef bint names_row(self, int k) noexcept
    cdef bint names_col(self, int k) noexcept
    cdef object tables(self)
    cdef bint _is_left_out(self, str section, int k) except -1
    cdef bint _names_current_set(self, int k) noexcept
    cdef int _open_set(self, str section, str name) except -1
    cdef int _read_attributes(self) except -1
    cdef int _read_marker(self) except -1
    cdef int _add_entry(self, int col, int k) except -1
    cdef int _set_rhs(self, int row, double value) except -1
    cdef int _bound_col_field(self, str kind, bint has_value) except -1
    cdef int _set_bounds(self, int col, int which, double lower, double upper) except -1
    cdef int _row(self, int k) except -1
    cdef int _col(self, int k) except -1
    cdef int _new_col(self, int k) except -1
    cdef double _coefficient(self, int k) except? -1
    cdef int _find(self, NameTable table, int k) noexcept
    cdef int _doubt(self, str cause) except -1
    cdef int _grow_rows(self) except -1
    cdef int _grow_cols(self) except -1
