cimport cython
from dropin_lp.formats.mps.comments cimport comment_field
from dropin_lp.formats.mps.records cimport MpsRecords
from dropin_lp.formats.mps.scanner cimport MpsScanner


@cython.final
cdef class MpsSections:
    cdef MpsScanner scanner
    cdef MpsRecords records
    cdef str section
    cdef bint has_rows, has_columns, has_comment
    cdef readonly bint has_next
    cdef readonly int start, rows_start, end
    cdef readonly list sos_lines
    cdef readonly bytes data
    cdef readonly str name, writer
    cdef readonly object maximize, objective_name, quadratic

    cdef int _go_to_start(self, int after) except -1
    cdef bint _drop_comment(self) except -1
    cdef bint _is_header(self) except -1
    cdef bint _is_indented_comment(self) noexcept
    cdef int _open_section(self) except -1
    cdef int _open_quadratic(self) except -1
    cdef int _read_data(self) except -1
    cdef int _read_lone_name(self) except -1
    cdef int _read_setting(self, int k) except -1
    cdef bint _find_next(self) except -1
