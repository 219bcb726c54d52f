cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.state cimport State


@cython.final
cdef class DualWeights:
    cdef State state
    cdef PivotRow row
    cdef Doubles weight, tau
    cdef Bytes in_framework
    cdef int rule, n_devex_errors

    cdef int allocate(self) except -1 nogil
    cdef void reset(self) noexcept nogil
    cdef void compute(self) noexcept nogil
    cdef bint confirm(self, int position) noexcept nogil
    cdef void solve_column(self, PackedVector entering, PackedVector column) noexcept nogil
    cdef void update(self, int position, PackedVector column, double pivot) noexcept nogil
    cdef void _update_steepest_edge(self, int position, PackedVector column, double pivot) noexcept nogil
    cdef void _update_devex(self, int position, PackedVector column, double pivot) noexcept nogil
