cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.point cimport Point
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.columns cimport fix_at_bound
from dropin_lp.presolve.implied_free cimport is_implied
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.merging cimport merge_columns
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.rows cimport new_bound_held
from dropin_lp.presolve.work_matrix cimport SparseVectors
from dropin_lp.presolve.workspace cimport Workspace


cdef int remove_parallel_rows(Workspace work) except -1 nogil
cdef int remove_parallel_columns(Workspace work) except -1 nogil
cdef int _remove_parallel(
    Workspace work, SparseVectors vectors, int width, int count, bint are_rows
) except -1 nogil
cdef int _key(SparseVectors vectors, int vector) noexcept nogil
cdef double _ratio(SparseVectors vectors, int base, int vector, Doubles dense) noexcept nogil
cdef bint _differ_as_integers(double a, double b, double c, double d) noexcept nogil
cdef int _reduce_pair(
    Workspace work, int base, int vector, double ratio, bint are_rows
) except -1 nogil
cdef bint _can_make_up(
    Workspace work, int helper, int col, double ratio, int direction
) noexcept nogil
cdef int _merge_rows(Workspace work, int kept, int row, double ratio) except -1 nogil
@cython.locals(is_equation=bint)
cdef bint _tighten_row_bound(
    Workspace work, int row, int direction, double rhs, double weight
) noexcept nogil
cdef void undo_parallel_row(Record record, Point point) noexcept nogil
