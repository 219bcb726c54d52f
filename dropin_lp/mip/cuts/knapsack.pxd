cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.builder cimport CutBuilder
from dropin_lp.mip.cuts.variable_bounds cimport VariableBounds
from dropin_lp.mip.parameters.cuts cimport CutParameters
from dropin_lp.mip.relaxation.row_sum cimport RowSum
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class Knapsack:
    cdef CutParameters parameters
    cdef Ints var, part_slot
    cdef Doubles weight, value, width, cut, part_weight
    cdef Bytes is_flipped
    cdef int n_items, n_active, n_parts, n_allocated
    cdef double capacity, size, s_value, s_norm
    cdef bint drives_integers
    cdef Arena arena
    cdef SeparationData data
    cdef VariableBounds bounds
    cdef CutBuilder builder
    cdef RowSum integers

    cdef int fit(self) except -1 nogil
    cdef bint relax(self, RowSum base, double sign, bint use_variable_bounds) noexcept nogil
    cdef void flip(self, int k) noexcept nogil
    cdef int emit(self, double rate, double rhs) except -1 nogil
    cdef void _add_to_cut(self, int var, double entry) noexcept nogil
    cdef bint _is_driven(self, int var) noexcept nogil
    cdef void _shift(self, double entry, double bound) noexcept nogil
    @cython.locals(has_choice=bint)
    cdef void _measure_continuous(self, int var, double entry, bint use_variable_bounds) noexcept nogil
    @cython.locals(has_fraction=bint, is_flipped=bint)
    cdef bint _measure_integers(self) noexcept nogil
