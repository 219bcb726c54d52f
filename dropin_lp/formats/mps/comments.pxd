from dropin_lp.formats.mps.records cimport MpsRecords
from dropin_lp.formats.mps.scanner cimport MpsScanner


cdef int comment_field(MpsScanner line, MpsRecords records, str section) except -1
cdef bint _is_name(MpsScanner line, MpsRecords records, str section, int k) except -1
cdef bint _starts_data(MpsScanner line, MpsRecords records) noexcept
cdef bint _is_row(MpsScanner line, MpsRecords records, int k) noexcept
cdef bint _is_in_bound(MpsRecords records, int k) noexcept
cdef bint _is_set_member(MpsScanner line) except -1
cdef bint _is_lone(MpsScanner line, int k) noexcept
