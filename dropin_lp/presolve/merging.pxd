cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.substitution cimport is_stable
from dropin_lp.presolve.workspace cimport Workspace


cdef int remove_slacks(Workspace work, bint in_equations) except -1 nogil
cdef int _remove_slack(Workspace work, int row, int col, double value) except -1 nogil
@cython.locals(is_equation=bint)
cdef void undo_slack_column(History history, Record record, Point point) noexcept nogil
@cython.locals(is_free=bint)
cdef bint merge_columns(Workspace work, int kept, int col, double ratio) except -1 nogil
cdef bint _can_rest_at_zero(Workspace work, int col) noexcept nogil
cdef void undo_parallel_column(History history, Record record, Point point) noexcept nogil
cdef int _status_at_zero(double lower, double upper) noexcept nogil
cdef Record _new_record(Workspace work, int kind, int row, int col, double ratio) except NULL nogil
cdef double _second_bound(Record record, int direction) noexcept nogil
cdef double _merged_bound(Record record, int direction) noexcept nogil
cdef void _rest_second(Record record, Point point, int direction) noexcept nogil
cdef int _split(Record record, Point point, double total) noexcept nogil
