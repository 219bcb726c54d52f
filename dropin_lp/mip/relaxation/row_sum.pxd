cimport cython
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.relaxation.separation_data cimport SeparationData


@cython.final
cdef class RowSum:
    cdef Doubles entry, size
    cdef Ints listed
    cdef Bytes is_listed
    cdef int count, capacity
    cdef double largest_term, work
    cdef Arena arena

    cdef int fit(self, int n_vars) except -1 nogil
    cdef void clear(self) noexcept nogil
    cdef void add(self, int var, double value) noexcept nogil
    cdef void add_row(self, SeparationData vertex, int row, double factor) noexcept nogil
    cdef void add_equation(self, SeparationData vertex, int row, double factor) noexcept nogil
    cdef void forget(self, int var) noexcept nogil
    cdef bint is_noise(self, int var) noexcept nogil
