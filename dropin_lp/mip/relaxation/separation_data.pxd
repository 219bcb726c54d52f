cimport cython
from dropin_lp.core.codes cimport *
from dropin_lp.core.problem cimport Problem
from dropin_lp.core.tolerances cimport *
from dropin_lp.linalg.arena cimport Arena
from dropin_lp.linalg.matrix cimport SparseMatrix
from dropin_lp.linalg.native cimport *
from dropin_lp.mip.propagation.domain cimport Domain
from dropin_lp.mip.relaxation.relaxation cimport Relaxation


@cython.final
cdef class SeparationData:
    cdef Doubles value, lower, upper, largest
    cdef Bytes is_integral
    cdef int n_cols, n_own, n_vars
    cdef Arena arena
    cdef Relaxation lp
    cdef Domain bounds
    cdef Problem problem
    cdef SparseMatrix rows

    cdef int take(self) except -1 nogil
    cdef double room(self, int var) noexcept nogil
    cdef double fraction(self, int var) noexcept nogil
    @cython.locals(is_integral=bint)
    cdef void _take_row(self, int row) noexcept nogil
