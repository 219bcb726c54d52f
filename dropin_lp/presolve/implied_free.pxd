cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.columns cimport count_locks
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.rows cimport make_equation
from dropin_lp.presolve.substitution cimport is_stable, may_eliminate, substitute
from dropin_lp.presolve.workspace cimport Workspace


cdef int substitute_implied_free(Workspace work) except -1 nogil
cdef void _mark_columns_of_changed_rows(Workspace work) noexcept nogil
cdef double _n_updates(Workspace work, int col, int place) noexcept nogil
cdef bint is_implied(Workspace work, int col, int direction) noexcept nogil
@cython.locals(is_free=bint, usable=bint)
cdef int _choose_pivot(Workspace work, int col) noexcept nogil
cdef int _only_lock(Workspace work, int col, int direction) noexcept nogil
@cython.locals(down=bint)
cdef int _eliminate(Workspace work, int col) except -1 nogil
cdef bint _is_free_when_tight(
    Workspace work, int row, int col, double pivot, int direction
) noexcept nogil
cdef int _tighten_lock(
    Workspace work, int row, int col, double pivot, int direction
) except -1 nogil
cdef bint _fill_is_small(Workspace work, int row, int col, double n_updates) noexcept nogil
