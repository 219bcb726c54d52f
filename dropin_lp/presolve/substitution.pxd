from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.limits cimport PIVOT_FLOOR, PIVOT_THRESHOLD
from dropin_lp.presolve.records cimport DOWN, MOVED_BOUNDS, Record, SUBSTITUTION, UP, net_sum, sign, status_at, status_by_dual
from dropin_lp.presolve.rows cimport new_bound_held
from dropin_lp.presolve.workspace cimport Workspace


cdef bint is_stable(Workspace work, int row, double pivot, double largest_in_col) noexcept nogil
cdef bint may_eliminate(Workspace work, int row, int col, double pivot, double rhs) noexcept nogil
cdef bint _is_integral(double value) noexcept nogil
cdef int substitute(Workspace work, int row, int col, double pivot) except -1 nogil
cdef int tie_to_binary(Workspace work, int col, int binary, double at_zero, double at_one) except -1 nogil
cdef int _replace(Workspace work, Record record) except -1 nogil
cdef void undo_substitution(History history, Record record, Point point) noexcept nogil
cdef int reduce_doubleton(Workspace work, int row) except -1 nogil
cdef int _move_bounds(Workspace work, int row, int col, double pivot, int kept, double value) except -1 nogil
cdef void undo_moved_bounds(Record record, Point point) noexcept nogil
