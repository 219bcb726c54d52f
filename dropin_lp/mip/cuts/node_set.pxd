cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.cuts.builder cimport CutBuilder
from dropin_lp.mip.cuts.separator cimport Separation
from dropin_lp.mip.cuts.variable_bounds cimport VariableBounds
from dropin_lp.mip.relaxation.row_sum cimport RowSum
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class NodeSet:
    cdef SeparationData data
    cdef CutBuilder builder
    cdef VariableBounds bounds
    cdef RowSum base
    cdef double demand, size, needed

    cdef void clear(self) noexcept nogil
    cdef bint add(self, int row, double factor) noexcept nogil
    cdef double demand_of(self, int row, double factor) noexcept nogil
    cdef double served_share(self) noexcept nogil
    cdef double term(self, int col) noexcept nogil
    cdef int switch_of(self, int col) noexcept nogil
    cdef int emit(self) except -1 nogil
    cdef double _flow_entry(self, int col) noexcept nogil
    cdef double _by_flow(self, int col) noexcept nogil
    cdef double _switch_entry(self, int col) noexcept nogil
    cdef double _by_switch(self, int col) noexcept nogil
