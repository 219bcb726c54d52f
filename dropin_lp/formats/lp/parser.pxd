cimport cython
from dropin_lp.formats.lp.records cimport OBJECTIVE, LpRecords
from dropin_lp.formats.lp.scanner cimport ARROW, COLON, COMPARISON, END, NAME, NUMBER, SIGN, TIMES, LpScanner
from dropin_lp.linalg.native cimport *


@cython.final
cdef class LpParser:
    cdef LpScanner scanner
    cdef LpRecords records
    cdef str section, header
    cdef int header_end, header_indent
    cdef bint header_is_lower, has_unused, is_tight, in_objectives
    cdef double constant
    cdef readonly bint maximize
    cdef readonly double offset
    cdef readonly list sos, indicators, objectives
    cdef readonly dict doubts, set_rows, thresholds

    cdef bint _at_header(self) except -1
    @cython.locals(is_header=bint)
    cdef bint _is_header_and_not_column(self) except -1
    cdef int _open_section(self) except -1
    cdef int _read_objective(self) except -1
    cdef int _read_objectives(self) except -1
    cdef bint _at_next_objective(self) except -1
    cdef int _read_constraint(self) except -1
    cdef int _read_relation(self, int row) except -1
    cdef int _take_as_condition(self, int row, int first_entry) except -1
    cdef int _take_as_set(self) except -1
    cdef int _read_after_lhs(self, int row, double comparison) except -1
    cdef int _read_rhs(self, int row, double comparison) except -1
    cdef int _bound_row(self, int row, double comparison, double bound) except -1
    @cython.locals(may_be_keyword=bint)
    cdef str _read_label(self)
    cdef int _read_terms(self, int row) except -1
    cdef int _read_term(self, int row) except -1
    cdef int _read_infinite_lhs(self, int row, double sign) except -1
    cdef int _read_bound(self) except -1
    cdef int _read_listed(self, int mark) except -1
    cdef int _read_sos_item(self) except -1
    cdef int _add_member(self, str name, int col) except -1
    cdef int _listed_col(self) except -1
    cdef int _doubt_unused(self, str name) except -1
    cdef double _read_signs(self) except? 0
    cdef double _read_comparison(self, str wanted) except? 2
    cdef double _value(self) except? -1
    cdef bint _at_infinity(self) noexcept
    cdef int _end_statement(self) except -1
    cdef int _require_end(self) except -1
    cdef int _doubt(self, str cause) except -1


cdef int read_bracket(LpScanner token, LpRecords records, double sign) except -1
cdef int _read_product(LpScanner token, LpRecords records, double value) except -1
cdef int _read_factor(LpScanner token, LpRecords records) except -1
