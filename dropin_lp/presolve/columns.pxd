from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.workspace cimport Workspace


cdef int reduce_column(Workspace work, int col) except -1 nogil
cdef bint is_fixed(Workspace work, int col) noexcept nogil
cdef int count_locks(Workspace work, int col, int direction, int enough) noexcept nogil
cdef int fix_at_bound(Workspace work, int col, int direction) except -1 nogil
cdef int fix_column(Workspace work, int col, double value, int direction) except -1 nogil
cdef void undo_fixed_column(History history, Record record, Point point) noexcept nogil
cdef int _absorb_rows(Workspace work, int col, int direction) except -1 nogil
cdef void undo_absorbing_column(Record record, Point point) noexcept nogil
cdef int undo_absorbed_row(History history, Record record, Point point, int holder) noexcept nogil
