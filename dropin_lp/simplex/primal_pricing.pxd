cimport cython
from dropin_lp.common.codes cimport *
from dropin_lp.common.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.linalg.vector cimport PackedVector
from dropin_lp.simplex.merit_list cimport MeritList
from dropin_lp.simplex.pivot_row cimport PivotRow
from dropin_lp.simplex.state cimport State


@cython.final
cdef class PrimalPricing:
    cdef State state
    cdef PivotRow row
    cdef MeritList merits
    cdef Doubles weight
    cdef Bytes in_framework
    cdef int n_errors

    cdef int allocate(self) except -1 nogil
    cdef void reset_weights(self) noexcept nogil
    @cython.locals(is_eligible=bint)
    cdef void rebuild(self) noexcept nogil
    cdef void note(self, int var) noexcept nogil
    cdef void update(self, int position, int entering, PackedVector column, double pivot) noexcept nogil
    cdef double _reference_norm(self, int entering, PackedVector column) noexcept nogil
