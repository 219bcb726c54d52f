from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.presolve.records cimport *
from dropin_lp.presolve.workspace cimport Workspace


cdef int drop_implied_row_bounds(Workspace work) except -1 nogil
cdef bint _has_inequality(Workspace work) noexcept nogil
cdef void _derive_bounds(
    Workspace work, int row, int direction, Doubles bounds, Ints sources
) noexcept nogil
cdef bint _drop_if_implied(
    Workspace work, int row, int direction, Doubles bounds, Ints sources, Bytes is_weakened
) noexcept nogil
