from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.columns cimport fix_at_bound
from dropin_lp.presolve.limits cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.rows cimport make_equation
from dropin_lp.presolve.work_matrix cimport SparseVectors
from dropin_lp.presolve.workspace cimport Workspace


cdef int fix_dominated_columns(Workspace work) except -1 nogil
cdef int _derive_bounds(
    Workspace work, int shortest, int longest, Doubles known, Doubles bounds, Ints sources, Bytes is_source
) except -1 nogil
cdef void _propagate(
    Workspace work, int col, int direction, Doubles known, Doubles bounds, Ints sources
) noexcept nogil
cdef int _make_equations(Workspace work, Doubles bounds, Ints sources) except -1 nogil
cdef bint _meets(SparseVectors cols, int col, Bytes marked) noexcept nogil
cdef int _fix_if_dominated(Workspace work, int col, Doubles bounds) except -1 nogil
