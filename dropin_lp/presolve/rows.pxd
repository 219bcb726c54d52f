cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.columns cimport fix_at_bound
from dropin_lp.presolve.history cimport History
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.workspace cimport Workspace


@cython.locals(lower_is_idle=bint, upper_is_idle=bint)
cdef int reduce_row(Workspace work, int row) except -1 nogil
cdef int _remove_singleton(Workspace work, int row) except -1 nogil
cdef int new_bound_held(Record record, int status) noexcept nogil
cdef void undo_singleton_row(Record record, Point point) noexcept nogil
cdef int _force(Workspace work, int row, int direction) except -1 nogil
cdef bint _leaves_no_room(Workspace work, int row, int direction) noexcept nogil
cdef void undo_forcing_row(History history, Record record, Point point) noexcept nogil
cdef int make_equation(Workspace work, int row, int direction) except -1 nogil
cdef void undo_made_equation(Record record, Point point) noexcept nogil
