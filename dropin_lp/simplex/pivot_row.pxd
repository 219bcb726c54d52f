cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.state cimport State


@cython.final
cdef class PivotRow:
    cdef double work_done
    cdef State state
    cdef PackedVector rho
    cdef Doubles alpha
    cdef Ints listed
    cdef int n_dense, n_listed

    cdef int allocate(self) except -1 nogil
    cdef void compute(self) noexcept nogil
    cdef void compute_at(self, PivotRow other) noexcept nogil
    cdef void update_duals(self, double step) noexcept nogil
    cdef void clear(self) noexcept nogil
    cdef int size(self) noexcept nogil
    cdef int variable(self, int k) noexcept nogil
    cdef void _by_columns(self) noexcept nogil
    cdef void _by_rows(self) noexcept nogil
    cdef void _by_rows_listing(self) noexcept nogil
