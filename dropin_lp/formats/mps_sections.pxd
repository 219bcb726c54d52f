cimport cython
from dropin_lp.formats.mps_records cimport MpsRecords
from dropin_lp.formats.mps_scanner cimport MpsScanner


@cython.final
cdef class MpsSections:
    cdef MpsScanner scanner
    cdef MpsRecords records
    cdef str section
    cdef bint has_rows, has_columns
    cdef readonly str name
    cdef readonly object maximize, objective_name

    cdef bint _is_header(self) except -1
    cdef bint _is_indented_comment(self) noexcept
    cdef int _open_section(self) except -1
    cdef int _read_data(self) except -1
    cdef int _read_setting(self, int k) except -1
    cdef int _check_rest(self) except -1
